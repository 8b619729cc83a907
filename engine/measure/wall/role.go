package wall

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/evidence"
)

const (
	// leastStanding is low, since a window or a vent may take the floor from most of a rib.
	leastStanding = 0.25
	// mostOutside lets a rib touch the outside at a corner, but not along an edge.
	mostOutside = 0.3
	// mostEnclosure leaves an outer wall room for one opening in the walls across from it.
	mostEnclosure = 0.8
	// mostBarbed lets a rib carry a catch on a part of its length.
	mostBarbed = 0.6
	// deepestShelf is in thicknesses. A rail along a wall juts out less, and a deck more. An ear is told by its hole instead.
	deepestShelf, deepestEar = 5.0, 1.5
	// squareToWalls is the mean squared cosine between a deck's normal and the directions in which the walls rise.
	squareToWalls = 0.6
	// mostFraming lets a rib's top dip into a cradle, or round a corner.
	mostFraming = 0.7
	// mostlyFree lets a lip carry a catch here and there.
	mostlyFree = 0.75
	// tallestLip is in thicknesses of the wall that it stands on.
	tallestLip = 3.0
	// largeWall is the share of a body's surface from which a wall that is not rooted is the shell for certain, and leads to the rest of it.
	largeWall = 0.01
)

// casting gives the panels their roles. The shell spreads from its large walls, and what is left standing are the ribs.
type casting struct {
	*model
	// loose gives each skin's area in panels that are neither rooted nor stacked.
	loose []float64
	// rises holds, for each body, the sum of area × up ⊗ up over its panels.
	rises []spread
	// sure marks the panels that are joined to a large wall of the shell, and enclosures is of the standing ones.
	sure       []bool
	enclosures []float64
	outside    map[*end]bool
}

// spread is a symmetric tensor, by its rows, and the weight in it.
type spread struct {
	rows   [3]geom.Vec
	weight float64
}

func (s *spread) add(direction geom.Vec, weight float64) {
	for i, part := range direction.Array() {
		s.rows[i] = s.rows[i].Step(direction, weight*part)
	}
	s.weight += weight * direction.Len()
}

// along returns the mean squared cosine between a unit direction and those that were added.
func (s *spread) along(d geom.Vec) float64 {
	return geom.V(s.rows[0].Dot(d), s.rows[1].Dot(d), s.rows[2].Dot(d)).Dot(d) / s.weight
}

func (p *Panel) isStacked() bool { return p.stacked >= half }

func (p *Panel) stands() bool { return !p.isStacked() && p.standing >= leastStanding }

func (m *model) castRoles() {
	c := casting{
		model: m, loose: make([]float64, len(m.Skins)), rises: make([]spread, len(m.Bodies)),
		sure: make([]bool, len(m.Panels)), enclosures: make([]float64, len(m.Panels)), outside: map[*end]bool{},
	}
	sweeps := m.sweeps()
	var open []*Panel
	for i := range m.Panels {
		p := &m.Panels[i]
		c.rises[p.body].add(p.Up, p.Area*p.rising*p.rising)
		if role, round := m.tryTube(p, sweeps); round {
			p.Role, p.Trial = role, len(m.Trail.Trials)-1
			continue
		}
		if open = append(open, p); !p.stands() && !p.isStacked() {
			c.loose[p.Skins[0]], c.loose[p.Skins[1]] = c.loose[p.Skins[0]]+p.Area, c.loose[p.Skins[1]]+p.Area
		} else if p.stands() && p.penned < half && 2*p.Area >= largeWall*m.tables.BodyAreas[p.body] {
			c.enclosures[i] = m.enclosure(p)
		}
	}
	// A role is final only when no neighbour can still change it, so the trials wait until the shell has stopped spreading.
	for spreading := true; spreading; {
		spreading = false
		for _, p := range open {
			if !c.sure[p.index] && c.joinsShell(p) {
				c.sure[p.index], spreading = true, true
			}
		}
	}
	// The thicker go first, so that each base has its role before what is stacked on it.
	slices.SortStableFunc(open, func(a, b *Panel) int {
		if a.isStacked() || b.isStacked() {
			return geom.CompareSizes(b.order(), a.order())
		}
		return 0
	})
	for _, p := range open {
		p.Role = c.roleOf(p)
		p.Trial = len(m.Trail.Trials) - 1
	}
	for _, p := range open {
		if p.Role == Shell && !p.isStacked() && p.Height > 0 {
			c.tryLipsReturn(p)
		}
	}
}

