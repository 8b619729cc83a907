package rib

import (
	"featurelens/engine/measure/blend"
	"featurelens/engine/measure/section"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
)

// sheetID indexes terrain.sheets, and the walls' skins alike.
type sheetID = wall.SkinID

const noSheet = wall.NoSkin

// sheet is a skin that may be one side of a rib.
type sheet struct {
	*wall.Skin
	// rim is traced for the sides of the pairs alone.
	rim rim
}

func (s *sheet) fourSided() bool { return len(s.Loops) == 1 && s.Trims <= 4 }

// terrain is the part as the search for ribs sees it.
type terrain struct {
	*brep.Tables
	blends  *blend.Result
	walls   *wall.Result
	walker  *section.Walker
	sheets  []sheet
	sheetOf []sheetID
}

func newTerrain(blends *blend.Result, walls *wall.Result) *terrain {
	t := &terrain{Tables: blends.Tables, blends: blends, walls: walls, walker: walls.Walker, sheets: make([]sheet, len(walls.Skins)), sheetOf: walls.SkinOf}
	for id := range t.sheets {
		t.sheets[id].Skin = &walls.Skins[id]
	}
	return t
}

func (t *terrain) sheetUnder(triangle int32) sheetID { return t.sheetOf[t.TriangleFace[triangle]] }

func (t *terrain) sheetAcross(trim brep.Trim) sheetID {
	if face := t.FaceOf(trim.Twin()); face != brep.NoFace {
		return t.sheetOf[face]
	}
	return noSheet
}

// bend is the way in which the surface turns beyond an edge.
type bend int8

const (
	concave bend = iota - 1
	level
	convex
)

// bendAt looks at the next face's curvature where an edge is smooth, so it does not matter whether that face counts as a blend.
func (t *terrain) bendAt(trim brep.Trim) bend {
	const leastTurn = 0.5 // degrees at a sharp edge; at a smooth one, a radius of twice the part's size
	row := &t.EdgeRows[trim.Edge()]
	turn := row.Turn
	switch {
	case row.Convexity == brep.Free:
		return level
	case row.Convexity.Smooth():
		turn = t.Edges[trim.Edge()].Middle().Sides[1-trim.Side()].Across * t.Size
	}
	switch {
	case turn > leastTurn:
		return convex
	case turn < -leastTurn:
		return concave
	}
	return level
}
