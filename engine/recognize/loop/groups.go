package loop

import (
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// groupFaces joins blends that touch, and other faces that are tangent.
func (f *finder) groupFaces() {
	sets := partition.New[brep.FaceID](len(f.t.Faces))
	for i := range f.t.Edges {
		a, b, convexity := f.t.Edges[i].Faces[0], f.t.Edges[i].Faces[1], f.t.EdgeRows[i].Convexity
		if convexity != brep.Free && !f.t.OnCopy(a) && f.blends.IsFace(a) == f.blends.IsFace(b) && (f.blends.IsFace(a) || convexity.Smooth()) {
			sets.Join(a, b)
		}
	}
	groups, _ := sets.Groups()
	f.Groups, f.GroupOf = make([]Group, 0, len(groups)), make([]int32, len(f.t.Faces))
	for _, blends := range []bool{true, false} {
		for _, faces := range groups {
			if f.t.OnCopy(faces[0]) || f.blends.IsFace(faces[0]) != blends {
				continue
			}
			for _, face := range faces {
				f.GroupOf[face] = int32(len(f.Groups))
			}
			f.Groups = append(f.Groups, Group{blends, faces})
		}
	}
}

// findGroupLoops drops the trims inside each group, and sorts the chains that are left into inner and outer loops.
func (f *finder) findGroupLoops() {
	groupIDs := make([]int32, len(f.Groups))
	f.outer = make([]Loop, 0, len(f.Groups)+len(f.Groups)/4)
	for g, group := range f.Groups {
		groupIDs[g] = int32(g)
		chains := f.tracer.Boundary(group.Faces)
		for _, trims := range chains {
			loop := Loop{Kind: f.kindOf(trims), Trims: trims, Groups: groupIDs[g : g+1 : g+1]}
			if f.mayBeInner(&group, trims, len(chains)) && f.tryInner(&loop) {
				f.addInner(loop)
			} else {
				f.outer = append(f.outer, loop)
			}
		}
	}
}

// mayBeInner spares the many plain outlines a measurement. The loops of a ring of blends
// repeat those of its supports; only a rim that is cut into the blends is their own.
func (f *finder) mayBeInner(group *Group, trims []brep.Trim, chains int) bool {
	if slices.ContainsFunc(trims, func(trim brep.Trim) bool {
		convexity := f.t.EdgeRows[trim.Edge()].Convexity
		return convexity == brep.Free || (group.Blend && convexity.Smooth())
	}) {
		return false
	}
	if chains > 1 {
		return true
	}
	// A group with one loop is closed around it only if it is most of a ball.
	first := &f.t.Patches[f.t.FaceRows[group.Faces[0]].Patch]
	if len(group.Faces) == 1 && first.Surface.Kind == geom.Plane {
		return false
	}
	area := 0.0
	for _, face := range group.Faces {
		area += f.t.Faces[face].Area
	}
	return area > f.t.BodyAreas[first.Body]/2
}

func (f *finder) kindOf(trims []brep.Trim) Kind {
	kind, first := Single, f.t.FaceOf(trims[0])
	for _, trim := range trims[1:] {
		face := f.t.FaceOf(trim)
		if f.GroupOf[face] != f.GroupOf[first] {
			return Multivirtual
		}
		if face != first {
			kind = Virtual
		}
	}
	return kind
}

// listOuterLoops adds the groups' outer loops, and the outlines of the faces within groups of several.
func (f *finder) listOuterLoops() {
	f.Loops = append(slices.Grow(f.Loops, len(f.outer)+len(f.t.Faces)-len(f.Groups)), f.outer...)
	listed := make([]bool, len(f.innerLoopOf))
	for _, loop := range f.Loops {
		for _, trim := range loop.Trims {
			listed[trim] = listed[trim] || loop.Kind == Single
		}
	}
	for face := range brep.FaceID(len(f.t.Faces)) {
		if f.t.OnCopy(face) || len(f.Groups[f.GroupOf[face]].Faces) == 1 {
			continue
		}
		for _, trims := range f.tracer.Boundary([]brep.FaceID{face}) {
			if !listed[trims[0]] {
				f.Loops = append(f.Loops, Loop{Kind: Single, Trims: trims, Groups: f.GroupOf[face : face+1 : face+1]})
			}
		}
	}
}
