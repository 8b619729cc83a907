package moulding

import (
	"math"
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/measure/thickness"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
	"featurelens/engine/pipeline"
)

// Ball is a sphere inside the material.
type Ball struct {
	Center geom.Vec
	Radius float64
}

// ballUnder returns the diameter of the ball in a plain T junction, for a wall of thickness 1. It touches the far side and both fillets.
func ballUnder(rib, fillet float64) float64 {
	reach := rib/2 + fillet
	return 1 + reach*reach/(1+2*fillet)
}

// widestFillet is the largest that design guides advise at a root, in thicknesses of the wall. What a larger one adds is not allowed for.
const widestFillet = 0.5

// withFillet turns the limit for a sharp junction into that for one with a fillet: both are the ball under the same rib.
// So on a plain T junction the rule agrees with that of a rib's thickness, and the fillet that another rule asks for costs no finding.
func withFillet(limit, fillet float64) float64 {
	return ballUnder(2*math.Sqrt(limit-1), min(fillet, widestFillet))
}

// ballAt returns the largest ball, up to some radius, that touches a point of a triangle from within.
func ballAt(basis *brep.Basis, triangle int32, point geom.Vec, radius float64) Ball {
	const (
		// ownSide is cos 30°. Facets that face the same way are the touched side's own, and would only chip at the ball.
		ownSide = 0.87
		// The ball shrinks until nothing lies deeper in it than this share of its radius, which takes three or four rounds.
		settled, mostRounds = 1e-4, 20
	)
	touch, index := spotAt(basis.Part, triangle, point), basis.Index(basis.Faces[basis.TriangleFace[triangle]].Body)
	own := func(other int32) bool { return basis.Mesh.AreaVector(other).Unit().Dot(touch.normal) > ownSide }
	through := func(p geom.Vec) float64 {
		chord := touch.point.Sub(p)
		return chord.Dot(chord) / (2 * chord.Dot(touch.normal))
	}
	exact := radius
	for range mostRounds {
		hit, ok := index.NearestExcept(touch.point.Step(touch.normal, -radius), radius*(1-settled), own)
		if !ok {
			break
		}
		radius, exact = through(hit.Point), through(spotAt(basis.Part, hit.Triangle, hit.Point).point)
	}
	if !(exact > 0 && exact < 2*radius) {
		exact = radius
	}
	return Ball{touch.point.Step(touch.normal, -exact), exact}
}

// SinkAt returns the width of the ball under a point of a triangle, in thicknesses of the shell there, and no more than most.
// It is 0 off the shell, where a mark would not be the far side of anything.
func SinkAt(recognised *pipeline.Result, triangle int32, point geom.Vec, most float64) float64 {
	shell := recognised.Walls.Get(recognised.Walls.Of[recognised.Part.TriangleFace[triangle]])
	if shell == nil || shell.Role != wall.Shell {
		return 0
	}
	// No ball is wider than the way straight through, and most are just that wide.
	reading, _ := thickness.At(recognised.Tables.Basis, triangle, point)
	if reading.Thickness < shell.Thickness*(1+slack) {
		return reading.Thickness / shell.Thickness
	}
	return 2 * ballAt(recognised.Tables.Basis, triangle, point, min(reading.Thickness, most*shell.Thickness)/2).Radius / shell.Thickness
}

// widestBall is in thicknesses of the wall. Any junction that holds it is far beyond every limit.
const widestBall = 10

// ballBelow returns the ball that touches the far side of the floor, below a point of a root.
// It is zero where that side is not the wall's own, as when another rib stands on it.
func (s *surveyor) ballBelow(f *foot, point geom.Vec) Ball {
	const deepest = 1.5
	down, floor := f.floor.normal.Neg(), f.under.thickness()
	hit, ok := s.Index(s.Faces[f.side.face].Body).Ray(point.Step(down, floor/2), down, (deepest-0.5)*floor, nil)
	if !ok || !hit.Leaving {
		return Ball{}
	}
	return ballAt(s.Basis, hit.Triangle, hit.Point, widestBall*floor/2)
}

