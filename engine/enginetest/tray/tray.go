// Package tray models random mouldings whose ribs, bosses and shell are known.
package tray

import (
	"math"
	"math/rand/v2"

	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
)

// Tray stands on the plane z = 0, which is the inside of its floor.
type Tray struct {
	Solid  solid.Solid
	Ribs   []Rib
	Bosses []Boss
	// Shell holds points of its plain walls, inside and out.
	Shell  []geom.Vec
	HasLip bool
}

// Rib is one connected structure.
type Rib struct {
	// Side is a point of one side, and Thickness is at half height.
	Side      geom.Vec
	Thickness float64
	// Nick and Window may be cut from the tray: a seat that shaves the rib's top, and an opening in the floor along part of its root.
	Nick, Window solid.Solid
}

// Boss is a tube on the floor.
type Boss struct {
	Side     geom.Vec
	Diameter float64
}

// The floor is divided into plots, each of which holds one thing, so that nothing runs into another by chance.
const columns, rows = 3, 2

type maker struct {
	Tray
	*rand.Rand
	length, width, height, wall, draft float64
	added, removed                     []solid.Solid
	roots                              []geom.Vec
}

var v, up = geom.V, geom.V(0, 0, 1)

// Random returns the same tray for the same seed.
func Random(seed uint64) Tray {
	m := &maker{Rand: rand.New(rand.NewPCG(seed, 0))}
	m.length, m.width, m.height, m.wall, m.draft = m.between(75, 110), m.between(55, 80), m.between(14, 24), m.between(1.6, 2.8), float64(m.IntN(3))
	shell := m.shell()
	for plot, kind := range m.Perm(columns * rows) {
		m.fill(v((float64(plot%columns)+0.5)*m.length/columns, (float64(plot/columns)+0.5)*m.width/rows, 0), kind)
	}
	if m.Solid = shell.Fuse(m.added...).Cut(m.removed...); m.IntN(2) == 0 {
		m.Solid = m.Solid.Fillet(m.wall/4, solid.Near(m.roots...))
	}
	return m.Tray
}

func (m *maker) between(low, high float64) float64 { return low + m.Float64()*(high-low) }

// lean is how far the shell has leant out at some height.
func (m *maker) lean(z float64) float64 { return z * math.Tan(geom.Radians(m.draft)) }

func (m *maker) shell() solid.Solid {
	corner := float64(m.IntN(2)) * m.between(3, 5)
	// block is the room, grown by some margin, between two heights.
	block := func(margin, from, to float64) solid.Solid {
		margin += m.lean(from)
		outline := solid.Rectangle(v(-margin, -margin, from), v(m.length+margin, m.width+margin, from))
		if corner > 0 {
			outline = outline.Rounded(corner + margin)
		}
		return solid.DraftedPrism(outline, up.Scale(to-from), -m.draft)
	}
	outer, inner := block(m.wall, -m.wall, m.height), block(0, 0, m.height+1)
	if corner > 0 && m.IntN(2) == 0 {
		outer, inner = outer.Fillet(1+m.wall/2, solid.Level(-m.wall)), inner.Fillet(1, solid.Level(0))
	}
	shell := outer.Cut(inner)
	if m.HasLip = m.IntN(3) > 0; m.HasLip {
		from := m.height - m.between(1, 1.5)*m.wall
		if middle := block(m.wall/2, from, m.height+1); m.IntN(2) == 0 {
			shell = shell.Cut(middle)
		} else {
			shell = shell.Cut(block(2*m.wall, from, m.height+1).Cut(middle))
		}
	}
	if z := m.between(0.3, 0.5) * m.height; m.IntN(2) == 0 {
		for _, way := range []float64{-1, 1} {
			root := v(m.length/2+way*(m.length/2+m.lean(z)+m.wall/2), m.width/2, z)
			hole := root.Step(v(way, 0, 0), 7)
			m.added = append(m.added, solid.Prism(solid.Strip(root, hole.Step(v(way, 0, 0), 5), 12), up.Scale(m.wall)))
			m.removed = append(m.removed, solid.Cylinder(hole.Step(up, -1), up.Scale(m.wall+2), 2))
		}
	}
	if x := m.length / columns; m.IntN(2) == 0 {
		m.removed = append(m.removed, solid.Box(v(x-4, -3*m.wall, 3), v(x+4, 0.5, 8)))
	}
	low := m.height / 5
	for _, depth := range []float64{0, m.wall} {
		out := depth + m.lean(low)
		m.Shell = append(m.Shell, v(m.length/columns, m.width/2, -depth), v(-out, m.width/3, low), v(m.length+out, m.width/3, low),
			v(2*m.length/columns, -out, low), v(2*m.length/columns, m.width+out, low))
	}
	return shell
}

