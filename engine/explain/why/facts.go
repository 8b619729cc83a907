package why

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"featurelens/engine/geom"
	"featurelens/engine/measure/blend"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/hint"
)

// Fact is one attribute, in words.
type Fact struct{ Name, Value string }

func faceFacts(result *pipeline.Result, id brep.FaceID) []Fact {
	face, row := &result.Part.Faces[id], result.Tables.FaceRows[id]
	facts := []Fact{
		{"Surface", describeSurface(face)},
		{"Area", evidence.Area.Format(face.Area)},
		{"Loops", strconv.Itoa(len(face.Loops))},
		{"Edges", fmt.Sprintf("%d: %d convex, %d concave", row.Edges, row.ConvexEdges, row.ConcaveEdges)},
	}
	if patch := &result.Tables.Patches[row.Patch]; len(patch.Faces) > 1 {
		facts = append(facts, Fact{"One surface", evidence.NameFaces(patch.Faces)})
	}
	original, onto := result.Tables.OriginalOf(id)
	name := func(patches []brep.PatchID) string {
		faces := result.Tables.FacesOf(patches...)
		if onto != nil {
			faces = onto.Faces(faces)
		}
		return evidence.NameFaces(faces)
	}
	facts = append(facts, hintFacts(result.Hints, result.Tables.FaceRows[original].Patch)...)
	b := &result.Blends.Of[result.Tables.FaceRows[original].Patch]
	if b.Kind == blend.None {
		return append(facts, Fact{"Blend", "none"})
	}
	facts = append(facts, Fact{"Blend", describeBlend(b)}, Fact{"Chain", name(result.Blends.Chains[b.Chain])})
	if b.Kind == blend.EdgeBlend {
		facts = append(facts, Fact{"Rolls on", name(slices.Concat(b.Supports[0], b.Supports[1]))})
	}
	return facts
}

// hintFacts says by which hint a patch was taken out of the face graph, and how its feature is combined with others.
func hintFacts(hints *hint.Result, patch brep.PatchID) []Fact {
	if hints.Graph == nil || hints.TakenBy[patch] == hint.None {
		return nil
	}
	i := hints.TakenBy[patch]
	hybrid := cmp.Or(strings.Join(hints.Extractions[i].Hybrid.Words(), ", "), "no, isolated")
	return []Fact{{"Hint", hints.Extractions[i].Class.Words()}, {"Hybrid", hybrid}}
}

func describeSurface(face *brep.Face) string {
	s, mm := &face.Surface, evidence.Length.Format
	text := s.Kind.String()
	if s.Hollow {
		text = "hollow " + text
	}
	switch s.Kind {
	case geom.Cylinder, geom.Sphere:
		text += ", radius " + mm(s.Radius)
	case geom.Cone:
		text += ", " + evidence.Angle.Format(geom.Degrees(s.HalfAngle)) + " a side"
	case geom.Torus:
		text += ", radii " + mm(math.Abs(s.Radius)) + " and " + mm(s.Minor)
	case geom.Plane, geom.Freeform:
	}
	if face.Fitted {
		text += " (fitted)"
	}
	return text
}

func describeBlend(b *blend.Blend) string {
	side, radius := "concave", evidence.Length.Format(b.Radius)
	if b.Convex {
		side = "convex"
	}
	if b.MinRadius < b.MaxRadius {
		radius = evidence.Length.Format(b.MinRadius) + " to " + evidence.Length.Format(b.MaxRadius)
	}
	return fmt.Sprintf("%s %s, radius %s", side, b.Kind, radius)
}

// Edge gives an edge's row of the edge adjacency table.
func Edge(result *pipeline.Result, id brep.EdgeID) []Fact {
	edge, row := &result.Part.Edges[id], result.Tables.EdgeRows[id]
	curve := edge.Curve.String()
	if edge.Curve == brep.Circle {
		curve += ", radius " + evidence.Length.Format(edge.Radius)
	}
	faces := slices.DeleteFunc(slices.Compact(slices.Clone(edge.Faces[:])), func(f brep.FaceID) bool { return f == brep.NoFace })
	facts := []Fact{
		{"Curve", curve},
		{"Length", evidence.Length.Format(edge.Length)},
		{"Convexity", row.Convexity.String()},
		{"Angle", evidence.Angle.Format(math.Abs(row.Turn))},
		{"Between", evidence.NameFaces(faces)},
	}
	if row.Run != brep.NoRun && len(result.Tables.Runs[row.Run].Trims) > 1 {
		facts = append(facts, Fact{"Group", fmt.Sprintf("%d, of %d edges", row.Run+1, len(result.Tables.Runs[row.Run].Trims))})
	}
	var loops []string
	for i, loop := range result.Loops.Loops {
		if slices.ContainsFunc(loop.Trims, func(t brep.Trim) bool { return t.Edge() == id }) {
			side := "outer"
			if loop.Inner {
				side = "inner"
			}
			loops = append(loops, fmt.Sprintf("%d (%s %s)", i+1, loop.Kind, side))
		}
	}
	if len(loops) > 0 {
		facts = append(facts, Fact{"Loops", strings.Join(loops, ", ")})
	}
	return facts
}
