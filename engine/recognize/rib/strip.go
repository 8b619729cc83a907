package rib

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/section"
	"featurelens/engine/measure/wall"
)

// strip is a candidate with all that the rules and the cutting need to know of it.
type strip struct {
	Candidate
	// marks gives each station's distance from the first, in plan.
	marks []float64
	// sheets lists those of each side.
	sheets [2][]sheetID
	ends   [2]stripEnd
	// closed says that the last station comes round to the first.
	closed bool
	// bead says that it has no side faces: Sides then holds its root fillets.
	bead bool
	footing
	// held counts the ends that run into something.
	held int
	// lettered is the share of its side faces that are lettering, and nearLetters says that its body has any.
	lettered    float64
	nearLetters bool
	// rivals index the strips that overlap it.
	rivals []int32
	// peak is its greatest height, and lowest the least that is more than lettering on this part.
	peak, lowest float64
	openings     []opening
	shape        shape
}

// stripEnd is one end of a strip.
type stripEnd struct {
	kind EndKind
	// corners counts the sides that end in an inside corner.
	corners int
	// short says that the sides go on past the end, under something that stands on the top.
	short bool
	// hairline says that a free end all but touches something.
	hairline bool
	// abuts says that a hoop or a bead may go straight on from here, and onward is then the end that it meets, or noEnd.
	abuts  bool
	onward endID
	// nose is how far a rounded or chamfered free end reaches past the sides.
	nose float64
	// probes start the walks that leave each side, a little above the root.
	probes [2]probe
	// routes are what those walks met.
	routes [2]route
}

// probe is a point inside a triangle.
type probe struct {
	triangle int32
	point    geom.Vec
}

// strips cuts each chain of cells where its top is not free. A rib's wall that has no free top to speak of gets a lid instead.
func (o *overlay) strips() []*strip {
	const leastFree = 0.25 // of its length
	var strips []*strip
	for _, chain := range o.chains() {
		span, free := chain[len(chain)-1].u1-chain[0].u0, 0.0
		// The cells under one pair of top links share a walk over the top.
		for from, to := 0, 0; from < len(chain); from = to {
			for to < len(chain) && chain[to].top == chain[from].top {
				to++
			}
			whole := cell{u0: chain[from].u0, u1: chain[to-1].u1, top: chain[from].top}
			found := o.crossTop(&whole)
			for i := from; i < to; i++ {
				chain[i].roof = found
			}
			if !found.covered {
				free += whole.width()
			}
		}
		if o.role != wall.Rib || free >= leastFree*span {
			chain = slices.DeleteFunc(chain, func(c cell) bool { return c.covered })
		}
		for from, to := 0, 0; from < len(chain); from = to {
			for to++; to < len(chain) && chain[to].u0-chain[to-1].u1 <= half*o.gap; to++ {
			}
			for _, s := range o.stripsOfRow(chain[from:to]) {
				if o.hub == 0 {
					s.span = max(s.span, span/2)
				}
				strips = append(strips, s)
			}
		}
	}
	return strips
}

func (o *overlay) stripsOfRow(row []cell) []*strip {
	if o.hub > 0 {
		return o.sectorsOf(row)
	}
	if s, ok := o.stripOf(row); ok {
		return []*strip{s}
	}
	return nil
}

func (o *overlay) stripOf(row []cell) (*strip, bool) {
	const (
		// If the ends leave less than leastCore of a row, they are taken to begin at gussetSlope, tan 80°.
		leastCore, gussetSlope = 0.25, 6
		// A strip whose thickness is not within these shares of the pair's gap lies where the two sheets have parted.
		thinnest, thickest = 0.3, 3
		// chamfer is in degrees, just under the usual one.
		chamfer = 44
	)
	smoothCrowns(row)
	slope := steepSlope
	cells := o.core(row, slope)
	if len(row) > 0 && (len(cells) == 0 || cells[len(cells)-1].u1-cells[0].u0 < leastCore*(row[len(row)-1].u1-row[0].u0)) {
		// All of it is steep, as on a tall gusset.
		slope = gussetSlope
		cells = o.core(row, slope)
	}
	if len(cells) == 0 {
		return nil, false
	}
	outer := [2]*cell{&cells[0], &cells[len(cells)-1]}
	cuts := [2]cut{o.cutAt(outer[0], 0, outer[0].u0-row[0].u0, slope), o.cutAt(outer[1], 1, row[len(row)-1].u1-outer[1].u1, slope)}
	s := &strip{Candidate: Candidate{Up: o.upAt((outer[0].u0 + outer[1].u1) / 2), Stations: o.stations(cells, cuts)}}
	for i := range row {
		for _, face := range row[i].faces {
			s.Top = appendNew(s.Top, face)
		}
	}
	if s.measure(); s.Length < speck*o.gap || s.Height < speck*o.gap || !(s.Thickness > thinnest*o.gap && s.Thickness < thickest*o.gap) {
		return nil, false
	}
	s.closed = o.radius > 0 && !cuts[0].sides[0].found && !cuts[0].sides[1].found && outer[1].u1-outer[0].u0 > nearlyRound*o.round()
	if s.closed {
		s.Stations[len(s.Stations)-1] = s.Stations[0]
		s.measure()
	}
	for side := range 2 {
		s.sheets[side], s.Sides[side] = []sheetID{o.sides[side]}, slices.Clip(o.sheets[o.sides[side]].Faces)
		for end := range 2 {
			s.ends[end].probes[side] = o.probeNear(outer[end], side, end)
		}
	}
	s.ends[0].short, s.ends[1].short = cuts[0].short, cuts[1].short
	o.collect(s, cells, cuts)
	o.gauge(s, cells)
	return s, s.FaceAngle < chamfer
}

