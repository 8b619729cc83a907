package moulding

import (
	"iter"
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/measure/section"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
)

// foot is a cross-section through one side of a rib or a boss, where it stands on the shell.
//
//	     top
//	    |   |
//	    |   |  side           up runs along the side, and across into the material
//	____/   \_____  floor
//	    ^ corner: where side and floor would meet without the fillet
//	______________            under is the floor's thickness
type foot struct {
	side, floor       spot
	corner, up, along geom.Vec
	under             gauge
	fillet            float64
	// length is the stretch of the root that the section stands for.
	length float64
	// climb walks from the side's lower edge upwards.
	climb iter.Seq[section.Step]

	// These are set once the other side is known. Without a free edge above, height is 0.
	across        geom.Vec
	width, height float64
}

// These are in thicknesses of the body's typical wall.
const (
	// footSpacing is the distance between sections, where an edge is short enough for mostFeet of them.
	footSpacing = 2.0
	// widestFoot is how far from a side its floor is sought: round a fillet of twice the wall's thickness, and on a little.
	widestFoot = 6.0
	// tightestFloor is the least radius of a floor. A tighter curve is still the fillet.
	tightestFloor = 3.0
	// probeLift is how far above its lower edge a side is probed, to be clear of the fillet on the other side.
	probeLift = 0.15
)

const (
	mostFeet = 8
	// leastTurn is sin 30°. A surface that turns less from a side carries that side on.
	leastTurn = 0.5
	// backTurn is sin 10°: more than a tessellation's error, so a surface that turns back by it has gone round an outside corner.
	backTurn = 0.17
)

// feetOf returns sections along those edges of a skin that lead down to the shell.
func (s *surveyor) feetOf(skin *wall.Skin) (feet []foot) {
	typical := s.bodyOf(skin.Faces[0]).Thickness
	for _, loop := range skin.Loops {
		for _, trim := range loop {
			if s.EdgeRows[trim.Edge()].Convexity == brep.SharpConvex {
				continue
			}
			length := s.Edges[trim.Edge()].Length
			count := min(math.Ceil(length/(footSpacing*typical)), mostFeet)
			for k := 0.0; k < count; k++ {
				// Off the middle, where a symmetric part has a vertex.
				if f, ok := s.footAt(trim, (k+0.47)/count, typical); ok {
					f.length = length / count
					feet = append(feet, f)
				}
			}
		}
	}
	return feet
}

// stretchAt returns the two mesh points between which a share of a trim's length is reached, in its direction, and the point there.
func (s *surveyor) stretchAt(trim brep.Trim, share float64) (from, to int32, at geom.Vec) {
	ids, points, left := s.Edges[trim.Edge()].Points, s.Mesh.Points, 0.0
	for i := 1; i < len(ids); i++ {
		left += share * points[ids[i-1]].Dist(points[ids[i]])
	}
	for i := 1; i < len(ids) && left > 0; i++ {
		from, to = ids[i-1], ids[i]
		length := points[from].Dist(points[to])
		at, left = points[from].Lerp(points[to], left/max(length, geom.Tiny)), left-length
	}
	if trim.Side() == 1 {
		from, to = to, from
	}
	return from, to, at
}

func (s *surveyor) footAt(trim brep.Trim, share, typical float64) (foot, bool) {
	from, to, at := s.stretchAt(trim, share)
	chord := s.Mesh.Points[to].Sub(s.Mesh.Points[from]).Unit()
	for first := range s.walls.Walker.Across(from, to, section.Plane{Point: at, Normal: chord}) {
		f := foot{side: spotAt(s.Part, first.Triangle, at)}
		f.along = chord.Reject(f.side.normal).Unit()
		plane := section.Plane{Point: at, Normal: f.along}
		f.up, f.climb = f.side.normal.Cross(f.along), s.walls.Walker.Across(from, to, plane)
		if !s.findFloor(&f, s.walls.Walker.Across(to, from, plane), typical) {
			break
		}
		drop := f.floor.reach(f.side.point, f.up.Neg())
		f.corner = f.side.point.Step(f.up, -drop)
		// A fillet touches both at the same distance from the corner. A chamfer counts as the fillet that would end where it does.
		turn := f.side.normal.Angle(f.floor.normal.Reject(f.along))
		f.fillet = max(0, min(drop, f.corner.Dist(f.floor.point))) / math.Tan(turn/2)
		return f, true
	}
	return foot{}, false
}

