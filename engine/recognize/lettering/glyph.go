package lettering

import (
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
)

// glyph is what one inner loop cuts off from a base.
type glyph struct {
	outline
	rim     []brep.Trim
	patches []brep.PatchID
	// relief is negative if it is sunk.
	relief float64
	// stroke is the mean width of its lines.
	stroke float64
	// winding is by what share its outlines are longer than threads drawn round them. intricacy also counts its counters. Both are 0 if it is stout.
	winding, intricacy float64
}

const (
	// gentle is the radius, as a share of the body's size, from which a face carries a base on. A letter's own fillets are far tighter.
	gentle = 0.02
	// widestStroke is a share of a glyph's size. The boldest letters have a third; a pad or a pocket has more.
	widestStroke = 0.36
	// counterWorth is the intricacy that a counter adds, that of a T. Two count at most, as in a B, so that a grid gains nothing.
	counterWorth, mostCounters = 0.25, 2
	// faintest is the least relief, as a share of the size. Less is the roughness of a mesh.
	faintest = 0.002
	// sameLevel is the share of a relief within which two heights are one: a base may curve a little under a letter.
	sameLevel = 0.15
)

// bases returns the loops of each base that has more than an outline.
func (f *finder) bases() [][][]brep.Trim {
	sets := partition.New[brep.PatchID](len(f.Patches))
	for i := range f.Runs {
		if run := &f.Runs[i]; run.Convexity.Smooth() {
			sides := f.Edges[run.Trims[0].Edge()].Middle().Sides
			if max(math.Abs(sides[0].Across), math.Abs(sides[1].Across))*gentle*f.BodySizes[f.Patches[run.Patches[0]].Body] < 1 {
				sets.Join(run.Patches[0], run.Patches[1])
			}
		}
	}
	var groups [][]brep.PatchID
	groups, f.baseOf = sets.Groups()
	var bases [][][]brep.Trim
	tracer := brep.NewTracer(f.Part)
	for _, patches := range groups {
		loops := f.Patches[patches[0]].Loops
		if len(patches) > 1 {
			loops = tracer.Boundary(f.FacesOf(patches...))
		}
		if len(loops) > 1 {
			bases = append(bases, loops)
		}
	}
	return bases
}

// glyphsIn measures what the loops of one base cut off.
func (f *finder) glyphsIn(loops [][]brep.Trim) (glyphs []*glyph) {
	for _, rim := range loops {
		patches := f.within(rim)
		if patches == nil {
			continue
		}
		g := &glyph{outline: f.outlineOf(rim), rim: rim, patches: patches}
		if shape.WindingOf(f.Tables, rim, g.path).Inner() && f.measure(g) {
			glyphs = append(glyphs, g)
		}
	}
	return glyphs
}

// within returns the patches that a rim alone cuts off, or nil if they lead on to the rest of the part, as a through hole's do.
func (f *finder) within(rim []brep.Trim) []brep.PatchID {
	base, length := f.baseOf[f.PatchOf(rim[0])], f.LengthOf(rim)
	// A shape in low relief lies within half of its rim's length of any point of it, and has less area than a square of that side.
	start, reach, border := f.Vertices[f.Start(rim[0])], length/2, 0.0
	f.visit++
	var patches []brep.PatchID
	take := func(id brep.PatchID) bool {
		if id == brep.NoPatch || f.Patches[id].Area > reach*reach || f.Patches[id].Centroid.Dist(start) > reach {
			return false
		}
		if f.visits[id] != f.visit {
			f.visits[id], patches = f.visit, append(patches, id)
		}
		return true
	}
	if !take(f.PatchOf(rim[0].Twin())) {
		return nil
	}
	for next := 0; next < len(patches); next++ { //nolint:intrange // The list grows on the way.
		for _, side := range f.Patches[patches[next]].Sides {
			if side.Other != brep.NoPatch && f.baseOf[side.Other] == base {
				border += f.Runs[side.Run].Length
			} else if !take(side.Other) {
				return nil
			}
		}
	}
	if geom.CompareSizes(border, length) != 0 {
		return nil
	}
	return patches
}

// measure fills in a glyph's relief, stroke and intricacy, and reports whether it is plainly raised or sunk.
func (f *finder) measure(g *glyph) bool {
	heightOf := f.heightsOver(g.rim)
	lows, highs := make([]float64, len(g.patches)), make([]float64, len(g.patches))
	for i, id := range g.patches {
		lows[i], highs[i] = math.Inf(1), math.Inf(-1)
		for _, side := range f.Patches[id].Sides {
			height := heightOf(f.Edges[side.Trims[0].Edge()].Middle().Point)
			lows[i], highs[i] = min(lows[i], height), max(highs[i], height)
		}
	}
	height, depth := slices.Max(highs), -slices.Min(lows)
	if g.relief = height; height < depth {
		g.relief = -depth
	}
	if max(height, depth) <= max(f.Tolerance, faintest*g.size) || min(height, depth) > 2*sameLevel*max(height, depth) {
		return false
	}
	ink, length, winding, counters := g.area, g.length, g.length-g.hull, 0
	for i, id := range g.patches {
		patch := &f.Patches[id]
		if max(highs[i], -lows[i]) > sameLevel*math.Abs(g.relief) || f.NormalOf(patch.Loops[0][0]).Dot(g.normal) < math.Sqrt2/2 || f.onRim(g, patch) {
			continue
		}
		ink, counters = ink-patch.Area, counters+1
		for _, loop := range patch.Loops {
			counter := f.outlineOf(loop)
			length, winding = length+counter.length, winding+counter.length-counter.hull
		}
	}
	if g.stroke = 2 * ink / length; g.stroke <= widestStroke*g.size {
		g.winding = max(winding, 0) / g.hull
		g.intricacy = g.winding + counterWorth*float64(min(counters, mostCounters))
	}
	return true
}

func (f *finder) onRim(g *glyph, patch *brep.Patch) bool {
	base := f.baseOf[f.PatchOf(g.rim[0])]
	return slices.ContainsFunc(patch.Sides, func(side brep.Side) bool { return f.baseOf[side.Other] == base })
}

// heightsOver returns a gauge of how far a point stands out from the base that a rim lies on.
func (f *finder) heightsOver(rim []brep.Trim) func(geom.Vec) float64 {
	first := f.PatchOf(rim[0])
	if surface := &f.Patches[first].Surface; surface.Kind != geom.Freeform &&
		!slices.ContainsFunc(rim, func(trim brep.Trim) bool { return f.PatchOf(trim) != first }) {
		return surface.Distance
	}
	// Where the base has no one equation, the nearest point of the rim stands for it.
	return func(p geom.Vec) (height float64) {
		nearest := math.Inf(1)
		for _, trim := range rim {
			for i := range f.Edges[trim.Edge()].Samples {
				sample := &f.Edges[trim.Edge()].Samples[i]
				if offset := p.Sub(sample.Point); offset.Dot(offset) < nearest {
					nearest, height = offset.Dot(offset), offset.Dot(sample.Sides[trim.Side()].Normal)
				}
			}
		}
		return height
	}
}
