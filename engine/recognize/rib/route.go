package rib

import (
	"math"
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/measure/section"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
)

// route is a level walk from the end of a side, round a junction or along a wall.
type route struct {
	// path starts at the end of the side. faces[i] holds path[i] to path[i+1], and has normals[i] there.
	path, normals []geom.Vec
	faces         []brep.FaceID
	landings      []landing
	// returned says that the walk came round to the strip's other side.
	returned bool
}

// landing is the place where a route reaches the side of a strip.
type landing struct {
	strip int32
	// mark is the distance along that strip, and onward says that the route heads towards its last station.
	mark   float64
	onward bool
	// likely says that the strip stands on a floor and is not much thicker than the route's own.
	likely bool
	// point is reached after steps whole links of the path, and length from its start.
	point  geom.Vec
	steps  int
	length float64
}

// tenant is one side of a strip, on a sheet.
type tenant struct {
	strip int32
	side  int
}

// router finds out which strips meet.
type router struct {
	*terrain
	strips  []*strip
	tenants [][]tenant
	// longest is how far a route goes, in thicknesses.
	longest float64
}

// tenantsOf lists the strips that have each sheet for a side, but for those that stand nowhere.
func (t *terrain) tenantsOf(strips []*strip) [][]tenant {
	tenants := make([][]tenant, len(t.sheets))
	for i := range strips {
		for side, sheets := range strips[i].sheets {
			for k := 0; k < len(sheets) && strips[i].afoot > 0; k++ {
				tenants[sheets[k]] = append(tenants[sheets[k]], tenant{int32(i), side})
			}
		}
	}
	return tenants
}

// connect walks from both sides of every end.
func (t *terrain) connect(strips []*strip) {
	r := router{t, strips, t.tenantsOf(strips), longestRoute}
	parallel.Each(len(strips), func(i int) {
		s := strips[i]
		for end := range s.ends {
			e := &s.ends[end]
			e.kind, e.routes = Attached, [2]route{}
			switch station := s.end(end); {
			case s.closed:
			case e.abuts:
				e.onward = r.abutting(int32(i), end)
			case station.Top[0].Dist(station.Root[0])+station.Top[1].Dist(station.Root[1]) < slight*min(s.Thickness, s.Height):
				e.kind = Tip
			case s.afoot == 0:
				e.kind = [3]EndKind{Free, Attached, Attached}[e.corners]
			default:
				e.routes = [2]route{r.walk(int32(i), end, 0), r.walk(int32(i), end, 1)}
				if !e.short && e.routes[0].returned && e.routes[0].reach(s.outward(end)) < (1+slight)*s.Thickness {
					e.kind, e.hairline = Free, s.stands() && r.allButTouches(s, end)
				}
			}
		}
	})
}

// abutting returns the end of the strip that carries a hoop or a bead on from an end. It shares a side with it, or lies past one of its edges.
func (r *router) abutting(own int32, end int) endID {
	s := r.strips[own]
	sheets := s.sheets[0]
	if s.bead {
		for _, loop := range r.sheets[s.sheets[0][0]].Loops {
			for _, trim := range loop {
				sheets = appendNew(slices.Clip(sheets), max(r.sheetAcross(trim), 0))
			}
		}
	}
	for _, id := range sheets {
		for _, t := range r.tenants[id] {
			for otherEnd := range 2 {
				if other := r.strips[t.strip]; t.strip != own && other.end(otherEnd).Foot().Dist(s.end(end).Foot()) < endSlack*s.Thickness {
					return newEnd(t.strip, otherEnd)
				}
			}
		}
	}
	return noEnd
}

// allButTouches reports whether a free end has material just before it, as where a rib has a little less draft than its wall.
func (t *terrain) allButTouches(s *strip, end int) bool {
	// hairline is in thicknesses: far narrower than any steel of a mould.
	const hairline = 0.15
	outward, reach := s.outward(end), hairline*s.Thickness
	from := s.end(end).Middle().Step(outward, -reach)
	_, found := t.Index(t.Faces[s.Sides[0][0]].Body).Ray(from, outward, 2*reach, func(triangle int32) bool { return t.Mesh.AreaVector(triangle).Dot(outward) > 0 })
	return found
}

