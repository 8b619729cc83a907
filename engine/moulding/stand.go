package moulding

import (
	"math"
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
)

// stand is a rib's panel or a boss, with the sections along its root.
type stand struct {
	subject Subject
	// wall is None for a solid boss.
	wall  wall.ID
	faces []brep.FaceID
	feet  []foot
	// outer is a boss's round outside, or nil.
	outer *geom.Surface
	// web says that walls hold both of its upright edges, so that its height is no fault.
	web bool
}

const (
	// sameWay is cos 45°. Sections that rise within it of each other are on one root.
	sameWay = 0.7
	// relief is the height, in thicknesses of the wall, below which a thing is a mark on that wall, and no rib or boss.
	relief = 0.5
	// ownTube is in a tube's typical thicknesses. What is thicker is a wall or a rib that the tube runs into.
	ownTube = 1.4
	// parallelRibs is the cosine between two parallel sides, each with its draft.
	parallelRibs = 0.97
)

// ribs sections each skin of a rib once, and gives each section to the panel that it cuts.
func (s *surveyor) ribs() (stands []stand) {
	var skins []wall.SkinID
	for i := range s.walls.Panels {
		if p := &s.walls.Panels[i]; s.isChecked(p, wall.Rib) {
			skins = append(skins, p.Skins[:]...)
		}
	}
	skins = brep.Distinct(skins)
	feet, panels := make([][]foot, len(skins)), make([][]*wall.Panel, len(skins))
	parallel.Each(len(skins), func(i int) {
		for _, f := range s.feetOf(&s.walls.Skins[skins[i]]) {
			if other, ok := s.opposite(&f); ok && other.normal.Dot(f.side.normal) < -parallelRibs {
				s.face(&f, other)
				feet[i], panels[i] = append(feet[i], f), append(panels[i], s.walls.Between(skins[i], s.walls.SkinOf[other.face]))
			}
		}
	})
	feetOf := map[*wall.Panel][]foot{}
	for i := range skins {
		for k, p := range panels[i] {
			feetOf[p] = append(feetOf[p], feet[i][k])
		}
	}
	for i := range s.walls.Panels {
		if p := &s.walls.Panels[i]; s.isChecked(p, wall.Rib) && len(feetOf[p]) > 0 {
			faces := slices.Concat(s.walls.Skins[p.Skins[0]].Faces, s.walls.Skins[p.Skins[1]].Faces)
			st := stand{subject: Rib, wall: p.Wall, faces: faces, feet: longestRoot(feetOf[p])}
			st.web = isWeb(&st, s.walls.Get(p.Wall))
			stands = append(stands, st)
		}
	}
	return slices.DeleteFunc(stands, func(st stand) bool { return isRelief(st) || isStub(st) })
}

func (s *surveyor) isChecked(p *wall.Panel, role wall.Role) bool {
	return p.Role == role && p.Wall != wall.None && s.bodyOf(s.walls.Skins[p.Skins[0]].Faces[0]).ThinWalled
}

// longestRoot chooses the wall that a rib really stands on: the floor for one that spans a tray, and the side for a guide that runs up it.
func longestRoot(feet []foot) []foot {
	var up geom.Vec
	longest := 0.0
	for i := range feet {
		length := 0.0
		for k := range feet {
			if feet[k].up.Dot(feet[i].up) > sameWay {
				length += feet[k].length
			}
		}
		if geom.CompareSizes(length, longest) > 0 {
			up, longest = feet[i].up, length
		}
	}
	return slices.DeleteFunc(feet, func(f foot) bool { return f.up.Dot(up) <= sameWay })
}

// isStub is true of a piece that is shorter than thick, such as the beginning of a rib's round end.
func isStub(st stand) bool { return st.rootLength() < st.feet[0].width }

// rootLength allows for the root being sectioned on both sides.
func (st *stand) rootLength() (length float64) {
	for i := range st.feet {
		length += st.feet[i].length / 2
	}
	return length
}

// isWeb is true of a rib that is higher than long, and rooted along most of both its upright edges, as between a boss and a wall.
func isWeb(st *stand, w *wall.Wall) bool {
	const bothEdges = 1.5 // in heights
	rooted, height := 0.0, st.at(1, func(f *foot) float64 { return f.height }).height
	for _, border := range w.Borders {
		if border.Kind == wall.Rooted {
			rooted += border.Length
		}
	}
	return st.rootLength() < height && rooted > st.rootLength()+bothEdges*height
}

