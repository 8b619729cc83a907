package moulding

import (
	"context"
	"math"
	"slices"
	"sync"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// Opening is how the part leaves its mould. It never changes.
type Opening struct {
	// Moulds holds one for each body that repeats no other, the largest first.
	Moulds []Mould
	// Reach and Drafts hold, for each triangle, which half forms it, and its angle from the pull in degrees.
	Reach  []Half
	Drafts []float32
	// PartingLine returns the sides of triangles at which the halves meet. It is worked out on first use.
	PartingLine func() [][2]geom.Vec

	asked    geom.Vec
	terrain  *terrain
	readings []Reading
}

// Pull returns the direction in which the largest body leaves its mould.
func (o *Opening) Pull() geom.Vec { return o.Moulds[0].Pull }

// Mould is the way in which one body is moulded.
type Mould struct {
	Body int32
	// Pull is the unit direction in which the core leaves the body. The cavity leaves the other way.
	Pull geom.Vec
	// Above lies over the middle of the body, level with its end on the core's side.
	Above geom.Vec
	// Trials holds the directions that were tried, if the pull was not given. Those that lost early have too low an Undercut.
	Trials []Trial
}

// Half is a set of mould halves.
type Half uint8

// The halves. A triangle that is left with Neither is undercut, and an upright one in the open can be formed by Either.
const (
	Core Half = 1 << iota
	Cavity

	Neither Half = 0
	Either       = Core | Cavity
	// Unchecked is for a triangle of a repeated body.
	Unchecked Half = 4
)

// way returns the direction in which one half leaves.
func (h Half) way(pull geom.Vec) geom.Vec {
	if h == Cavity {
		return pull.Neg()
	}
	return pull
}

// terrain is what is known of the surface before the pull is.
type terrain struct {
	*brep.Basis
	// bodies lists the originals, the largest first, and faces lists each body's.
	bodies []int32
	faces  [][]brep.FaceID
	// scraps counts the loose surfaces that are left out.
	scraps int
	// normals holds the true surface's, in the middle of each triangle.
	normals []geom.Vec
	// sags holds how far each face's triangles stray from its surface, and bulges its area over theirs.
	sags, bulges []float64
}

// freeformSag is a share of the body's size: that to which the kernel tessellates.
const freeformSag = 5e-4

// scrap is a share of the largest body's area. An open surface that is smaller was left in the file by its modeller, and is no moulding.
const scrap = 0.02

func newTerrain(basis *brep.Basis) *terrain {
	t := &terrain{
		Basis: basis, faces: make([][]brep.FaceID, len(basis.Bodies)),
		normals: make([]geom.Vec, len(basis.Mesh.Triangles)), sags: make([]float64, len(basis.Faces)), bulges: make([]float64, len(basis.Faces)),
	}
	for face := range brep.FaceID(len(basis.Faces)) {
		if body := basis.Faces[face].Body; !basis.OnCopy(face) {
			t.bodies, t.faces[body] = append(t.bodies, body), append(t.faces[body], face)
		}
	}
	t.bodies = brep.Distinct(t.bodies)
	slices.SortStableFunc(t.bodies, func(a, b int32) int { return geom.CompareSizes(basis.BodyAreas[b], basis.BodyAreas[a]) })
	largest, originals := basis.BodyAreas[t.bodies[0]], len(t.bodies)
	t.bodies = slices.DeleteFunc(t.bodies, func(body int32) bool { return !basis.Bodies[body].Closed && basis.BodyAreas[body] < scrap*largest })
	t.scraps = originals - len(t.bodies)
	parallel.Each(len(basis.Faces), func(i int) {
		face := &basis.Faces[i]
		if face.Surface.Kind == geom.Freeform {
			t.sags[i] = freeformSag * basis.BodySizes[face.Body]
		}
		area := 0.0
		for _, triangle := range face.Triangles {
			a, b, c := basis.Mesh.Corners(triangle)
			area += basis.Mesh.AreaVector(triangle).Len()
			t.normals[triangle] = spotAt(basis.Part, triangle, basis.Mesh.Centroid(triangle)).normal
			for _, p := range [3]geom.Vec{a.Lerp(b, 0.5), b.Lerp(c, 0.5), c.Lerp(a, 0.5)} {
				t.sags[i] = max(t.sags[i], math.Abs(face.Surface.Distance(p)))
			}
		}
		t.bulges[i] = face.Area / max(area, geom.Tiny)
	})
	return t
}

// Within these sines of the pull, a surface is upright. The first is 0.1°, the error of a direction that is typed or fitted.
// The second is 3°, by which the triangles of a freeform face may lean though the face does not.
const upright, uprightFreeform = 0.00175, 0.052

// facing returns the halves that a triangle looks towards.
func (t *terrain) facing(triangle int32, pull geom.Vec) Half {
	lean, least := t.normals[triangle].Dot(pull), upright
	if t.Faces[t.TriangleFace[triangle]].Surface.Kind == geom.Freeform {
		least = uprightFreeform
	}
	switch {
	case math.Abs(lean) < least || lean*t.Mesh.AreaVector(triangle).Dot(pull) <= 0:
		return Either
	case lean > 0:
		return Core
	default:
		return Cavity
	}
}

// lift returns the step into the air from which a triangle is looked out of, so that the errors of its neighbours do not hide it.
func (t *terrain) lift(triangle int32, facing Half) geom.Vec {
	clearance := t.Tolerance
	if facing == Either {
		clearance += t.sags[t.TriangleFace[triangle]]
	}
	return t.normals[triangle].Scale(clearance)
}

func (t *terrain) above(body int32, pull geom.Vec) geom.Vec {
	centre, top := centreOf(t.Part, t.faces[body]), 0.0
	for _, face := range t.faces[body] {
		top = max(top, t.Faces[face].Centroid.Sub(centre).Dot(pull))
	}
	return centre.Step(pull, top)
}

// newOpening takes the pull that was asked for, or finds one for each body. It may be incomplete if the context is cancelled.
func newOpening(ctx context.Context, basis *brep.Basis, asked geom.Vec, before *Opening) *Opening {
	triangles := len(basis.Mesh.Triangles)
	o := &Opening{asked: asked, Reach: slices.Repeat([]Half{Unchecked}, triangles), Drafts: make([]float32, triangles)}
	if before != nil {
		o.terrain = before.terrain
	} else {
		o.terrain = newTerrain(basis)
	}
	for _, body := range o.terrain.bodies {
		mould := Mould{Body: body, Pull: asked.Unit()}
		if asked == (geom.Vec{}) {
			mould = o.terrain.findPull(body)
		}
		mould.Above = o.terrain.above(body, mould.Pull)
		o.Moulds = append(o.Moulds, mould)
		shadows := o.castShadows(ctx, mould)
		o.readings = slices.Concat(o.readings, o.readUndercuts(shadows), o.readDrafts(mould))
	}
	o.PartingLine = sync.OnceValue(o.partingLine)
	return o
}
