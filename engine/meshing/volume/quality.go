package volume

import (
	"math"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
)

// Metric is one measure of an element's shape.
type Metric uint8

// The measures.
const (
	// ScaledJacobian is the least, over the corners, of the volume that three unit edges span: 1 is ideal, and 0 or less inverted.
	ScaledJacobian Metric = iota
	// AspectRatio is the longest edge over the shortest.
	AspectRatio
	// Skewness is how far the worst angle of a face is from 90°, or from 60° in a triangle: 0 is ideal, and 1 flat.
	Skewness
	// Orthogonality is the least cosine between a face's normal and the line to it from the element's middle: 1 is ideal.
	Orthogonality

	MetricCount = iota
)

func (m Metric) String() string {
	return [...]string{"scaled Jacobian", "aspect ratio", "skewness", "orthogonality"}[m]
}

// Bins is the number of bars in a histogram.
const Bins = 10

// Span returns the values at the two ends of a metric's histogram.
func (m Metric) Span() (low, high float64) {
	if m == AspectRatio {
		return 1, 11
	}
	return 0, 1
}

// HighIsGood says which end of its span a good element is at.
func (m Metric) HighIsGood() bool { return m == ScaledJacobian || m == Orthogonality }

// Bin returns the bar that a value counts in. Values beyond the span count in the bars at its ends.
func (m Metric) Bin(value float32) int {
	low, high := m.Span()
	// The nudge keeps a round value, such as an aspect ratio of 2, in one bar despite rounding.
	return int(max(0, min((float64(value)-low)/(high-low)*Bins+1e-4, Bins-1)))
}

// Quality holds an element's value of each Metric.
type Quality [MetricCount]float32

// Histogram sums up one metric over a mesh.
type Histogram struct {
	Counts      [Bins]int
	Worst, Mean float64
}

// Histogram counts the elements by one metric.
func (m *Mesh) Histogram(metric Metric) Histogram {
	var h Histogram
	for i, quality := range m.Qualities {
		value := float64(quality[metric])
		h.Counts[metric.Bin(quality[metric])]++
		h.Mean += value / float64(len(m.Qualities))
		if i == 0 || (value < h.Worst) == metric.HighIsGood() {
			h.Worst = value
		}
	}
	return h
}

// GoodJacobian is the scaled Jacobian from which an element is fit for any solver.
const GoodJacobian = 0.5

// GoodShare returns the fraction of the elements that reach GoodJacobian.
func (m *Mesh) GoodShare() float64 {
	good := 0
	for _, quality := range m.Qualities {
		if quality[ScaledJacobian] >= GoodJacobian {
			good++
		}
	}
	return float64(good) / float64(len(m.Qualities))
}

// FairJacobian is the scaled Jacobian that solvers commonly ask of a prism or a hexahedron.
const FairJacobian = 0.3

// FairShare returns the fraction of the prisms and hexahedra that reach FairJacobian.
func (m *Mesh) FairShare() float64 {
	fair := 0
	for i, quality := range m.Qualities {
		if m.Elements[i].Shape.Structured() && quality[ScaledJacobian] >= FairJacobian {
			fair++
		}
	}
	return float64(fair) / float64(m.Count(Prism)+m.Count(Hexahedron))
}

// Measure works out the qualities.
func (m *Mesh) Measure() {
	m.Qualities = make([]Quality, len(m.Elements))
	parallel.Each(len(m.Elements), func(i int) { m.Qualities[i] = m.Elements[i].quality(m.Nodes) })
}

// ScaledJacobian returns the metric of that name.
func (e *Element) ScaledJacobian(nodes []geom.Vec) float64 {
	least, a := 1.0, &anatomies[e.Shape]
	for _, tripod := range a.tripods {
		at := nodes[e.nodes[tripod[0]]]
		x, y, z := nodes[e.nodes[tripod[1]]].Sub(at), nodes[e.nodes[tripod[2]]].Sub(at), nodes[e.nodes[tripod[3]]].Sub(at)
		least = min(least, a.scale*x.Cross(y).Dot(z)/math.Sqrt(x.Dot(x)*y.Dot(y)*z.Dot(z)+1e-300))
	}
	return least
}

func (e *Element) quality(nodes []geom.Vec) Quality {
	middle := e.Center(nodes)
	shortest, longest, skewness, orthogonality := math.Inf(1), 0.0, 0.0, 1.0
	for side := range e.Shape.Sides() {
		face := e.appendFace(make([]geom.Vec, 0, 4), nodes, side)
		orthogonality = min(orthogonality, geom.AreaVector(face).Unit().Dot(geom.Mean(face).Sub(middle).Unit()))
		mostCos, leastCos := -1.0, 1.0
		for i, p := range face {
			ahead, behind := face[(i+1)%len(face)].Sub(p), face[(i+len(face)-1)%len(face)].Sub(p)
			shortest, longest = min(shortest, ahead.Len()), max(longest, ahead.Len())
			cos := max(-1, min(ahead.Unit().Dot(behind.Unit()), 1))
			mostCos, leastCos = max(mostCos, cos), min(leastCos, cos)
		}
		ideal := math.Pi * float64(len(face)-2) / float64(len(face))
		skewness = max(skewness, 1-math.Acos(mostCos)/ideal, (math.Acos(leastCos)-ideal)/(math.Pi-ideal))
	}
	return Quality{float32(e.ScaledJacobian(nodes)), float32(longest / max(shortest, 1e-12)), float32(skewness), float32(orthogonality)}
}
