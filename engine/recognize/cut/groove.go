package cut

import (
	"math"
	"slices"

	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

type grooveFinder struct{ rimReader }

// findGrooves runs before the other cuts are sought, since a groove's inner wall stands on its floor like a boss.
func (f grooveFinder) findGrooves(rounds *shape.Rounds) {
	for _, coaxial := range rounds.Walls {
		for i := range coaxial {
			w := &coaxial[i]
			if w.Surface.Hollow || w.Steep() || f.cutOf[w.Patches[0]] != nil {
				continue
			}
			if ring := rounds.GrooveRound(w); ring != nil {
				f.nameFaceGroove(ring)
			} else if w.Coverage >= shape.LeastCoverage {
				f.nameNeck(w)
			}
		}
	}
}

func (f grooveFinder) nameFaceGroove(ring *shape.Groove) {
	c := f.newCut(slices.DeleteFunc(slices.Clone(ring.Patches), func(p brep.PatchID) bool { return f.dressing[p] }))
	f.trail.Try(aGroove, f.FacesOf(c.Patches...)...)
	if found, ok := ring.Check(f.Tables, f.trail); ok {
		c.Feature = found
		f.trail.Accept()
		f.add(c)
	}
}

// floorsOf returns the patches that meet some walls in inside corners.
func (f grooveFinder) floorsOf(walls []brep.PatchID) []brep.PatchID {
	var floors []brep.PatchID
	for _, patch := range walls {
		for _, arc := range f.Arcs(patch) {
			if arc.Concave && arc.To != brep.NoPatch && !slices.Contains(walls, arc.To) && !slices.Contains(floors, arc.To) {
				floors = append(floors, arc.To)
			}
		}
	}
	return floors
}

// nameNeck names a groove round a shaft: a stretch between two shoulders that lead up to the shaft again.
func (f grooveFinder) nameNeck(w *shape.Round) {
	shoulders := f.floorsOf(w.Patches)
	if len(shoulders) != 2 {
		return
	}
	middle := (w.Low + w.High) / 2
	first, _ := w.Surface.Polar(f.Patches[shoulders[0]].Centroid)
	second, _ := w.Surface.Polar(f.Patches[shoulders[1]].Centroid)
	if (first-middle)*(second-middle) > 0 {
		return
	}
	c := f.newCut(w.Patches, shoulders)
	f.trail.Try(aGroove, f.FacesOf(c.Patches...)...)
	rims, lowest := 0, math.Inf(1)
	for _, shoulder := range shoulders {
		if slices.ContainsFunc(f.Arcs(shoulder), func(arc Arc) bool {
			if arc.Concave || arc.To == brep.NoPatch {
				return false
			}
			shaft := &f.Patches[arc.To].Surface
			return shaft.Revolved() && !shaft.Hollow && shaft.Coaxial(&w.Surface, w.Middle(), f.Slack, brep.SameAngle)
		}) {
			_, _, reach := shape.Extent(f.Tables, &w.Surface, shoulder)
			rims, lowest = rims+1, min(lowest, reach)
		}
	}
	if !f.trail.Exactly(shaftBeyond, rims, 2, f.FacesOf(shoulders...)...) ||
		!f.trail.AtMost(shortNeck, extent(c.points, w.Surface.Axis), 2*w.Narrowest(), f.FacesOf(w.Patches...)...) {
		return
	}
	f.trail.Draw(evidence.Mark{Kind: evidence.Span, From: w.Center(w.Low), To: w.Center(w.High)})
	c.Feature = feature.Feature{
		Type: feature.Groove, Profile: feature.Circular, Axis: w.Surface.Axis, Origin: w.Middle(),
		Diameter: 2 * w.Narrowest(), Width: extent(c.points, w.Surface.Axis), Depth: lowest - w.Narrowest(), Traits: []string{"round a shaft"},
	}
	f.trail.Accept()
	f.add(c)
}
