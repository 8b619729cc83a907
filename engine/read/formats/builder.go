package formats

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"slices"

	"featurelens/engine/base/progress"
	"featurelens/engine/geom"
	"featurelens/engine/model/mesh"
)

// builder gathers a Model, and holds every reader to the same limits.
type builder struct {
	Model
	ctx     context.Context
	report  progress.Func
	steps   int
	skipped int
	// clipping counts the corner tests spent on polygons.
	clipping int
}

var errTooManyTriangles = fmt.Errorf("%w: the limit is %d triangles", ErrTooLarge, MaxTriangles)

// step is called once an item. Now and then it reports progress and looks for cancellation.
func (b *builder) step(done, total int) error {
	if b.steps++; b.steps%(1<<14) != 0 {
		return nil
	}
	b.report.Report("Reading triangles", float64(done)/float64(max(total, done, 1)))
	return b.ctx.Err()
}

func (b *builder) warn(format string, count int) {
	b.Warnings = append(b.Warnings, fmt.Sprintf(format, count))
}

// alert says a thing once, however often it is met.
func (b *builder) alert(sentence string) {
	if !slices.Contains(b.Alerts, sentence) {
		b.Alerts = append(b.Alerts, sentence)
	}
}

// leftOver tells of what follows the last item that a header counts, unless that is only padding: a count that is too low can lose a whole body.
func (b *builder) leftOver(rest []byte) {
	if bytes.ContainsFunc(rest, func(r rune) bool { return r > ' ' }) {
		b.alert(fmt.Sprintf("the file holds more than its header counts: its last %d bytes are left out, and may be more of the part", len(rest)))
	}
}

func (b *Model) name(name string) {
	b.Objects = append(b.Objects, Object{name, len(b.Mesh.Triangles)})
	if n := len(b.Objects); n > 1 && b.Objects[n-2].First == b.Objects[n-1].First {
		b.Objects = append(b.Objects[:n-2], b.Objects[n-1])
	}
}

func (b *Model) point(p geom.Vec) error {
	for _, value := range p.Array() {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			return fmt.Errorf("a coordinate is %v, not a finite number", value)
		}
		if math.Abs(value) > MaxCoordinate {
			return fmt.Errorf("the coordinate %g is past the limit of %g", value, float64(MaxCoordinate))
		}
	}
	if len(b.Mesh.Points) == MaxPoints {
		return fmt.Errorf("%w: the limit is %d vertices", ErrTooLarge, MaxPoints)
	}
	b.Mesh.Points = append(b.Mesh.Points, p)
	return nil
}

// Place adds a named copy of a mesh. Here a Motion may also scale, shear and mirror.
func (b *Model) Place(name string, m *mesh.Mesh, motion geom.Motion) error {
	b.name(name)
	base := int32(len(b.Mesh.Points))
	for _, point := range m.Points {
		if err := b.point(motion.Point(point)); err != nil {
			return err
		}
	}
	mirrored := motion.X.Cross(motion.Y).Dot(motion.Z) < 0
	for _, t := range m.Triangles {
		if mirrored {
			t[1], t[2] = t[2], t[1]
		}
		b.Mesh.Triangles = append(b.Mesh.Triangles, [3]int32{base + t[0], base + t[1], base + t[2]})
	}
	return nil
}

// polygon adds the triangles of a face whose corners index the points from 0.
func (b *builder) polygon(corners []int32) error {
	for _, corner := range corners {
		if corner < 0 || int(corner) >= len(b.Mesh.Points) {
			return outOfRange(int(corner), len(b.Mesh.Points))
		}
	}
	switch {
	case len(corners) < 3:
		b.skipped++
	case len(corners) > MaxCorners:
		return fmt.Errorf("%w: a face has %d corners, and the limit is %d", ErrTooLarge, len(corners), MaxCorners)
	case len(b.Mesh.Triangles)+len(corners)-2 > MaxTriangles:
		return errTooManyTriangles
	case len(corners) == 3:
		b.Mesh.Triangles = append(b.Mesh.Triangles, [3]int32(corners))
	default:
		return b.triangulate(corners)
	}
	return nil
}

func outOfRange(index, count int) error {
	return fmt.Errorf("vertex index %d is out of range: there are %d vertices", index, count)
}

// mostClipping bounds the work on polygons, which grows with the square of their corners, to a few seconds.
const mostClipping = 300_000_000

func (b *builder) triangulate(corners []int32) error {
	if b.clipping += len(corners) * len(corners); b.clipping > mostClipping {
		return fmt.Errorf("%w: its polygons have too many corners; export it as triangles", ErrTooLarge)
	}
	path := make([]geom.Vec, len(corners))
	for i, corner := range corners {
		path[i] = b.Mesh.Points[corner]
	}
	triangles, _ := geom.Triangulate(path, geom.AreaVector(path).Unit())
	for _, t := range triangles {
		b.Mesh.Triangles = append(b.Mesh.Triangles, [3]int32{corners[t[0]], corners[t[1]], corners[t[2]]})
	}
	return nil
}
