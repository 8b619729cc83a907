package segment

import (
	"fmt"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/mesh"
)

// assembler turns labelled triangles into faces, loops, edges and vertices.
type assembler struct {
	*skin
	part *brep.Part
	// slack is the tolerance of each face's surface.
	slack []float64
	// trimOf gives the trim that starts with a side, or noTrim.
	trimOf []brep.Trim
	// borders counts the ends of boundary sides at each point, both faces' sides counted.
	borders  []int32
	vertexAt map[int32]brep.VertexID
}

const noTrim brep.Trim = -1

func (s *segmenter) assemble(repaired *mesh.Repaired) *brep.Part {
	a := &assembler{skin: s.skin, part: &brep.Part{Mesh: repaired.Mesh, FromMesh: true}, vertexAt: map[int32]brep.VertexID{}}
	for body, closed := range repaired.Closed {
		a.part.Bodies = append(a.part.Bodies, brep.Body{Closed: closed, Original: int32(body), Placement: geom.Identity()})
	}
	a.addFaces(s.owner, repaired.TriangleBody)
	a.part.Tolerance = a.usualSlack()
	a.addLoops()
	if s.coarseStep > 0 {
		a.part.Alert(fmt.Sprintf("the file's coordinates are too coarse for the part: they are rounded to steps of %.2g mm, which is %.2g%% of its size, "+
			"so sizes are as uncertain and smaller details are lost; export it nearer the origin or with more digits", s.coarseStep, 100*s.coarseStep/s.size))
	}
	return a.part
}

// addFaces makes a face of each connected piece of a region, in the order of their first triangles.
func (a *assembler) addFaces(owner []*region, bodies []int32) {
	faceOf := slices.Repeat([]brep.FaceID{brep.NoFace}, len(a.Triangles))
	store := make([]int32, 0, len(a.Triangles))
	for first := range int32(len(faceOf)) {
		if faceOf[first] != brep.NoFace {
			continue
		}
		r, id, start := owner[a.facetOf[first]], brep.FaceID(len(a.part.Faces)), len(store)
		var sum facet
		faceOf[first], store = id, append(store, first)
		for next := start; next < len(store); next++ {
			sum.include(a.Mesh, store[next])
			for _, twin := range a.twins[3*store[next]:][:3] {
				if twin != mesh.NoNeighbour && faceOf[twin/3] == brep.NoFace && owner[a.facetOf[twin/3]] == r {
					faceOf[twin/3], store = id, append(store, twin/3)
				}
			}
		}
		triangles := slices.Clip(store[start:])
		slices.Sort(triangles)
		a.slack = append(a.slack, max(a.precision, min(r.tolerance, deviations*r.scatter)))
		a.part.Faces = append(a.part.Faces, brep.Face{
			Surface: r.surface, Fitted: r.surface.Kind != geom.Freeform, Area: sum.area, Centroid: sum.centre, Body: bodies[first], Triangles: triangles,
		})
	}
	a.part.TriangleFace = faceOf
}

// usualSlack returns a distance that covers the error of nearly all the curved faces.
func (a *assembler) usualSlack() float64 {
	slacks := []float64{a.precision}
	for id, slack := range a.slack {
		if a.part.Faces[id].Surface.Revolved() {
			slacks = append(slacks, slack)
		}
	}
	slices.Sort(slacks)
	usual := slacks[len(slacks)*3/4]
	if !a.noisy && !a.remeshed {
		usual = min(usual, coarsestRounding*a.size)
	}
	// Axes and radii are less sure than the points that they were fitted to.
	return max(usual, min(10*a.precision, coarsestRounding*a.size))
}

func (a *assembler) faceAcross(side int32) brep.FaceID {
	if a.twins[side] == mesh.NoNeighbour {
		return brep.NoFace
	}
	return a.part.TriangleFace[a.twins[side]/3]
}

func (a *assembler) onBorder(side int32) bool {
	return a.faceAcross(side) != a.part.TriangleFace[side/3]
}

// following turns about the end of a boundary side to the next one of the same face.
func (a *assembler) following(side int32) int32 {
	side = mesh.NextSide(side)
	for !a.onBorder(side) {
		side = mesh.NextSide(a.twins[side])
	}
	return side
}

