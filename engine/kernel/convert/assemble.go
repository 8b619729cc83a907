package convert

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"featurelens/engine/geom"
	"featurelens/engine/kernel/occt"
	"featurelens/engine/model/brep"
)

// Assemble joins bodies into a part. Only the bodies that are their own original need be converted.
func Assemble(bodies []occt.Body, converted []*Body) (*brep.Part, error) {
	ids := FaceIDs(bodies)
	part := &brep.Part{}
	for _, own := range ids {
		part.Faces = append(part.Faces, make([]brep.Face, len(own))...)
	}
	var rough []brep.FaceID
	open, turned := 0, 0
	for i, body := range bodies {
		source := converted[body.Original]
		placed := brep.Body{Path: body.Path, Closed: source.closed, Original: int32(i), Placement: geom.Identity()}
		piece := &source.Part
		if int(body.Original) != i {
			m := body.Placement
			motion := geom.Motion{X: geom.Vec(m[0]), Y: geom.Vec(m[1]), Z: geom.Vec(m[2]), Origin: geom.Vec(m[3])}
			piece = source.Moved(motion)
			if slices.IsSorted(ids[i]) && slices.IsSorted(ids[body.Original]) {
				placed.Original, placed.Placement = body.Original, motion
			}
		}
		appendBody(part, piece, ids[i])
		part.Bodies = append(part.Bodies, placed)
		for _, face := range source.rough {
			rough = append(rough, ids[i][face])
		}
		if turned += source.turned; !source.closed {
			open++
		}
	}
	if len(part.Mesh.Triangles) == 0 {
		return nil, errors.New("none of its faces can be tessellated")
	}
	if slices.ContainsFunc(part.Mesh.Points, func(p geom.Vec) bool { return !p.Finite() || p.Len() > 1e15 }) {
		return nil, errors.New("it has coordinates that are infinite or not numbers")
	}
	warn(part, open, turned, rough)
	return part, nil
}

// FaceIDs gives each body's faces their ids, in the order of the shape as it was read.
// A face that two bodies share becomes two, and the second goes to the end.
func FaceIDs(bodies []occt.Body) [][]brep.FaceID {
	type place struct {
		rank       int64
		body, face int
	}
	var places []place
	ids, taken := make([][]brep.FaceID, len(bodies)), map[int32]bool{-1: true}
	for i, body := range bodies {
		ids[i] = make([]brep.FaceID, len(body.Numbers))
		for face, number := range body.Numbers {
			rank := int64(number)
			if taken[number] {
				rank = 1<<32 + int64(len(places))
			}
			taken[number], places = true, append(places, place{rank, i, face})
		}
	}
	slices.SortFunc(places, func(a, b place) int { return cmp.Compare(a.rank, b.rank) })
	for id, p := range places {
		ids[p.body][p.face] = brep.FaceID(id)
	}
	return ids
}

func shifted[T ~int32](items []T, by int) []T {
	moved := make([]T, len(items))
	for i, item := range items {
		moved[i] = item + T(by)
	}
	return moved
}

// appendBody adds a one-body part to the whole, its faces at the given ids.
func appendBody(part, piece *brep.Part, ids []brep.FaceID) {
	for i, face := range piece.Faces {
		face.Body, face.Triangles = int32(len(part.Bodies)), shifted(face.Triangles, len(part.Mesh.Triangles))
		face.Loops = slices.Clone(face.Loops)
		for k, loop := range face.Loops {
			face.Loops[k] = shifted(loop, int(brep.NewTrim(brep.EdgeID(len(part.Edges)), 0)))
		}
		part.Faces[ids[i]] = face
	}
	for _, edge := range piece.Edges {
		edge.Points = shifted(edge.Points, len(part.Mesh.Points))
		for side, face := range edge.Faces {
			if edge.Ends[side] += brep.VertexID(len(part.Vertices)); face != brep.NoFace {
				edge.Faces[side] = ids[face]
			}
		}
		part.Edges = append(part.Edges, edge)
	}
	for i, t := range piece.Mesh.Triangles {
		first := int32(len(part.Mesh.Points))
		part.Mesh.Triangles = append(part.Mesh.Triangles, [3]int32{t[0] + first, t[1] + first, t[2] + first})
		part.TriangleFace = append(part.TriangleFace, ids[piece.TriangleFace[i]])
	}
	part.Vertices = append(part.Vertices, piece.Vertices...)
	part.Mesh.Points = append(part.Mesh.Points, piece.Mesh.Points...)
	part.Tolerance = max(part.Tolerance, piece.Tolerance)
}

func warn(part *brep.Part, open, turned int, rough []brep.FaceID) {
	const undecided = "with no inside, holes cannot be told from bosses for certain, nor thicknesses measured"
	if open > 0 && len(part.Bodies) == 1 {
		part.Alert("the part is an open shell: " + undecided)
	} else if open > 0 {
		part.Alert(fmt.Sprintf("open shells make up %d of the %d bodies: %s", open, len(part.Bodies), undecided))
	}
	if turned > 0 {
		part.Warnings = append(part.Warnings, fmt.Sprintf("faces that pointed into the material were turned round: %d", turned))
	}
	if len(rough) > 0 {
		const listed = 10
		slices.Sort(rough)
		var numbers []string
		for _, face := range rough[:min(len(rough), listed)] {
			numbers = append(numbers, strconv.Itoa(face.Number()))
		}
		if len(rough) > listed {
			numbers = append(numbers, fmt.Sprintf("and %d more", len(rough)-listed))
		}
		part.Warnings = append(part.Warnings, "faces that could not be tessellated, even at a second try, are drawn roughly: "+strings.Join(numbers, ", "))
	}
}
