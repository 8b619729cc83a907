package wall

import (
	"math"
	"slices"

	"featurelens/engine/geom"
)

const (
	// thinWall is the share of a body's size up to which a wall is thin. Mouldings have 1 to 6%, and machined plates from 8%.
	thinWall = 0.07
	// mostOfBody is the share of its surface that a thin-walled body has in thin walls. Edges, rounds and junctions take up to the rest.
	mostOfBody = 0.5
	// sameSize is the share within which two thicknesses come from one dimension of a drawing.
	sameSize = 0.005
	// noDraft is the sine of the angle below which two skins are meant to be parallel: a tenth of a degree.
	noDraft = 0.002
)

func (m *model) isThin(p *Panel) bool { return p.Thickness <= thinWall*m.tables.BodySizes[p.body] }

// weighBodies says which bodies are thin-walled.
func (m *model) weighBodies() {
	thicknesses, large := make([][]geom.Weighted, len(m.Bodies)), make([][]*Panel, len(m.Bodies))
	for i := range m.Panels {
		p := &m.Panels[i]
		share := 2 * p.Area / m.tables.BodyAreas[p.body]
		if m.isThin(p) {
			thicknesses[p.body] = append(thicknesses[p.body], geom.Weighted{Value: p.Thickness, Weight: p.Area})
			m.Bodies[p.body].Share += share
		}
		if share >= largeWall {
			large[p.body] = append(large[p.body], p)
		}
	}
	for i := range m.Bodies {
		body := &m.Bodies[i]
		body.Share = min(body.Share, 1)
		body.Thickness, body.ThinWalled = geom.Median(thicknesses[i]), body.Share >= mostOfBody && !m.areLeftOver(large[i])
	}
}

// areLeftOver reports whether a body's large walls are only what cuts have left of a block: flat, without draft, facing several ways, and no two equally thick.
func (m *model) areLeftOver(walls []*Panel) bool {
	severalWays := false
	for i, p := range walls {
		a, b := &m.Skins[p.Skins[0]], &m.Skins[p.Skins[1]]
		if a.Surface.Kind != geom.Plane || b.Surface.Kind != geom.Plane || a.Normal.Add(b.Normal).Len() > noDraft && math.Abs(p.Normal.Dot(b.Normal)) > flatEnough {
			return false
		}
		if slices.ContainsFunc(walls[:i], func(other *Panel) bool { return math.Abs(other.Thickness-p.Thickness) < sameSize*p.Thickness }) {
			return false
		}
		severalWays = severalWays || math.Abs(p.Normal.Dot(walls[0].Normal)) < half
	}
	return severalWays
}
