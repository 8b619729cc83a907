package project

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"featurelens/engine/base/atomicfile"
)

// Save writes the project file in one step: a failed save leaves the old file
// whole. It replaces neither the part nor a project from a newer version.
func (p Project) Save(ctx context.Context, path string) error {
	if _, err := Read(path); errors.Is(err, ErrNewer) {
		return fmt.Errorf("%w; it is left as it is, so choose another name", err)
	}
	dir, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return err
	}
	data, err := p.Encode(dir)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return atomicfile.WriteFile(ctx, path, data, p.Source.Path)
}