// smoothCrowns gives each rough cell the crown of a smooth one beside it.
func smoothCrowns(row []cell) {
	for i := 1; i < len(row); i++ {
		if row[i].rough && !row[i-1].rough {
			row[i].crown, row[i].rough = row[i-1].crown, false
		}
	}
	for i := len(row) - 2; i >= 0; i-- {
		if row[i].rough && !row[i+1].rough {
			row[i].crown, row[i].rough = row[i+1].crown, false
		}
	}
}

// stations returns the cuts at the two ends, and between them the fewest cross-sections that keep the shape.
func (o *overlay) stations(cells []cell, cuts [2]cut) []Station {
	margin := 2 * hair * o.gap
	low, high := cuts[0].inner(0)+margin, cuts[1].inner(1)-margin
	stations, skipped := append(o.room.stations[:0], o.station(cuts[0], &cells[0])), o.room.skipped[:0]
	add := func(next Station) {
		last := len(stations) - 1
		if last > 0 && stations[last].Afloat == stations[last-1].Afloat && stations[last].Covered == stations[last-1].Covered {
			if skipped = append(skipped, stations[last]); ruled(&stations[last-1], &next, skipped, hair*o.gap) {
				stations[last] = next
				return
			}
		}
		stations, skipped = append(stations, next), skipped[:0]
	}
	for i := 1; i < len(cells); i++ {
		before, after := &cells[i-1], &cells[i]
		if before.u1 <= low || after.u0 >= high {
			continue
		}
		a, b := o.station(cutOf(before, before.u1), before), o.station(cutOf(after, after.u0), after)
		if !ruled(&b, &b, []Station{a}, slight*o.gap) {
			add(a)
		}
		add(b)
	}
	add(o.station(cuts[1], &cells[len(cells)-1]))
	o.room.stations, o.room.skipped = stations, skipped
	return slices.Clone(stations)
}

// ruled reports whether some stations lie on the straight lines between two others.
func ruled(from, to *Station, between []Station, tolerance float64) bool {
	const crestSlack = 4 // a crest is read from facets, and so less exactly than an edge
	near := func(p, a, b geom.Vec) bool { return geom.NearestOnSegment(p, a, b).Dist(p) <= tolerance }
	for i := range between {
		s := &between[i]
		for side := range 2 {
			if !near(s.Root[side], from.Root[side], to.Root[side]) || !near(s.Top[side], from.Top[side], to.Top[side]) {
				return false
			}
		}
		if geom.NearestOnSegment(s.Crest(), from.Crest(), to.Crest()).Dist(s.Crest()) > crestSlack*tolerance {
			return false
		}
	}
	return true
}

// measure sets the marks and the sizes from the stations.
func (s *strip) measure() {
	s.marks = make([]float64, len(s.Stations))
	area, bulk := 0.0, 0.0
	for i := 1; i < len(s.Stations); i++ {
		a, b := &s.Stations[i-1], &s.Stations[i]
		run := b.Middle().Sub(a.Middle()).Reject(s.Up)
		s.marks[i] = s.marks[i-1] + run.Len()
		between := a.Lerp(b, 0.5)
		piece := run.Len() * between.Crest().Sub(between.Foot()).Dot(s.Up)
		area, bulk = area+piece, bulk+piece*between.width(s.Up.Cross(run).Unit())
	}
	s.Length = s.marks[len(s.marks)-1]
	s.Height, s.Thickness = area/s.Length, bulk/area
}

// width returns the distance between the sides at half height, along the unit direction from right to left.
func (s *Station) width(left geom.Vec) float64 {
	return s.Root[0].Add(s.Top[0]).Sub(s.Root[1]).Sub(s.Top[1]).Dot(left) / 2
}

// probeNear climbs a side near an end, to a level that even a much lower rib reaches.
func (o *overlay) probeNear(c *cell, side, end int) probe {
	u := c.edge(end) - sense(end)*min(0.43*(c.u1-c.u0), 0.2*o.gap)
	low, high := o.span(c, u)
	level := low + min(0.31*(high-low), 0.53*o.gap)
	l := &o.rims[side].links[c.bottom[side]]
	for step := range o.walker.Across(l.from, l.to, section.Plane{Point: o.point(side, c.bottom[side], u), Normal: o.heading(u)}) {
		from, to := step.From.Sub(o.origin).Dot(o.upAt(u)), step.To.Sub(o.origin).Dot(o.upAt(u))
		if o.sheetUnder(step.Triangle) != o.sides[side] {
			break
		}
		if to >= level {
			return probe{step.Triangle, step.From.Lerp(step.To, (level-from)/math.Max(to-from, 1e-300))}
		}
	}
	return probe{triangle: -1}
}
