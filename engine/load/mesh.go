package load

import (
	"context"

	"featurelens/engine/brep"
	"featurelens/engine/progress"
)

func readMesh(_ context.Context, _ string, _ []byte, _ float64, _ progress.Func) (*brep.Part, error) {
	return nil, ErrUnknownFormat
}
