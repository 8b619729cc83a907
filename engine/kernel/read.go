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
	"featurelens/engine/base/unit"
	"featurelens/engine/kernel/convert"
	"featurelens/engine/kernel/occt"
	"featurelens/engine/model/brep"
)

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
	// Scale is the millimetres in a unit of a file that states none. Zero means 1.
	Scale float64
	// Links are those of a STEP assembly. Linked holds every file that they lead to, each after those that it links to itself.
	Links  []Link
	Linked []LinkedFile
}

// A staged source has its data in a file if the library cannot read it from memory.
type staged struct {
	Source
	Path string
}

// stage is called in the parent, which can remove the file even if the worker is killed.
func (s Source) stage() (ready staged, remove func(), err error) {
	if s.Format != IGES && s.Format != gltf {
		return staged{Source: s}, func() {}, nil
	}
	file, err := os.CreateTemp("", "featurelens-*."+strings.ToLower(string(s.Format)))
	if err == nil {
		remove = func() { _ = os.Remove(file.Name()) }
		_, err = file.Write(s.Data)
		if err = errors.Join(err, file.Close()); err == nil {
			return staged{s, file.Name()}, remove, nil
		}
		remove()
	}
	return staged{}, nil, fmt.Errorf("reading %s needs a temporary file: %w", s.Format, err)
}

// Read turns a file's content into a part.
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
	part.Unit = unit.Shown(file.Unit, cmp.Or(source.Scale, 1))
	for _, sentence := range worded(file.Findings, file.Unit, cmp.Or(source.Scale, 1)) {
		part.Alert(sentence)
	}
	return part, nil
}

// open reads the file and takes it apart, in the worker.
func (s *staged) open(report progress.Func) (file occt.File, bodies []occt.Body, err error) {
	stop := follow(report.Span(0, 0.9), "Reading the file")
	switch s.Format {
	case STEP:
		file, err = s.readAssembly()
	case IGES:
		file, err = occt.ReadIGES(s.Path)
	default:
		file, err = occt.ReadBREP(s.Data, s.Format == BinaryBREP)
	}
	stop()
	if err != nil {
		return file, nil, err
	}
	if count := file.Shape.FaceCount(); count == 0 {
		return file, nil, whyNoFaces(file)
	} else if count > MaxFaces {
		return file, nil, errTooManyFaces
	}
	if s.Format != IGES && file.Unit == "" {
		if file.Shape, err = file.Shape.Prepared(cmp.Or(s.Scale, 1)); err != nil {
			return file, nil, err
		}
	}
	defer follow(report.Span(0.9, 1), "Joining faces")()
	bodies, err = file.Shape.Bodies()
	return file, bodies, err
}

func whyNoFaces(file occt.File) error {
	switch said := worded(file.Findings, file.Unit, 1); {
	case len(said) > 0:
		return fmt.Errorf("%w that can be read: %s", ErrNoFaces, said[0])
	case file.Shape == 0:
		return fmt.Errorf("%w, nor any other geometry that can be read", ErrNoFaces)
	}
	return fmt.Errorf("%w, only a wireframe of curves or points", ErrNoFaces)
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
	_ = shape.Tessellate(size*relativeDeflection, angularDeflection, false)
	stop()
	report.Report("Measuring faces", 0.7)
	snapshot, err := shape.Snapshot()
	if err != nil {
		return nil, err
	}
	return convert.NewBody(snapshot, size), nil
}

// BareRead has the library alone read and tessellate a STEP file, and keeps nothing. It is the yardstick for speed.
func BareRead(ctx context.Context, source Source) error {
	_, err := bareJob.run(ctx, &source.Data, nil)
	return err
}

const bareJobName = "bare read"

var bareJob = newJob(bareJobName, func(data *[]byte, _ progress.Func) (*bool, error) {
	file, err := occt.ReadSTEP(*data, true)
	if err != nil {
		return nil, err
	}
	return new(true), file.Shape.Tessellate(file.Shape.Size()*relativeDeflection, angularDeflection, true)
})
