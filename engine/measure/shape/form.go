package shape

import (
	"cmp"
	"iter"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/feature"
)

// Countersunk reports whether a cone that widens a hole from one radius to another is a countersink. A chamfer that only
// breaks the rim widens it by less than a seventh.
func Countersunk(bore, mouth float64) bool {
	const leastFlare = 1.15
	return mouth > leastFlare*bore
}

// FormOf names a hole by the radii of its straight stretches, from the mouth inward, and by whether an open end is countersunk.
func FormOf(radii []float64, through, sunk bool) feature.Form {
	steps := countSteps(slices.All(radii))
	if through {
		steps += countSteps(slices.Backward(radii))
	}
	switch {
	case steps > 1:
		return feature.Stepped
	case steps == 1:
		return feature.Counterbore
	case sunk:
		return feature.Countersink
	}
	return feature.Simple
}

// countSteps counts the narrowings that a tool meets from one end. A wider stretch behind a narrower is an undercut.
func countSteps(radii iter.Seq2[int, float64]) (steps int) {
	narrowest := 0.0
	for _, radius := range radii {
		if geom.CompareSizes(radius, narrowest) < 0 {
			steps++
		}
		narrowest = min(cmp.Or(narrowest, radius), radius)
	}
	return steps
}
