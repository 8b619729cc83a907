package wall

import (
	"cmp"
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
)

// stance is how a panel is held, as shares of its probes.
type stance struct {
	// standing probes have a free edge ahead and are rooted. barbed ones stand too, but their free edge juts out.
	standing, barbed float64
	// penned probes are rooted along both their chords, as between the crossings of a grid.
	penned float64
	// stacked probes have a free edge ahead and the edge of a thicker panel, base, behind.
	stacked float64
	base    *Panel
	// rising probes have a free edge ahead, all in one direction.
	rising float64
	// framing is 1 if the free edge goes round an opening, and -1 if it goes round the outside, as that of a hoop does.
	framing float64
	links   []link
}

// link is a panel's way into a neighbour, at some of its ends.
type link struct {
	next *Panel
	kind BorderKind
	// share is that of the probes whose chords end so, length the border that they stand for, and end is one of them.
	share, length float64
	end           *end
}

const (
	// leastLedge is the narrowest floor, in thicknesses, that a wall is rooted on. A narrower one is a step in the wall's own skin.
	leastLedge = 0.5
	// leastBarb is how far, in thicknesses, a hook juts out. A crush ridge or a mismatch of the mould halves is less.
	leastBarb = 0.25
	// thinner is the share of a thickness below which another is a different one, beyond what draft explains.
	thinner = 0.85
)

// link makes the graph: it names each end's kind, and the panel beyond it.
func (m *model) link() {
	m.between, m.chief, m.covered = make(map[[2]SkinID]*Panel, len(m.Panels)), make([]*Panel, len(m.Skins)), make([]float64, len(m.Skins))
	for i := range m.Panels {
		p := &m.Panels[i]
		p.index, m.between[[2]SkinID{min(p.Skins[0], p.Skins[1]), max(p.Skins[0], p.Skins[1])}] = int32(i), p
		for _, skin := range p.Skins {
			if m.covered[skin] += p.Area; m.chief[skin] == nil || geom.CompareSizes(p.Area, m.chief[skin].Area) > 0 {
				m.chief[skin] = p
			}
		}
	}
	parallel.Each(len(m.Panels), func(i int) {
		p := &m.Panels[i]
		for k := range p.probes {
			for c := range p.probes[k].chords {
				chord := &p.probes[k].chords[c]
				for e := range chord {
					m.classify(p, &chord[e])
					p.addLink(&chord[e], chord.length())
				}
			}
		}
		p.takeStance()
	})
}

func (m *model) classify(p *Panel, e *end) {
	a, b := &e.courses[0], &e.courses[1]
	if next := m.Between(a.level, b.level); next != nil && next != p && !e.ends() {
		e.kind, e.next = Continues, next
		return
	}
	if a.turn < b.turn || a.turn == b.turn && a.ledge < b.ledge {
		a, b = b, a
	}
	onFloor := func(c *course) bool { return c.turn == turnsOut || c.ledge >= leastLedge }
	// A narrow floor falls away again soon, but it is no barb if it is a piece of a large skin.
	onLargeFloor := onFloor(a) && a.floor != NoSkin && m.Skins[a.floor].Area >= largeWall*m.tables.BodyAreas[p.body]
	switch {
	case m.onRim(p, e):
	case onFloor(a) && onFloor(b):
		e.kind, e.next = Rooted, m.beyond(p, a.floor, b.floor)
	case b.turn == turnsIn && (a.turn != turnsIn && onFloor(a) || onLargeFloor) && m.besideSlot(p, e, b):
		e.kind, e.next, e.slot = Rooted, m.beyond(p, a.floor), true
	case a.turn == turnsIn:
		e.kind = Free
	case b.turn == turnsIn:
		e.kind, e.next = Corner, cmp.Or(m.Between(a.floor, b.top), m.beyond(p, a.floor, b.top))
	default:
		e.kind, e.next = Continues, m.beyond(p, b.level, a.level)
	}
}

// onRim finds a tongue: both skins step out and go on, and one is then the outside of a thicker wall, whatever becomes of the other.
func (m *model) onRim(p *Panel, e *end) bool {
	for side := range 2 {
		outer, inner := &e.courses[side], &e.courses[1-side]
		if outer.turn == turnsOut || outer.ledge < leastLedge || inner.ledge < leastLedge || outer.level == NoSkin || inner.level == NoSkin {
			continue
		}
		next := m.beyond(p, outer.level, inner.level)
		if inner.level == p.Skins[1-side] {
			// The wall under the tongue is too low to be a panel, so the floor stands in for it.
			next = cmp.Or(next, m.beyond(p, inner.floor))
		}
		// A strip of floor that is much wider than the wall beyond is not that wall's rim.
		rim := (1 + float64(outer.ledge)) * e.thickness
		if inner.turn != turnsOut {
			rim += float64(inner.ledge) * e.thickness
		}
		if next != nil && p.Thickness < thinner*next.Thickness && half*rim < next.Thickness && m.onOutside(p, e) {
			e.kind, e.next = Continues, next
			return true
		}
	}
	return false
}