// fill puts one of six things on the plot round a point.
func (m *maker) fill(at geom.Vec, kind int) {
	// inWall lies inside the nearer long wall.
	inWall := v(at.X, -m.wall/2, 0)
	if at.Y > m.width/2 {
		inWall.Y = m.width + m.wall/2
	}
	sin, cos := math.Sincos(m.between(0, math.Pi))
	reach := v(cos, sin, 0).Scale(m.between(7, 9))
	switch kind {
	case 0:
		m.rib(at.Sub(reach), at.Add(reach))
		m.roots = append(m.roots, m.Ribs[len(m.Ribs)-1].Side.Reject(up), at.Scale(2).Sub(m.Ribs[len(m.Ribs)-1].Side).Reject(up))
		m.roots = append(m.roots, at.Sub(reach), at.Add(reach))
	case 1:
		m.rib(inWall, at)
	case 2:
		m.rib(at.Sub(reach), at.Add(reach))
		across, last := up.Cross(reach), m.Ribs[len(m.Ribs)-1]
		m.added = append(m.added, m.blade(at.Sub(across), at.Add(across), last.Thickness, m.between(3, 6)))
	case 3:
		m.roots = append(m.roots, m.boss(at).Side.Reject(up))
	case 4:
		m.rib(inWall, at.Step(inWall.Sub(at).Unit(), m.boss(at).Diameter/2-m.wall/3))
	default:
		m.removed = append(m.removed, solid.Prism(solid.Rectangle(at.Sub(v(6, 4, 2*m.wall)), at.Add(v(6, 4, 0))).Rounded(1.5), up.Scale(3*m.wall)))
	}
}

// blade has its thickness at half height.
func (m *maker) blade(from, to geom.Vec, thickness, height float64) solid.Solid {
	return solid.DraftedPrism(solid.Strip(from, to, thickness+m.lean(height)), up.Scale(height), m.draft)
}

func (m *maker) rib(from, to geom.Vec) {
	thickness, height := m.between(0.5, 0.8)*m.wall, m.between(4, 8)
	m.added = append(m.added, m.blade(from, to, thickness, height))
	along := to.Sub(from).Unit()
	side, seat := up.Cross(along), m.between(2, 4)
	near, far := from.Lerp(to, 0.68), from.Lerp(to, 0.86)
	foot := (thickness + m.lean(height)) / 2
	m.Ribs = append(m.Ribs, Rib{
		Side: from.Lerp(to, 0.3).Step(side, thickness/2).Step(up, height/2), Thickness: thickness,
		Nick:   solid.Cylinder(near.Step(side, thickness/4+seat).Step(up, height+seat/8), far.Sub(near), seat),
		Window: solid.Prism(solid.Strip(near.Step(side, foot+1.5).Step(up, -2*m.wall), far.Step(side, foot+1.5).Step(up, -2*m.wall), 3), up.Scale(2*m.wall)),
	})
}

func (m *maker) boss(at geom.Vec) Boss {
	b, height := Boss{Diameter: m.between(6, 9)}, m.between(9, m.height-3)
	b.Side = at.Step(v(1, 0, 0), b.Diameter/2).Step(up, height/2)
	m.added, m.Bosses = append(m.added, solid.Cylinder(at, up.Scale(height), b.Diameter/2)), append(m.Bosses, b)
	m.removed = append(m.removed, solid.Cylinder(at, up.Scale(height+1), b.Diameter/2-0.7*m.wall))
	return b
}
