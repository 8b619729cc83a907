package rib

import (
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

// gather numbers the connected sets of regions, and makes a feature of each.
func (c *cutter) gather() {
	sets := partition.New[int32](len(c.Regions))
	for i := range c.SlicingFaces {
		if regions := c.SlicingFaces[i].Regions; regions[1] != None {
			sets.Join(regions[0], regions[1])
		}
	}
	c.joinStacked(sets)
	structures, structureOf := sets.Groups()
	for i := range c.Regions {
		c.Regions[i].Structure = structureOf[i]
	}
	faces := faceLists{taken: make([]int32, len(c.survey.ribFace))}
	c.Features = make([]feature.Feature, len(structures))
	for i, regions := range structures {
		c.Features[i] = c.featureOf(regions, &faces)
	}
	for i, verdict := range c.Verdicts {
		if s := c.survey.strips[i]; verdict.Accepted && !verdict.Cut {
			c.Features = append(c.Features, c.featureOfStub(s, &faces))
		}
	}
}

// joinStacked makes one structure of a covered segment and those that stand on its ledges.
func (c *cutter) joinStacked(sets partition.Sets[int32]) {
	under := map[brep.FaceID]int32{}
	for i := range c.Regions {
		if region := &c.Regions[i]; region.Covered() {
			for _, face := range c.Candidates[region.Candidate].Top {
				under[face] = int32(i)
			}
		}
	}
	for i := 0; i < len(c.Regions) && len(under) > 0 && c.Regions[i].Kind == Segment; i++ {
		for _, face := range c.Candidates[c.Regions[i].Candidate].Base {
			if lower, found := under[face]; found {
				sets.Join(int32(i), lower)
			}
		}
	}
}

// faceLists makes lists of faces without repeats.
type faceLists struct {
	taken []int32
	round int32
}

func (l *faceLists) add(list, faces []brep.FaceID, wanted []bool) []brep.FaceID {
	for _, face := range faces {
		if face != brep.NoFace && l.taken[face] != l.round && (wanted == nil || wanted[face]) {
			l.taken[face], list = l.round, append(list, face)
		}
	}
	return list
}

func (c *cutter) featureOf(regions []int32, lists *faceLists) feature.Feature {
	f := feature.Feature{Type: feature.Rib, Methods: param.Ribs}
	lists.round++
	var segments []*Region
	for _, index := range regions {
		region := &c.Regions[index]
		if region.Kind != Segment {
			continue
		}
		segments = append(segments, region)
		s := c.survey.strips[region.Candidate]
		f.Faces = lists.add(lists.add(f.Faces, s.shape.subject, c.survey.ribFace), s.Fillets, nil)
		// The engineer's word makes the sides a rib's, though they be the shell's by the rules.
		if c.Verdicts[region.Candidate].Overruled {
			f.Faces = lists.add(f.Faces, s.shape.sides, nil)
		}
		if s.bead {
			f.Faces, f.Walls = lists.add(f.Faces, s.Top, nil), union(f.Walls, s.Top)
		}
		for end, e := range region.Ends {
			for side := 0; e.Kind == Joined && side < 2; side++ {
				if route := &s.ends[end].routes[side]; c.junctions.arrival(route) != nil {
					f.Faces = lists.add(f.Faces, route.faces[:c.junctions.arrival(route).steps], nil)
				}
			}
		}
		length := 0.0
		for i := 1; i < len(region.Stations); i++ {
			length += region.Stations[i].Foot().Sub(region.Stations[i-1].Foot()).Reject(s.Up).Len()
		}
		middle := region.Stations[len(region.Stations)/2].Foot().Lerp(region.Stations[(len(region.Stations)-1)/2].Foot(), 0.5)
		f.Length, f.Thickness, f.Depth = f.Length+length, f.Thickness+length*s.Thickness, max(f.Depth, s.peak+s.fillet)
		f.Origin, f.Axis = f.Origin.Step(middle, length), f.Axis.Step(s.Up, length)
		for _, trait := range s.Traits {
			f.Traits = appendNew(f.Traits, trait)
		}
	}
	if len(f.Faces) == 0 {
		f.Faces, f.Borrowed = lists.add(nil, c.survey.strips[segments[0].Candidate].shape.sides, nil), true
	}
	for _, region := range segments {
		f.Base = lists.add(f.Base, c.Candidates[region.Candidate].Base, nil)
	}
	slices.Sort(f.Faces)
	slices.Sort(f.Base)
	length := max(f.Length, 1e-300)
	f.Thickness, f.Origin, f.Axis = f.Thickness/length, f.Origin.Scale(1/length), f.Axis.Unit()
	return f
}

// featureOfStub is for a rib that is too short for a region.
func (c *cutter) featureOfStub(s *strip, lists *faceLists) feature.Feature {
	lists.round++
	middle := s.stationAt(s.Length / 2)
	f := feature.Feature{
		Type: feature.Rib, Methods: param.Ribs, Traits: s.Traits, Origin: middle.Foot(), Axis: s.Up,
		Length: s.Length, Thickness: s.Thickness, Depth: s.peak + s.fillet,
	}
	if f.Faces = lists.add(lists.add(nil, s.shape.subject, c.survey.ribFace), s.Fillets, nil); len(f.Faces) == 0 {
		f.Faces, f.Borrowed = lists.add(nil, s.shape.sides, nil), true
	}
	f.Base = lists.add(nil, s.Base, nil)
	slices.Sort(f.Faces)
	slices.Sort(f.Base)
	return f
}
