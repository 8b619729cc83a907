package rib

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/measure/blend"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// Survey holds what does not depend on the rib parameters, so that a change of one is quick. It never changes once made.
type Survey struct {
	// Wall is the part's typical wall thickness, and SuggestedTMax suits it.
	Wall, SuggestedTMax float64
	// SuggestedMeshSize is half the thickness of the typical candidate.
	SuggestedMeshSize float64
	Candidates        []Candidate

	// strips is in the order of Candidates.
	strips []*strip
	// byMerit is the order in which they are judged.
	byMerit []int32
	// ribFace says, for each face, that it belongs to the ribs that it bounds, not to a wall that they are flush with.
	ribFace []bool
}

// NewSurvey measures a part.
func NewSurvey(blends *blend.Result, walls *wall.Result, lettering []feature.Feature) *Survey {
	t := newTerrain(blends, walls)
	strips := append(t.joinSequels(t.stripsOf(t.findPairs())), t.findBeads()...)
	t.connect(strips)
	s := &Survey{Wall: walls.Typical}
	for i := range strips {
		t.describe(strips[i], s.Wall)
	}
	t.markLettering(strips, lettering)
	t.findRivals(strips)
	s.ribFace, s.strips = t.ribFaces(strips), t.repeat(strips)
	s.byMerit, s.Candidates = byMerit(s.strips), make([]Candidate, len(s.strips))
	for i := range s.strips {
		s.Candidates[i] = s.strips[i].Candidate
	}
	s.suggest(t)
	return s
}

func (t *terrain) stripsOf(pairs []pair) []*strip {
	t.traceRims(pairs)
	thinnest := slices.Repeat([]float64{math.Inf(1)}, len(t.sheets))
	for _, p := range pairs {
		if a, b := p.sides[0], p.sides[1]; t.rimOf(a).rooted > 0 && t.rimOf(b).rooted > 0 {
			thinnest[a], thinnest[b] = min(thinnest[a], p.gap), min(thinnest[b], p.gap)
		}
	}
	strips := make([][]*strip, len(pairs))
	parallel.EachWith(len(pairs), func(room *workspace, i int) {
		if c, ok := t.chartOf(pairs[i], thinnest, room); ok {
			strips[i] = t.stripsOn(pairs[i], c, room)
		}
	})
	return slices.Concat(strips...)
}

// stripsOn returns a pair's strips. If those leave out much of a rib's wall, as of one that stands on both floor and wall, it tries the other ways up.
func (t *terrain) stripsOn(p pair, c chart, room *workspace) []*strip {
	const mostOfWall, clearlyMore = 0.8, 1.15
	standing := func(strips []*strip) (area float64) {
		for _, s := range strips {
			if s.stands() {
				area += s.Length * s.Height
			}
		}
		return area
	}
	best := t.overlayOf(p, c, room).strips()
	for turns := 0; turns < 3 && p.role == wall.Rib && c.round() == 0 && c.guide == nil && standing(best) < mostOfWall*p.area; turns++ {
		c.up, c.along = c.along, c.up.Neg()
		if strips := t.overlayOf(p, c, room).strips(); standing(strips) > clearlyMore*standing(best) {
			best = strips
		}
	}
	return best
}

func (t *terrain) markLettering(strips []*strip, lettering []feature.Feature) {
	faces, bodies := map[brep.FaceID]bool{}, map[int32]bool{}
	for i := range lettering {
		for _, face := range lettering[i].Faces {
			faces[face], bodies[t.Faces[face].Body] = true, true
		}
	}
	for _, s := range strips {
		s.nearLetters = bodies[t.Faces[s.Sides[0][0]].Body]
		for _, face := range s.shape.sides {
			s.lettered += float64(count(faces[face])) / float64(len(s.shape.sides))
		}
	}
}