func (s *strip) end(end int) *Station { return &s.Stations[end*(len(s.Stations)-1)] }

// outward returns the level direction that leads out through an end.
func (s *strip) outward(end int) geom.Vec {
	return headingAt(s.Stations, end, s.Up, slight*s.Thickness).Neg()
}

// headingAt returns the level direction from an end into a row of stations, over at least some distance.
func headingAt(stations []Station, end int, up geom.Vec, least float64) geom.Vec {
	last := len(stations) - 1
	var run geom.Vec
	for i := 1; i <= last && run.Len() < least; i++ {
		run = stations[end*last+i*(1-2*end)].Middle().Sub(stations[end*last].Middle()).Reject(up)
	}
	return run.Unit()
}

// rise returns the direction in which the surface climbs at a point of the path: along a crease, or else as steeply as it can.
func (r *route) rise(i int, up geom.Vec) geom.Vec {
	const leastCrease = 0.3 // sin 17°: more than between two facets of a round
	before, after := r.normals[max(i-1, 0)], r.normals[min(i, len(r.normals)-1)]
	rise := before.Cross(after)
	if rise.Len() < leastCrease {
		rise = up.Reject(before.Add(after).Unit())
	}
	if climb := rise.Dot(up); math.Abs(climb) > upright*rise.Len() {
		return rise.Scale(1 / climb)
	}
	return up
}

// reach returns how far the route gets in a direction.
func (r *route) reach(direction geom.Vec) float64 {
	most := 0.0
	for _, p := range r.path {
		most = max(most, p.Sub(r.path[0]).Dot(direction))
	}
	return most
}

// longestRoute is how far, in thicknesses, the sides of two ribs may lie apart round one junction. A fillet between them counts for less.
const longestRoute, filletShare = 5.0, 0.2

func (r *router) walk(own int32, end, side int) route {
	s := r.strips[own]
	start := s.ends[end].probes[side]
	if start.triangle < 0 {
		return route{}
	}
	station, outward := s.end(end), s.outward(end)
	corner := Column{station.Root[side], station.Top[side]}.levelWith(start.point, s.Up)
	found := route{path: append(make([]geom.Vec, 0, 2), corner)}
	length, spent, home := 0.0, 0.0, true
	for step := range r.walker.Within(start.triangle, section.Plane{Point: start.point, Normal: s.Up}, outward) {
		id := r.sheetUnder(step.Triangle)
		if home = home && id == r.sheetUnder(start.triangle); home && step.To.Sub(corner).Dot(outward) < hair*s.Thickness {
			continue
		}
		step.From = found.path[len(found.path)-1]
		stride := step.To.Dist(step.From)
		if stride < hair*hair*s.Thickness {
			continue
		}
		found.normals = append(found.normals, r.Mesh.AreaVector(step.Triangle).Unit())
		if !home && slices.Contains(s.sheets[1-side], id) {
			found.returned = true
			found.path, found.faces = append(found.path, station.Root[1-side].Add(found.path[0].Sub(station.Root[side]))), append(found.faces, brep.NoFace)
			break
		}
		if r.land(&found, own, step, length, r.longest*s.Thickness-spent) || r.isBoss(id, s.Thickness) {
			break
		}
		length, spent = length+stride, spent+stride*r.toll(id)
		if spent > r.longest*s.Thickness {
			break
		}
		found.path, found.faces = append(found.path, step.To), append(found.faces, r.TriangleFace[step.Triangle])
	}
	return found
}

func (r *router) toll(id sheetID) float64 {
	s := &r.sheets[id]
	if patch := r.FaceRows[s.Faces[0]].Patch; !s.Flat() && (s.Surface.Hollow || r.blends.Is(patch) && !r.blends.Of[patch].Convex) {
		return filletShare
	}
	return 1
}

// isBoss reports whether a sheet is the outside of a tube, which is no junction however many ribs meet on it.
func (r *router) isBoss(id sheetID, thickness float64) bool {
	s := &r.sheets[id]
	if !s.Surface.Revolved() || s.Surface.Hollow {
		return false
	}
	if w := r.walls.Get(r.walls.Of[s.Faces[0]]); w != nil && w.Role == wall.Tube {
		return true
	}
	// widestCorner is the radius, in thicknesses, of the largest round on the outside of an L.
	const widestCorner = 1.6
	curvedRib := slices.ContainsFunc(r.tenants[id], func(t tenant) bool { return r.strips[t.strip].likelyBeside(thickness) })
	return !curvedRib && s.Surface.Kind == geom.Cylinder && s.Surface.Radius > widestCorner*thickness
}

