package evidence

import (
	"slices"

	"featurelens/engine/model/brep"
)

// Reserve makes room for some more trials of about so many checks each. It only saves time.
func (t *Trail) Reserve(trials, checksEach int) {
	t.Trials = slices.Grow(t.Trials, trials)
	t.checks.block = make([]Check, 0, trials*checksEach)
	t.faces.block = make([]brep.FaceID, 0, 2*trials*checksEach)
}
