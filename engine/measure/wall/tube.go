package wall

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
)

const (
	// leastSweep is in degrees: well over half a turn, so that the round end of a frame is no tube.
	leastSweep = 200.0
	// widestBore is in thicknesses and tallestBore in heights. A ring whose radius is beyond both stiffens a floor, and holds no screw or pin.
	widestBore, tallestBore = 8.0, 2.0
	// widestTube is a share of the body's width. A rooted tube needs some floor round it, and one that is not needs a shell round it.
	widestTube, widestWell = 0.7, 0.35
	// sameRadius is the share by which two pieces of one drafted bore may differ.
	sameRadius = 0.1
)

// bore is a hollow round skin that bounds a panel.
type bore struct {
	skin   SkinID
	radius float64
	at     geom.Vec
}

// isBore reports whether a skin is hollow, and goes most of the way round.
func (s *Skin) isBore() bool { return s.Surface.Hollow && s.Flatness < half }

// boreOf returns a panel's round outer skin if that goes most of the way round, whatever shape the bore has, and otherwise its hollow round skin.
func (m *model) boreOf(p *Panel) (bore, bool) {
	for _, hollow := range [2]bool{false, true} {
		for side, id := range p.Skins {
			s := &m.Skins[id]
			if s.Surface.Hollow != hollow || s.Surface.Kind != geom.Cylinder && s.Surface.Kind != geom.Cone || !hollow && s.Flatness > half {
				continue
			}
			_, radial := s.Surface.Polar(p.Gauge[side])
			if hollow {
				return bore{id, radial.Len(), p.Gauge[side]}, true
			}
			return bore{id, radial.Len() - p.Thickness, p.Gauge[side]}, true
		}
	}
	return bore{}, false
}

// sweeps returns, for each bore's skin, how far round it goes together with the others on its axis, however ribs and slits divide them.
func (m *model) sweeps() map[SkinID]float64 {
	var bores []bore
	sweeps := map[SkinID]float64{}
	for i := range m.Panels {
		if b, ok := m.boreOf(&m.Panels[i]); ok && sweeps[b.skin] == 0 {
			bores, sweeps[b.skin] = append(bores, b), max(sweepOf(m.Skins[b.skin].Flatness), 1)
		}
	}
	bores = slices.DeleteFunc(bores, func(b bore) bool { return sweeps[b.skin] >= leastSweep })
	slices.SortStableFunc(bores, func(a, b bore) int { return cmp.Compare(a.radius, b.radius) })
	own := make([]float64, len(bores))
	for i, b := range bores {
		own[i] = sweeps[b.skin]
	}
	for i, a := range bores {
		for k := i + 1; k < len(bores) && bores[k].radius < (1+sameRadius)*a.radius; k++ {
			if m.abreastOnOneAxis(a, bores[k]) {
				sweeps[a.skin], sweeps[bores[k].skin] = sweeps[a.skin]+own[k], sweeps[bores[k].skin]+own[i]
			}
		}
	}
	return sweeps
}

// abreastOnOneAxis leaves out two arcs that lie one over the other, as a wall's corner and that of its lip do.
func (m *model) abreastOnOneAxis(a, b bore) bool {
	const sameAxis, sameWay = 0.05, 0.9
	first, second := &m.Skins[a.skin], &m.Skins[b.skin]
	return first.Normal.Dot(second.Normal) < sameWay && first.Surface.Coaxial(second.Surface, a.at, sameRadius*a.radius, sameAxis)
}

// sweepOf returns the angle, in degrees, of the arc whose mean normal has some length: that length is sin(a/2) / (a/2).
func sweepOf(flatness float64) float64 {
	const halvings = 12
	low, high := 0.0, math.Pi
	for range halvings {
		if middle := (low + high) / 2; math.Sin(middle)/middle > flatness {
			low = middle
		} else {
			high = middle
		}
	}
	return geom.Degrees(low + high)
}

// tryTube records whether a panel with a round inner side is a tube. What lies between a hole and a flat side is round too, but has no role.
func (m *model) tryTube(p *Panel, sweeps map[SkinID]float64) (role Role, round bool) {
	b, round := m.boreOf(p)
	if !round {
		return "", false
	}
	m.try(isTube, p)
	surface := m.Skins[b.skin].Surface
	lengths := make([]geom.Weighted, len(p.probes))
	for i := range p.probes {
		lengths[i] = geom.Weighted{Value: p.probes[i].chords[0].length(), Weight: 1}
	}
	if !m.Trail.AtLeast(closesRound, min(sweeps[b.skin], 360), leastSweep, m.Skins[b.skin].Faces...) ||
		!m.Trail.AtMost(narrowBore, b.radius, max(widestBore*p.Thickness, tallestBore*geom.Median(lengths)), m.Skins[b.skin].Faces...) {
		return "", false
	}
	if walled := m.covered[b.skin] / m.Skins[b.skin].Area; (m.Skins[p.Skins[0]].Flat() || m.Skins[p.Skins[1]].Flat()) &&
		!m.Trail.AtLeast(walledRound, min(walled, 1), mostOfSkin, m.Skins[b.skin].Faces...) {
		return "", true
	}
	// A pipe or a bush, which neither stands on a wall nor turns into one, is a tube however wide it is.
	limit := math.Inf(1)
	if p.standing >= leastStanding {
		limit = widestTube
	} else if slices.ContainsFunc(p.links, func(l link) bool { return l.kind != Free }) {
		limit = widestWell
	}
	// No body is less than a quarter as wide as it is long, so a narrow tube need not be compared.
	if outer := b.radius + p.Thickness; 2*outer > limit*m.tables.BodySizes[p.body]/4 &&
		!m.Trail.AtMost(smallerThanBody, outer/m.reachFrom(surface, p.body), limit) {
		return "", false
	}
	m.Trail.Accept()
	return Tube, true
}

// reachFrom returns how far a body reaches from the axis of a surface.
func (m *model) reachFrom(axis *geom.Surface, body int32) float64 {
	reach := 0.0
	for point := range m.landmarks(body) {
		_, radial := axis.Polar(point)
		reach = max(reach, radial.Dot(radial))
	}
	return math.Sqrt(reach)
}
