package export

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/kernel"
	"featurelens/engine/kernel/cut"
	"featurelens/engine/model/brep"
	"featurelens/engine/recognize/rib"
)

// cutting describes a region to the kernel. The first two tries lie on the slicing faces. The later ones
// stand clear of the part's own faces, which are hard to cut along where they are inexact.
func (in Input) cutting(id int32) kernel.Region {
	ribs, part := in.Result.Ribs, in.Result.Part
	region, style := &ribs.Regions[id], kernel.Style{Name: ribs.RegionKey(id), Color: segmentColor}
	segment := region
	if region.Kind == rib.Transition {
		segment, style.Color = &ribs.Regions[region.Ports[0].Segment], transitionColor
	}
	candidate, thinnest := &ribs.Candidates[segment.Candidate], segment.Thickness
	for i := range ribs.Regions {
		if other := &ribs.Regions[i]; other.Structure == region.Structure && other.Kind == rib.Segment {
			thinnest = min(thinnest, other.Thickness)
		}
	}
	curved, fuzz := in.curvedTry(id, candidate.Base, thinnest), min(part.Tolerance/4, thinnest/1000)
	curved.Fuzz = fuzz
	// Facets that only follow a curved base would graze it, which costs time and leaves slivers.
	flat := cut.Try{Fuzz: fuzz}
	if !slices.ContainsFunc(region.SlicingFaces, func(face int32) bool { return warped(ribs.SlicingFaces[face].Points, part.Tolerance) }) {
		flat.Cell = ribs.Cell(id, 0)
	}
	drawnBack := in.clearOfWalls(id, candidate.Base)
	return kernel.Region{
		Style: style, Body: part.Faces[candidate.Sides[0][0]].Body,
		Region: cut.Region{Structure: region.Structure, Skin: region.Surface(), Volume: region.Volume, Tries: []cut.Try{
			curved, flat,
			{Cell: coarseCell(drawnBack, id, 0.02*thinnest)},
			{Cell: coarseCell(withRamps(drawnBack, id), id, 0.07*thinnest), Fuzz: thinnest / 10000},
		}},
	}
}

// editable returns a copy of the ribs in which one region may be changed.
func editable(ribs *rib.Result, id int32) (*rib.Result, *rib.Region) {
	copied := *ribs
	copied.Regions = slices.Clone(ribs.Regions)
	region := &copied.Regions[id]
	region.Stations, region.Outline = slices.Clone(region.Stations), slices.Clone(region.Outline)
	return &copied, region
}

// coarseCell returns a cell that stands clear of the part, with only the stations that keep it within half of that clearance.
// The kernel's time grows with the cell's facets, each of which it intersects with the curved faces near it.
func coarseCell(ribs *rib.Result, id int32, clearance float64) [][3]geom.Vec {
	coarse, region := editable(ribs, id)
	all := ribs.Regions[id].Stations
	follows := func(from, to int) bool {
		run := all[to].Foot().Sub(all[from].Foot())
		for i := from + 1; i < to; i++ {
			chord := all[from].Lerp(&all[to], all[i].Foot().Sub(all[from].Foot()).Dot(run)/run.Dot(run))
			onChord := chord.Ring()
			for k, point := range all[i].Ring() {
				if !(point.Dist(onChord[k]) <= clearance/2) || all[i].Afloat != chord.Afloat {
					return false
				}
			}
		}
		return true
	}
	region.Stations = region.Stations[:0]
	for i, last := 0, 0; i < len(all); i++ {
		if i == 0 || i == len(all)-1 || !follows(last, i+1) {
			region.Stations, last = append(region.Stations, all[i]), i
		}
	}
	return coarse.Cell(id, clearance)
}

// clearOfWalls draws a segment's flat ends back out of a round boss. Else they would
// shave a sliver off it, too thin for a mesher to fill.
func (in Input) clearOfWalls(id int32, base []brep.FaceID) *rib.Result {
	ribs, region := editable(in.Result.Ribs, id)
	for end, e := range region.Ends {
		if region.Kind != rib.Segment || e.Kind != rib.Attached || e.Face == rib.None {
			continue
		}
		if face := curvedBase(in.Result.Part, base, &ribs.SlicingFaces[e.Face]); face != brep.NoFace {
			wall, station := &in.Result.Part.Faces[face].Surface, &region.Stations[end*(len(region.Stations)-1)]
			lengthen(region, end, wall, min(wall.Distance(station.Foot()), wall.Distance(station.Top[0].Lerp(station.Top[1], 0.5)), 0))
		}
	}
	return ribs
}

// withRamps moves a segment's inner stations towards their neighbours. Two that stand in
// one place, where both top and floor step, would give a cell whose skin overlaps itself.
func withRamps(ribs *rib.Result, id int32) *rib.Result {
	ramped, region := editable(ribs, id)
	stations := ribs.Regions[id].Stations
	for i := 1; i < len(stations)-1; i++ {
		apart := func(other int) float64 { return stations[i].Foot().Sub(stations[other].Foot()).Reject(region.Up).Len() }
		near, far := i-1, i+1
		if apart(near) > apart(far) {
			near, far = far, near
		}
		if run := 0.05 * region.Thickness; apart(near) < run/10 && apart(far) > run/10 {
			region.Stations[i] = stations[i].Lerp(&stations[far], min(run/apart(far), 0.3))
		}
	}
	return ramped
}

