package lettering

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/evidence"
)

// standard is what a run must meet.
type standard struct {
	// highest is the relief of raised text as a share of its wall's thickness; a rib is higher than its wall is thick.
	highest float64
	// stoutest is the relief as a share of a letter's size. More would not leave a mould, or be read.
	stoutest float64
	// intricacy is the least that its different shapes have together.
	intricacy float64
}

var (
	// forWords asks for the intricacy of two different letters.
	forWords = standard{highest: 0.8, stoutest: 0.35, intricacy: 0.6}
	// forLoneShapes is stricter, since one shape may be a clip, a cross of ribs or a keyed recess.
	forLoneShapes = standard{highest: 0.5, stoutest: 0.25, intricacy: 1}
)

// symbolIntricacy is that of a C. It is enough for a shape that is too slight to be of any other use.
const symbolIntricacy = 0.2

// These are shares of the body's size.
const (
	// largestGlyph keeps out a seal's groove or a frame, which winds too, but goes round most of the body.
	largestGlyph = 0.45
	// largestSymbol is that of a sign beside a button. An engraved one may be larger, if its stroke is fine.
	largestSymbol, largestEngraving, finestStroke = 0.1, 0.25, 0.03
)

// tryRun tests a run on its own evidence.
func (f *finder) tryRun(r *run) bool {
	letters := r.letters()
	if len(letters) == 0 {
		return false
	}
	typical, wanted := letters[len(letters)/2], forWords
	if len(letters) == 1 {
		wanted = forLoneShapes
	}
	relief, share := math.Abs(typical.relief), typical.size/f.sizeOfBody(typical)
	f.Trail.Try(isLettering, f.FacesOf(r.patches()...)...)
	low := f.Trail.AtMost(lowForItsSize, relief/typical.size, wanted.stoutest)
	foot := f.MiddleOf(typical.rim[0])
	f.Trail.OnTrims(typical.rim)
	f.Trail.Draw(evidence.Mark{Kind: evidence.Span, From: foot.Point, To: foot.Point.Step(foot.Sides[0].Normal, typical.relief)})
	if !low || !f.Trail.AtMost(smallOnItsBody, share, largestGlyph) || !f.holdsNoOtherText(r) {
		return false
	}
	slight := share <= largestSymbol || (share <= largestEngraving && typical.stroke <= finestStroke*f.sizeOfBody(typical))
	if typical.relief > 0 {
		wall := f.wallUnder(typical)
		if !f.Trail.AtMost(lowForItsWall, relief, wanted.highest*wall) {
			return false
		}
		slight = share <= largestSymbol && relief <= forLoneShapes.highest*wall
	}
	if slight {
		wanted.intricacy = symbolIntricacy
	}
	intricate := f.Trail.AtLeast(isIntricate, intricacyOf(letters), wanted.intricacy)
	for _, g := range letters {
		f.Trail.OnTrims(g.rim)
	}
	if intricate {
		f.accept(r)
	}
	return intricate
}

// intricacyOf counts the counters only if some shape winds: plain rings are seats, feet and grooves for seals.
func intricacyOf(letters []*glyph) float64 {
	var winding, intricacy, most float64
	for _, g := range letters {
		winding, intricacy, most = winding+g.winding, intricacy+g.intricacy, max(most, g.winding)
	}
	if most < winds {
		return winding
	}
	return intricacy
}

func (f *finder) sizeOfBody(g *glyph) float64 { return f.BodySizes[f.Patches[g.patches[0]].Body] }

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