// largestNear slides the ball in some directions, by no more than the root is wide, to where it is largest.
func (s *surveyor) largestNear(f *foot, point geom.Vec, directions ...geom.Vec) Ball {
	const halvings = 6
	best, stride := s.ballBelow(f, point), f.width/2
	for range halvings {
		for _, direction := range directions {
			for _, next := range []geom.Vec{point.Step(direction, stride), point.Step(direction, -stride)} {
				if ball := s.ballBelow(f, next); ball.Radius > best.Radius*(1+slack/10) {
					best, point = ball, next
				}
			}
		}
		stride /= 2
	}
	return best
}

func (st *stand) readBall(f *foot, ball Ball) placed {
	reading := st.onWall(Sink, f, 2*ball.Radius, span(ball.Center.Step(f.floor.normal, -ball.Radius), ball.Center.Step(f.floor.normal, ball.Radius)))
	reading.Ball, reading.fillet = ball, st.at(upperQuartile, func(f *foot) float64 { return f.fillet }).fillet/f.under.thickness()
	return reading
}

// readSink takes the median of a few sections, so that the thick corner where a rib ends in a side wall does not decide.
func (s *surveyor) readSink(st *stand) []placed {
	const mostTried = 7
	type trial struct {
		foot *foot
		ball Ball
	}
	var trials []trial
	for i, count := 0, min(len(st.feet), mostTried); i < count; i++ {
		f := &st.feet[(2*i+1)*len(st.feet)/(2*count)]
		if ball := s.ballBelow(f, f.middle()); ball.Radius > 0 {
			trials = append(trials, trial{f, ball})
		}
	}
	if len(trials) == 0 {
		return nil
	}
	f := quantile(trials, median, func(t *trial) geom.Weighted {
		return geom.Weighted{Value: t.ball.Radius / t.foot.under.thickness(), Weight: t.foot.length}
	}).foot
	return []placed{st.readBall(f, s.largestNear(f, f.middle(), f.across))}
}

// crossing is where a rib runs into another, or into a tube.
type crossing struct {
	stand *stand
	foot  *foot
	faces []brep.FaceID
	point geom.Vec
}

// crossingsOf looks along the sides of a rib for what it runs into.
func (s *surveyor) crossingsOf(st *stand) (found []crossing) {
	for i := range st.feet {
		f := &st.feet[i]
		// Half a wall's thickness out, the ray passes the fillet in the corner.
		floor := f.under.thickness()
		origin := f.probe().Step(f.side.normal, floor/2)
		for _, along := range []geom.Vec{f.along, f.along.Neg()} {
			met, leaving, ok := s.shoot(f.side.face, origin, along, f.length+floor)
			if ok && !leaving && (s.roleOf(met.face) == wall.Rib || s.roleOf(met.face) == wall.Tube) {
				middle := spot{point: met.point.Step(met.normal, -s.walls.Get(s.walls.Of[met.face]).Thickness/2), normal: met.normal}
				found = append(found, crossing{st, f, []brep.FaceID{f.side.face, met.face}, f.middle().Step(along, middle.reach(f.middle(), along))})
			}
		}
	}
	return slices.DeleteFunc(found, func(c crossing) bool {
		return !(c.point.Dist(c.foot.middle()) < c.foot.length+widestFoot*c.foot.under.thickness())
	})
}

// readCrossings measures each crossing once, though up to eight sides lead to it.
func (s *surveyor) readCrossings(stands []stand) []placed {
	var crossings []crossing
	var points []geom.Vec
	for i := range stands {
		if stands[i].subject != Rib {
			continue
		}
		for _, c := range s.crossingsOf(&stands[i]) {
			reach := c.foot.under.thickness()
			if k := slices.IndexFunc(points, func(p geom.Vec) bool { return math.Abs(p.X-c.point.X) < reach && p.Dist(c.point) < reach }); k >= 0 {
				crossings[k].faces = append(crossings[k].faces, c.faces...)
			} else {
				crossings, points = append(crossings, c), append(points, c.point)
			}
		}
	}
	readings := make([]placed, len(crossings))
	parallel.Each(len(crossings), func(i int) {
		c := &crossings[i]
		r := c.stand.readBall(c.foot, s.largestNear(c.foot, c.point, c.foot.across, c.foot.along))
		r.Subject, r.Faces, r.At, r.walls[0] = Crossing, c.faces, c.point, wall.None
		readings[i] = r
	})
	return slices.DeleteFunc(readings, func(r placed) bool { return r.Ball.Radius == 0 })
}
