package feature

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"featurelens/engine/geom"
)

// PatternKind says how equal features are laid out.
type PatternKind string

// The kinds of pattern.
const (
	NoPattern       PatternKind = ""
	LinearPattern   PatternKind = "linear"
	CircularPattern PatternKind = "circular"
	GridPattern     PatternKind = "grid"
)

// Pattern is a regular layout of three features or more.
type Pattern struct {
	Kind PatternKind
	// Members lists the features in the pattern if they are only some of their group.
	Members []ID
	// Steps lead to the next member along a row and, in a grid, along a column. Counts holds the numbers of members that way.
	Steps  [2]geom.Vec
	Counts [2]int
	// Diameter and Angle, the degrees between neighbours, describe a circle.
	Diameter, Angle float64
}

// String describes the pattern: "on a Ø40 circle, 45° apart". It is empty if there is none.
func (p Pattern) String() string {
	if len(p.Members) > 0 {
		return fmt.Sprintf("%d of them %s", len(p.Members), p.layout())
	}
	return p.layout()
}

func (p Pattern) layout() string {
	switch p.Kind {
	case LinearPattern:
		return "in a row, " + millimetres(p.Steps[0].Len()) + " apart"
	case CircularPattern:
		return fmt.Sprintf("on a Ø%s circle, %.4g° apart", millimetres(p.Diameter), p.Angle)
	case GridPattern:
		return fmt.Sprintf("in a %d × %d grid, %s × %s apart", p.Counts[0], p.Counts[1], millimetres(p.Steps[0].Len()), millimetres(p.Steps[1].Len()))
	default:
		return ""
	}
}

// patternOf tries all the members, and then those that point the same way from one level.
func (l *List) patternOf(members []ID) Pattern {
	const mostLevels = 16 // bounds the search among scattered features
	if l.Get(members[0]).Type.Dresses() {
		return Pattern{}
	}
	if pattern := FindPattern(l.placesOf(members)); pattern.Kind != NoPattern {
		return pattern
	}
	var levels [][]ID
	for _, id := range members {
		if i := slices.IndexFunc(levels, func(level []ID) bool { return abreast(l.Get(level[0]), l.Get(id)) }); i >= 0 {
			levels[i] = append(levels[i], id)
		} else if len(levels) < mostLevels {
			levels = append(levels, []ID{id})
		}
	}
	var best Pattern
	for _, level := range levels {
		if len(level) <= len(best.Members) || len(level) == len(members) {
			continue
		}
		if pattern := FindPattern(l.placesOf(level)); pattern.Kind != NoPattern {
			pattern.Members = level
			best = pattern
		}
	}
	return best
}

// middle does not depend on which end of a through feature was taken for its mouth.
func (f *Feature) middle() geom.Vec { return f.Origin.Step(f.Axis, f.Depth/2) }

func abreast(a, b *Feature) bool {
	return a.Axis.LineAngle(b.Axis) < patternSlack && math.Abs(a.middle().Sub(b.middle()).Dot(a.Axis)) <= patternSlack*a.Depth
}

// placesOf returns the features' middles. Those of through features that run side by side are brought to one level, since their depths may differ.
func (l *List) placesOf(ids []ID) []geom.Vec {
	first := l.Get(ids[0])
	level := first.Through && !slices.ContainsFunc(ids, func(id ID) bool { return l.Get(id).Axis.LineAngle(first.Axis) > patternSlack })
	places := make([]geom.Vec, len(ids))
	for i, id := range ids {
		if places[i] = l.Get(id).middle(); level {
			places[i] = first.middle().Add(places[i].Sub(first.middle()).Reject(first.Axis))
		}
	}
	return places
}

// patternSlack is how far a member may lie from its place, as a share of the distance between neighbours.
const patternSlack = 0.01

// rounding is a length or a sine that counts as none.
const rounding = 1e-6

