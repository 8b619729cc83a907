package mesh

import (
	"bytes"
	"math"
	"strconv"

	"featurelens/engine/geom"
)

// RoundingStep returns the step between the numbers that a file could have written for its largest coordinate, as far as
// the numbers themselves show: that of single precision, of so many decimals, or of so many significant digits.
// It is large for a part whose coordinates are all round, though those may be exact.
func RoundingStep(points []geom.Vec) float64 {
	const enough = 3000
	single, largest, digits, lastPlace := true, 0.0, 0, math.MaxInt
	var text []byte
	for i := 0; i < len(points); i += 1 + len(points)/enough {
		for _, value := range points[i].Array() {
			if value = math.Abs(value); value == 0 {
				continue
			}
			text = strconv.AppendFloat(text[:0], value, 'e', -1, 64)
			mantissa, exponent, _ := bytes.Cut(text, []byte("e"))
			power, _ := strconv.Atoi(string(exponent)) // AppendFloat wrote it.
			own := max(len(mantissa)-1, 1)
			single, largest, digits, lastPlace = single && float64(float32(value)) == value, max(largest, value), max(digits, own), min(lastPlace, power+1-own)
		}
	}
	if largest == 0 {
		return 0
	}
	if single {
		return float64(math.Nextafter32(float32(largest), math.MaxFloat32)) - largest
	}
	return math.Pow10(max(lastPlace, int(math.Floor(math.Log10(largest)))+1-digits))
}
