package lettering

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

const (
	// winds is the intricacy from which a glyph is more than a bar or a dot. An L has 0.15.
	winds = 0.08
	// leastIntricacy is that of two different letters. A lone shape, which may be a cross of ribs or a keyed recess, needs loneIntricacy.
	// One as small as a symbol beside a button is too small to be of any other use, and needs only that of a C.
	leastIntricacy, loneIntricacy, symbolIntricacy = 0.6, 1.0, 0.2
	// highestRelief and loneRelief are shares of the wall's thickness. A rib is higher than its wall is thick.
	highestRelief, loneRelief = 0.8, 0.5
	// stoutest is the relief as a share of a letter's size. More would not leave a mould, or be read; a lone shape that is nearly as stout is a clip.
	stoutest, stoutestLone = 0.35, 0.25
	// largestGlyph is a share of the body's size. A seal's groove or a frame, which winds too, goes round most of the body.
	largestGlyph, largestSymbol = 0.45, 0.1
	// widestGap, in glyph sizes, spans the space between two words or two lines.
	widestGap = 1.0
	// longestLetter is in strokes. A longer glyph, such as a frame or a joined word, reaches no farther for its neighbours.
	longestLetter = 12
	// largestBlob is how many times larger than a letter beside it a bar, a dot or a solid piece of a logo may be.
	largestBlob = 2
)

// run is a set of glyphs on one base, of one relief, that stand close together.
type run struct{ glyphs []*glyph }

func (r *run) largest() *glyph {
	return slices.MaxFunc(r.glyphs, func(a, b *glyph) int { return geom.CompareSizes(a.size, b.size) })
}

// letters returns one glyph of each shape that winds, the smallest first.
func (r *run) letters() (letters []*glyph) {
	const enough = 24 // far more than any test needs
	for _, g := range r.glyphs {
		if g.intricacy >= winds && len(letters) < enough && !slices.ContainsFunc(letters, func(known *glyph) bool { return g.congruent(&known.outline) }) {
			letters = append(letters, g)
		}
	}
	slices.SortStableFunc(letters, func(a, b *glyph) int { return geom.CompareSizes(a.size, b.size) })
	return letters
}

func (r *run) patches() (patches []brep.PatchID) {
	for _, g := range r.glyphs {
		patches = append(patches, g.patches...)
	}
	return patches
}

func sameRelief(a, b *glyph) bool { return math.Abs(a.relief-b.relief) <= sameLevel*math.Abs(a.relief) }

// runsOf gathers the glyphs of one base. A run spreads from the glyphs that wind, and takes in the bars and dots among them.
// A plain glyph that stands alone is a run of its own.
func runsOf(glyphs []*glyph) (runs []*run) {
	// reach is the widest gap that a glyph bridges. A bar or a dot has that of the letter that took it in.
	reach := make([]float64, len(glyphs))
	var spreading []int
	for i, g := range glyphs {
		if g.intricacy >= winds {
			reach[i], spreading = widestGap*min(g.size, longestLetter*g.stroke), append(spreading, i)
		}
	}
	sets := partition.New[int](len(glyphs))
	for next := 0; next < len(spreading); next++ { //nolint:intrange // The list grows on the way.
		i := spreading[next]
		for k, other := range glyphs {
			g := glyphs[i]
			if g.center.Dist(other.center) > g.size+other.size+reach[i] || sets.Find(i) == sets.Find(k) || !sameRelief(g, other) ||
				(other.intricacy < winds && other.size > largestBlob*max(reach[i]/widestGap, g.size)) || g.gapTo(&other.outline) > reach[i] {
				continue
			}
			if sets.Join(i, k); reach[k] == 0 {
				reach[k], spreading = reach[i], append(spreading, k)
			}
		}
	}
	groups, _ := sets.Groups()
	for _, members := range groups {
		r := &run{}
		for _, i := range members {
			r.glyphs = append(r.glyphs, glyphs[i])
		}
		runs = append(runs, r)
	}
	return runs
}

// tryRun tests a run on its own evidence.
func (f *finder) tryRun(r *run) bool {
	letters, patches := r.letters(), r.patches()
	if len(letters) == 0 {
		return false
	}
	typical, intricacy := letters[len(letters)/2], 0.0
	for _, g := range letters {
		intricacy += g.intricacy
	}
	relief, wall, share := math.Abs(typical.relief), f.wallUnder(typical), typical.size/f.BodySizes[f.Patches[patches[0]].Body]
	highest, stout, least := highestRelief, stoutest, leastIntricacy
	if len(letters) == 1 {
		highest, stout, least = loneRelief, stoutestLone, loneIntricacy
	}
	if relief <= loneRelief*wall && share <= largestSymbol {
		least = symbolIntricacy
	}
	f.Trail.Try(isLettering, f.FacesOf(patches...)...)
	low := f.Trail.AtMost(lowForItsWall, relief, highest*wall)
	f.Trail.OnTrims(typical.rim)
	foot := f.MiddleOf(typical.rim[0])
	f.Trail.Draw(evidence.Mark{Kind: evidence.Span, From: foot.Point, To: foot.Point.Step(foot.Sides[0].Normal, typical.relief)})
	if !low || !f.Trail.AtMost(lowForItsSize, relief/typical.size, stout) || !f.Trail.AtMost(smallOnItsBody, share, largestGlyph) || !f.holdsNoOtherText(r) {
		return false
	}
	intricate := f.Trail.AtLeast(isIntricate, intricacy, least)
	for _, g := range letters {
		f.Trail.OnTrims(g.rim)
	}
	if intricate {
		f.accept(r)
	}
	return intricate
}

