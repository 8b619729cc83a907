// Package export writes what the kernel makes of a recognised part: split
// solids, slicing faces, a script for Gmsh, coloured faces and a simplified part.
//
// Every export can be cancelled, says what it left out, leaves an existing
// file untouched if it fails, and refuses to overwrite the source part.
package export

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"featurelens/engine/base/atomicfile"
	"featurelens/engine/base/progress"
	"featurelens/engine/kernel"
	"featurelens/engine/pipeline"
	"featurelens/engine/read/load"
)

// Input is a part and the work that was done on it.
type Input struct {
	// Source is the path of the part's file, which is read again, and Unit what it was first read with.
	Source, Unit string
	Result       *pipeline.Result
	// Approved runs beside the result's slicing faces.
	Approved []bool
	Progress progress.Func
}

// Report says what an export did.
type Report struct {
	// Summary is a sentence for the user.
	Summary string
	Files   []string
	LeftOut []Omission
	// FellBack lists where a mesh has tetrahedra for want of anything better.
	FellBack []Omission
}

// Omission is something that an export left out or left alone.
type Omission struct{ What, Why string }

func (o Omission) String() string { return o.What + ": " + o.Why }

// source checks the targets before any long work, and returns the part's file.
func (in Input) source(targets ...string) (kernel.Source, error) {
	for _, target := range targets {
		if err := atomicfile.Check(target, in.Source); err != nil {
			return kernel.Source{}, err
		}
	}
	return load.Source(in.Source, load.Options{Unit: in.Unit})
}

func (in Input) write(ctx context.Context, path string, data []byte) error {
	return atomicfile.WriteFile(ctx, path, data, in.Source)
}

func (in Input) name() string { return stem(in.Source) }

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

func formatOf(path string) (kernel.Format, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".step", ".stp":
		return kernel.STEP, nil
	case ".brep", ".brp":
		return kernel.BREP, nil
	}
	return "", fmt.Errorf("cannot write %s: its name must end in .step or .brep", path)
}

func checkSTEP(path string) error {
	if format, _ := formatOf(path); format != kernel.STEP {
		return fmt.Errorf("cannot write %s: its name must end in .step", path)
	}
	return nil
}
