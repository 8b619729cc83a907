package geom

import (
	"cmp"
	"math"
)

// CompareSizes takes sizes that differ only by rounding as equal, so that their order does not depend on the part's placement.
func CompareSizes(a, b float64) int {
	if math.Abs(a-b) <= 1e-3*max(a, b) {
		return 0
	}
	return cmp.Compare(a, b)
}
