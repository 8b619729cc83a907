package hint

import (
	"slices"

	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// Hybrid is the set of ways in which a feature is combined with others. Zero is an isolated feature.
type Hybrid uint8

// The kinds of hybrid.
const (
	Containing   Hybrid = 1 << iota // it lies within another, or another within it
	Fusing                          // it took several hints together to close off its faces
	Intersecting                    // one of the two had to be taken out before the other's hint was whole
)

// Words names the kinds: "containing", "fusing", "intersecting".
func (h Hybrid) Words() []string {
	var words []string
	for i, word := range [...]string{"containing", "fusing", "intersecting"} {
		if h&(1<<i) != 0 {
			words = append(words, word)
		}
	}
	return words
}

// relate pairs each feature with those that have one of its hint faces. It lies within such a one, unless its rim reaches out of that.
func (r *Result) relate() {
	for i := range r.Extractions {
		x := &r.Extractions[i]
		for _, patch := range x.HintPatches {
			place := r.TakenBy[patch]
			if place == None {
				continue
			}
			other, kind := &r.Extractions[place], Intersecting
			if x.Class == feature.InternalLoop || r.isWithin(x, place) {
				if kind = Containing; int(place) > i && (x.Parent == None || int(place) < x.Parent) {
					x.Parent = int(place)
				}
			}
			x.Hybrid, other.Hybrid = x.Hybrid|kind, other.Hybrid|kind
		}
	}
}

// isWithin reports whether each hint face of a feature is a face of another, or a hint face of that.
func (r *Result) isWithin(x *Extraction, other int32) bool {
	around := r.Extractions[other].HintPatches
	return !slices.ContainsFunc(x.HintPatches, func(patch brep.PatchID) bool {
		sibling := r.TakenBy[patch] != None && r.TakenBy[patch] != other && r.Extractions[r.TakenBy[patch]].Class == x.Class
		return r.TakenBy[patch] != other && !sibling && !slices.Contains(around, patch)
	})
}
