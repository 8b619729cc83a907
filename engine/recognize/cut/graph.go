package cut

import (
	"slices"

	"featurelens/engine/model/brep"
	"featurelens/engine/recognize/hint"
)

// Graph is the face-edge graph as the cuts see it: a chamfer, like a fillet, is no node, but the edge that it stands for.
type Graph struct {
	*hint.Graph
	// arcs[first[p]:first[p+1]] leave patch p, one for each of its Sides.
	arcs  []Arc
	first []int32
	// dressing marks the fillets and chamfers.
	dressing []bool
	// bevels holds the chamfers, and nil for other patches.
	bevels []*bevel
}

// Arc leads over one side of a patch to the node beyond.
type Arc struct {
	// To is NoPatch at a free edge, and where the side meets the end of a fillet or chamfer.
	To brep.PatchID
	// Trim is To's own trim where the arc arrives.
	Trim brep.Trim
	// Turn is the angle between the two nodes' normals in degrees, positive at an outside corner.
	Turn float32
	// Concave is true of an inside corner, and of a smooth join with a hollow wall.
	Concave bool
	// Inner says that the arc leaves by an inner loop of its patch, and Enters that it arrives by one of To.
	Inner, Enters bool
}

// Arcs returns the arcs that leave a patch, in the order of its Sides.
func (g *Graph) Arcs(patch brep.PatchID) []Arc { return g.arcs[g.first[patch]:g.first[patch+1]] }

// joins reports whether an arc ties two faces of one cut together. The foot of something that stands on a floor does not.
func (a *Arc) joins() bool { return a.Concave && a.To != brep.NoPatch && !a.Inner && !a.Enters }

func newGraph(faces *hint.Graph) *Graph {
	count := len(faces.Patches)
	return &Graph{Graph: faces, first: make([]int32, count+1), dressing: slices.Clone(faces.Fillet), bevels: make([]*bevel, count)}
}

// link makes the arcs, once the chamfers are known.
func (g *Graph) link() {
	g.arcs = make([]Arc, 0, 2*len(g.Runs))
	for p := range g.Patches {
		if !g.dressing[p] {
			for s := range g.Patches[p].Sides {
				g.arcs = append(g.arcs, g.arcOver(&g.Patches[p].Sides[s]))
			}
		}
		g.first[p+1] = int32(len(g.arcs))
	}
}

func (g *Graph) arcOver(side *brep.Side) Arc {
	arc := g.overFillets(side)
	if arc.To != brep.NoPatch && g.bevels[arc.To] != nil {
		arc = g.bevels[arc.To].cross(g.PatchOf(side.Trims[0]))
	}
	if arc.Inner = g.OnInnerLoop(side.Trims[0]); arc.To == brep.NoPatch {
		return arc
	}
	arc.Enters = g.OnInnerLoop(arc.Trim)
	if g.dressing[arc.To] {
		arc.To = brep.NoPatch
	}
	return arc
}

// overFillets returns the arc over a side and any fillets along it.
func (g *Graph) overFillets(side *brep.Side) Arc {
	const grazing, kinked = 0.3, 0.01 // degrees: the error of an exact model's normals, on curved faces and on flat ones
	run, trim := &g.Runs[side.Run], side.Trims[len(side.Trims)/2]
	if side.Other != brep.NoPatch && g.dressing[side.Other] && g.bevels[side.Other] == nil {
		crossing := g.Blends.Across(trim)
		return Arc{To: crossing.Patch, Trim: crossing.Trim, Turn: float32(crossing.Turn), Concave: crossing.Concave()}
	}
	arc := Arc{To: side.Other, Trim: trim.Twin(), Turn: float32(run.Turn)}
	switch run.Convexity {
	case brep.SharpConcave:
		arc.Concave = true
	case brep.PlaneSurfaceConcave, brep.SurfaceConcave, brep.SphereConcave, brep.Reflection:
		// Two cuts may graze each other at a slight outside corner, which only an exact model tells from a smooth join.
		arc.Concave = g.FromMesh || run.Turn < grazing
	case brep.Flat:
		arc.Concave = run.Turn < -kinked
	default:
	}
	return arc
}