// likelyBeside reports whether a strip stands on a floor, and is not much thicker than a rib that meets it.
func (s *strip) likelyBeside(thickness float64) bool {
	return s.stands() && s.Thickness < 2*thickness
}

// land adds the strips that a step reaches within what is left of the route, and reports whether the walk need go no farther.
func (r *router) land(found *route, own int32, step section.Step, length, left float64) bool {
	// sameUp is cos 37°. A point within onSide thicknesses of a strip's side is on it, and not on another stretch of the same sheet.
	const sameUp, onSide = 0.8, 1.5
	s, done := r.strips[own], false
	for _, t := range r.tenants[r.sheetUnder(step.Triangle)] {
		other := r.strips[t.strip]
		landed := slices.ContainsFunc(found.landings, func(l landing) bool { return l.strip == t.strip })
		if landed || (t.strip == own && !s.comesRound(found.path[0], step.To)) || other.Up.Dot(s.Up) < sameUp {
			continue
		}
		from, to := other.locate(t.side, step.From), other.locate(t.side, step.To)
		if other.closed && math.Abs(to-from) > other.Length/2 {
			to -= math.Copysign(other.Length, to-from)
		}
		mark := min(max(from, 0), other.Length)
		extra := math.Abs(mark - from)
		if max(from, to) < 0 || min(from, to) > other.Length || extra > left {
			continue
		}
		point := step.From.Lerp(step.To, min(1, extra/max(math.Abs(to-from), 1e-12)))
		at := other.stationAt(mark)
		aside := geom.NearestOnSegment(point, at.Root[t.side], at.Top[t.side]).Sub(point).Reject(s.Up).Len()
		if aside > onSide*other.Thickness || point.Sub(at.Crest()).Dot(s.Up) > 0 {
			continue
		}
		likely := other.likelyBeside(s.Thickness)
		found.landings = append(found.landings, landing{t.strip, mark, to > from, likely, point, len(found.faces), length + extra})
		done = done || likely && other.Length > r.longest*s.Thickness && min(mark, other.Length-mark) < other.Thickness && (to > from) == (mark < other.Length/2)
	}
	slices.SortStableFunc(found.landings, func(a, b landing) int { return int(math.Copysign(1, a.length-b.length+1e-9)) })
	return done
}

// comesRound reports whether a walk from one end of a strip has got nearer to its other end, as on a ring that one rib breaks.
func (s *strip) comesRound(start, now geom.Vec) bool {
	return s.end(0).Foot().Dist(s.end(1).Foot()) < s.Length/4 && math.Abs(s.locate(0, now)-s.locate(0, start)) > s.Length/2
}

// locate returns the distance along the strip that is abreast of a point on one side. It runs past the ends.
func (s *strip) locate(side int, p geom.Vec) float64 {
	i, fraction := nearestInPlan(len(s.Stations), func(i int) geom.Vec { return s.Stations[i].Root[side] }, p, s.Up)
	if fraction < 0 || fraction > 1 {
		beyond := s.Stations[i+1].Root[side].Sub(s.Stations[i].Root[side]).Reject(s.Up).Len()
		return s.marks[i+int(max(0, min(fraction, 1)))] + beyond*(fraction-max(0, min(fraction, 1)))
	}
	return s.marks[i] + fraction*(s.marks[i+1]-s.marks[i])
}

// stationAt returns the cross-section at a distance along the strip.
func (s *strip) stationAt(mark float64) Station {
	i, _ := slices.BinarySearch(s.marks, mark)
	return s.within(min(max(i, 1), len(s.marks)-1), mark)
}

// within returns the cross-section between station i and the one before it that is nearest a distance.
func (s *strip) within(i int, mark float64) Station {
	return s.Stations[i-1].Lerp(&s.Stations[i], min(1, max(0, (mark-s.marks[i-1])/max(s.marks[i]-s.marks[i-1], 1e-12))))
}
