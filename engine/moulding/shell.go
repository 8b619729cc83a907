package moulding

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// leastStretch is an area, in squares of the body's typical thickness. A smaller panel, such as the floor of a letter, is no wall.
const leastStretch = 4

// isStretch reports whether a panel is enough of the shell to fill and cool as a wall: wider than thick, not tiny, and no logo.
func (s *surveyor) isStretch(p *wall.Panel) bool {
	face := s.walls.Skins[p.Skins[0]].Faces[0]
	if owner := s.features.Get(s.features.Owner[face]); owner != nil && owner.Type == feature.Lettering {
		return false
	}
	body := s.bodyOf(face)
	return p.Role == wall.Shell && body.ThinWalled && p.Width() > p.Thickness && p.Area >= leastStretch*body.Thickness*body.Thickness
}

// gaugeOf carries a panel's gauge over to the true surfaces.
func (s *surveyor) gaugeOf(p *wall.Panel) (g gauge) {
	for side, id := range p.Skins {
		g[side] = p.Gauge[side]
		if skin := &s.walls.Skins[id]; !skin.Flat() && skin.Surface.Kind != geom.Freeform {
			g[side] = skin.Surface.Project(g[side])
		}
	}
	return g
}

// facesOf returns a panel's smaller skin, and the other too unless that is mostly other panels'.
func (s *surveyor) facesOf(p *wall.Panel) []brep.FaceID {
	small, large := &s.walls.Skins[p.Skins[0]], &s.walls.Skins[p.Skins[1]]
	if 2*p.Area < large.Area {
		return small.Faces
	}
	return slices.Concat(small.Faces, large.Faces)
}

func (s *surveyor) readShell() (readings []placed) {
	paired := map[[2]*wall.Panel]bool{}
	for i := range s.walls.Panels {
		p := &s.walls.Panels[i]
		if !s.isStretch(p) {
			continue
		}
		g := s.gaugeOf(p)
		sketch := Sketch{At: g[0], Side: p.Normal, Marks: []evidence.Mark{span(g[0], g[1])}}
		readings = append(readings, placed{Reading{Rule: WallThickness, Subject: Wall, Value: g.thickness(), Faces: s.facesOf(p), Sketch: sketch},
			[2]wall.ID{p.Wall, p.Wall}})
		for _, next := range s.continuations(p) {
			if !paired[[2]*wall.Panel{p, next.Panel}] && !paired[[2]*wall.Panel{next.Panel, p}] {
				paired[[2]*wall.Panel{p, next.Panel}], readings = true, append(readings, s.readChange(p, next))
			}
		}
	}
	return readings
}

// continuations returns the stretches that a stretch goes on into, straight or round a corner, and also over a piece too small to be one.
func (s *surveyor) continuations(p *wall.Panel) (found []wall.Neighbour) {
	for _, next := range p.Onward() {
		if s.isStretch(next.Panel) {
			found = append(found, next)
			continue
		}
		for _, beyond := range next.Onward() {
			if next.Role == wall.Shell && beyond.Panel != p && s.isStretch(beyond.Panel) {
				found = append(found, wall.Neighbour{Panel: beyond.Panel, At: next.At})
			}
		}
	}
	return found
}

// readChange lays the change at the door of the smaller panel, which is the one that departs from the wall around it.
func (s *surveyor) readChange(p *wall.Panel, next wall.Neighbour) placed {
	small, large := p, next.Panel
	if geom.CompareSizes(small.Area, large.Area) > 0 {
		small, large = large, small
	}
	a, b := s.gaugeOf(small), s.gaugeOf(large)
	thin, thick := min(a.thickness(), b.thickness()), max(a.thickness(), b.thickness())
	marks := []evidence.Mark{span(a[0], a[1]), span(b[0], b[1]), {Kind: evidence.Dot, From: next.At}}
	return placed{
		Reading{Rule: ThicknessChange, Subject: Wall, Value: 1 - thin/thick, Base: thick, Faces: s.facesOf(small),
			Sketch: Sketch{At: a[0], Side: small.Normal, Marks: marks}},
		[2]wall.ID{small.Wall, small.Wall},
	}
}
