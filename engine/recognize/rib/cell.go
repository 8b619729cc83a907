package rib

import (
	"slices"

	"featurelens/engine/geom"
)

// airMargin is how far, in thicknesses, a cutting cell stands off from the sides and the top.
const airMargin = 0.2

// Cell returns the closed skin of a solid that has one region in common with the part: it stands
// off into the air at the sides, the top and any free end, and lies on the region's slicing faces.
//
// A clearance above zero lifts the cell's floor by that much and draws each cut back into its
// segment, so that no face of the cell lies in a face of the part. Neighbours still meet.
func (r *Result) Cell(region int32, clearance float64) [][3]geom.Vec {
	cell := r.Regions[region]
	if cell.Kind == Segment {
		cell.Stations = cell.cellStations(clearance)
	} else {
		cell.Outline, cell.Peak = r.cellOutline(&cell, clearance)
	}
	return cell.Surface()
}

// cellStations returns flat-topped stations around a segment's own.
func (r *Region) cellStations(clearance float64) []Station {
	margin := airMargin * r.Thickness
	stations := slices.Clone(r.Stations)
	for i := range stations {
		s := &stations[i]
		across := s.Root[0].Sub(s.Root[1]).Unit()
		rise := s.Top[0].Add(s.Top[1]).Sub(s.Root[0]).Sub(s.Root[1]).Unit()
		if rise.Dot(r.Up) < leastRise {
			rise = r.Up
		}
		headroom := (s.Crest().Sub(s.Top[0].Lerp(s.Top[1], 0.5)).Len() + margin + clearance) / rise.Dot(r.Up)
		if r.Covered() {
			headroom = -clearance
		}
		for side := range 2 {
			out := across.Scale(-sense(side) * margin)
			s.Root[side], s.Top[side] = s.Root[side].Add(out).Step(rise, clearance), s.Top[side].Add(out).Step(rise, headroom)
		}
		s.setCrown(nil)
	}
	for end, e := range r.Ends {
		shift, at := r.inward(end).Scale(clearance), end*(len(stations)-1)
		switch {
		case e.Kind == Free || e.Kind == Tip:
			beyond := stations[at]
			shift = r.inward(end).Scale(-2 * margin)
			beyond.transform(shift.Add)
			stations = slices.Insert(stations, at+end, beyond)
		case stations[at].Foot().Dist(stations[at+1-2*end].Foot()) > 2*clearance:
			stations[at].transform(shift.Add)
		}
	}
	return stations
}

// cellOutline moves each wall of a transition outwards, and raises all to one flat top.
func (r *Result) cellOutline(region *Region, clearance float64) ([]Column, geom.Vec) {
	// These are squared cosines. Walls that were moved unequally meet far off if they are within 18°, and never if they are in line.
	const mitred, straight = 0.9, 0.9999
	sides, up := len(region.Outline), region.Up
	margin := 0.0
	for _, port := range region.Ports {
		margin = max(margin, airMargin*r.Regions[port.Segment].Thickness)
	}
	offsets := slices.Repeat([]float64{margin}, sides)
	for _, port := range region.Ports {
		offsets[port.Column] = clearance
	}
	normal := func(i int) geom.Vec {
		return region.Outline[(i+1)%sides].Floor.Sub(region.Outline[i].Floor).Cross(up).Unit()
	}
	peak := region.Peak.Step(up, margin)
	outline := make([]Column, 0, sides)
	for i, column := range region.Outline {
		before := (i + sides - 1) % sides
		a, b := normal(before), normal(i)
		shifts := []geom.Vec{a.Scale(offsets[before]), b.Scale(offsets[i])}
		if cos := a.Dot(b); cos*cos < mitred || offsets[before] == offsets[i] && cos > 0 {
			// The two moved walls meet in one column.
			along := 0.0
			if offsets[before] != offsets[i] || cos*cos < straight {
				along = (offsets[i] - cos*offsets[before]) / (1 - cos*cos)
			}
			shifts = []geom.Vec{shifts[0].Step(b.Reject(a), along)}
		}
		rise := column.Top.Sub(column.Floor).Unit()
		if rise.Dot(up) < leastRise {
			rise = up
		}
		for _, shift := range shifts {
			floor := column.Floor.Add(shift)
			outline = append(outline, Column{floor.Step(rise, clearance), floor.Step(rise, peak.Sub(floor).Dot(up)/rise.Dot(up))})
		}
	}
	return outline, peak
}