func (a *assembler) addLoops() {
	a.trimOf = slices.Repeat([]brep.Trim{noTrim}, len(a.twins))
	a.borders = make([]int32, len(a.Points))
	var pending []int32
	for side := range int32(len(a.twins)) {
		if a.onBorder(side) {
			pending = append(pending, side)
			from, to := a.Side(side)
			if a.borders[from]++; a.twins[side] == mesh.NoNeighbour {
				a.borders[to]++
			}
		}
	}
	traced := make([]bool, len(a.twins))
	var sides []int32
	for _, first := range pending {
		sides = sides[:0]
		for side := first; !traced[side]; side = a.following(side) {
			traced[side], sides = true, append(sides, side)
		}
		if len(sides) > 0 {
			face := &a.part.Faces[a.part.TriangleFace[first/3]]
			face.Loops = append(face.Loops, a.trimsOf(sides))
		}
	}
	for i := range a.part.Faces {
		a.outerLoopFirst(a.part.Faces[i].Loops)
	}
}

// trimsOf cuts a loop of sides at its corners.
func (a *assembler) trimsOf(sides []int32) []brep.Trim {
	var corners []int
	lowest, lowestPoint := 0, int32(len(a.Points))
	for i, side := range sides {
		if a.cornerBetween(sides[(i+len(sides)-1)%len(sides)], side) {
			corners = append(corners, i)
		}
		if from, _ := a.Side(side); from < lowestPoint {
			lowest, lowestPoint = i, from
		}
	}
	if len(corners) == 0 {
		corners = []int{lowest}
	}
	sides = slices.Concat(sides, sides[:corners[0]])
	corners = append(corners, len(sides))
	trims := make([]brep.Trim, len(corners)-1)
	for i := range trims {
		chain := sides[corners[i]:corners[i+1]]
		if trims[i] = a.trimOf[chain[0]]; trims[i] == noTrim {
			trims[i] = brep.NewTrim(a.addEdge(chain), 0)
			if twin := a.twins[chain[len(chain)-1]]; twin != mesh.NoNeighbour {
				a.trimOf[twin] = trims[i].Twin()
			}
		}
	}
	return trims
}

// cornerBetween reports whether an edge ends between two sides. Both faces come to the same answer.
func (a *assembler) cornerBetween(before, after int32) bool {
	const sharpTurn = 0.9 // well above the folds of a curve, which are soft
	from, at := a.Side(before)
	_, to := a.Side(after)
	if a.borders[at] != 2 || a.faceAcross(before) != a.faceAcross(after) {
		return true
	}
	// The border between tangent faces of a rough mesh is ragged, and its turns mean nothing.
	in, out := a.Points[at].Sub(a.Points[from]), a.Points[to].Sub(a.Points[at])
	ragged := a.softSide(before) || a.softSide(after) || min(in.Len(), out.Len()) < deviations*a.precision
	return !ragged && in.Unit().Dist(out.Unit()) > sharpTurn
}

func (a *assembler) softSide(side int32) bool {
	other := a.facetAcross(a.twins[side])
	return other != noFacet && a.soft(&a.facets[a.facetOf[side/3]], &a.facets[other])
}

func (a *assembler) vertex(point int32) brep.VertexID {
	id, known := a.vertexAt[point]
	if !known {
		id = brep.VertexID(len(a.part.Vertices))
		a.vertexAt[point], a.part.Vertices = id, append(a.part.Vertices, a.Points[point])
	}
	return id
}

// outerLoopFirst moves the loop that spans the largest area to the front.
func (a *assembler) outerLoopFirst(loops [][]brep.Trim) {
	if len(loops) < 2 {
		return
	}
	outer, widest := 0, 0.0
	var path []geom.Vec
	for i, loop := range loops {
		path = path[:0]
		for _, trim := range loop {
			path = a.part.AppendPath(path, trim)
		}
		if area := geom.AreaVector(path).Len(); area > barelyMore*widest {
			outer, widest = i, area
		}
	}
	loops[0], loops[outer] = loops[outer], loops[0]
}
