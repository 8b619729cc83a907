package skin

import (
	"cmp"
	"context"
	"math"
	"slices"

	"featurelens/engine/base/progress"
	"featurelens/engine/geom"
)

// Scores: the sines of angles.
const (
	// poor is the score below which a triangle is refined. A prism that leans by 45° on it still has a scaled Jacobian above 0.3.
	poor = 0.4
	// fair is what an edit must leave. It is well above poor, so that collapses do not undo what refining did.
	fair = 0.5
)

// sagOfChord is how far the middle of an arc of 40° lies from its chord, over that chord's length.
const sagOfChord = 0.09

// limits are the lengths that follow from the element size.
type limits struct {
	// An edge above long is split, and one below short collapsed if it can be. Half of long is below short, and their mean is the size.
	long, short float64
	// finest is the length below which no edge is split for the sake of shape.
	finest float64
	// A chord may always lie leastSag from the true surface, and never more than mostSag.
	leastSag, mostSag float64
	// sliver is how far the surface may move to be rid of a face that is too small for a triangle.
	sliver float64
}

func newLimits(size, wall float64) limits {
	return limits{
		long: size * 4 / 3, short: size * 4 / 5, finest: size / 4,
		leastSag: min(0.03*size, wall/12), mostSag: wall / 12, sliver: min(size/20, wall/10),
	}
}

// pass is a set of the kinds of edit.
type pass uint8

const (
	flipping pass = 1 << iota
	splitting
	collapsing
	smoothing
	uncrossing
	allPasses = 1<<iota - 1
)

// run visits the vertices that are due for a pass, and reports whether there were any.
func (m *Mesh) run(p pass, visit func(v int32, fan []int32)) (found bool) {
	var fan []int32
	for v := range int32(len(m.vertices)) {
		if m.vertices[v].due&p != 0 && !m.gone(v) {
			m.vertices[v].due &^= p
			fan, found = m.fan(fan[:0], v), true
			visit(v, fan)
		}
	}
	return found
}

// Remesh brings the edges to about a size, and below it where the surface curves or narrows. Wall is the body's mean thickness,
// against which the chords' departure from the true surface counts.
func (m *Mesh) Remesh(ctx context.Context, size, wall float64, report progress.Func) error {
	const mostMisfit, mostTries = 0.008, 5 // of the volume; each try halves the sag
	m.limits = newLimits(size, wall)
	for try := range mostTries {
		for v := range m.vertices {
			m.vertices[v].due = allPasses
		}
		if err := m.settle(ctx, report.Span(1-math.Pow(0.2, float64(try)), 1-math.Pow(0.2, float64(try+1)))); err != nil {
			return err
		}
		if own, exact := m.Volumes(); math.Abs(own/exact-1) < mostMisfit {
			break
		}
		m.mostSag /= 2
		m.leastSag, m.sliver = min(m.leastSag, m.mostSag), min(m.sliver, m.mostSag)
	}
	return nil
}