func isRelief(st stand) bool {
	tallest := st.at(1, func(f *foot) float64 { return f.height })
	return tallest.height > 0 && tallest.height < relief*tallest.under.thickness()
}

// bosses returns the tubes, and the solid rounds that stand on the shell.
func (s *surveyor) bosses(rounds *shape.Rounds) (stands []stand) {
	taken := map[wall.SkinID]bool{}
	add := func(id wall.ID, outers []wall.SkinID, bore *geom.Surface) {
		outers = slices.DeleteFunc(brep.Distinct(outers), func(skin wall.SkinID) bool { return taken[skin] })
		for _, skin := range outers {
			taken[skin] = true
		}
		if st := s.boss(id, outers, bore); len(st.feet) > 0 && !isRelief(st) {
			stands = append(stands, st)
		}
	}
	outers, bores := make([][]wall.SkinID, len(s.walls.Walls)), make([]*wall.Skin, len(s.walls.Walls))
	for i := range s.walls.Panels {
		if p := &s.walls.Panels[i]; s.isChecked(p, wall.Tube) && p.Thickness <= ownTube*s.walls.Walls[p.Wall].Thickness {
			inner, outer := p.Skins[0], p.Skins[1]
			if !isBore(s.walls.Skins[inner].Surface) {
				inner, outer = outer, inner
			}
			if outers[p.Wall] = append(outers[p.Wall], outer); bores[p.Wall] == nil || s.walls.Skins[inner].Area > bores[p.Wall].Area {
				bores[p.Wall] = &s.walls.Skins[inner]
			}
		}
	}
	for id, bore := range bores {
		if bore != nil {
			add(wall.ID(id), outers[id], bore.Surface)
		}
	}
	for _, round := range slices.Concat(rounds.Walls...) {
		if !round.Surface.Hollow && !round.Steep() && round.Coverage >= shape.LeastCoverage && s.walls.Bodies[round.Body].ThinWalled {
			var skins []wall.SkinID
			for _, face := range rounds.Blends.Tables.FacesOf(round.Patches...) {
				skins = append(skins, s.walls.SkinOf[face])
			}
			add(wall.None, skins, nil)
		}
	}
	return stands
}

func isBore(surface *geom.Surface) bool {
	return surface.Hollow && (surface.Kind == geom.Cylinder || surface.Kind == geom.Cone) && !shape.Steep(surface)
}

// boss sections the outer skins of a tube, or of a solid boss, which has no bore.
func (s *surveyor) boss(id wall.ID, outers []wall.SkinID, bore *geom.Surface) stand {
	st := stand{subject: Boss, wall: id}
	for _, outer := range outers {
		skin := &s.walls.Skins[outer]
		axis := bore
		if bore == nil {
			axis = skin.Surface
		}
		for _, f := range s.feetOf(skin) {
			if math.Abs(f.up.Dot(axis.Axis)) > sameWay && s.faceBoss(&f, axis) && (bore == nil || f.width <= ownTube*ownTube*s.walls.Walls[id].Thickness) {
				st.feet, st.outer = append(st.feet, f), axis
			}
		}
		st.faces = append(st.faces, skin.Faces...)
	}
	if len(st.feet) > 0 {
		st.feet = longestRoot(st.feet)
	}
	return st
}

// faceBoss measures to the bore, carried down to the root if it ends above that, or right across a solid boss.
// It turns a well down: a pocket from the far side for a screw's head, whose wall is the shell's own.
func (s *surveyor) faceBoss(f *foot, round *geom.Surface) bool {
	if other, ok := s.opposite(f); ok && round.Hollow && isBore(&s.Faces[other.face].Surface) {
		inside := other.point.Step(other.normal, probeLift*f.under.thickness())
		_, _, capped := s.shoot(other.face, inside, f.up, math.Inf(1))
		if _, _, floored := s.shoot(other.face, inside, f.up.Neg(), math.Inf(1)); capped && !floored {
			return false
		}
		round = &s.Faces[other.face].Surface
	}
	far := f.corner
	if _, radial := round.Polar(f.corner); !round.Hollow {
		far = far.Step(radial, -2)
	}
	s.face(f, spot{point: round.Project(far), normal: round.Normal(far)})
	return f.width > 0
}

