// Package load turns a file of any format that the program reads into a part.
package load

import (
	"context"
	"errors"

	"featurelens/engine/brep"
	"featurelens/engine/progress"
)

// Options adjust the reading. The zero value is the default.
type Options struct {
	// Unit is the length unit of a file that states none. Empty means "mm".
	Unit     string
	NoCache  bool
	Progress progress.Func
}

// File reads a part. Its errors name the file and the cause.
func File(ctx context.Context, path string, options Options) (*brep.Part, error) {
	return nil, errors.ErrUnsupported
}

// Bytes reads a part that is held in memory, such as an embedded sample.
func Bytes(ctx context.Context, name string, data []byte, options Options) (*brep.Part, error) {
	return nil, errors.ErrUnsupported
}

// CheckUnit says why a unit's name is not allowed.
func CheckUnit(unit string) error { return nil }