// order is greater for a panel whose role is needed sooner.
func (p *Panel) order() float64 {
	if p.isStacked() {
		return 1 - 1/(1+p.Thickness)
	}
	return 2
}

// joinsShell reports whether a panel is known to be the shell, or a lip of it, from what is sure so far.
func (c *casting) joinsShell(p *Panel) bool {
	switch {
	case p.isStacked():
		return c.sure[p.base.index]
	case p.stands():
		return c.enclosures[p.index] > mostEnclosure || c.outsideShare(p) > mostOutside
	}
	return c.loose[p.Skins[1]] >= largeWall*c.tables.BodyAreas[p.body] ||
		slices.ContainsFunc(p.links, func(l link) bool { return l.leadsOn() && c.sure[l.next.index] })
}

func (l *link) leadsOn() bool { return l.next != nil && (l.kind == Continues || l.kind == Corner) }

// outsideShare returns the share of a panel's probes that lead on into the shell with a skin on the outside.
func (c *casting) outsideShare(p *Panel) float64 {
	share := 0.0
	for _, l := range p.links {
		if !l.leadsOn() || !c.sure[l.next.index] {
			continue
		}
		outside, known := c.outside[l.end]
		if !known {
			outside = c.onOutside(p, l.end)
			c.outside[l.end] = outside
		}
		if outside {
			share += l.share
		}
	}
	return min(share, 1)
}

func (m *model) try(claim *evidence.Claim, p *Panel) {
	m.Trail.Try(claim)
	for _, skin := range p.Skins {
		// A large skin is answered for by its largest panel, and not by each of hundreds.
		if m.chief[skin] == p || skin == p.Skins[0] {
			m.Trail.Concern(m.Skins[skin].Faces...)
		}
	}
}

func (c *casting) roleOf(p *Panel) Role {
	if p.isStacked() {
		return c.roleOnEdge(p)
	}
	trail := &c.Trail
	p.Hoop = c.isHoop(p)
	c.try(isStanding, p)
	rooted := trail.AtLeast(isRooted, p.standing, leastStanding)
	trail.Draw(evidence.Mark{Kind: evidence.Span, From: p.Gauge[0], To: p.Gauge[1]})
	larger := p.Skins[1]
	switch {
	case !rooted,
		!trail.AtMost(ownSkins, c.loose[larger]/c.covered[larger], half, c.Skins[larger].Faces...),
		c.enclosures[p.index] > 0 && !trail.AtMost(noEnclosure, c.enclosures[p.index], mostEnclosure),
		!trail.AtMost(notOutside, c.outsideShare(p), mostOutside),
		!c.passesAsFrame(p),
		!p.Hoop && !c.passesAsShelf(p),
		!trail.AtMost(aboveShell, p.shareOf(func(probe *probe) bool { return c.isLand(p, probe) }), half):
		return Shell
	case !trail.AtMost(noBarb, p.barbed, mostBarbed):
		return Hook
	}
	trail.Accept()
	return Rib
}

// passesAsFrame tests a panel that has a hole: the floor of a counterbore and the rim of a recessed window lie all round theirs.
func (c *casting) passesAsFrame(p *Panel) bool {
	atBore := p.shareOf(func(probe *probe) bool {
		_, top, _ := p.rise(probe)
		return top != nil && top.courses[0].top != NoSkin && c.Skins[top.courses[0].top].isBore()
	})
	if len(c.Skins[p.Skins[0]].Loops) > 1 {
		return c.Trail.AtMost(noFrame, max(p.framing, atBore), mostFraming)
	}
	return atBore == 0 || c.Trail.AtMost(noFrame, atBore, mostFraming)
}