// at returns the section at a quantile of some measure along the root.
func (st *stand) at(share float64, measure func(*foot) float64) *foot {
	return quantile(st.feet, share, func(f *foot) geom.Weighted { return geom.Weighted{Value: measure(f), Weight: f.length} })
}

// read returns a ratio of two lengths, measured at one section.
func (st *stand) read(rule *Rule, f *foot, size, base float64, marks ...evidence.Mark) placed {
	sketch := Sketch{At: f.side.point, Side: f.side.normal.Add(f.floor.normal).Unit(), Marks: marks}
	return placed{Reading{Rule: rule, Subject: st.subject, Value: size / base, Base: base, Faces: st.faces, Sketch: sketch}, [2]wall.ID{st.wall, st.wall}}
}

// onWall returns a size over the thickness of the wall under a section.
func (st *stand) onWall(rule *Rule, f *foot, size float64, mark evidence.Mark) placed {
	return st.read(rule, f, size, f.under.thickness(), mark, span(f.under[0], f.under[1]))
}

func (s *surveyor) readStands(stands []stand) []placed {
	all := make([][]placed, len(stands))
	parallel.Each(len(stands), func(i int) {
		st := &stands[i]
		all[i] = slices.Concat(st.readSizes(), s.readSink(st), s.readGaps(st))
	})
	return slices.Concat(all...)
}

// readSizes takes the thickness that half of the root has, and the worst height and fillet that a quarter has.
func (st *stand) readSizes() []placed {
	thick := st.at(median, func(f *foot) float64 { return f.width / f.under.thickness() })
	tall := st.at(upperQuartile, func(f *foot) float64 { return f.height / f.under.thickness() })
	sharp := st.at(lowerQuartile, func(f *foot) float64 { return f.fillet / f.under.thickness() })
	width, height := span(thick.corner, thick.corner.Step(thick.across, thick.width)), span(tall.corner, tall.corner.Step(tall.rise(), tall.height))
	readings := []placed{st.onWall(RootRadius, sharp, sharp.fillet, evidence.Mark{Kind: evidence.Dot, From: sharp.side.point.Lerp(sharp.floor.point, 0.5)})}
	if st.subject == Rib {
		if readings = append(readings, st.onWall(RibThickness, thick, thick.width, width)); st.web {
			return readings
		}
		return append(readings, st.onWall(RibHeight, tall, tall.height, height))
	}
	_, radial := st.outer.Polar(tall.corner)
	readings = append(readings, st.read(BossHeight, tall, tall.height, 2*radial.Len(), height, span(tall.corner, tall.corner.Step(radial, -2))))
	if st.wall != wall.None {
		readings = append(readings, st.onWall(BossWall, thick, thick.width, width))
	}
	return readings
}

// readGaps measures, at the root, to each parallel rib that faces this one for longer than the wall is thick.
func (s *surveyor) readGaps(st *stand) (readings []placed) {
	type facing struct {
		foot  *foot
		other spot
		gap   float64
	}
	var neighbours []wall.ID
	found := map[wall.ID][]facing{}
	for i := range st.feet {
		f := &st.feet[i]
		other, leaving, ok := s.shoot(f.side.face, f.probe(), f.across.Neg(), widestGap*f.under.thickness())
		if ok && !leaving && st.subject == Rib && s.roleOf(other.face) == wall.Rib && other.normal.Dot(f.across) > parallelRibs {
			id := s.walls.Of[other.face]
			neighbours, found[id] = append(neighbours, id), append(found[id], facing{f, other, other.reach(f.corner, f.across.Neg())})
		}
	}
	for _, id := range brep.Distinct(neighbours) {
		length := 0.0
		for _, one := range found[id] {
			length += one.foot.length
		}
		mid := quantile(found[id], median, func(one *facing) geom.Weighted { return geom.Weighted{Value: one.gap, Weight: one.foot.length} })
		if f := mid.foot; length > f.under.thickness() && mid.gap > 0 {
			reading := st.onWall(RibSpacing, f, mid.gap, span(f.corner, f.corner.Step(f.across, -mid.gap)))
			reading.Faces, reading.Side, reading.walls[1] = []brep.FaceID{f.side.face, mid.other.face}, f.rise(), id
			readings = append(readings, reading)
		}
	}
	return readings
}