// settle edits round the vertices that are due. The first rounds clear the tessellation's slivers away, before any is refined for its shape.
func (m *Mesh) settle(ctx context.Context, report progress.Func) error {
	const clearing, refining, rounds = 2, 6, 8
	for round := range rounds {
		report.Report("Meshing the surface", float64(round)/rounds)
		if round == clearing {
			m.awakenPoor()
		}
		m.flipAll()
		if round < refining {
			m.refine(ctx, round >= clearing)
		}
		for range 2 {
			m.run(collapsing, m.coarsen)
			m.flipAll()
			m.run(smoothing, m.smooth)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	m.flipAll()
	return nil
}

func (m *Mesh) awakenPoor() {
	for t := range m.triangles {
		if t := &m.triangles[t]; t.corners[0] != none && m.score(t) < poor {
			m.vertices[t.corners[0]].due = allPasses
		}
	}
}

// coarseness returns an edge's sag over what is allowed: that of sagOfChord, within the limits.
func (m *Mesh) coarseness(a, b, patch, other int32) float64 {
	allowed := max(m.leastSag, min(sagOfChord*m.Points[a].Dist(m.Points[b]), m.mostSag))
	return m.bulge(m.Points[a], m.Points[b], patch, other, allowed/2).Len() / allowed
}

func (m *Mesh) coarsenessOf(side int32) float64 {
	return m.coarseness(m.from(side), m.to(side), m.patchOf(side), m.patchOf(m.twins[side]))
}

func (m *Mesh) flipAll() {
	// Each flip raises the worse of two scores, so they end; the bound is for a freeform face, whose normals are looked up anew after each.
	const mostSweeps = 40
	for sweep := 0; sweep < mostSweeps && m.run(flipping, m.flipRound); sweep++ {
	}
}

func (m *Mesh) flipRound(v int32, fan []int32) {
	for again := len(fan) + usualFan; again > 0 && slices.ContainsFunc(fan, m.flip); again-- {
		fan = m.fan(fan[:0], v)
	}
}

func (m *Mesh) flip(side int32) bool {
	const beyondBettering = 0.72 // 46°: the other diagonal of two such triangles gives a sharper one
	twin := m.twins[side]
	if m.from(side) > m.to(side) || m.creased(side) {
		return false
	}
	before := m.judge(side, twin)
	if before.worst > beyondBettering {
		return false
	}
	pair, possible := m.flipped(side)
	if !possible || !m.judgeNew(pair[:]).betters(before) {
		return false
	}
	if coarse := m.coarseness(m.apex(side), m.apex(twin), pair[0].patch, pair[0].patch); coarse > 1 && before.folds == 0 && coarse > m.coarsenessOf(side) {
		return false
	}
	m.replace([]int32{side, twin}, pair[:])
	return true
}

// refine splits the edges that are too long or too far from the surface, the longest first, and if asked those of poor triangles.
func (m *Mesh) refine(ctx context.Context, forShape bool) {
	type edge struct {
		from, to int32
		length   float64
	}
	const mostSweeps = 30 // each halves the longest edges
	for sweep := 0; sweep < mostSweeps && ctx.Err() == nil; sweep++ {
		var edges []edge
		m.run(splitting, func(v int32, fan []int32) {
			for _, side := range fan {
				if wanted := m.toSplit(side, forShape); wanted != none && m.splittable(wanted) {
					edges = append(edges, edge{m.from(wanted), m.to(wanted), m.length(wanted)})
					m.vertices[v].due |= splitting
				}
			}
		})
		if len(edges) == 0 {
			return
		}
		slices.SortStableFunc(edges, func(a, b edge) int { return cmp.Compare(b.length, a.length) })
		for _, e := range edges {
			if side := m.side(e.from, e.to); side != none && m.splittable(side) {
				m.flipAbout(m.split(side, 0.5))
			}
		}
		m.flipAll()
	}
}

// splittable spares the edges of a flat triangle, whose halves would be flat again, without end.
func (m *Mesh) splittable(side int32) bool {
	flat := func(s int32) bool { return m.areaVector(m.triangles[s/3].corners).Len() < m.Gap()*m.length(s) }
	return !m.bound(side) && !flat(side) && !flat(m.twins[side])
}

// flipAbout flips the edges that face a new vertex, as in Lawson's insertion, so that a fan of long edges is not split one edge at a time.
func (m *Mesh) flipAbout(v int32) {
	fan := m.fan(make([]int32, 0, usualFan), v)
	facing := func(side int32) bool { return m.flip(next(side)) || m.flip(m.twins[next(side)]) }
	for again := usualFan; again > 0 && slices.ContainsFunc(fan, facing); again-- {
		fan = m.fan(fan[:0], v)
	}
}

// toSplit returns the edge to split for the sake of a side or of the triangle that it is the first of, or none.
func (m *Mesh) toSplit(side int32, forShape bool) int32 {
	if length := m.length(side); m.from(side) < m.to(side) && (length > m.long || (length > 4*m.leastSag && m.coarsenessOf(side) > 1)) {
		return side
	}
	if !forShape || side%3 != 0 || m.patchOf(side) == none || m.judge(side).worst >= poor {
		return none
	}
	shortest := slices.MinFunc([]int32{side, side + 1, side + 2}, m.byLength)
	longest := m.longestOf(side)
	// No split widens the angle between two creases, nor mends an edge that is far below the finest.
	if m.length(longest) < m.finest || (m.creased(next(shortest)) && m.creased(previous(shortest))) {
		return none
	}
	// Rivara's path: only an edge that is the longest of both its triangles can be split without making a sharper one.
	for !m.creased(longest) {
		onward := m.longestOf(m.twins[longest])
		if m.length(onward) <= m.length(longest) || m.bound(onward) {
			break
		}
		longest = onward
	}
	return longest
}

func (m *Mesh) byLength(a, b int32) int { return cmp.Compare(m.length(a), m.length(b)) }

func (m *Mesh) longestOf(side int32) int32 {
	return slices.MaxFunc([]int32{side, next(side), previous(side)}, m.byLength)
}

// coarsen removes a vertex that is not needed, or that is in the way of fair triangles.
func (m *Mesh) coarsen(v int32, fan []int32) {
	if m.fixed(v) {
		return
	}
	before := m.judge(fan...)
	if !m.dissolve(fan, before, m.short, fair) && before.worst < poor && !m.dropSliver(fan, before) {
		m.closeCap(fan)
	}
}

// dissolve collapses the best of a vertex's edges below a length that leaves the creases as they are, and the triangles at some score.
func (m *Mesh) dissolve(fan []int32, before verdict, length, score float64) bool {
	sides := m.creases(make([]int32, 0, usualFan), fan)
	if len(sides) > 2 || m.vertices[m.from(fan[0])].kinked {
		return false
	}
	if len(sides) == 0 {
		sides = append(sides, fan...)
	}
	slices.SortFunc(sides, m.byLength)
	for _, side := range sides {
		if m.length(side) >= length {
			break
		}
		left := m.collapsed(make([]triangle, 0, usualFan), fan, side)
		if m.judgeNew(left).keeps(before, score) && m.fits(fan, side, before.worst < poor/2) && !m.pinches(fan, side) &&
			m.distance(m.Points[m.from(side)], left) <= 1.5*m.mostSag {
			m.collapse(fan, side, left)
			return true
		}
	}
	return false
}

// lenience is how much too long or too coarse an edge may become for the sake of being rid of a needle.
const lenience = 1.25

// fits reports whether the edges that a collapse makes would need no splitting.
func (m *Mesh) fits(fan []int32, side int32, lenient bool) bool {
	b, leeway := m.to(side), 1.0
	if lenient {
		leeway = lenience
	}
	if slices.ContainsFunc(fan, func(s int32) bool { return m.Points[m.to(s)].Dist(m.Points[b]) > leeway*m.long }) {
		return false
	}
	return !slices.ContainsFunc(fan, func(s int32) bool {
		return s != side && m.coarseness(m.to(s), b, m.patchOf(s), m.patchOf(m.twins[s])) > leeway
	})
}

// dropSliver collapses a very short edge whatever creases it joins, if the surface moves little and the triangles gain.
func (m *Mesh) dropSliver(fan []int32, before verdict) bool {
	side := slices.MinFunc(fan, m.byLength)
	a, b := m.from(side), m.to(side)
	if m.length(side) > m.finest/2 || m.pinches(fan, side) {
		return false
	}
	left := m.collapsed(make([]triangle, 0, usualFan), fan, side)
	after, drift := m.judgeNew(left), m.vertices[a].drift+m.distance(m.Points[a], left)
	// Many short steps along a curve would add up to a long chord.
	strained := func(s int32) bool {
		strain := m.coarseness(m.to(s), b, m.patchOf(s), m.patchOf(m.twins[s]))
		return s != side && strain > lenience && strain > m.coarsenessOf(s)
	}
	if drift > m.sliver || !after.keeps(before, poor) || slices.ContainsFunc(fan, strained) {
		return false
	}
	m.vertices[b].drift = max(m.vertices[b].drift, drift)
	m.collapse(fan, side, left)
	return true
}

// closeCap deals with a vertex that lies very near a crease: it gives the crease a vertex abreast of it, for a later collapse.
func (m *Mesh) closeCap(fan []int32) {
	p := m.Points[m.from(fan[0])]
	for _, side := range fan {
		base := next(side)
		foot := geom.NearestOnSegment(p, m.Points[m.from(base)], m.Points[m.to(base)])
		height, run := foot.Dist(p), foot.Dist(m.Points[m.from(base)])
		if m.creased(base) && !m.bound(base) && height < m.sliver && min(run, m.length(base)-run) > 2*max(height, m.sliver/4) {
			m.split(base, run/m.length(base))
			return
		}
	}
}

// smooth slides a vertex over its patch or along its crease, towards the middle of its neighbours or to where its worst triangle gains.
func (m *Mesh) smooth(v int32, fan []int32) {
	guides := m.creases(make([]int32, 0, usualFan), fan)
	if m.fixed(v) || m.vertices[v].kinked || len(guides) > 2 {
		return
	}
	if len(guides) == 0 {
		guides = fan
	}
	start, before, toMiddle := m.Points[v], m.judge(fan...), m.toMiddle(guides)
	const even, still = 0.65, 0.04 // a score that needs no guarding; and a move, in shortest edges, that is not worth making
	shortest := m.length(slices.MinFunc(guides, m.byLength))
	keeps := func(after verdict) bool { return after.keeps(before, even) }
	if toMiddle.Reject(m.triangles[fan[0]/3].facing).Len() > still*shortest &&
		(m.slide(fan, guides[0], start.Add(toMiddle), keeps) || m.slide(fan, guides[0], start.Step(toMiddle, 0.4), keeps)) {
		return
	}
	for i := 0; before.worst < fair && i < len(guides); i++ {
		if m.slide(fan, guides[0], start.Step(m.along(guides[i]).Unit(), shortest/5), func(after verdict) bool { return after.betters(before) }) {
			return
		}
	}
	// A vertex that was left on a chord goes to the true surface as soon as it can.
	if m.truth.place(start, m.patchOf(guides[0]), m.patchOf(m.twins[guides[0]]), shortest).Dist(start) > m.leastSag/100 {
		m.slide(fan, guides[0], start, func(after verdict) bool { return after.keeps(before, min(poor, before.worst/2)) })
	}
}

// toMiddle returns the way from where some sides start to the mean of their ends.
func (m *Mesh) toMiddle(sides []int32) (way geom.Vec) {
	for _, side := range sides {
		way = way.Step(m.along(side), 1/float64(len(sides)))
	}
	return way
}

// slide moves a fan's vertex to the place, near a point, on the patch or crease of one of its sides, if the outcome is acceptable.
func (m *Mesh) slide(fan []int32, guide int32, near geom.Vec, acceptable func(verdict) bool) bool {
	v := m.from(guide)
	start := m.Points[v]
	end := m.truth.place(near, m.patchOf(guide), m.patchOf(m.twins[guide]), m.length(guide))
	strains := func(side int32) bool {
		m.Points[v] = end
		strain := max(m.coarsenessOf(side), m.length(side)/m.long)
		m.Points[v] = start
		return strain > 1 && strain > 1.001*max(m.coarsenessOf(side), m.length(side)/m.long)
	}
	if m.Points[v] = end; !acceptable(m.judge(fan...)) || slices.ContainsFunc(fan, strains) {
		m.Points[v] = start
		return false
	}
	m.Points[v] = end
	m.moved(fan)
	return true
}
