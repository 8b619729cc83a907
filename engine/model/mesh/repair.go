package mesh

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// Repaired is a mesh made fit for analysis.
type Repaired struct {
	Mesh Mesh
	// TriangleBody gives each triangle's body, from 0 in the order of the file. A void belongs to the body around it.
	TriangleBody []int32
	// Closed says of each body whether it has no open edge.
	Closed []bool
	Report Report
	// RoundingStep is the [RoundingStep] of the file's coordinates, if the caller knows it.
	RoundingStep float64
}

// Report counts what Repair changed, and what it could not mend.
type Report struct {
	// Welded counts the points that were moved to close a crack; those that coincide exactly are not counted.
	Welded int
	// Stitched counts the T-junctions that were closed by splitting a triangle.
	Stitched int
	// Degenerate and Repeated count triangles that were dropped, Flipped those that were turned over.
	Degenerate, Repeated, Flipped int
	// OpenEdges have one triangle, NonManifoldEdges more than two.
	OpenEdges, NonManifoldEdges int
	// Overlapping counts the bodies that share material with another.
	Overlapping int
}

// Warnings says in sentences what was mended; a sound mesh has none.
func (r Report) Warnings() []string {
	return slices.Concat(
		say(r.Welded, "vertex", "vertices", "welded %d %s to close cracks"),
		say(r.Stitched, "T-junction", "T-junctions", "closed %d %s by splitting triangles"),
		say(r.Degenerate, "triangle", "triangles", "dropped %d degenerate %s"),
		say(r.Repeated, "triangle", "triangles", "dropped %d repeated %s"),
		say(r.Flipped, "triangle", "triangles", "turned %d %s to face outward"),
		say(r.NonManifoldEdges, "edge has", "edges have", "the mesh is not manifold: %d %s more than two triangles"))
}

// Alerts says what could not be mended, and changes what is found.
func (r Report) Alerts() []string {
	return slices.Concat(
		say(r.OpenEdges, "edge has", "edges have", "the mesh is open: %d %s only one triangle, so features there may be missed"),
		say(r.Overlapping, "body", "bodies", "%d %s overlap, and are analysed apart: unite them before exporting if they are meant as one part"))
}

func say(count int, one, many, sentence string) []string {
	switch count {
	case 0:
		return nil
	case 1:
		many = one
	}
	return []string{fmt.Sprintf(sentence, count, many)}
}

// ErrNoArea is the error for a mesh of which repair leaves nothing.
var ErrNoArea = errors.New("the mesh has no triangle with any area")

// Repair welds the points, drops degenerate and repeated triangles, closes T-junctions,
// parts bodies that touch, and turns shells to face the air. Triangles keep their
// order and their Numbers. A flat sliver stays if the surface would open without it.
// Repair takes over raw's slices.
func Repair(ctx context.Context, raw Mesh) (*Repaired, error) {
	r := &Repaired{Mesh: raw}
	m := &r.Mesh
	var flipped []bool
	var twins []int32
	steps := []func(){
		func() { r.Report.Welded = m.weld() },
		func() { r.Report.Degenerate = m.drop(m.collapsed()) },
		func() { m.drop(m.surplus(&r.Report)) },
		func() { r.Report.Stitched = m.stitch() },
		func() { flipped = m.agree() },
		func() { twins = m.pairSides(&r.Report) },
		func() { m.partFans(twins) },
		func() { r.findBodies(twins, flipped) },
	}
	for _, step := range steps {
		if len(m.Triangles) == 0 {
			return nil, ErrNoArea
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		step()
	}
	r.Report.Flipped = countTrue(flipped)
	return r, nil
}

func (m *Mesh) collapsed() []bool {
	marks := make([]bool, len(m.Triangles))
	for i := range marks {
		a, b, c := m.Corners(int32(i))
		t := m.Triangles[i]
		marks[i] = t[0] == t[1] || t[1] == t[2] || t[2] == t[0] || (a == b && b == c)
	}
	return marks
}

// surplus marks the repeated triangles and the flat slivers that hang loose.
// Triangles that lie back to back where two bodies touch are not repeats.
func (m *Mesh) surplus(report *Report) []bool {
	marks := make([]bool, len(m.Triangles))
	reversed := make([]bool, len(m.Triangles))
	unpaired, contact := make([]uint8, len(m.Triangles)), make([]uint8, len(m.Triangles))
	// A pair that fold onto each other, on a surface that is closed without them, are a flap: neither belongs.
	folded := make([]bool, len(m.Triangles))
	m.eachEdge(func(sides []int32) {
		first := sides[0]
		if len(sides) == 2 && m.Apex(first) == m.Apex(sides[1]) {
			folded[first/3] = true
		}
		for i, side := range sides {
			if len(sides)%2 == 1 {
				unpaired[side/3]++
			} else if len(sides) > 2 {
				contact[side/3]++
			}
			if i == 0 || m.Apex(side) != m.Apex(first) {
				first = side
				continue
			}
			marks[side/3] = true
			reversed[side/3] = sides[i-1] == first && !m.sameWay(side, first)
		}
	})
	doubled := 5*countTrue(marks) > 2*len(marks)
	for t := range marks {
		switch {
		case reversed[t] && contact[t] == 3 && !doubled:
			marks[t] = false
		case marks[t] || (folded[t] && unpaired[t] == 0 && !doubled):
			marks[t] = true
			report.Repeated++
		case unpaired[t] >= 2 && m.flat(int32(t)):
			marks[t] = true
			report.Degenerate++
		}
	}
	return marks
}

func countTrue(marks []bool) (count int) {
	for _, mark := range marks {
		if mark {
			count++
		}
	}
	return count
}

func (m *Mesh) sameWay(a, b int32) bool { return m.Triangles[a/3][a%3] == m.Triangles[b/3][b%3] }

func (m *Mesh) flat(triangle int32) bool {
	a, b, c := m.Corners(triangle)
	longest := max(a.Dist(b), b.Dist(c), c.Dist(a))
	return m.AreaVector(triangle).Len() <= 1e-9*longest*longest
}

// drop removes the marked triangles, and counts them.
func (m *Mesh) drop(marks []bool) int {
	if !slices.Contains(marks, true) {
		return 0
	}
	var kept Mesh
	for t, mark := range marks {
		if !mark {
			kept.Triangles = append(kept.Triangles, m.Triangles[t])
			kept.Numbers = append(kept.Numbers, int32(m.Number(int32(t))))
		}
	}
	m.Triangles, m.Numbers = kept.Triangles, kept.Numbers
	return len(marks) - len(kept.Triangles)
}
