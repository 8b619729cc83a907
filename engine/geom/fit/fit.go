// Package fit recovers planes, cylinders, cones, spheres, tori, lines and
// circles from points. A surface is first estimated in closed form from the
// normals, then refined on the distances of the points alone.
package fit

import (
	"math"

	"featurelens/engine/geom"
)

// Kinds lists the analytic surfaces from the simplest to the most general.
var Kinds = [...]geom.SurfaceKind{geom.Plane, geom.Cylinder, geom.Sphere, geom.Cone, geom.Torus}

const (
	// Normals within exactTilt radians end the search; those beyond mostTilt refute a surface.
	exactTilt, mostTilt = 0.002, 0.06
	// enoughPoints is how many points a fit is computed from. It is checked on all.
	enoughPoints = 200
)

// Surface returns the simplest analytic surface from which no point is farther
// than tolerance, and whose normals agree with the outward unit normals given,
// one for each point. A zero normal stands for an unknown one. Where a narrow
// strip lies within tolerance of several kinds, the normals decide.
//
// The inner, lemon-shaped part of a spindle torus has a negative Radius.
func Surface(points, normals []geom.Vec, tolerance float64) (geom.Surface, bool) {
	best, bestTilt := geom.Surface{}, math.Inf(1)
	for _, kind := range Kinds {
		surface, ok := OfKind(kind, points, normals, tolerance)
		if !ok {
			continue
		}
		if tilt := worstTilt(&surface, points, normals); tilt < mostTilt && tilt < bestTilt/4 {
			best, bestTilt = surface, tilt
		}
		if bestTilt < exactTilt {
			break
		}
	}
	return best, best.Kind != geom.Freeform
}

// OfKind returns a surface of one kind from which no point is farther than tolerance.
func OfKind(kind geom.SurfaceKind, points, normals []geom.Vec, tolerance float64) (geom.Surface, bool) {
	few := Thin(points, enoughPoints)
	for _, guess := range Estimates(kind, few, Thin(normals, enoughPoints)) {
		if surface := Refine(guess, few, tolerance); Deviation(&surface, points) <= tolerance {
			return surface, true
		}
	}
	return geom.Surface{}, false
}

// Deviation returns the distance of the point farthest from an analytic surface. It is infinite for any other.
func Deviation(surface *geom.Surface, points []geom.Vec) float64 {
	if surface.Kind == geom.Freeform {
		return math.Inf(1)
	}
	gauge, worst := NewGauge(surface), 0.0
	for _, p := range points {
		distance, _ := gauge.Measure(p)
		worst = max(worst, math.Abs(distance))
	}
	if math.IsNaN(worst) {
		return math.Inf(1)
	}
	return worst
}

func worstTilt(surface *geom.Surface, points, normals []geom.Vec) float64 {
	gauge, worst := NewGauge(surface), 0.0
	for i, p := range points {
		// A cone's apex and a spindle's tip have no normal.
		if _, radial := surface.Polar(p); normals[i] == (geom.Vec{}) || (surface.Revolved() && radial.Len() < 1e-3*p.Dist(points[len(points)/2])) {
			continue
		}
		_, normal := gauge.Measure(p)
		worst = max(worst, normal.Dist(normals[i]))
	}
	return worst
}

// Thin returns at most limit of the items, none twice, spread over the whole list without a period that a grid could share.
func Thin[T any](items []T, limit int) []T {
	if len(items) <= limit {
		return items
	}
	few := make([]T, limit)
	for i := range few {
		_, jitter := math.Modf(float64(i) * math.Phi)
		from, to := i*len(items)/limit, (i+1)*len(items)/limit
		few[i] = items[from+int(jitter*float64(to-from))]
	}
	return few
}

// Gauge measures many points against one surface, faster than the surface itself does.
type Gauge struct {
	surface  geom.Surface
	sin, cos float64
}

// NewGauge prepares to measure against a copy of the surface.
func NewGauge(surface *geom.Surface) Gauge {
	gauge := Gauge{surface: *surface, cos: 1}
	if surface.Kind == geom.Cone {
		gauge.sin, gauge.cos = math.Sincos(surface.HalfAngle)
	}
	return gauge
}

// Measure is [geom.Surface.Measure].
func (g *Gauge) Measure(p geom.Vec) (distance float64, normal geom.Vec) {
	s := &g.surface
	if s.Kind != geom.Cone && s.Kind != geom.Cylinder {
		return s.Measure(p)
	}
	height, radial := s.Polar(p)
	reach := max(radial.Len(), 1e-300)
	distance, normal = reach*g.cos-height*g.sin-s.Radius, radial.Scale(g.cos/reach).Step(s.Axis, -g.sin)
	if s.Hollow {
		return -distance, normal.Neg()
	}
	return distance, normal
}
