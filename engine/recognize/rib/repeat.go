package rib

import "featurelens/engine/model/brep"

// repeat carries the measured strips over to the copies of their bodies. From
// then on each is judged and cut on its own, so an edit of one leaves the others alone.
func (t *terrain) repeat(strips []*strip) []*strip {
	return brep.Repeat(t.Tables, strips, func(s **strip) brep.FaceID { return (*s).Sides[0][0] }, func(image **strip, onto *brep.Copy, place func(int32) int32) {
		s := new(**image)
		*image = s
		s.moveOnto(onto)
		s.shape.sides, s.shape.subject, s.shape.edges = onto.Faces(s.shape.sides), onto.Faces(s.shape.subject), onto.Edges(s.shape.edges)
		s.rivals = brep.Images(s.rivals, place)
		s.openings = brep.Images(s.openings, func(o opening) opening { return opening{onto.Point(o.center), o.area} })
		for end := range s.ends {
			if e := &s.ends[end]; e.abuts && e.onward != noEnd {
				e.onward = newEnd(place(e.onward.strip()), e.onward.end())
			}
			for side := range 2 {
				s.ends[end].routes[side].moveOnto(onto, place)
			}
		}
	})
}

func (c *Candidate) moveOnto(onto *brep.Copy) {
	c.Top, c.Base, c.Fillets, c.Up = onto.Faces(c.Top), onto.Faces(c.Base), onto.Faces(c.Fillets), onto.Direction(c.Up)
	for side := range 2 {
		c.Sides[side], c.TopEdges[side], c.LinkEdges[side] = onto.Faces(c.Sides[side]), onto.Edges(c.TopEdges[side]), onto.Edges(c.LinkEdges[side])
	}
	c.Stations = brep.Images(c.Stations, func(s Station) Station {
		s.transform(onto.Point)
		return s
	})
}

func (r *route) moveOnto(onto *brep.Copy, place func(int32) int32) {
	r.path, r.normals, r.faces = brep.Images(r.path, onto.Point), brep.Images(r.normals, onto.Direction), onto.Faces(r.faces)
	r.landings = brep.Images(r.landings, func(l landing) landing {
		l.strip, l.point = place(l.strip), onto.Point(l.point)
		return l
	})
}