// These set the suggested tmax.
const (
	// usualRib and thickestRib are in thicknesses of the typical wall. Up to the first, any rib is allowed; up to the second, a plain one on a shell.
	usualRib, thickestRib = 1.5, 2.5
	// plainLength and plainHeight are those of a plain rib, in its own thicknesses.
	plainLength, plainHeight = 4.0, 1.5
	// The rest are shares of the part's size. A part whose typical wall is over solidBlock is a block, and what is left
	// between two of its pockets is no rib unless it is under ribOfBlock. No rib of any part is over ribOfAny.
	solidBlock, ribOfBlock, ribOfAny = 0.12, 0.02, 0.08
)

// suggest sets a tmax and a smallest mesh size that suit the part.
func (s *Survey) suggest(t *terrain) {
	if len(t.BodySizes) == 0 {
		return
	}
	size := slices.Max(t.BodySizes)
	typical := cmp.Or(s.Wall, ribOfBlock*size)
	tmax := usualRib * typical
	for _, c := range s.strips {
		plain := c.Length >= plainLength*c.Thickness && c.Height >= plainHeight*c.Thickness && c.Thickness <= thickestRib*typical
		if plain && c.roles[0] > 0 && c.stands() && t.walls.Bodies[t.Faces[c.Sides[0][0]].Body].ThinWalled {
			tmax = max(tmax, c.Thickness/lastDigits/(1+negligible))
		}
	}
	if s.SuggestedTMax = roundUp(min(tmax, ribOfAny*size)); typical > solidBlock*size {
		s.SuggestedTMax = roundUp(ribOfBlock * size)
	}
	var thicknesses []geom.Weighted
	for _, c := range s.strips {
		if c.stands() && c.lettered <= half && c.Thickness <= s.SuggestedTMax {
			thicknesses = append(thicknesses, geom.Weighted{Value: c.Thickness, Weight: c.Length})
		}
	}
	s.SuggestedMeshSize = math.Floor(cmp.Or(geom.Median(thicknesses), min(typical, s.SuggestedTMax))*50+0.01) / 100
}

// lastDigits is the share of a measurement that is sure.
const lastDigits = 0.99

// roundUp returns the next round number, allowing for the last digits of a measurement.
func roundUp(value float64) float64 {
	const least = 0.01 // mm, the last digit that a slider shows
	if !(value > least) {
		return least
	}
	decade := math.Pow10(int(math.Floor(math.Log10(value))))
	for _, tenths := range []float64{10, 12, 15, 20, 25, 30, 40, 50, 60, 80} {
		if round := math.Round(tenths*decade*100) / 1000; round >= value*lastDigits {
			return round
		}
	}
	return 10 * decade
}

// ribFaces compares each sheet's area with how much of it the strips account for.
func (t *terrain) ribFaces(strips []*strip) []bool {
	// A side may run on under a boss or past a junction. A top is more often a rim's or a boss's, so more of it is asked.
	const ofSide, ofTop = 0.3, 0.55
	claimed := make([]float64, len(t.sheets))
	for _, s := range strips {
		if !s.stands() {
			continue
		}
		for _, sheets := range s.sheets {
			for _, id := range sheets {
				claimed[id] += s.Length * s.Height / ofSide
			}
		}
		for _, face := range s.Top {
			id := t.sheetOf[face]
			sheet, run := &t.sheets[id], s.Length+s.peak
			if level := math.Abs(sheet.Normal.Dot(s.Up)); sheet.Flat() {
				run = min(run, s.Length/max(level, geom.Tiny), s.peak/max(math.Sqrt(1-min(level*level, 1)), geom.Tiny))
			}
			// Half of each junction goes with it.
			claimed[id] += (run + half*s.Thickness*float64(count(s.ends[0].meets())+count(s.ends[1].meets()))) * s.Thickness / ofTop
		}
	}
	own := make([]bool, len(t.Faces))
	for face := range own {
		original, _ := t.OriginalOf(brep.FaceID(face))
		id := t.sheetOf[original]
		own[face] = claimed[id] >= t.sheets[id].Area && !t.walls.Plain[face]
	}
	return own
}
