package moulding

import (
	"context"
	"math"
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// An undercut is found exactly, and not by sampling. A triangle that faces away from a mould half casts a shadow, a prism that runs
// from it against the way in which that half leaves. What lies in such prisms for each half that it faces is undercut.

// polygon is convex.
type polygon []geom.Vec

func (p polygon) area() float64 { return geom.AreaVector(p).Len() }

// bank is the half-space of the points whose product with normal is at least offset.
type bank struct {
	normal geom.Vec
	offset float64
}

// clip appends the part of a polygon that lies within a bank.
func (p polygon) clip(b bank, into polygon) polygon {
	for i, from := range p {
		to := p[(i+1)%len(p)]
		a, c := from.Dot(b.normal)-b.offset, to.Dot(b.normal)-b.offset
		if a >= 0 {
			into = append(into, from)
		}
		if a*c < 0 {
			into = append(into, from.Lerp(to, a/(a-c)))
		}
	}
	return into
}

// shadow is a piece of a face that a mould half does not reach, and the face that is in the way.
type shadow struct {
	polygon
	on, by brep.FaceID
}

// canopy holds the triangles that cast shadows for one half, in a frame whose third axis is the way in which that half leaves.
type canopy struct {
	*terrain
	frame geom.Motion
	// index numbers the triangles by their place in casters.
	index   *geom.Index
	casters []int32
}

// newCanopy lays the frame along the largest upright plane, so that the boxes of the index fit the walls closely.
func (t *terrain) newCanopy(mould Mould, half Half, facings []Half) *canopy {
	way := half.way(mould.Pull)
	across, _ := way.Basis()
	var corners []geom.Vec
	var triangles [][3]int32
	var casters []int32
	largest := 0.0
	for _, id := range t.faces[mould.Body] {
		face := &t.Faces[id]
		if face.Surface.Kind == geom.Plane && face.Area > largest && math.Abs(face.Surface.Axis.Dot(way)) < leastTurn {
			across, largest = face.Surface.Axis.Reject(way).Unit(), face.Area
		}
		for _, triangle := range face.Triangles {
			if facings[triangle] == Either&^half {
				casters = append(casters, triangle)
			}
		}
	}
	c := &canopy{terrain: t, frame: geom.Motion{X: across, Y: way.Cross(across), Z: way}, casters: casters}
	for _, triangle := range casters {
		first := int32(len(corners))
		for _, corner := range t.Mesh.Triangles[triangle] {
			corners = append(corners, c.local(t.Mesh.Points[corner]))
		}
		triangles = append(triangles, [3]int32{first, first + 1, first + 2})
	}
	c.index = geom.NewIndex(corners, triangles, nil)
	return c
}

func (c *canopy) local(p geom.Vec) geom.Vec {
	return geom.V(p.Dot(c.frame.X), p.Dot(c.frame.Y), p.Dot(c.frame.Z))
}

// prism returns the banks of a triangle's shadow: its own plane, and one along each side.
func (c *canopy) prism(triangle int32) (banks [4]bank) {
	p, q, r := c.Mesh.Corners(triangle)
	normal := c.Mesh.AreaVector(triangle)
	banks[0] = bank{normal, normal.Dot(p)}
	for i, side := range [3][2]geom.Vec{{p, q}, {q, r}, {r, p}} {
		inwards := side[1].Sub(side[0]).Cross(c.frame.Z)
		banks[i+1] = bank{inwards, inwards.Dot(side[0])}
	}
	return banks
}

// speck is the area, in mm², of a piece that is only rounding.
const speck = 1e-7

// shade returns the pieces of a polygon of some face that lie in shadow.
func (c *canopy) shade(whole polygon, on brep.FaceID) (shadows []shadow) {
	column := geom.EmptyBox()
	for _, p := range whole {
		column = column.With(c.local(p))
	}
	column.Max.Z = math.Inf(1)
	lit := []polygon{whole}
	for i := range c.index.Overlapping(column) {
		banks := c.prism(c.casters[i])
		for k := len(lit) - 1; k >= 0; k-- {
			if inside := lit[k].within(&banks); inside != nil {
				shadows = append(shadows, shadow{inside, on, c.TriangleFace[c.casters[i]]})
				lit = slices.Replace(lit, k, k+1, lit[k].without(&banks)...)
			}
		}
		if len(lit) == 0 {
			break
		}
	}
	return shadows
}

// within returns the part of a polygon that lies in a prism, or nil. It is asked very often, and mostly in vain.
func (p polygon) within(banks *[4]bank) polygon {
	var rooms [2][12]geom.Vec
	for i, b := range banks {
		if p = p.clip(b, rooms[i%2][:0]); len(p) < 3 {
			return nil
		}
	}
	if p.area() < speck {
		return nil
	}
	return slices.Clone(p)
}

// without returns the rest of it, in convex pieces.
func (p polygon) without(banks *[4]bank) (pieces []polygon) {
	for _, b := range banks {
		if outside := p.clip(bank{b.normal.Neg(), -b.offset}, nil); outside.area() >= speck {
			pieces = append(pieces, outside)
		}
		p = p.clip(b, nil)
	}
	return pieces
}

// castShadows returns the undercut pieces of a body, and sets the reach and draft of its triangles.
func (o *Opening) castShadows(ctx context.Context, mould Mould) []shadow {
	t := o.terrain
	var triangles []int32
	for _, face := range t.faces[mould.Body] {
		triangles = append(triangles, t.Faces[face].Triangles...)
	}
	parallel.Each(len(triangles), func(i int) {
		triangle := triangles[i]
		o.Reach[triangle] = t.facing(triangle, mould.Pull)
		o.Drafts[triangle] = float32(draftOf(t.normals[triangle], mould.Pull))
	})
	var core *canopy
	var crew parallel.Crew
	crew.Go(func() { core = t.newCanopy(mould, Core, o.Reach) })
	cavity := t.newCanopy(mould, Cavity, o.Reach)
	crew.Wait()
	found := make([][]shadow, len(triangles))
	parallel.Each(len(triangles), func(i int) {
		if ctx.Err() == nil {
			found[i], o.Reach[triangles[i]] = t.shadowsOn(triangles[i], o.Reach[triangles[i]], core, cavity)
		}
	})
	return slices.Concat(found...)
}

// shadowsOn also returns the halves that reach most of the triangle.
func (t *terrain) shadowsOn(triangle int32, facing Half, core, cavity *canopy) (shadows []shadow, reach Half) {
	a, b, c := t.Mesh.Corners(triangle)
	lift, face := t.lift(triangle, facing), t.TriangleFace[triangle]
	whole := polygon{a.Add(lift), b.Add(lift), c.Add(lift)}
	isLit := func(shadows []shadow) bool { return 2*areaOf(shadows) <= whole.area() }
	if facing != Either {
		from := core
		if facing == Cavity {
			from = cavity
		}
		if shadows = from.shade(whole, face); isLit(shadows) {
			reach = facing
		}
		return shadows, reach
	}
	fromCore := core.shade(whole, face)
	for _, piece := range fromCore {
		for _, both := range cavity.shade(piece.polygon, face) {
			// Of two things that hide it, the smaller makes the undercut: the hook, and not the floor.
			if t.Faces[piece.by].Area < t.Faces[both.by].Area {
				both.by = piece.by
			}
			shadows = append(shadows, both)
		}
	}
	switch {
	case !isLit(shadows):
		return shadows, Neither
	case !isLit(fromCore):
		return shadows, Cavity
	case !isLit(cavity.shade(whole, face)):
		return shadows, Core
	default:
		return shadows, Either
	}
}

func areaOf(shadows []shadow) (area float64) {
	for _, piece := range shadows {
		area += piece.area()
	}
	return area
}