// holdsNoOtherText tells a recess or a pad with text on it from a frame round the text, which has the text's own relief.
func (f *finder) holdsNoOtherText(r *run) bool {
	var held []*run
	for _, id := range r.patches() {
		if inner := f.runOf[id]; inner != nil && !sameRelief(inner.glyphs[0], r.glyphs[0]) && !slices.Contains(held, inner) {
			held = append(held, inner)
		}
	}
	return f.Trail.Exactly(carriesNoText, len(held), 0)
}

// tryStray takes a letter or a symbol that is too plain to stand alone for lettering, if the body has lettering of its relief and stroke.
func (f *finder) tryStray(r *run, known []*run) {
	const mostUnlike = 1.6 // times, between the strokes and sizes of one font's letters
	stray, unlike := r.largest(), math.Inf(1)
	if f.runOf[stray.patches[0]] != nil {
		return
	}
	var model *glyph
	ratio := func(a, b float64) float64 { return max(a/b, b/a) }
	for _, other := range known {
		for _, g := range other.glyphs {
			if g.intricacy < winds || !sameRelief(g, stray) || f.Patches[g.patches[0]].Body != f.Patches[stray.patches[0]].Body {
				continue
			}
			if by := max(ratio(g.stroke, stray.stroke), ratio(g.size, stray.size)); geom.CompareSizes(by, unlike) < 0 || model == nil {
				model, unlike = g, by
			}
		}
	}
	if model == nil {
		return
	}
	f.Trail.Try(isLettering, f.FacesOf(r.patches()...)...)
	if f.Trail.AtMost(likeOtherText, unlike, mostUnlike, f.FacesOf(model.patches...)...) && f.holdsNoOtherText(r) {
		f.accept(r)
	}
}

func (f *finder) accept(r *run) {
	f.Trail.Accept()
	f.accepted = append(f.accepted, r)
	for _, id := range r.patches() {
		f.runOf[id] = r
	}
}

// wallUnder returns the thickness of the base beside a glyph: the middle one of a few rays, since one may run down a rib behind it.
func (f *finder) wallUnder(g *glyph) float64 {
	const rays = 5
	body := f.Patches[g.patches[0]].Body
	thicknesses := make([]float64, rays)
	for i := range thicknesses {
		s := f.MiddleOf(g.rim[i*len(g.rim)/rays])
		normal := s.Sides[0].Normal
		from := s.Point.Step(normal.Cross(s.Tangent), min(math.Abs(g.relief), g.stroke)/4)
		hit, _ := f.Index(body).Ray(from, normal.Neg(), f.BodySizes[body], func(triangle int32) bool { return f.Mesh.AreaVector(triangle).Dot(normal) > 0 })
		thicknesses[i] = hit.Distance
	}
	slices.Sort(thicknesses)
	return thicknesses[rays/2]
}

// featureOf measures a run along the line between its two farthest glyphs.
func (f *finder) featureOf(r *run) feature.Feature {
	found := feature.Feature{Type: feature.Lettering, Methods: param.Walls, Faces: f.SortedFaces(r.patches()...), Traits: []string{"raised"}}
	var points []geom.Vec
	for _, g := range r.glyphs {
		points, found.Axis = append(points, g.path...), found.Axis.Step(g.normal, g.area)
		for _, trim := range g.rim {
			found.Base = append(found.Base, f.FaceOf(trim))
		}
	}
	relief := r.largest().relief
	found.Base, found.Axis, found.Depth = brep.Distinct(found.Base), found.Axis.Unit(), math.Abs(relief)
	found.Origin, found.Length, found.Width = tightestBox(points, found.Axis)
	if relief < 0 {
		found.Axis, found.Traits[0] = found.Axis.Neg(), feature.Sunk
	}
	return found
}

// tightestBox returns the middle and the sides of the narrowest rectangle round some points, seen along a normal.
func tightestBox(points []geom.Vec, normal geom.Vec) (middle geom.Vec, length, width float64) {
	const coarseSteps, finestStep = 36, 1e-4 // the second is in radians
	middle = geom.Mean(points)
	across := slices.MaxFunc(points, func(a, b geom.Vec) int { return cmp.Compare(a.Dist(middle), b.Dist(middle)) }).Sub(middle).Reject(normal).Unit()
	width = math.Inf(1)
	tryTurned := func(from geom.Vec, angle float64) {
		sin, cos := math.Sincos(angle)
		way := from.Scale(cos).Step(normal.Cross(from), sin)
		if low, high := geom.Span(points, way); high-low < width {
			across, width = way, high-low
		}
	}
	first := across
	for i := range coarseSteps {
		tryTurned(first, math.Pi*float64(i)/coarseSteps)
	}
	for step := math.Pi / coarseSteps / 2; step > finestStep; step /= 2 {
		best := across
		tryTurned(best, step)
		tryTurned(best, -step)
	}
	for _, way := range []geom.Vec{across, normal.Cross(across)} {
		low, high := geom.Span(points, way)
		middle, length = middle.Step(way, (low+high)/2-middle.Dot(way)), high-low
	}
	return middle, length, width
}
