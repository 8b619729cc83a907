package moulding

import (
	"math"
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
	"featurelens/engine/measure/thickness"
)

// Trial is one direction in which the mould might open.
type Trial struct {
	Pull geom.Vec
	// Undercut is the share of the surface that neither half reaches, and Draft the mean sine of the surface's angle from the pull.
	Undercut, Draft float64
}

const (
	// lookouts is the number of points, spread by area, from which each direction is tried.
	lookouts = 3000
	// A direction wins by a share of the surface in undercut that is more than the lookouts' error, or else by a share of the draft.
	clearlyLessUndercut, clearlyMoreDraft = 0.002, 1.02
	// mostLeads bounds the directions that are taken from the faces, and mostCrossed the planes of which each pair gives another.
	mostLeads, mostCrossed = 10, 4
	// mostLeadsSeen bounds the time for a scan, whose faces all point different ways.
	mostLeadsSeen = 400
)

// lead is a direction that some area of faces speaks for.
type lead struct {
	direction geom.Vec
	area      float64
}

// leadsOf gathers the faces that share a direction, and returns the directions of the most area first.
func leadsOf(all []lead) []geom.Vec {
	byArea := func(a, b lead) int { return geom.CompareSizes(b.area, a.area) }
	slices.SortStableFunc(all, byArea)
	var leads []lead
	for _, one := range all {
		if i := slices.IndexFunc(leads, func(l lead) bool { return sameLine(l.direction, one.direction) }); i >= 0 {
			leads[i].area += one.area
		} else if len(leads) < mostLeadsSeen {
			leads = append(leads, one)
		}
	}
	slices.SortStableFunc(leads, byArea)
	directions := make([]geom.Vec, len(leads))
	for i := range leads {
		directions[i] = leads[i].direction
	}
	return directions
}

func sameLine(a, b geom.Vec) bool { return a.Cross(b).Len() < upright }

// candidates returns the directions that a body's own shape suggests, the best supported first: the normals of its planes, the axes
// of its rounds, the lines in which its largest planes meet, and its principal axes. No moulder opens a box along its diagonal.
func (t *terrain) candidates(body int32, points []geom.Vec) []geom.Vec {
	var planes, rounds []lead
	for _, id := range t.faces[body] {
		switch face := &t.Faces[id]; {
		case face.Surface.Kind == geom.Plane:
			planes = append(planes, lead{face.Surface.Axis, face.Area})
		case face.Surface.Revolved():
			rounds = append(rounds, lead{face.Surface.Axis, face.Area})
		}
	}
	all, normals, axes := leadsOf(slices.Concat(planes, rounds)), leadsOf(planes), leadsOf(rounds)
	normals = normals[:min(len(normals), mostCrossed)]
	more := slices.Clone(axes[:min(len(axes), mostCrossed)])
	for i, a := range normals {
		for _, b := range normals[:i] {
			if line := a.Cross(b); line.Len() > leastTurn {
				more = append(more, line.Unit())
			}
		}
	}
	found := all[:min(len(all), mostLeads)]
	// The points' own axes are a degree or so off, so they count only where the faces suggest nothing near.
	const near = 0.1
	_, principal := fit.PrincipalAxes(points)
	for _, direction := range more {
		if !slices.ContainsFunc(found, func(other geom.Vec) bool { return sameLine(direction, other) }) {
			found = append(found, direction)
		}
	}
	for _, direction := range principal {
		if !slices.ContainsFunc(found, func(other geom.Vec) bool { return direction.Cross(other).Len() < near }) {
			found = append(found, direction)
		}
	}
	return found
}

// findPull returns the candidate with the least undercut, and then the most draft.
func (t *terrain) findPull(body int32) Mould {
	var triangles []int32
	var points []geom.Vec
	for triangle, point := range thickness.Spread(t.Basis, t.faces[body], lookouts) {
		triangles, points = append(triangles, triangle), append(points, point)
	}
	mould, best := Mould{Body: body}, Trial{Pull: geom.V(0, 0, 1), Undercut: math.Inf(1)}
	if len(points) > 0 {
		for _, pull := range t.candidates(body, points) {
			trial := t.try(body, pull, triangles, points, best.Undercut+clearlyLessUndercut)
			mould.Trials = append(mould.Trials, trial)
			if gain := best.Undercut - trial.Undercut; gain > clearlyLessUndercut || gain >= -clearlyLessUndercut && trial.Draft > clearlyMoreDraft*best.Draft {
				best = trial
			}
		}
	}
	mould.Pull = towardsCore(best.Pull, points)
	return mould
}

// try looks out from every eighth point first, and stops there if that already shows far more undercut than is allowed.
func (t *terrain) try(body int32, pull geom.Vec, triangles []int32, points []geom.Vec, allowed float64) Trial {
	const glance, farMore = 8, 0.03
	trial, hidden := Trial{Pull: pull}, make([]bool, len(points))
	for _, triangle := range triangles {
		trial.Draft += math.Abs(t.normals[triangle].Dot(pull)) / float64(len(points))
	}
	for _, stride := range []int{glance, 1} {
		count, undercut := (len(points)+stride-1)/stride, 0.0
		parallel.Each(count, func(i int) { hidden[i] = !t.isReached(body, triangles[i*stride], points[i*stride], pull) })
		for _, is := range hidden[:count] {
			if is {
				undercut++
			}
		}
		if trial.Undercut = undercut / float64(count); trial.Undercut > 2*allowed+farMore {
			break
		}
	}
	return trial
}

// isReached reports whether a point of a triangle sees a mould half that it faces.
func (t *terrain) isReached(body, triangle int32, point, pull geom.Vec) bool {
	facing := t.facing(triangle, pull)
	for _, half := range []Half{Core, Cavity} {
		if facing&half == 0 {
			continue
		}
		casts := func(other int32) bool { return t.facing(other, pull) != Either&^half }
		if _, hidden := t.Index(body).Ray(point.Add(t.lift(triangle, facing)), half.way(pull), t.BodySizes[body], casts); !hidden {
			return true
		}
	}
	return false
}

// towardsCore turns a pull away from the floor, which is the end that most of the surface lies near. On a body
// that is alike at both ends, it makes the largest coordinate positive.
func towardsCore(pull geom.Vec, points []geom.Vec) geom.Vec {
	const noticeable = 0.02 // of the body's depth
	low, high := geom.Span(points, pull)
	rise := (low+high)/2 - geom.Mean(points).Dot(pull)
	if parts := pull.Array(); !(math.Abs(rise) > noticeable*(high-low)) {
		rise = slices.Max(parts[:]) + slices.Min(parts[:])
	}
	if rise < 0 {
		return pull.Neg()
	}
	return pull
}