// ends reports whether both skins turn in without having stepped out: whatever lies between is still the panel's own edge.
func (e *end) ends() bool {
	a, b := &e.courses[0], &e.courses[1]
	return a.turn == turnsIn && b.turn == turnsIn && !a.falls && !b.falls && a.ledge+b.ledge == 0
}

// beyond returns the largest panel, other than p, of the first of some skins that has one.
func (m *model) beyond(p *Panel, skins ...SkinID) *Panel {
	for _, skin := range skins {
		if skin != NoSkin && m.chief[skin] != nil && m.chief[skin] != p {
			return m.chief[skin]
		}
	}
	return nil
}

// addLink counts an end. A chord stands for a strip of the panel, whose width is the border's share.
func (p *Panel) addLink(e *end, chord float64) {
	i := slices.IndexFunc(p.links, func(l link) bool { return l.next == e.next && l.kind == e.kind })
	if i < 0 {
		i, p.links = len(p.links), append(p.links, link{next: e.next, kind: e.kind, end: e})
	}
	share := 1 / float64(len(p.probes))
	p.links[i].share += share
	p.links[i].length += share * p.Area / max(chord, p.Thickness)
}

// freeShare returns how many free ends a panel has for each of its probes.
func (p *Panel) freeShare() float64 {
	share := 0.0
	for _, l := range p.links {
		if l.kind == Free {
			share += l.share
		}
	}
	return share
}

// open reports whether a panel comes to an end here, or only carries a thinner one on its edge.
func (p *Panel) open(e *end) bool {
	return e.kind == Free || e.kind == Continues && e.next != nil && e.next.Thickness < thinner*p.Thickness && (e.courses[0].falls || e.courses[1].falls)
}

// onEdge reports whether a panel stands here on the edge of a thicker one.
func (p *Panel) onEdge(e *end) bool {
	return e.kind == Continues && e.next != nil && p.Thickness < thinner*e.next.Thickness && max(e.courses[0].ledge, e.courses[1].ledge) > offLine
}

func (c *chord) rooted() bool { return c[0].kind == Rooted || c[1].kind == Rooted }

// rise returns the two ends of the chord that leads from a probe's base to its free edge, or nil. A root makes the best base.
func (p *Panel) rise(probe *probe) (base, top *end, across *chord) {
	rank := func(e *end) int {
		switch {
		case e.kind == Rooted:
			return 2
		case p.onEdge(e):
			return 1
		}
		return 0
	}
	for c := range probe.chords {
		chord := &probe.chords[c]
		for e := range chord {
			from, to := &chord[e], &chord[1-e]
			if !p.open(to) || p.open(from) {
				continue
			}
			if base == nil || cmp.Or(rank(from)-rank(base), geom.CompareSizes(base.distance+top.distance, chord.length())) > 0 {
				base, top, across = from, to, &probe.chords[1-c]
			}
		}
	}
	return base, top, across
}

func (p *Panel) takeStance() {
	var heights [mostProbes]geom.Weighted
	var tops [mostProbes]*end
	share, rising := 1/float64(len(p.probes)), 0
	for i := range p.probes {
		base, top, across := p.rise(&p.probes[i])
		if base == nil {
			continue
		}
		heights[rising], tops[rising], rising = geom.Weighted{Value: base.distance + top.distance, Weight: 1}, top, rising+1
		p.Up = p.Up.Add(top.heading)
		switch {
		case p.onEdge(base):
			p.stacked, p.base = p.stacked+share, base.next
		case base.kind == Rooted || across.rooted():
			p.standing += share
			// A hook is a cantilever. What is held along an edge as well is a rib with a flange.
			if max(top.courses[0].ledge, top.courses[1].ledge) >= leastBarb && !across.rooted() {
				p.barbed += share
			}
			if across[0].kind == Rooted && across[1].kind == Rooted {
				p.penned += share
			}
		}
	}
	p.rising = p.Up.Len() * share
	p.Up, p.Height, p.framing = p.Up.Unit(), geom.Median(heights[:rising]), framingOf(tops[:rising])
}

// framingOf returns how squarely some chords head for the middle of their ends.
func framingOf(tops []*end) float64 {
	var middle geom.Vec
	for _, top := range tops {
		middle = middle.Step(top.at, 1/float64(len(tops)))
	}
	towards, distance := 0.0, geom.Tiny
	for _, top := range tops {
		towards, distance = towards+middle.Sub(top.at).Dot(top.heading), distance+middle.Dist(top.at)
	}
	return towards / distance
}
