package app

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/param"
	"featurelens/engine/pipeline"
)

// SetParameter gives one parameter a value, which may be param.Auto where that is its default.
func (t *Tuning) SetParameter(id param.ID, value float64) error {
	return t.SetParameters("set "+id.Spec().Label, t.with(id, value))
}

// with returns the parameters with one changed. A number of planes means nothing while their method is off, so giving one switches that on.
func (t *Tuning) with(id param.ID, value float64) param.Set {
	params := t.doc.Work().Params.With(id, value)
	if t.IsIdle(id) {
		params.Methods = t.Methods() | param.Rings
	}
	return params
}

// Methods returns those that run, or soon will.
func (t *Tuning) Methods() param.Methods {
	if !t.doc.HasPart() {
		return 0
	}
	return cmp.Or(t.doc.Work().Params.Methods, pipeline.UsualMethods(t.doc.session.Part))
}

// IsIdle reports whether a parameter is the number of planes while their method is off.
func (t *Tuning) IsIdle(id param.ID) bool {
	return id == param.Planes && t.doc.HasPart() && !t.Methods().Has(param.Rings)
}

// Defaulted returns the parameters with one put back to its default. For the planes on a B-rep, that is to be off.
func (t *Tuning) Defaulted(id param.ID) param.Set {
	params := t.doc.Work().Params.With(id, id.Spec().Default)
	if id == param.Planes && params.Methods.Has(param.Rings) && params.Methods != param.Rings && !t.doc.session.Part.FromMesh {
		if params.Methods &^= param.Rings; params.Methods == pipeline.UsualMethods(t.doc.session.Part) {
			params.Methods = 0
		}
	}
	return params
}

// DragParameter does the same for a slider on the move. All of its values until EndGesture are one step.
func (t *Tuning) DragParameter(id param.ID, value float64) {
	spec, work := id.Spec(), t.doc.Work()
	perUnit := math.Round(1 / spec.Step)
	work.Params = t.with(id, max(spec.Min, min(spec.Max, math.Round(value*perUnit)/perUnit)))
	t.doc.History.applyDuring(string(id), "set "+spec.Label, work)
}

// SetParameters replaces them all, as one step with a name that completes "Undo ...".
func (t *Tuning) SetParameters(name string, params param.Set) error {
	if err := params.Validate(); err != nil {
		return err
	}
	work := t.doc.Work()
	work.Params = params
	t.doc.History.apply(name, work)
	return nil
}

// Parameter returns a parameter's value, and whether the program chose it to suit the part.
func (t *Tuning) Parameter(id param.ID) (value float64, automatic bool) {
	value = t.doc.Work().Params.Get(id)
	if value != param.Auto {
		return value, false
	}
	if t.doc.session == nil {
		return 0, true
	}
	return t.doc.Result().Params.Get(id), true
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
func (t *Tuning) SliderTop(id param.ID) float64 {
	top := cmp.Or(id.Spec().Top, 1)
	if t.doc.session != nil {
		top = cmp.Or(t.doc.session.suggested[id], top)
	}
	if value, _ := t.Parameter(id); value > top {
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