// warped allows for the tolerance at both of two points.
func warped(outline []geom.Vec, tolerance float64) bool {
	normal := geom.AreaVector(outline).Unit()
	return slices.ContainsFunc(outline, func(point geom.Vec) bool { return math.Abs(point.Sub(outline[0]).Dot(normal)) > 2*tolerance })
}

// curvedTry pushes a region's cell through each curved floor or wall, for the kernel to cut it back to the true surface.
// It has no cell for a region that has none of those, or that stands on several faces.
func (in Input) curvedTry(id int32, base []brep.FaceID, thickness float64) cut.Try {
	ribs, region := editable(in.Result.Ribs, id)
	part, depth := in.Result.Part, 0.3*thickness
	var try cut.Try
	for _, index := range region.SlicingFaces {
		slicing := &ribs.SlicingFaces[index]
		face := curvedBase(part, base, slicing)
		if face == brep.NoFace && warped(slicing.Points, part.Tolerance) {
			return cut.Try{}
		}
		if face == brep.NoFace || slicing.Kind == rib.CrossCut {
			continue
		}
		if slicing.Kind == rib.FloorCut {
			sinkFloor(region, depth)
		} else if end := slices.IndexFunc(region.Ends[:], func(e rib.End) bool { return e.Face == index }); end >= 0 {
			lengthen(region, end, &part.Faces[face].Surface, depth)
		}
		trim := cut.Trim{Face: placeInBody(part, face)}
		along, across := part.Faces[face].Surface.Normal(slicing.Points[0]).Basis()
		for _, point := range slicing.Points {
			for _, step := range []geom.Vec{along, across, along.Neg(), across.Neg()} {
				trim.Around = append(trim.Around, point.Step(step, thickness))
			}
		}
		if same := slices.IndexFunc(try.Trims, func(t cut.Trim) bool { return t.Face == trim.Face && slicing.Kind == rib.FloorCut }); same >= 0 {
			try.Trims[same].Around = append(try.Trims[same].Around, trim.Around...)
		} else {
			try.Trims = append(try.Trims, trim)
		}
	}
	if len(try.Trims) > 0 {
		try.Cell = ribs.Cell(id, 0)
	}
	return try
}

// curvedBase returns the curved face whose surface a slicing face lies on, if there is one.
func curvedBase(part *brep.Part, base []brep.FaceID, slicing *rib.SlicingFace) brep.FaceID {
	const facingAlike = 0.7 // the cosine of 45°, which tells a floor from a wall
	found := brep.NoFace
	for _, face := range base {
		surface := &part.Faces[face].Surface
		on := 0
		for _, point := range slicing.Points {
			if math.Abs(surface.Distance(point)) <= 10*part.Tolerance {
				on++
			}
		}
		// The points across a top lie on a chord, so only most need lie on the surface.
		facing := math.Abs(surface.Normal(slicing.Points[0]).Dot(geom.AreaVector(slicing.Points).Unit())) > facingAlike
		switch {
		case surface.Kind == geom.Freeform || !facing || on < max(4, len(slicing.Points)-rib.CrownPoints):
		case surface.Kind == geom.Plane:
			return brep.NoFace
		case found == brep.NoFace:
			found = face
		}
	}
	return found
}

func sinkFloor(region *rib.Region, depth float64) {
	const upright = 0.3 // a side that leans more, as at the tip of a gusset, would sink sideways
	sunk := func(root, top geom.Vec) geom.Vec {
		rise := top.Sub(root).Unit()
		if rise.Dot(region.Up) < upright {
			rise = region.Up
		}
		return root.Step(rise, -depth)
	}
	for i := range region.Stations {
		s := &region.Stations[i]
		s.Root = [2]geom.Vec{sunk(s.Root[0], s.Top[0]), sunk(s.Root[1], s.Top[1])}
	}
	for i, column := range region.Outline {
		region.Outline[i].Floor = sunk(column.Floor, column.Top)
	}
}

// lengthen moves one end of a segment into a wall, or out of it by a negative depth.
func lengthen(region *rib.Region, end int, wall *geom.Surface, depth float64) {
	s := &region.Stations[end*(len(region.Stations)-1)]
	shift := wall.Normal(s.Middle()).Reject(region.Up).Scale(-depth)
	for side := range 2 {
		s.Root[side], s.Top[side] = s.Root[side].Add(shift), s.Top[side].Add(shift)
	}
	for i := range s.Crown {
		s.Crown[i] = s.Crown[i].Add(shift)
	}
}

func placeInBody(part *brep.Part, face brep.FaceID) (place int32) {
	for i := range face {
		if part.Faces[i].Body == part.Faces[face].Body {
			place++
		}
	}
	return place
}