// FindPattern returns the row, grid or circle that the places fill. The corners of a square count as a grid.
func FindPattern(places []geom.Vec) Pattern {
	if len(places) < 3 {
		return Pattern{}
	}
	if pattern, ok := lattice(places); ok {
		return pattern
	}
	return circle(places)
}

// lattice starts at a corner, and takes its steps from the nearest members in two directions.
func lattice(places []geom.Vec) (Pattern, bool) {
	corner := slices.MaxFunc(places, func(a, b geom.Vec) int { return cmp.Compare(a.Dist(places[0]), b.Dist(places[0])) })
	row := shortestStep(places, corner, geom.Vec{})
	column := shortestStep(places, corner, row.Unit())
	if row.Len() == 0 || math.Abs(row.Unit().Dot(column.Unit())) > patternSlack {
		return Pattern{}, false
	}
	pattern := Pattern{Kind: GridPattern, Steps: [2]geom.Vec{row, column}}
	filled := make(map[[2]int]bool, len(places))
	for _, place := range places {
		var cell [2]int
		rest := place.Sub(corner)
		for k, step := range pattern.Steps {
			cell[k] = int(math.Round(rest.Dot(step) / max(step.Dot(step), geom.Tiny)))
			rest = rest.Step(step, -float64(cell[k]))
			pattern.Counts[k] = max(pattern.Counts[k], cell[k]+1)
		}
		if rest.Len() > patternSlack*row.Len() || min(cell[0], cell[1]) < 0 || filled[cell] {
			return Pattern{}, false
		}
		filled[cell] = true
	}
	if pattern.Counts[1] == 1 {
		pattern.Kind = LinearPattern
	}
	return pattern, pattern.Counts[0]*pattern.Counts[1] == len(places)
}

// shortestStep returns the way to the nearest place that is off the line through from along a direction, which may be zero.
func shortestStep(places []geom.Vec, from, along geom.Vec) geom.Vec {
	var best geom.Vec
	for _, place := range places {
		step := place.Sub(from)
		if step.Reject(along).Len() > patternSlack*step.Len()+rounding && (best == geom.Vec{} || step.Len() < best.Len()) {
			best = step
		}
	}
	return best
}

func circle(places []geom.Vec) Pattern {
	a, b := places[len(places)/3].Sub(places[0]), places[2*len(places)/3].Sub(places[0])
	normal := a.Cross(b)
	if normal.Len() <= rounding*a.Len()*b.Len() {
		return Pattern{}
	}
	centre := places[0].Step(b.Scale(a.Dot(a)).Step(a, -b.Dot(b)).Cross(normal), 0.5/normal.Dot(normal))
	axis, first := normal.Unit(), places[0].Sub(centre)
	slack := patternSlack * shortestStep(places, places[0], geom.Vec{}).Len()
	angles := make([]float64, len(places))
	for i, place := range places {
		spoke := place.Sub(centre)
		if math.Hypot(spoke.Len()-first.Len(), spoke.Dot(axis)) > slack {
			return Pattern{}
		}
		angles[i] = math.Atan2(first.Cross(spoke).Dot(axis), first.Dot(spoke))
	}
	slices.Sort(angles)
	gaps := make([]float64, len(angles))
	for i := range angles {
		gaps[i] = math.Mod(angles[(i+1)%len(angles)]-angles[i]+2*math.Pi, 2*math.Pi)
	}
	// The widest gap is left out, since the members may fill only an arc. Any three places with two equal gaps would, so three must fill the circle.
	slices.Sort(gaps)
	if len(gaps) > 3 {
		gaps = gaps[:len(gaps)-1]
	}
	if (gaps[len(gaps)-1]-gaps[0])*first.Len() > 2*slack {
		return Pattern{}
	}
	return Pattern{Kind: CircularPattern, Counts: [2]int{len(places), 1}, Diameter: 2 * first.Len(), Angle: geom.Degrees(gaps[len(gaps)/2])}
}
