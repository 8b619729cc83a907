package partmesh

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"featurelens/engine/base/progress"
	"featurelens/engine/geom"
	"featurelens/engine/meshing/gmsh"
	"featurelens/engine/meshing/layer"
	"featurelens/engine/meshing/skin"
	"featurelens/engine/meshing/volume"
)

// body is the work on one body.
type body struct {
	Part
	Options
	id           int32
	area, volume float64
	box          geom.Box
	approved     []bool
	report       progress.Func
	// excused says why some regions of ribs have no hexahedra.
	excused map[int32]string
	// unfitEnds are meshed with the rest of the body, so that their segments can keep their hexahedra.
	unfitEnds map[segmentEnd]bool

	// The outcome. The solid's nodes begin with the surface's points, and its elements with those of the ribs.
	surface   *skin.Mesh
	solid     volume.Mesh
	ribs      *sewnRibs
	swept     float64
	fallbacks []Fallback
}

func measureBodies(part Part) []*body {
	tables, bodies := part.Tables, make([]*body, len(part.Tables.Bodies))
	for id := range bodies {
		bodies[id] = &body{Part: part, id: int32(id), box: geom.EmptyBox(), excused: map[int32]string{}, unfitEnds: map[segmentEnd]bool{}}
	}
	origins := make([]geom.Vec, len(bodies))
	for t, corners := range tables.Mesh.Triangles {
		b := bodies[tables.Faces[tables.TriangleFace[t]].Body]
		points := []geom.Vec{tables.Mesh.Points[corners[0]], tables.Mesh.Points[corners[1]], tables.Mesh.Points[corners[2]]}
		if b.box.Empty() {
			origins[b.id] = points[0]
		}
		area := geom.AreaVector(points)
		b.area, b.volume, b.box = b.area+area.Len(), b.volume+area.Dot(points[0].Sub(origins[b.id]))/3, b.box.Union(geom.BoxOf(points...))
	}
	return bodies
}

func (b *body) name() string {
	if title := b.title(); title != "" {
		return fmt.Sprintf("body %d (%s)", b.id+1, title)
	}
	return fmt.Sprintf("body %d", b.id+1)
}

func (b *body) title() string {
	if path := b.Tables.Bodies[b.id].Path; len(path) > 0 {
		return path[len(path)-1]
	}
	return ""
}

// wall returns the thickness of a plate that has the body's volume and area.
func (b *body) wall() float64 { return 2 * b.volume / b.area }

// thickest returns the most that is taken for a wall: three times the mean, unless that is many elements deep.
// Beyond it a lump begins, whose layers are no thicker than a wall's.
func (b *body) thickest() float64 { return 3 * min(b.wall(), 2*b.Size) }

// triangleArea is that of an equilateral triangle of side 1.
var triangleArea = math.Sqrt(3) / 4

// defaultSize follows the wall. A lump gets elements that are small beside it, and a wide thin sheet no more than a solver takes with ease.
func (b *body) defaultSize() float64 {
	const perWall, acrossLump, mostTriangles = 1.8, 20, 40_000
	return max(min(perWall*b.wall(), b.Tables.BodySizes[b.id]/acrossLump), math.Sqrt(b.area/(triangleArea*mostTriangles)))
}

func (b *body) expectedElements() float64 {
	const perCube, perTriangle = 4.5, 1.5 // the tetrahedra that Gmsh puts in a cube of the size, and at least behind each triangle
	return b.area/(triangleArea*b.Size*b.Size)*(float64(b.Layers)/2+perTriangle) + perCube*b.volume/(b.Size*b.Size*b.Size)
}

// errUnfilled says that Gmsh ran, but gave nothing sound.
var errUnfilled = errors.New("Gmsh could not fill it") //nolint:staticcheck // a name

