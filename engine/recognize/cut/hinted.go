package cut

import (
	"slices"

	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/recognize/hint"
)

// candidates returns the sets of faces to be named. The faces that a hint led to stay together if one tool explains them,
// even where no inside corner joins them. All others go by fragments.
func (l *ledger) candidates(hints *hint.Result, fragments [][]brep.PatchID) (sets [][]brep.PatchID) {
	hinted := make([][]brep.PatchID, len(fragments))
	used := make([]bool, len(fragments))
	for i := range hints.Extractions {
		patches, places := l.widen(&hints.Extractions[i], fragments)
		if len(places) == 0 || slices.ContainsFunc(places, func(place int32) bool { return used[place] }) {
			continue
		}
		if len(patches) > len(fragments[places[0]]) && !l.isOneTool(patches) {
			continue
		}
		for _, place := range places {
			used[place] = true
		}
		hinted[places[0]] = patches
	}
	for place, patches := range fragments {
		if !used[place] {
			hinted[place] = l.unnamed(patches)
		}
	}
	return slices.DeleteFunc(hinted, func(patches []brep.PatchID) bool { return len(patches) == 0 })
}

// widen returns the faces of an extraction that have no name yet, with the rest of the fragments that they lie in, and the places of those.
func (l *ledger) widen(x *hint.Extraction, fragments [][]brep.PatchID) (patches []brep.PatchID, places []int32) {
	if x.Raised {
		return nil, nil
	}
	for _, patch := range l.unnamed(x.Patches) {
		if place := l.fragmentOf[patch]; place < 0 {
			patches = append(patches, patch)
		} else if !slices.Contains(places, place) {
			patches, places = append(patches, l.unnamed(fragments[place])...), append(places, place)
		}
	}
	return brep.Distinct(patches), brep.Distinct(places)
}

func (l *ledger) unnamed(patches []brep.PatchID) []brep.PatchID {
	return slices.DeleteFunc(slices.Clone(patches), func(p brep.PatchID) bool { return l.cutOf[p] != nil || l.dressing[p] })
}

func (l *ledger) isOneTool(patches []brep.PatchID) bool {
	if len(patches) > mostPatches {
		return false
	}
	c := l.newCut(patches)
	return l.convex(c) && l.prismatic(c)
}

// ledBy returns the extraction whose hint led to a cut, or hint.None. It counts those that have the cut right behind one of their
// rims: the hint of a wide hollow says nothing of a slot somewhere in it. Of several, as of a slot in two halves, it is the largest.
func (l *ledger) ledBy(hints *hint.Result, c *cut) int {
	const leastLed = 0.5 // of its area; a stray face of a spoilt cut may have a hint of its own
	own := func(patch brep.PatchID) bool {
		_, found := slices.BinarySearch(c.Faces, l.Patches[patch].Faces[0])
		return found
	}
	ownsMouth := func(mouth []brep.PatchID) bool {
		return !slices.ContainsFunc(mouth, func(patch brep.PatchID) bool { return !own(patch) })
	}
	var places []int32
	var areas []float64
	led := 0.0
	for _, patch := range c.Patches {
		place := hints.TakenBy[patch]
		i := slices.Index(places, place)
		if i < 0 && place != hint.None && couldBe(c, &hints.Extractions[place]) && slices.ContainsFunc(hints.Extractions[place].Mouths, ownsMouth) {
			i, places, areas = len(places), append(places, place), append(areas, 0)
		}
		if i >= 0 {
			areas[i], led = areas[i]+l.Patches[patch].Area, led+l.Patches[patch].Area
		}
	}
	best := 0
	for i := range areas {
		if areas[i] > areas[best]*areaTie {
			best = i
		}
	}
	var shownBy []brep.PatchID
	if len(places) > 0 {
		shownBy = hints.Extractions[places[best]].HintPatches
	}
	l.trail.Try(ledByHint, c.Faces...)
	if !l.trail.AtLeast(hintedShare, led/l.AreaOf(c.Patches), leastLed, l.FacesOf(shownBy...)...) {
		return hint.None
	}
	l.trail.Accept()
	return int(places[best])
}

// couldBe is false where an extraction stands out and the cut does not, or has a chamfer only at its mouth.
func couldBe(c *cut, x *hint.Extraction) bool {
	if c.Type == feature.Chamfer {
		return len(x.Patches) <= len(c.Patches) && !slices.ContainsFunc(x.Patches, func(patch brep.PatchID) bool { return !c.has(patch) })
	}
	return x.Raised != c.Type.Removes()
}
