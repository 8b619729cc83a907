package rib

import "featurelens/engine/geom"

// CrownPoints is the number of points that describe a top between its two sides.
const CrownPoints = 5

// Station is a cross-section of a rib. Index 0 is the left side, looking
// towards the next station with the top up. A station at an end leans and
// turns with the wall there. Where the top or the floor steps, two stations
// stand in one place. At the tip of a gusset, Top is Root.
type Station struct {
	// Root and Top are where each side begins and ends: above a root fillet, and below a rounded top.
	Root, Top [2]geom.Vec
	// Crown runs over the top from left to right at even steps, without Top. On a flat top it is a straight line.
	Crown [CrownPoints]geom.Vec
	// Afloat says that there is air under the rib from here to the next station, and Covered that there is material on it.
	Afloat, Covered bool
}

// ringPoints is the number of points round a station.
const ringPoints = 4 + CrownPoints

// Ring returns the station's outline: up the left side, over the top and down the right.
func (s *Station) Ring() [ringPoints]geom.Vec {
	ring := [ringPoints]geom.Vec{0: s.Root[0], 1: s.Top[0], ringPoints - 2: s.Top[1], ringPoints - 1: s.Root[1]}
	copy(ring[2:], s.Crown[:])
	return ring
}

// Foot returns the middle of the root.
func (s *Station) Foot() geom.Vec { return s.Root[0].Lerp(s.Root[1], 0.5) }

// Crest returns the middle of the top.
func (s *Station) Crest() geom.Vec { return s.Crown[CrownPoints/2] }

// Middle returns the point halfway from Foot to Crest.
func (s *Station) Middle() geom.Vec { return s.Foot().Lerp(s.Crest(), 0.5) }

// Height returns the distance from Foot to Crest.
func (s *Station) Height() float64 { return s.Foot().Dist(s.Crest()) }

// Lerp returns the station at fraction t of the way to the next one.
func (s *Station) Lerp(next *Station, t float64) Station {
	between := Station{Afloat: s.Afloat, Covered: s.Covered}
	for side := range 2 {
		between.Root[side], between.Top[side] = s.Root[side].Lerp(next.Root[side], t), s.Top[side].Lerp(next.Top[side], t)
	}
	for i := range between.Crown {
		between.Crown[i] = s.Crown[i].Lerp(next.Crown[i], t)
	}
	return between
}
