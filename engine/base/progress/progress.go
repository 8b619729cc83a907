// Package progress lets long work say how far it has come.
package progress

// Func receives a stage's name in plain words and the fraction of the whole
// work that is done, from 0 to 1. It may be called from any goroutine.
type Func func(stage string, done float64)

// Report calls f, unless it is nil.
func (f Func) Report(stage string, done float64) {
	if f != nil {
		f(stage, done)
	}
}

// Span returns the Func for a step that fills the range from..to of the whole.
func (f Func) Span(from, to float64) Func {
	return func(stage string, done float64) { f.Report(stage, from+(to-from)*done) }
}
