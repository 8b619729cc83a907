package rib

import (
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// A hoop goes round a tube, and so rises in no one direction. It is cut into sectors, each of which nearly does.

const (
	// leastHoop is the angle, in radians, from which a root is too round for a straight chart: its ends would lean by more than 60°.
	leastHoop = 2.1
	// usualSector is in radians. At that, a sector's sizes along its own up are right to a few percent.
	usualSector = math.Pi / 4
)

// hoopChart is for a rib with flat sides whose root is a circle that it lies outside of.
func (t *terrain) hoopChart(p pair, small sheetID) (chart, bool) {
	side := &t.sheets[small]
	if !p.hoop || !side.Flat() || !t.walls.Bodies[t.Faces[side.Faces[0]].Body].ThinWalled {
		return chart{}, false
	}
	var c chart
	var middle geom.Vec
	sweep := 0.0
	for _, loop := range side.Loops {
		for _, trim := range loop {
			edge, sample := &t.Edges[trim.Edge()], t.MiddleOf(trim)
			spoke := sample.Point.Sub(edge.Center)
			if edge.Curve != brep.Circle || t.bendAt(trim) != concave || sample.Sides[0].Normal.Cross(sample.Tangent).Dot(spoke) < 0 {
				continue
			}
			if c.hub == 0 {
				c.origin, c.hub, c.up = edge.Center, spoke.Len(), spoke.Unit()
			}
			if edge.Center.Dist(c.origin) < half*p.gap {
				sweep, middle = sweep+edge.Length/c.hub, middle.Step(spoke, edge.Length)
			}
		}
	}
	// The seam goes opposite the middle of a hoop that does not close.
	if middle.Len() > half*sweep*c.hub*c.hub/math.Pi {
		c.up = middle.Unit()
	}
	c.along = t.sheets[p.sides[0]].Normal.Cross(c.up).Unit()
	return c, sweep > leastHoop
}

// sectorsOf cuts a row of a hoop's cells into strips of nearly equal length.
func (o *overlay) sectorsOf(row []cell) []*strip {
	start, length := row[0].u0, row[len(row)-1].u1-row[0].u0
	pieces := max(1, math.Round(length/o.hub/usualSector))
	var strips []*strip
	for piece, from, to := 1.0, 0, 0; from < len(row); piece, from = piece+1, to {
		for to++; to < len(row) && row[to].middle() < start+length*piece/pieces; to++ {
		}
		if s, ok := o.stripOf(row[from:to]); ok {
			s.ends[0].abuts, s.ends[1].abuts = from > 0, to < len(row)
			strips = append(strips, s)
		}
	}
	if last := len(strips) - 1; last > 0 && length > nearlyRound*o.round() && strips[0].ends[0].corners+strips[last].ends[1].corners == 0 {
		strips[0].ends[0].abuts, strips[last].ends[1].abuts, *strips[last].end(1) = true, true, *strips[0].end(0)
		strips[last].measure()
	}
	return strips
}

// nearlyRound is the share of a turn from which sides without ends are a closed ring: the seam takes up to a link of the tessellation.
const nearlyRound = 0.875
