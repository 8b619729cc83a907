package geom

import "math"

// Mean returns the average of some points, or zero for none. It keeps its precision far from the origin.
func Mean(points []Vec) Vec {
	if len(points) == 0 {
		return Vec{}
	}
	var sum Vec
	for _, p := range points {
		sum = sum.Add(p.Sub(points[0]))
	}
	return points[0].Step(sum, 1/float64(len(points)))
}

// Span returns the lowest and highest of some points along a direction.
func Span(points []Vec, direction Vec) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, p := range points {
		at := p.Dot(direction)
		if at < low {
			low = at
		}
		if at > high {
			high = at
		}
	}
	return low, high
}

// PathCenter returns the mean along a closed path, which does not depend on how finely its sides are divided.
func PathCenter(path []Vec) Vec {
	var sum Vec
	length := 0.0
	for i, a := range path {
		b := path[(i+1)%len(path)]
		sum, length = sum.Step(a.Lerp(b, 0.5), a.Dist(b)), length+a.Dist(b)
	}
	return sum.Scale(1 / max(length, 1e-300))
}
