package kernel

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"featurelens/engine/base/progress"
	"featurelens/engine/kernel/convert"
	"featurelens/engine/kernel/occt"
	"featurelens/engine/model/brep"
)

// revision must rise whenever a file comes to be read into a different Part, so that cached parts are dropped.
const revision = "3"

// Version names the reader and the library beneath it.
func Version() string { return "Open CASCADE " + occt.Version() + ", reader " + revision }

// MaxFaces is the most faces that a part may have, every copy of a body counted.
const MaxFaces = 500_000

var errTooManyFaces = fmt.Errorf("it has too many faces: the limit is %d", MaxFaces)

// ErrNoFaces is the cause when a file can be read but holds nothing to analyse.
var ErrNoFaces = errors.New("it has no faces")

// Format is a file format that the kernel knows.
type Format string

// The formats. Binary BREP is only read.
const (
	STEP       Format = "STEP"
	IGES       Format = "IGES"
	BREP       Format = "BREP"
	BinaryBREP Format = "binary BREP"
)

// Source is the content of a part's file.
type Source struct {
	Format Format
	Data   []byte
	// Scale is the millimetres in a unit of a BREP file, which states none. Zero means 1.
	Scale float64
}

// A staged source has its data in a file if the library cannot read it from memory.
type staged struct {
	Source
	Path string
}

// stage is called in the parent, which can remove the file even if the worker is killed.
func (s Source) stage() (ready staged, remove func(), err error) {
	if s.Format != IGES {
		return staged{Source: s}, func() {}, nil
	}
	file, err := os.CreateTemp("", "featurelens-*.igs")
	if err == nil {
		remove = func() { _ = os.Remove(file.Name()) }
		_, err = file.Write(s.Data)
		if err = errors.Join(err, file.Close()); err == nil {
			return staged{s, file.Name()}, remove, nil
		}
		remove()
	}
	return staged{}, nil, fmt.Errorf("reading IGES needs a temporary file: %w", err)
}

// Read turns a file's content into a part. Its Unit is as the file spells it, and empty if the file states none.
func Read(ctx context.Context, source Source, report progress.Func) (*brep.Part, error) {
	// Counting first spares the minutes that the kernel would take to find out.
	if source.Format == STEP && bytes.Count(source.Data, []byte("ADVANCED_FACE")) > MaxFaces {
		return nil, errTooManyFaces
	}
	request, remove, err := source.stage()
	if err != nil {
		return nil, err
	}
	defer remove()
	return readJob.run(ctx, &request, report)
}

var readJob = newJob("read", readSource)

func readSource(source *staged, report progress.Func) (*brep.Part, error) {
	file, bodies, err := source.open(report.Span(0, 0.6))
	if err != nil {
		return nil, err
	}
	part, err := partOf(bodies, report.Span(0.6, 1))
	if err != nil {
		return nil, err
	}
	part.Unit = strings.ToLower(strings.TrimSpace(file.Unit))
	if file.Faults > 0 {
		part.Warnings = append(part.Warnings, fmt.Sprintf("%d of the file's entities had faults, and were repaired or skipped", file.Faults))
	}
	return part, nil
}

// open reads the file and takes it apart, in the worker.
func (s *staged) open(report progress.Func) (file occt.File, bodies []occt.Body, err error) {
	stop := follow(report.Span(0, 0.9), "Reading the file")
	switch s.Format {
	case STEP:
		file, err = occt.ReadSTEP(s.Data)
	case IGES:
		file, err = occt.ReadIGES(s.Path)
	default:
		file, err = occt.ReadBREP(s.Data, s.Format == BinaryBREP)
	}
	stop()
	if err != nil {
		return file, nil, err
	}
	if file.Shape == 0 {
		return file, nil, fmt.Errorf("%w, nor any other geometry that can be read", ErrNoFaces)
	}
	if count := file.Shape.FaceCount(); count == 0 {
		return file, nil, fmt.Errorf("%w, only a wireframe of curves or points", ErrNoFaces)
	} else if count > MaxFaces {
		return file, nil, errTooManyFaces
	}
	if s.Format == BREP || s.Format == BinaryBREP {
		if file.Shape, err = file.Shape.Prepared(cmp.Or(s.Scale, 1)); err != nil {
			return file, nil, err
		}
	}
	defer follow(report.Span(0.9, 1), "Joining faces")()
	bodies, err = file.Shape.Bodies()
	return file, bodies, err
}

// The tessellation's fineness: the distance from the surface as a share of a body's size, and the angle in radians.
const (
	relativeDeflection = 5e-4
	angularDeflection  = 0.5
)

// partOf tessellates each distinct body once, and joins the bodies into a part.
func partOf(bodies []occt.Body, report progress.Func) (*brep.Part, error) {
	total, done := 0.0, 0.0
	for i, body := range bodies {
		if int(body.Original) == i {
			total += float64(len(body.Numbers))
		}
	}
	originals := make([]*convert.Body, len(bodies))
	for i, body := range bodies {
		if int(body.Original) != i {
			continue
		}
		next := done + float64(len(body.Numbers))/total
		var err error
		if originals[i], err = convertBody(body.Shape, report.Span(done, next)); err != nil {
			return nil, fmt.Errorf("body %d cannot be read: %w", i+1, err)
		}
		done = next
	}
	return convert.Assemble(bodies, originals)
}

func convertBody(shape occt.Shape, report progress.Func) (*convert.Body, error) {
	size := max(shape.Size(), 1e-3)
	stop := follow(report.Span(0, 0.7), "Tessellating")
	// Faces that are left without triangles get a second try from their outlines.
	_ = shape.Tessellate(size*relativeDeflection, angularDeflection)
	stop()
	report.Report("Measuring faces", 0.7)
	snapshot, err := shape.Snapshot()
	if err != nil {
		return nil, err
	}
	return convert.NewBody(snapshot, size), nil
}

// BareRead has the library read and tessellate a file, and keeps nothing. It is the yardstick for Read's speed.
func BareRead(ctx context.Context, source Source) error {
	_, err := bareJob.run(ctx, source, false, nil)
	return err
}

var bareJob = newPartJob("bare read", func(bodies []occt.Body, _ *bool, _ progress.Func) (*bool, error) {
	for _, body := range bodies {
		if err := body.Shape.Tessellate(body.Shape.Size()*relativeDeflection, angularDeflection); err != nil {
			return nil, err
		}
	}
	return new(true), nil
})
