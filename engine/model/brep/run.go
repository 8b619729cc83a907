package brep

import (
	"math"
	"slices"

	"featurelens/engine/geom"
)

// RunID indexes Tables.Runs.
type RunID int32

// NoRun marks an edge inside a patch: a seam, or a split that an exporter made.
const NoRun RunID = -1

// Run is a group of edges that continue each other between the same two patches: what one edge would be, had no exporter split it.
type Run struct {
	// Trims follow one another, with Patches[0] on their left.
	Trims   []Trim
	Patches [2]PatchID
	// Curve is Line or Circle if all the edges lie on one.
	Curve     CurveKind
	Convexity Convexity
	// Turn is the mean angle between the normals, in degrees, positive at an outside corner.
	Turn   float64
	Length float64
}

// Side is one patch's use of a run.
type Side struct {
	Run RunID
	// Other is the patch across the run, or NoPatch.
	Other PatchID
	// Loop indexes the patch's Loops.
	Loop int32
	// Trims are the patch's own, in its loop's direction.
	Trims []Trim
}

// MiddleTrim returns the trim that holds the middle of a chain of trims.
func (p *Part) MiddleTrim(trims []Trim) Trim {
	left := p.LengthOf(trims) / 2
	for _, trim := range trims {
		if left -= p.Edges[trim.Edge()].Length; left <= 0 {
			return trim
		}
	}
	return trims[0]
}

// LengthOf adds up the lengths of some trims.
func (p *Part) LengthOf(trims []Trim) float64 {
	length := 0.0
	for _, trim := range trims {
		length += p.Edges[trim.Edge()].Length
	}
	return length
}

// SampleOf returns an edge's sample as a trim sees it: the tangent runs its way, and its own face is side 0.
func (p *Part) SampleOf(trim Trim, index int) Sample {
	samples := p.Edges[trim.Edge()].Samples
	if trim.Side() == 0 {
		return samples[index]
	}
	s := &samples[len(samples)-1-index]
	return Sample{s.Point, s.Tangent.Neg(), [2]SideSample{s.Sides[1], s.Sides[0]}}
}

// MiddleOf returns SampleOf halfway along a trim.
func (p *Part) MiddleOf(trim Trim) Sample {
	return p.SampleOf(trim, len(p.Edges[trim.Edge()].Samples)/2)
}

// NormalOf returns the outward normal of a trim's face, halfway along the trim.
func (p *Part) NormalOf(trim Trim) geom.Vec {
	return p.Edges[trim.Edge()].Middle().Sides[trim.Side()].Normal
}

// EdgesOf returns the edges that some trims run on.
func EdgesOf(trims []Trim) []EdgeID {
	edges := make([]EdgeID, len(trims))
	for i, trim := range trims {
		edges[i] = trim.Edge()
	}
	return edges
}

// Heading returns a trim's direction where it starts. Where it ends, that is the opposite of its twin's.
func (p *Part) Heading(trim Trim) geom.Vec {
	edge := &p.Edges[trim.Edge()]
	start := p.Vertices[p.Start(trim)]
	if edge.Curve == Circle {
		return edge.Axis.Cross(start.Sub(edge.Center)).Unit().Scale(float64(1 - 2*trim.Side()))
	}
	// On an arc, the chord to a sample lies halfway between the two tangents.
	first := p.SampleOf(trim, 0)
	chord := first.Point.Sub(start).Unit()
	if edge.Curve == Line || chord == (geom.Vec{}) {
		return first.Tangent
	}
	return chord.Scale(2 * chord.Dot(first.Tangent)).Sub(first.Tangent)
}

func (t *Tables) groupEdges() {
	t.Runs = make([]Run, 0, len(t.Edges))
	sides := make([]Side, 0, 2*len(t.Edges))
	for p := range t.Patches {
		patch, first := &t.Patches[p], len(sides)
		for l, loop := range patch.Loops {
			t.startAtCorner(loop)
			for from := 0; from < len(loop); {
				to := from + 1
				for to < len(loop) && t.continues(loop[to-1], loop[to]) {
					to++
				}
				trims := loop[from:to:to]
				sides = append(sides, Side{t.runOf(trims), t.PatchOf(trims[0].Twin()), int32(l), trims})
				from = to
			}
		}
		patch.Sides = sides[first:len(sides):len(sides)]
	}
}

// startAtCorner rotates a loop so that no run wraps round its end.
func (t *Tables) startAtCorner(loop []Trim) {
	for i := range loop {
		if !t.continues(loop[(i+len(loop)-1)%len(loop)], loop[i]) {
			slices.Reverse(loop[:i])
			slices.Reverse(loop[i:])
			slices.Reverse(loop)
			return
		}
	}
}

func (t *Tables) continues(a, b Trim) bool {
	const kink = 0.15 // radians; a heading that is estimated from a chord is off by less
	if t.PatchOf(a.Twin()) != t.PatchOf(b.Twin()) {
		return false
	}
	first, second := t.EdgeRows[a.Edge()].Convexity, t.EdgeRows[b.Edge()].Convexity
	alike := first == second || (first.Smooth() && second.Smooth())
	return alike && t.Heading(a.Twin()).Neg().Angle(t.Heading(b)) < kink
}

// runOf returns the run that the other patch made of these trims, or makes it.
func (t *Tables) runOf(trims []Trim) RunID {
	if id := t.EdgeRows[trims[0].Edge()].Run; id != NoRun {
		return id
	}
	id := RunID(len(t.Runs))
	run := Run{
		Trims: trims, Patches: [2]PatchID{t.PatchOf(trims[0]), t.PatchOf(trims[0].Twin())},
		Curve: t.Edges[trims[0].Edge()].Curve,
	}
	longest := -1.0
	for _, trim := range trims {
		edge, row := &t.Edges[trim.Edge()], &t.EdgeRows[trim.Edge()]
		row.Run = id
		run.Length += edge.Length
		run.Turn += row.Turn * edge.Length
		if geom.CompareSizes(edge.Length, longest) > 0 {
			longest, run.Convexity = edge.Length, row.Convexity
		}
		if edge.Curve != run.Curve || math.Abs(edge.Radius-t.Edges[trims[0].Edge()].Radius) > 2*t.Tolerance {
			run.Curve = OtherCurve
		}
	}
	run.Turn /= max(run.Length, geom.Tiny)
	t.Runs = append(t.Runs, run)
	return id
}