// mesh tries the mesh that was asked for, then tetrahedra alone, and then those on finer surfaces.
func (b *body) mesh(ctx context.Context) (err error) {
	const tries, finer = 3, 0.8
	for try := range tries {
		var surface *skin.Mesh
		if surface, err = skin.New(b.Tables, b.id); err != nil {
			return err
		}
		if err = surface.Remesh(ctx, b.Size*math.Pow(finer, float64(try)), b.wall(), b.report.Span(0, 0.25)); err != nil {
			return err
		}
		if places := surface.Uncross(ctx); len(places) > 0 {
			err = fmt.Errorf("its surface passes through itself near %s", place(places[0]))
			continue
		}
		if b.Layers > 0 {
			if err = b.meshHybrid(ctx, surface); !errors.Is(err, errUnfilled) {
				return err
			}
		}
		b.surface, b.ribs, b.fallbacks = surface, &sewnRibs{}, nil
		if err = b.fill(ctx, layer.Grow(ctx, surface, 0, 0)); err == nil && b.Layers > 0 {
			b.fallbacks = []Fallback{{"all of " + b.name(), layer.Unfilled.String(), b.box, b.area}}
		}
		if !errors.Is(err, errUnfilled) {
			return err
		}
		b.report = nil // A bar that ran again would seem to have gone back.
	}
	return err
}

func place(p geom.Vec) string { return fmt.Sprintf("(%.1f, %.1f, %.1f)", p.X, p.Y, p.Z) }

func (b *body) meshHybrid(ctx context.Context, bare *skin.Mesh) error {
	for {
		b.report.Report("Meshing the ribs", 0.25)
		if err := b.sewRibs(ctx, bare); err != nil {
			return err
		}
		b.report.Report("Sweeping the walls", 0.35)
		paired := b.surface.Clone()
		if paired.Pair(ctx, b.thickest()); len(paired.Uncross(ctx)) == 0 {
			b.surface = paired
		}
		b.report.Report("Growing the layers", 0.45)
		stack := layer.Grow(ctx, b.surface, b.Layers, b.thickest())
		_, faults := stack.Mend(ctx)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if b.yieldNear(faults, "there is no room for a pyramid on its slicing faces") {
			continue
		}
		err := b.fill(ctx, stack)
		b.fallbacks = append(b.ribFallbacks(), b.bareFallbacks(stack)...)
		return err
	}
}

// fill has Gmsh fill the core. Where it fails, the layers yield and it tries again.
func (b *body) fill(ctx context.Context, stack *layer.Stack) error {
	const attempts, mostCrashes = 6, 2
	crashes, last := 0, error(nil)
	for attempt := range attempts {
		core, _ := stack.Mend(ctx)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		filling, err := gmsh.Fill(ctx, gmsh.Cavity{Points: core.Points, Triangles: core.Triangles, Size: b.Size, Attempt: attempt}, b.report.Span(0.6, 0.95))
		switch {
		case errors.Is(err, gmsh.ErrCrashed):
			if err := gmsh.Check(ctx); err != nil {
				return err
			}
			// A place that is known to be at fault says more than a crash.
			if crashes, last = crashes+1, cmp.Or(last, err); crashes == mostCrashes {
				return fmt.Errorf("%w: %w", errUnfilled, last)
			}
		case err != nil:
			return err
		case len(filling.Faults) > 0:
			last = fmt.Errorf("its tetrahedra are unsound near %s", place(core.Points[filling.Faults[0]]))
			stack.Yield(core, filling.Faults)
		default:
			b.solid = volume.Mesh{Nodes: filling.Points, Elements: b.ribs.elements()}
			b.swept = stack.AddTo(&b.solid, core)
			for _, t := range filling.Tetrahedra {
				b.solid.Elements = append(b.solid.Elements, volume.NewElement(t[:]...))
			}
			return nil
		}
	}
	return fmt.Errorf("%w: %w", errUnfilled, last)
}

func (b *body) bareFallbacks(stack *layer.Stack) (all []Fallback) {
	for _, bare := range stack.Bare() {
		all = append(all, Fallback{fmt.Sprintf("%.2g mm² at %s", bare.Area, place(bare.Box.Center())), bare.Why.String(), bare.Box, bare.Area})
	}
	return all
}
