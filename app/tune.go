package app

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/rib"
)

// SetParameter gives one parameter a value, which may be param.Auto where that is its default.
func (d *Document) SetParameter(id param.ID, value float64) error {
	return d.SetParameters("set "+id.Spec().Label, d.work.Params.With(id, value))
}

// DragParameter does the same for a slider on the move. All of its values until EndGesture are one step.
func (d *Document) DragParameter(id param.ID, value float64) {
	spec, work := id.Spec(), d.work
	perUnit := math.Round(1 / spec.Step)
	work.Params = work.Params.With(id, max(spec.Min, min(spec.Max, math.Round(value*perUnit)/perUnit)))
	d.applyDuring(string(id), "set "+spec.Label, work)
}

// SetParameters replaces them all, as one step with a name that completes "Undo ...".
func (d *Document) SetParameters(name string, params param.Set) error {
	if err := params.Validate(); err != nil {
		return err
	}
	work := d.work
	work.Params = params
	d.apply(name, work)
	return nil
}

// Parameter returns a parameter's value, and whether the program chose it to suit the part.
func (d *Document) Parameter(id param.ID) (value float64, automatic bool) {
	value = d.work.Params.Get(id)
	if value != param.Auto {
		return value, false
	}
	if d.session == nil {
		return 0, true
	}
	return d.Result().Params.Get(id), true
}

// suggestions holds the top of each slider whose range depends on the part.
type suggestions map[param.ID]float64

func suggest(result *pipeline.Result) suggestions {
	size := slices.Max(result.Tables.BodySizes)
	// On a wide, thin part the size alone would crowd every rib into the slider's first step.
	tmax := max(result.Survey.SuggestedTMax, min(size/40, 3*result.Survey.SuggestedTMax))
	return suggestions{
		param.TMax: roundUp(2 * tmax), param.MinMeshSize: roundUp(max(tmax, 2*result.Survey.SuggestedMeshSize)), param.BlendRadius: roundUp(size / 6),
	}
}

// SliderTop returns the top of the useful range of a parameter on this part. It grows to hold a larger typed value.
func (d *Document) SliderTop(id param.ID) float64 {
	top := cmp.Or(id.Spec().Top, 1)
	if d.session != nil {
		top = cmp.Or(d.session.suggested[id], top)
	}
	if value, _ := d.Parameter(id); value > top {
		top = roundUp(value)
	}
	return min(top, id.Spec().Max)
}

// roundUp returns the least round number that is no less than a positive value.
func roundUp(value float64) float64 {
	decade := math.Pow10(int(math.Floor(math.Log10(value))))
	rounds := []float64{1, 1.5, 2, 3, 4, 5, 6, 8, 10}
	i, _ := slices.BinarySearch(rounds, value/decade)
	return max(rounds[min(i, len(rounds)-1)]*decade, 0.1)
}

// Ruling is the engineer's word on whether a face is a rib.
type Ruling uint8

// The rulings.
const (
	ByTheRules Ruling = iota
	IsRib
	IsNotRib
)

// CanOverrule reports whether the face in focus has the make of a rib where it was clicked: two opposite sides that share a top.
func (d *Document) CanOverrule() bool { return d.candidate != rib.None }

// findCandidate keeps the rib candidate in focus, since finding it takes a search.
func (d *Document) findCandidate() {
	d.candidate = rib.None
	if _, ok := d.FocusedFace(); ok && len(d.Result().Ribs.Verdicts) > 0 {
		d.candidate = d.Result().Survey.CandidateAt(d.focus.Point)
	}
}

// Ruling returns the engineer's word on the face in focus.
func (d *Document) Ruling() Ruling {
	switch {
	case !d.CanOverrule() || !d.Result().Ribs.Verdicts[d.candidate].Overruled:
		return ByTheRules
	case d.Result().Ribs.Verdicts[d.candidate].Accepted:
		return IsRib
	default:
		return IsNotRib
	}
}

// Overrule gives the engineer's word on the face in focus, at the point that was clicked.
func (d *Document) Overrule(ruling Ruling) {
	if !d.CanOverrule() {
		return
	}
	work := d.work
	work.Edits.Overrules = slices.DeleteFunc(slices.Clone(work.Edits.Overrules), func(o rib.Overrule) bool {
		return d.Result().Survey.CandidateAt(o.Point) == d.candidate
	})
	if ruling != ByTheRules {
		work.Edits.Overrules = append(work.Edits.Overrules, rib.Overrule{Point: d.focus.Point, IsRib: ruling == IsRib})
	}
	d.apply([...]string{"withdraw the overrule", "call it a rib", "call it no rib"}[ruling], work)
}

// ClearOverrules withdraws them all.
func (d *Document) ClearOverrules() {
	work := d.work
	work.Edits.Overrules = nil
	d.apply("withdraw all overrules", work)
}
