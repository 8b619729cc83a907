package geom

import (
	"cmp"
	"math"
)

// Tiny keeps a divisor from being zero, and changes no other.
const Tiny = 1e-300

// CompareSizes takes sizes that differ only by rounding as equal, so that their order does not depend on the part's placement.
func CompareSizes(a, b float64) int {
	if math.Abs(a-b) <= 1e-3*max(a, b) {
		return 0
	}
	return cmp.Compare(a, b)
}
