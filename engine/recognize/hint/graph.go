package hint

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/blend"
	"featurelens/engine/measure/shape"
	"featurelens/engine/measure/stock"
	"featurelens/engine/model/brep"
)

// Graph is the face-edge graph. Its nodes are patches, so that an exporter's splits do not show. The fillets, which
// are known already, have been taken out and the graph mended: each counts as the edge that it replaced.
type Graph struct {
	*brep.Tables
	Blends *blend.Result
	// Stocks holds each body's block, which stands for the paper's basic shape.
	Stocks []stock.Block
	// Slack is the distance within which a point lies on a surface.
	Slack float64
	// Fillet marks the patches that are no nodes. NodeOf gives each of them a face beside it, and any other patch itself.
	Fillet []bool
	NodeOf []brep.PatchID
	// SurfaceOf gives each patch the lowest patch of its body that lies on the same surface.
	SurfaceOf []brep.PatchID

	// enclosed marks the runs that lie on an inner loop of their first patch (bit 0) and of their second (bit 1).
	enclosed []uint8
	net      net
}

// slackShare, of the part's size, is how far a point may lie off a surface if the file claims a finer tolerance than a fit keeps.
const slackShare = 1e-5

func newGraph(blends *blend.Result) *Graph {
	t := blends.Tables
	g := &Graph{
		Tables: t, Blends: blends, Stocks: stock.Of(t), Slack: max(shape.Margin(t), slackShare*t.Size),
		Fillet: make([]bool, len(t.Patches)), enclosed: make([]uint8, len(t.Runs)),
	}
	var path []geom.Vec
	for p := range t.Patches {
		g.Fillet[p] = g.softensEdge(brep.PatchID(p))
		if !g.Fillet[p] && len(t.Patches[p].Loops) > 1 {
			path = g.markInnerLoops(brep.PatchID(p), path)
		}
	}
	g.SurfaceOf, g.NodeOf = g.matchSurfaces(), g.placeFillets()
	g.net = g.weave()
	return g
}

// softensEdge tells a fillet from a hollow cylinder that is a wall in its own right: the end of an obround, or a cove that runs out at an edge.
func (g *Graph) softensEdge(patch brep.PatchID) bool {
	const widestCorner = 150 // degrees: no corner is sharper, and half a circle is a wall
	b := &g.Blends.Of[patch]
	if b.Kind != blend.EdgeBlend || b.Convex || g.Patches[patch].Surface.Kind != geom.Cylinder {
		return b.Kind != blend.None
	}
	// Two that roll on each other make one corner.
	sweep := b.Sweep
	for _, supports := range b.Supports {
		if len(supports) == 0 {
			return false
		}
		other := &g.Blends.Of[supports[0]]
		if other.Kind == blend.EdgeBlend && !other.Convex && stock.Parallel(g.Patches[supports[0]].Surface.Axis, g.Patches[patch].Surface.Axis) {
			sweep += other.Sweep
		}
	}
	return sweep < widestCorner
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

// OnInnerLoop reports whether a trim lies on an inner loop of its own patch.
func (g *Graph) OnInnerLoop(trim brep.Trim) bool {
	run := g.EdgeRows[trim.Edge()].Run
	return run != brep.NoRun && g.enclosed[run] != 0 && g.enclosed[run]&g.bitOf(run, g.PatchOf(trim)) != 0
}

// placeFillets gives each fillet to a face that it rolls on, and a corner to a face that has one of the fillets there.
func (g *Graph) placeFillets() []brep.PatchID {
	nodeOf := make([]brep.PatchID, len(g.Patches))
	var waiting []brep.PatchID
	for p := range nodeOf {
		if nodeOf[p] = brep.PatchID(p); g.Fillet[p] {
			nodeOf[p], waiting = brep.NoPatch, append(waiting, brep.PatchID(p))
		}
	}
	for _, anyNeighbour := range []bool{false, true} {
		for before := 0; before != len(waiting); {
			before = len(waiting)
			waiting = slices.DeleteFunc(waiting, func(fillet brep.PatchID) bool {
				nodeOf[fillet] = g.hostOf(fillet, nodeOf, anyNeighbour)
				return nodeOf[fillet] != brep.NoPatch
			})
		}
	}
	for _, fillet := range waiting {
		nodeOf[fillet] = fillet
	}
	return nodeOf
}

// hostOf returns the node across a fillet's longest side, or NoPatch. A face keeps its inner loops, so it takes no fillet that lies in one.
func (g *Graph) hostOf(fillet brep.PatchID, nodeOf []brep.PatchID, anyNeighbour bool) brep.PatchID {
	host, longest, supports := brep.NoPatch, 0.0, &g.Blends.Of[fillet].Supports
	for _, side := range g.Patches[fillet].Sides {
		if side.Other == brep.NoPatch || nodeOf[side.Other] == brep.NoPatch || g.OnInnerLoop(side.Trims[0].Twin()) {
			continue
		}
		rollsOn := slices.Contains(supports[0], side.Other) || slices.Contains(supports[1], side.Other)
		if length := g.Runs[side.Run].Length; (rollsOn || anyNeighbour) && geom.CompareSizes(length, longest) > 0 {
			host, longest = nodeOf[side.Other], length
		}
	}
	return host
}

// weave makes an arc of each side, and then takes out those that the fillets have brought into a node.
func (g *Graph) weave() net {
	n := net{arcs: make([]arc, 0, 2*len(g.Runs)), courses: make([]course, 0, 2*len(g.Runs)), arcsOf: make([][]arcID, len(g.Patches))}
	firstOn := make([]arcID, len(g.Runs))
	for i := range firstOn {
		firstOn[i] = noArc
	}
	for p := range g.Patches {
		sides, loopStart := g.Patches[p].Sides, arcID(len(n.arcs))
		for s := range sides {
			id, side := arcID(len(n.arcs)), &sides[s]
			n.arcs = append(n.arcs, g.arcOver(brep.PatchID(p), side))
			n.courses = append(n.courses, course{g.Vertices[g.Start(side.Trims[0])], side, g.Runs[side.Run].Length, g.NodeOf[p]})
			if other := firstOn[side.Run]; other == noArc {
				firstOn[side.Run] = id
			} else if n.arcs[other].twin == noArc {
				n.pair(id, other)
			}
			if id > loopStart {
				n.link(id-1, id)
			}
			if s+1 == len(sides) || sides[s+1].Loop != side.Loop {
				n.link(id, loopStart)
				loopStart = id + 1
			}
		}
	}
	n.simplify()
	return n
}

func (g *Graph) arcOver(patch brep.PatchID, side *brep.Side) arc {
	run := &g.Runs[side.Run]
	a := arc{node: g.NodeOf[patch], beyond: brep.NoPatch, twin: noArc, inner: g.OnInnerLoop(side.Trims[0])}
	switch {
	case !run.Convexity.Smooth() || run.Convexity == brep.Flat:
		a.concave = run.Turn < 0
	case g.Fillet[patch]:
		a.concave = !g.Blends.Of[patch].Convex
	case g.Fillet[side.Other]:
		a.concave = !g.Blends.Of[side.Other].Convex
	default:
		a.concave = run.Convexity != brep.PlaneSurfaceConvex && run.Convexity != brep.SurfaceConvex && run.Convexity != brep.SphereConvex
	}
	return a
}

// nodes lists the patches that are nodes.
func (g *Graph) nodes() []brep.PatchID {
	nodes := make([]brep.PatchID, 0, len(g.Patches))
	for p, node := range g.NodeOf {
		if node == brep.PatchID(p) {
			nodes = append(nodes, node)
		}
	}
	return nodes
}
