package geom

import (
	"cmp"
	"slices"
)

// Weighted is a value that holds over some length or area.
type Weighted struct{ Value, Weight float64 }

// Median returns the value below which half of the weight lies, or 0 if there are none. It sorts the values.
func Median(values []Weighted) float64 {
	slices.SortFunc(values, func(a, b Weighted) int { return cmp.Compare(a.Value, b.Value) })
	// Just under a half, so that rounding does not choose between two values of equal weight.
	const half = 0.4999
	left := 0.0
	for _, v := range values {
		left += half * v.Weight
	}
	for _, v := range values {
		if left -= v.Weight; left <= 0 {
			return v.Value
		}
	}
	return 0
}
