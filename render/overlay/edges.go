package overlay

import (
	"featurelens/engine/base/wording"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/mesh"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/loop"
	"featurelens/render"
)

// ConvexityColor returns the colour of a class of edge: a warm one if it is convex, and a cold one if it is concave.
func ConvexityColor(class brep.Convexity) render.Color {
	return [brep.ConvexityCount]render.Color{
		brep.Free: Brown, brep.Flat: Grey, brep.Reflection: Olive,
		brep.SharpConvex: Vermilion, brep.PlaneSurfaceConvex: Orange, brep.SurfaceConvex: Pink, brep.SphereConvex: Wine,
		brep.SharpConcave: Blue, brep.PlaneSurfaceConcave: Sky, brep.SurfaceConcave: Green, brep.SphereConcave: Indigo,
	}[class]
}

var convexityRecipe = recipe{
	name: "convexity", title: "Edge convexity", unit: "edge", help: "Each edge by its class: warm colours for convex ones, cold for concave.",
	legend: func(c *Canvas) (int, []render.LegendEntry) {
		entries := make([]render.LegendEntry, brep.ConvexityCount)
		for class := range brep.Convexity(brep.ConvexityCount) {
			entries[class] = entry(wording.Capitalised(class.String()), ConvexityColor(class), 0)
		}
		c.eachEdge(func(_ brep.EdgeID, class brep.Convexity) { entries[class].Count++ })
		return tally(entries...)
	},
	inputs: func(r *pipeline.Result, _ *State) inputs { return inputs{tables: r.Tables} },
	draw: func(c *Canvas) {
		c.eachEdge(func(edge brep.EdgeID, class brep.Convexity) {
			c.Edges(render.Pen{Color: ConvexityColor(class), Width: 2.2}, edge)
		})
	},
}

// eachEdge visits the edges that are no seams.
func (c *Canvas) eachEdge(visit func(brep.EdgeID, brep.Convexity)) {
	for i, row := range c.result.Tables.EdgeRows {
		if faces := &c.part.Edges[i].Faces; faces[0] != faces[1] {
			visit(brep.EdgeID(i), row.Convexity)
		}
	}
}

var (
	singleLoopsRecipe       = loopsRecipe(loop.Single)
	virtualLoopsRecipe      = loopsRecipe(loop.Virtual)
	multivirtualLoopsRecipe = loopsRecipe(loop.Multivirtual)
)

// LoopPen returns the pen of a kind of loop. An inner loop is bold, and an outer one thin and greyer.
func LoopPen(kind loop.Kind, inner bool) render.Pen {
	color := [...]render.Color{Indigo, Green, Wine}[kind]
	if inner {
		return render.Pen{Color: color, Width: 3.6}
	}
	return render.Pen{Color: render.Mix(color, render.RGB(0xffffff), 0.35), Width: 1.6}
}

func loopsRecipe(kind loop.Kind) recipe {
	title := wording.Capitalised(kind.String()) + " loops"
	return recipe{
		name: kind.String() + "-loops", title: title,
		help: [...]string{
			"Loops that lie on one face.", "Loops that run over the faces of one group.", "Loops that run over several groups.",
		}[kind] + " Inner ones are bold.",
		legend: func(c *Canvas) (int, []render.LegendEntry) {
			inner, outer := entry(title+", inner", LoopPen(kind, true).Color, 0), entry(title+", outer", LoopPen(kind, false).Color, 0)
			for i := range c.result.Loops.Loops {
				if l := &c.result.Loops.Loops[i]; l.Kind == kind && l.Inner {
					inner.Count++
				} else if l.Kind == kind {
					outer.Count++
				}
			}
			return tally(inner, outer)
		},
		inputs: func(r *pipeline.Result, _ *State) inputs { return inputs{loops: r.Loops} },
		draw: func(c *Canvas) {
			// An edge lies on an outer loop of one face and an inner loop of the other: the inner one goes on top.
			for _, inner := range [2]bool{false, true} {
				for i := range c.result.Loops.Loops {
					if l := &c.result.Loops.Loops[i]; l.Kind == kind && l.Inner == inner {
						c.Trims(LoopPen(kind, inner), l.Trims...)
					}
				}
			}
		},
	}
}

// findBadEdges goes by the triangles for a mesh. On a B-rep it goes by the edges, since bodies may touch.
func findBadEdges(part *brep.Part) []mesh.BadEdge {
	if part.FromMesh {
		return part.Mesh.BadEdges()
	}
	var bad []mesh.BadEdge
	for i := range part.Edges {
		edge := &part.Edges[i]
		for k := 1; k < len(edge.Points) && min(edge.Faces[0], edge.Faces[1]) == brep.NoFace; k++ {
			bad = append(bad, mesh.BadEdge{From: edge.Points[k-1], To: edge.Points[k], Triangles: 1})
		}
	}
	return bad
}

var badEdgesRecipe = recipe{
	name: "bad-edges", title: "Open and non-manifold edges", help: "Flaws of the file: edges that have one face, or more than two.",
	legend: func(c *Canvas) (int, []render.LegendEntry) {
		open, branching := entry("Open edges", badColor(1), 0), entry("Non-manifold edges", badColor(3), 0)
		if !c.part.FromMesh {
			c.eachEdge(func(_ brep.EdgeID, class brep.Convexity) {
				if class == brep.Free {
					open.Count++
				}
			})
			return tally(open)
		}
		for _, edge := range c.builder.badEdges {
			if edge.Triangles == 1 {
				open.Count++
			} else {
				branching.Count++
			}
		}
		return tally(open, branching)
	},
	inputs: func(*pipeline.Result, *State) inputs { return inputs{} },
	draw: func(c *Canvas) {
		for _, edge := range c.builder.badEdges {
			c.Path(render.Pen{Color: badColor(edge.Triangles), Width: 3, Through: true}, c.part.Mesh.Points[edge.From], c.part.Mesh.Points[edge.To])
		}
	},
}

func badColor(triangles int) render.Color {
	if triangles == 1 {
		return render.RGB(0xf0283c)
	}
	return render.RGB(0xb02cf0)
}
