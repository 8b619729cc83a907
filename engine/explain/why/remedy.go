package why

import (
	"context"
	"slices"

	"featurelens/engine/base/wording"
	"featurelens/engine/explain/change"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
)

// Remedy is a change of parameters that has been tried, and that gave the face another feature.
type Remedy struct {
	Settings []evidence.Remedy
	// Becomes is the type of the face's feature with those settings.
	Becomes feature.Type
	// Gained and Lost are what else changes on the part.
	Gained, Lost change.Finds
}

// Over returns some parameters with the remedy's settings.
func (r *Remedy) Over(params param.Set) param.Set {
	for _, setting := range r.Settings {
		params = params.With(setting.Parameter, setting.Value)
	}
	return params
}

// Words completes "Set ...": "tmax to 3.2 and face angle to 9".
func (r *Remedy) Words() string {
	var words []string
	for _, setting := range r.Settings {
		words = append(words, setting.Text())
	}
	return wording.Listed(words)
}

// Effect reads "it becomes part of a rib. Also gained: 2 rib segments. Lost: 1 protrusion."
func (r *Remedy) Effect() string {
	text := "it becomes part of " + r.Becomes.Noun() + "."
	if len(r.Gained) > 0 {
		text += " Also gained: " + r.Gained.String() + "."
	}
	if len(r.Lost) > 0 {
		text += " Lost: " + r.Lost.String() + "."
	}
	if len(r.Gained)+len(r.Lost) == 0 {
		text += " Nothing else is gained or lost."
	}
	return text
}

// Each try is a rerun, so they are few. A method may stop at its first failure, and then shows the next only when that is mended.
const mostTrialsMended, mostRerunsEach = 3, 3

// MayHaveRemedy reports whether TryRemedies has anything to try.
func (e *Explanation) MayHaveRemedy() bool { return len(e.mendable) > 0 }

// TryRemedies reruns the methods with the values that would pass the face's failed checks. It returns the first
// remedy that really gives the face the feature that it missed, or nil. The only error is the context's.
func (e *Explanation) TryRemedies(ctx context.Context) (*Remedy, error) {
	for _, trial := range e.mendable[:min(len(e.mendable), mostTrialsMended)] {
		if remedy, err := e.try(ctx, trial); remedy != nil || err != nil {
			return remedy, err
		}
	}
	return nil, nil
}

func (e *Explanation) try(ctx context.Context, trial *evidence.Trial) (*Remedy, error) {
	remedy, claim, tried := &Remedy{}, trial.Claim, e.result
	for range mostRerunsEach {
		remedy.mend(trial)
		var err error
		tried, err = pipeline.Run(ctx, pipeline.Request{Part: tried.Part, Params: remedy.Over(tried.Asked), Edits: tried.Edits, Previous: tried})
		if err != nil {
			return nil, ctx.Err()
		}
		now := newCase(tried, e.Face)
		if now.owner != nil && names(claim, now.owner.Type) {
			remedy.Becomes = now.owner.Type
			gained, lost := change.Between(e.result, tried)
			own := func(find change.Find) bool { return slices.Contains(find.Faces, e.Face) }
			remedy.Gained, remedy.Lost = slices.DeleteFunc(gained, own), slices.DeleteFunc(lost, own)
			return remedy, nil
		}
		left := now.mendable()
		next := slices.IndexFunc(left, func(other *evidence.Trial) bool { return other.Claim == claim })
		if next < 0 {
			break
		}
		trial = left[next]
	}
	return nil, nil
}

// mend adds the settings that pass a trial's failed checks. Of two values for one parameter, the looser holds.
func (r *Remedy) mend(trial *evidence.Trial) {
	for i := range trial.Checks {
		setting, ok := trial.Checks[i].Remedy()
		if !ok {
			continue
		}
		k := slices.IndexFunc(r.Settings, func(other evidence.Remedy) bool { return other.Parameter == setting.Parameter })
		if k < 0 {
			r.Settings = append(r.Settings, setting)
		} else if (setting.Value > r.Settings[k].Value) == (trial.Checks[i].Relation == evidence.AtMost) {
			r.Settings[k] = setting
		}
	}
}
