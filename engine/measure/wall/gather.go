package wall

import (
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

const (
	// mostOfSkin is the share of a skin from which it is a wall's. Rays that pass into ribs and bosses behind it count for nothing.
	mostOfSkin = 0.35
	// broadWall is in thicknesses. A narrower one with two free edges is a slat between two openings, whose sides are those openings'.
	broadWall = 2.5
	// ownLevel is the share of a wall from which a stretch of another thickness is a wall in its own right, and no recess or pad.
	ownLevel = 0.4
)

// gather joins the panels of one role that share a skin, or that carry each other on with one thickness.
func (m *model) gather() {
	sets := partition.New[int32](len(m.Panels))
	type side struct {
		skin SkinID
		role Role
	}
	first := map[side]int32{}
	for i := range m.Panels {
		p := &m.Panels[i]
		for _, skin := range p.Skins {
			if other, seen := first[side{skin, p.Role}]; seen {
				sets.Join(p.index, other)
			} else {
				first[side{skin, p.Role}] = p.index
			}
		}
		for _, l := range p.links {
			back := func(b link) bool { return b.kind == Continues && b.next == p }
			if l.kind == Continues && l.next != nil && l.next.Role == p.Role && alike(p.Thickness, l.next.Thickness) && slices.ContainsFunc(l.next.links, back) {
				sets.Join(p.index, l.next.index)
			}
		}
	}
	groups, _ := sets.Groups()
	groups = slices.DeleteFunc(groups, func(panels []int32) bool { return !m.isWall(panels) })
	m.Walls = make([]Wall, len(groups))
	for id, panels := range groups {
		for _, i := range panels {
			m.Panels[i].Wall = ID(id)
		}
	}
	for id, panels := range groups {
		m.Walls[id] = m.wallOf(panels)
	}
	m.shareOutFaces()
	m.markEdges()
}

// isWall leaves out hooks, slats, and pieces of a lump that happen to have opposite faces.
func (m *model) isWall(panels []int32) bool {
	area, p := 0.0, &m.Panels[panels[0]]
	for _, i := range panels {
		if area += m.Panels[i].Area; geom.CompareSizes(m.Panels[i].Area, p.Area) > 0 {
			p = &m.Panels[i]
		}
	}
	if p.Role != Shell {
		return p.Role != Hook && p.Role != "" && (m.isThin(p) || p.width > p.Thickness)
	}
	slat := !p.stands() && p.width < broadWall*p.Thickness && p.shareOf(func(probe *probe) bool {
		return probe.shorter()[0].kind == Free && probe.shorter()[1].kind == Free
	}) >= half
	return m.isThin(p) && !slat && area >= broadWall*p.Thickness*p.Thickness
}

func (m *model) wallOf(panels []int32) Wall {
	w := Wall{Role: m.Panels[panels[0]].Role, Body: m.Panels[panels[0]].body}
	thicknesses := make([]geom.Weighted, len(panels))
	for k, i := range panels {
		p := &m.Panels[i]
		thicknesses[k], w.Area = geom.Weighted{Value: p.Thickness, Weight: p.Area}, w.Area+p.Area
		for _, l := range p.links {
			w.addBorder(&l, p.Wall)
		}
	}
	w.Thickness = geom.Median(thicknesses)
	slices.SortStableFunc(w.Borders, func(a, b Border) int { return geom.CompareSizes(b.Length, a.Length) })
	gauged := &m.Panels[panels[slices.IndexFunc(panels, func(i int32) bool { return m.Panels[i].Thickness == w.Thickness })]]
	w.Gauge = gauged.Gauge
	for side, skins := range m.sidesOf(gauged, panels) {
		slices.Sort(skins)
		for _, skin := range slices.Compact(skins) {
			w.Skins[side] = append(w.Skins[side], m.Skins[skin].Faces...)
		}
	}
	return w
}

// sidesOf sorts the skins of a wall's panels to the two sides of one of them: by a skin that is already sorted, or else by their normals.
func (m *model) sidesOf(first *Panel, panels []int32) [2][]SkinID {
	sides := [2][]SkinID{{first.Skins[0]}, {first.Skins[1]}}
	if len(panels) == 1 {
		return sides
	}
	sideOf := map[SkinID]int{first.Skins[0]: 0, first.Skins[1]: 1}
	for _, i := range panels {
		p, flip := &m.Panels[i], 0
		if side, known := sideOf[p.Skins[1]]; known {
			flip = 1 - side
		} else if side, known := sideOf[p.Skins[0]]; known {
			flip = side
		} else if p.Normal.Dot(first.Normal) < 0 {
			flip = 1
		}
		for k, skin := range p.Skins {
			sideOf[skin], sides[k^flip] = k^flip, append(sides[k^flip], skin)
		}
	}
	return sides
}

func (w *Wall) addBorder(l *link, own ID) {
	other := None
	if l.next != nil {
		other = l.next.Wall
	}
	// Where one skin goes on and no other wall is known, something merely stands on the other skin.
	if other == own || l.kind == Continues && other == None {
		return
	}
	i := slices.IndexFunc(w.Borders, func(b Border) bool { return b.Kind == l.kind && b.Other == other })
	if i < 0 {
		i, w.Borders = len(w.Borders), append(w.Borders, Border{Kind: l.kind, Other: other, At: l.end.at})
	}
	w.Borders[i].Length += l.length
}

// isRelief reports whether one skin of a panel is a small recess or pad on a larger wall, whose other skin it shares.
func (m *model) isRelief(p *Panel, side int) bool {
	wall := m.chief[p.Skins[1-side]]
	return !alike(p.Thickness, wall.Thickness) && p.Area < min(ownLevel*wall.Area, largeWall*m.tables.BodyAreas[p.body])
}

// shareOutFaces gives each skin's faces to the wall of its largest panel, and marks the plain shell.
func (m *model) shareOutFaces() {
	plain := make([]float64, len(m.Skins))
	for i := range m.Panels {
		p := &m.Panels[i]
		for side, skin := range p.Skins {
			if p.Wall != None && p.Role == Shell && m.Bodies[p.body].ThinWalled && !m.isRelief(p, side) {
				plain[skin] += p.Area
			}
		}
	}
	for id := range m.Skins {
		skin, chief := &m.Skins[id], m.chief[id]
		if chief == nil || chief.Wall == None || m.covered[id] < mostOfSkin*skin.Area {
			continue
		}
		w := &m.Walls[chief.Wall]
		w.Faces = append(w.Faces, skin.Faces...)
		for _, face := range skin.Faces {
			m.Of[face], m.Plain[face] = chief.Wall, plain[id] >= mostOfSkin*skin.Area
		}
	}
	for i := range m.Walls {
		slices.Sort(m.Walls[i].Faces)
	}
}

func (m *model) markEdges() {
	// widestEdge is in thicknesses of the body's typical wall. It allows for a flange or an ear that is thicker.
	const widestEdge = 2.0
	for id := range m.Skins {
		skin, body := &m.Skins[id], &m.Bodies[m.bodyOf(SkinID(id))]
		if w := m.Get(m.Of[skin.Faces[0]]); body.ThinWalled && skin.width() <= widestEdge*body.Thickness && (w == nil || w.Role == Tube) {
			for _, face := range skin.Faces {
				m.Edge[face] = skin.Perimeter / 2
			}
		}
	}
}

// repeat carries the walls over to the copies of their bodies.
func (m *model) repeat(tables *brep.Tables) {
	originals := len(m.Walls)
	m.Walls = brep.Repeat(tables, m.Walls, func(w *Wall) brep.FaceID { return w.Skins[0][0] }, func(w *Wall, onto *brep.Copy, place func(int32) int32) {
		w.Faces, w.Skins = onto.Faces(w.Faces), [2][]brep.FaceID{onto.Faces(w.Skins[0]), onto.Faces(w.Skins[1])}
		w.Body, w.Gauge = tables.Faces[w.Skins[0][0]].Body, [2]geom.Vec{onto.Point(w.Gauge[0]), onto.Point(w.Gauge[1])}
		w.Borders = brep.Images(w.Borders, func(b Border) Border {
			if b.At = onto.Point(b.At); b.Other != None {
				b.Other = ID(place(int32(b.Other)))
			}
			return b
		})
	})
	for id := originals; id < len(m.Walls); id++ {
		for _, face := range m.Walls[id].Faces {
			original, _ := tables.OriginalOf(face)
			m.Of[face], m.Plain[face] = ID(id), m.Plain[original]
		}
	}
	for face := range tables.Faces {
		original, _ := tables.OriginalOf(brep.FaceID(face))
		m.Bodies[tables.Faces[face].Body], m.Edge[face] = m.Bodies[tables.Faces[original].Body], m.Edge[original]
	}
}
