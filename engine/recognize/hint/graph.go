package hint

import (
	"featurelens/engine/geom"
	"featurelens/engine/measure/blend"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
)

// Graph is the face-edge graph. Its nodes are patches, so that an exporter's
// splits do not show. Fillets and chamfers are no nodes: each is the edge that it stands for.
type Graph struct {
	*brep.Tables
	blends *blend.Result
	// arcs[first[p]:first[p+1]] leave patch p, one for each of its Sides.
	arcs  []Arc
	first []int32
	// dressing marks the fillets and chamfers.
	dressing []bool
	// bevels holds the chamfers, and nil for other patches.
	bevels []*bevel
	// enclosed marks the runs that lie on an inner loop of their first patch (bit 0) and of their second (bit 1).
	enclosed []uint8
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

func newGraph(blends *blend.Result) *Graph {
	t := blends.Tables
	g := &Graph{
		Tables: t, blends: blends, first: make([]int32, len(t.Patches)+1), dressing: make([]bool, len(t.Patches)),
		bevels: make([]*bevel, len(t.Patches)), enclosed: make([]uint8, len(t.Runs)),
	}
	var path []geom.Vec
	for p := range t.Patches {
		g.dressing[p] = g.softensEdge(brep.PatchID(p))
		if !g.dressing[p] && len(t.Patches[p].Loops) > 1 {
			path = g.markInnerLoops(brep.PatchID(p), path)
		}
	}
	return g
}

// softensEdge tells a fillet from a hollow cylinder that is a wall in its own right: the end of an obround, or a cove that runs out at an edge.
func (g *Graph) softensEdge(patch brep.PatchID) bool {
	const widestCorner = 150 // degrees: no corner is sharper, and half a circle is a wall
	b := &g.blends.Of[patch]
	if b.Kind != blend.EdgeBlend || b.Convex || g.Patches[patch].Surface.Kind != geom.Cylinder {
		return b.Kind != blend.None
	}
	return len(b.Supports[0]) > 0 && len(b.Supports[1]) > 0 && b.Sweep < widestCorner
}

func (g *Graph) markInnerLoops(id brep.PatchID, path []geom.Vec) []geom.Vec {
	for _, loop := range g.Patches[id].Loops {
		path = path[:0]
		for _, trim := range loop {
			path = g.AppendPath(path, trim)
		}
		// The narrow end of a cone lies within its wide end, but it is an end, and nothing stands on it.
		if surface := &g.Patches[id].Surface; shape.WindingOf(g.Tables, loop, path).Inner() && (!surface.Revolved() || !shape.GoesRound(surface, path)) {
			for _, trim := range loop {
				run := g.EdgeRows[trim.Edge()].Run
				g.enclosed[run] |= g.bitOf(run, id)
			}
		}
	}
	return path
}

func (g *Graph) bitOf(run brep.RunID, patch brep.PatchID) uint8 {
	if g.Runs[run].Patches[0] == patch {
		return 1
	}
	return 2
}

// onInnerLoop reports whether a trim lies on an inner loop of its own patch.
func (g *Graph) onInnerLoop(trim brep.Trim) bool {
	run := g.EdgeRows[trim.Edge()].Run
	return run != brep.NoRun && g.enclosed[run] != 0 && g.enclosed[run]&g.bitOf(run, g.PatchOf(trim)) != 0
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
	if arc.Inner = g.onInnerLoop(side.Trims[0]); arc.To == brep.NoPatch {
		return arc
	}
	arc.Enters = g.onInnerLoop(arc.Trim)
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
		crossing := g.blends.Across(trim)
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
