package evidence

import "featurelens/engine/model/brep"

// Onto returns a trial of an original body as it reads on a copy.
func (t *Trial) Onto(c *brep.Copy) *Trial {
	image := *t
	image.Subject = c.Faces(t.Subject)
	image.Checks = brep.Images(t.Checks, func(check Check) Check {
		check.Faces, check.Edges = c.Faces(check.Faces), c.Edges(check.Edges)
		check.Marks = brep.Images(check.Marks, func(m Mark) Mark { return m.onto(c) })
		return check
	})
	return &image
}

func (m Mark) onto(c *brep.Copy) Mark {
	m.From = c.Point(m.From)
	if m.Kind == Span || m.Kind == Ghost {
		m.To = c.Point(m.To)
	} else {
		m.To = c.Direction(m.To)
	}
	return m
}
