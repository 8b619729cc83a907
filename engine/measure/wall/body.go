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
	// mostOfMoulding is enough where mostlyDrafted of those walls have draft, which only a mould needs. A small moulding is mostly edges.
	mostOfMoulding, mostlyDrafted = 0.4, 0.25
	// sameSize is the share within which two thicknesses come from one dimension of a drawing. Those of tapered walls vary with the place.
	sameSize, sameDrafted = 0.005, 0.05
	// noDraft is the sine of the angle below which two skins are meant to be parallel: a tenth of a degree.
	noDraft = 0.002
)

func (m *model) isThin(p *Panel) bool { return p.Thickness <= thinWall*m.tables.BodySizes[p.body] }

// weighBodies says which bodies are thin-walled.
func (m *model) weighBodies() {
	thicknesses, large := make([][]geom.Weighted, len(m.Bodies)), make([][]*Panel, len(m.Bodies))
	drafted := make([]float64, len(m.Bodies))
	for i := range m.Panels {
		p := &m.Panels[i]
		share := 2 * p.Area / m.tables.BodyAreas[p.body]
		if m.isThin(p) {
			thicknesses[p.body] = append(thicknesses[p.body], geom.Weighted{Value: p.Thickness, Weight: p.Area})
			if m.Bodies[p.body].Share += share; m.isDrafted(p) {
				drafted[p.body] += share
			}
		}
		if share >= largeWall {
			large[p.body] = append(large[p.body], p)
		}
	}
	for i := range m.Bodies {
		body := &m.Bodies[i]
		least := mostOfBody
		if drafted[i] >= mostlyDrafted*body.Share {
			least = mostOfMoulding
		}
		body.Share = min(body.Share, 1)
		body.Thickness, body.ThinWalled = geom.Median(thicknesses[i]), body.Share >= least && !m.areLeftOver(large[i])
	}
}

// isDrafted reports whether a panel tapers, by no more than a draft does.
func (m *model) isDrafted(p *Panel) bool {
	a, b := &m.Skins[p.Skins[0]], &m.Skins[p.Skins[1]]
	if a.Surface.Kind == geom.Plane && b.Surface.Kind == geom.Plane {
		return a.Normal.Add(b.Normal).Len() > noDraft && math.Abs(p.Normal.Dot(b.Normal)) > flatEnough
	}
	tapers := func(s *Skin) bool { return s.Surface.Kind == geom.Cone && math.Cos(s.Surface.HalfAngle) > flatEnough }
	return tapers(a) || tapers(b)
}

// areLeftOver reports whether a body's large walls are only what cuts have left of a block: they face several ways, and show no nominal thickness.
func (m *model) areLeftOver(walls []*Panel) bool {
	severalWays := false
	slices.SortStableFunc(walls, func(a, b *Panel) int { return geom.CompareSizes(b.Area, a.Area) })
	plate := 0.0
	for _, p := range walls {
		if math.Abs(p.Thickness-walls[0].Thickness) < sameSize*p.Thickness {
			plate += p.Area
		}
	}
	for i, p := range walls {
		bent := m.Skins[p.Skins[0]].Surface.Kind != geom.Plane && m.Skins[p.Skins[1]].Surface.Kind != geom.Plane
		if bent || slices.ContainsFunc(walls[:i], func(other *Panel) bool { return m.shareNominal(p, other) }) {
			return false
		}
		// A plate stays one whatever stands on it.
		onPlate := p.stands() && 2*plate >= mostOfBody*m.tables.BodyAreas[p.body]
		severalWays = severalWays || !onPlate && math.Abs(p.Normal.Dot(walls[0].Normal)) < half
	}
	return severalWays
}

// shareNominal reports whether two walls were meant to be equally thick. Two pieces of one wall, which a cut has parted, do not count.
func (m *model) shareNominal(a, b *Panel) bool {
	within := sameSize
	if m.isDrafted(a) && m.isDrafted(b) {
		within = sameDrafted
	}
	inLine := math.Abs(a.Normal.Dot(b.Normal)) > flatEnough && math.Abs(b.Gauge[0].Sub(a.Gauge[0]).Dot(a.Normal)) < (1+half)*a.Thickness
	return !inLine && math.Abs(a.Thickness-b.Thickness) < within*a.Thickness
}