// findFloor follows the surface down from a side, skin by skin, to the first that is the shell's.
func (s *surveyor) findFloor(f *foot, descent iter.Seq[section.Step], typical float64) bool {
	var stretch []section.Step
	walked, turned := 0.0, 0.0
	for step := range descent {
		if len(stretch) > 0 && s.skinUnder(step.Triangle) != s.skinUnder(stretch[0].Triangle) {
			if s.takeFloor(f, stretch, typical) {
				return true
			}
			stretch = stretch[:0]
		}
		turn := spotAt(s.Part, step.Triangle, step.From).normal.Reject(f.along).Unit().Dot(f.up)
		if len(stretch) == 0 && turn < turned-backTurn {
			return false
		}
		stretch, walked, turned = append(stretch, step), walked+step.From.Dist(step.To), max(turned, turn)
		if walked > widestFoot*typical {
			break
		}
	}
	return len(stretch) > 0 && s.takeFloor(f, stretch, typical)
}

// takeFloor reports whether a stretch of one skin is the floor, and if so measures the wall there.
func (s *surveyor) takeFloor(f *foot, stretch []section.Step, typical float64) bool {
	first, last := stretch[0], stretch[len(stretch)-1]
	near, far, length := spotAt(s.Part, first.Triangle, first.From), spotAt(s.Part, last.Triangle, last.To), first.From.Dist(last.To)
	bend := near.normal.Reject(f.along).Angle(far.normal.Reject(f.along))
	if s.roleOf(near.face) != wall.Shell || near.normal.Dot(f.up) < leastTurn || bend*tightestFloor*typical > length {
		return false
	}
	// Three readings, so that a letter or a rib on the far side does not decide.
	var gauges []gauge
	for _, share := range []float64{0.1, 0.5, 0.9} {
		left := share * min(length, footSpacing*typical)
		for _, step := range stretch {
			if stride := step.From.Dist(step.To); left > stride {
				left -= stride
				continue
			} else if g, ok := s.gaugeAt(step.Triangle, step.From.Lerp(step.To, left/max(stride, geom.Tiny))); ok {
				gauges = append(gauges, g)
			}
			break
		}
	}
	if len(gauges) == 0 {
		return false
	}
	f.floor, f.under = near, *quantile(gauges, median, func(g *gauge) geom.Weighted { return geom.Weighted{Value: g.thickness(), Weight: 1} })
	return true
}

// probe returns a point of the side just above its lower edge.
func (f *foot) probe() geom.Vec { return f.side.point.Step(f.up, probeLift*f.under.thickness()) }

// opposite returns where a ray through the material comes out again.
func (s *surveyor) opposite(f *foot) (spot, bool) {
	other, leaving, ok := s.shoot(f.side.face, f.probe(), f.side.normal.Neg(), math.Inf(1))
	return other, ok && leaving
}

// face measures the width at the root, to the other side as it would be without its fillet, and then the height.
func (s *surveyor) face(f *foot, other spot) {
	f.across = other.normal.Sub(f.side.normal).Unit()
	f.width = other.reach(f.corner, f.across)
	f.height = s.heightOf(f)
}

func (f *foot) rise() geom.Vec { return f.up.Reject(f.across).Unit() }

// middle is the point midway between the sides, level with the floor.
func (f *foot) middle() geom.Vec { return f.corner.Step(f.across, f.width/2) }

// heightOf follows the side up, and over any round, to where it levels out. It returns 0 if it runs into something instead.
func (s *surveyor) heightOf(f *foot) (height float64) {
	const level = 0.1 // the slope of a top that a draft has tilted
	rise := f.rise()
	for step := range f.climb {
		stride := step.To.Sub(step.From)
		inwards, upwards := stride.Dot(f.across), stride.Dot(rise)
		switch {
		case s.skinUnder(step.Triangle) == s.walls.SkinOf[f.side.face], stride.Len() < s.Tolerance:
		case -inwards > backTurn*stride.Len():
			return 0
		case upwards < level*inwards:
			return height
		}
		height = max(height, step.To.Sub(f.corner).Dot(rise))
	}
	return 0
}