// isHoop reports whether a panel stands out all round a round wall.
func (c *casting) isHoop(p *Panel) bool {
	return p.framing < -mostFraming && slices.ContainsFunc(p.links, func(l link) bool {
		return l.kind == Rooted && l.next != nil && c.Skins[l.next.Skins[0]].Flatness < half
	})
}

// passesAsShelf tests a panel that lies square to the walls' rise, if it has a hole or the shell's own thickness.
func (c *casting) passesAsShelf(p *Panel) bool {
	switch {
	case c.rises[p.body].along(p.Normal) < squareToWalls || p.Up.Len() < half:
		return true
	case len(c.Skins[p.Skins[0]].Loops) > 1:
		return c.Trail.AtMost(noDeck, p.Height/p.Thickness, deepestEar)
	case p.Thickness > thinner*c.Bodies[p.body].Thickness:
		return c.Trail.AtMost(noDeck, p.Height/p.Thickness, deepestShelf)
	}
	return true
}

// isLand reports whether a probe has no root, and rises only as far as a skin of the shell.
func (c *casting) isLand(p *Panel, probe *probe) bool {
	base, top, _ := p.rise(probe)
	if base == nil || base.kind == Rooted && !base.slot {
		return false
	}
	skin := max(top.courses[0].top, top.courses[1].top)
	return skin != NoSkin && c.loose[skin] > half*c.Skins[skin].Area
}

// tryLip opens a trial that answers for a panel's top too.
func (c *casting) tryLip(p *Panel) {
	c.try(isOnEdge, p)
	for _, l := range p.links {
		if top := l.end.courses[0].top; l.kind == Free && top != NoSkin {
			c.Trail.Concern(c.Skins[top].Faces...)
		}
	}
}

// roleOnEdge is for a panel that stands on the edge of a thicker one: it is a lip on the shell, and otherwise what its base is.
func (c *casting) roleOnEdge(p *Panel) Role {
	c.tryLip(p)
	onShell := 0.0
	if p.base.Role == Shell || p.base.Role == Lip {
		onShell = p.stacked
	}
	if !c.Trail.AtLeast(onShellsEdge, onShell, half, c.Skins[p.base.Skins[0]].Faces...) {
		return p.base.Role
	}
	if !c.Trail.AtLeast(endsFree, min(p.freeShare(), 1), mostlyFree) || !c.Trail.AtMost(lowForItsBase, p.fullHeight(), tallestLip*p.base.Thickness) ||
		!c.passesAsFrame(p) || !c.Trail.AtMost(risesWithWalls, c.rises[p.body].along(p.Normal), squareToWalls) {
		return Shell
	}
	c.Trail.Accept()
	return Lip
}

// tryLipsReturn lets a lip go on round a corner, where what it stands on is too short or too oblique to be seen as a thicker wall.
func (c *casting) tryLipsReturn(p *Panel) {
	for _, l := range p.links {
		if !l.leadsOn() || l.next.Role != Lip || !l.next.isStacked() || !alike(p.Thickness, l.next.Thickness) || l.next.Up.Dot(p.Up) < half {
			continue
		}
		c.tryLip(p)
		if c.Trail.AtLeast(onShellsEdge, l.share, half, c.Skins[l.next.Skins[0]].Faces...) && c.Trail.AtMost(lowForItsBase, p.Height, l.next.Height/thinner) {
			c.Trail.Accept()
			p.Role, p.Trial = Lip, len(c.Trail.Trials)-1
		}
		return
	}
}

func alike(a, b float64) bool { return min(a, b) >= thinner*max(a, b) }
