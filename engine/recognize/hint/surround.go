package hint

import (
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// surround is what lies round a feature in the graph: the faces that it was made in, and what is left of the edges between them.
type surround struct {
	contacts []contact
	stubs    []stub
}

// contact is a stretch of rim that a feature shares with a face round it.
type contact struct {
	patch         brep.PatchID
	point, normal geom.Vec
	// onward is the way in which that face would carry on, over the feature.
	onward geom.Vec
	side   *brep.Side
}

// stub is an edge between two of the faces round a feature, which ends where the feature begins.
type stub struct {
	// contacts index the surround's.
	contacts [2]int
	vertex   brep.VertexID
}

// surroundOf walks round each of a feature's faces. Where the face beyond changes, an edge of the earlier shape comes to an end.
func (x *extractor) surroundOf(c *cut) surround {
	s := surround{contacts: make([]contact, 0, len(c.Patches)+2)}
	for _, patch := range c.Patches {
		arcs, sides := x.Arcs(patch), x.Patches[patch].Sides
		for from, to := 0, 0; from < len(arcs); from = to {
			for to < len(arcs) && sides[to].Loop == sides[from].Loop {
				to++
			}
			x.walkLoop(c, &s, arcs[from:to], sides[from:to])
		}
	}
	return s
}

func (x *extractor) walkLoop(c *cut, s *surround, arcs []Arc, sides []brep.Side) {
	const none = -1
	first, last, opening := none, none, true
	meet := func(a, b int) {
		if a != none && b != none && s.contacts[a].patch != s.contacts[b].patch {
			s.stubs = append(s.stubs, stub{[2]int{a, b}, x.Start(s.contacts[b].side.Trims[0])})
		}
	}
	for i := range arcs {
		if arcs[i].To == brep.NoPatch {
			continue
		}
		next := none
		if x.isHintFace(c, &arcs[i]) {
			at := x.MiddleOf(arcs[i].Trim)
			next, s.contacts = len(s.contacts), append(s.contacts, contact{arcs[i].To, at.Point, at.Sides[0].Normal, outward(&at), &sides[i]})
		}
		if opening {
			first, opening = next, false
		}
		meet(last, next)
		last = next
	}
	meet(last, first)
}

// isHintFace tells the faces that a feature was made in from its own, from those of features in it, and from those of cuts that run through it.
func (x *extractor) isHintFace(c *cut, arc *Arc) bool {
	other := x.cutOf[arc.To]
	switch {
	case c.has(arc.To):
		return false
	case arc.Inner:
		if other != nil {
			c.Hybrid |= Containing
		}
		return false
	case other == nil || !other.Type.Removes() && other.Type != feature.Chamfer && c.Type.Removes():
		return arc.Concave != c.Type.Removes()
	case arc.Enters || x.bounds(arc.To, c):
		c.Hybrid |= Containing
		return true
	}
	c.Hybrid |= Intersecting
	return false
}

// patches lists the faces round a feature, each once.
func (s *surround) patches() []brep.PatchID {
	patches := make([]brep.PatchID, len(s.contacts))
	for i := range s.contacts {
		patches[i] = s.contacts[i].patch
	}
	return brep.Distinct(patches)
}
