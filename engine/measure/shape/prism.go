package shape

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/blend"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// Prism is a set of patches seen as a profile drawn along an axis.
type Prism struct {
	Profile feature.Profile
	// Walls are the patches that run along the axis, blends aside.
	Walls []brep.PatchID
	// Length and Width are the profile's, the longer first; a hexagon's width is across its flats. Radius is that of its corners or ends.
	Length, Width, Radius float64
	// Low and High are the heights, from the origin, between which the patches lie.
	Low, High float64
	// Opening is the widest angle, in degrees, about the axis in which no wall faces. It is under 180 if the walls close round the axis.
	Opening float64
}

// MeasurePrism measures patches along the line through origin with the unit direction axis.
func MeasurePrism(blends *blend.Result, patches []brep.PatchID, origin, axis geom.Vec) Prism {
	t := blends.Tables
	var prism Prism
	prism.Low, prism.High, _ = Extent(t, &geom.Surface{Origin: origin, Axis: axis}, patches...)
	var flats, rounds, corners []brep.PatchID
	for _, id := range patches {
		switch {
		case !Upright(t, id, axis):
		case blends.Is(id):
			corners = append(corners, id)
		case t.Patches[id].Surface.Kind == geom.Plane:
			flats = append(flats, id)
		default:
			rounds = append(rounds, id)
		}
	}
	prism.Walls = slices.Concat(flats, rounds)
	prism.Opening = opening(t, slices.Concat(prism.Walls, corners), axis)
	sides := distinctSurfaces(t, flats)
	ends := distinctSurfaces(t, rounds)
	var walls []*geom.Surface
	for _, id := range slices.Concat(sides, ends) {
		walls = append(walls, &t.Patches[id].Surface)
	}
	hollow := len(ends) > 0 && t.Patches[ends[0]].Surface.Hollow
	// What has walls on some sides only, such as a gusset, has its profile along another axis.
	if prism.Profile = ProfileOf(walls, axis, hollow, ExactCorners); prism.Opening > 180-RoughCorners {
		prism.Profile = feature.OtherProfile
	} else if prism.Profile == feature.Rectangular && len(corners) > 0 {
		prism.Profile = feature.Rounded
	}
	if prism.Profile == feature.Obround {
		prism.Radius = t.Patches[ends[0]].Surface.Radius
	} else if len(corners) > 0 {
		prism.Radius = blends.Of[corners[0]].Radius
	}
	if len(prism.Walls) > 0 {
		prism.Length, prism.Width = sizes(t, slices.Concat(prism.Walls, corners), facings(t, sides, ends), axis)
	}
	return prism
}

// Upright reports whether a patch runs along an axis, draft allowed.
func Upright(t *brep.Tables, id brep.PatchID, axis geom.Vec) bool {
	patch, most := &t.Patches[id], math.Sin(geom.Radians(MostDraft))
	if patch.Surface.Kind == geom.Plane {
		return math.Abs(patch.Surface.Axis.Dot(axis)) <= most
	}
	for _, side := range patch.Sides {
		if math.Abs(t.MiddleOf(side.Trims[0]).Sides[0].Normal.Dot(axis)) > most {
			return false
		}
	}
	return true
}

func opening(t *brep.Tables, walls []brep.PatchID, axis geom.Vec) float64 {
	u, v := axis.Basis()
	var angles []float64
	face := func(normal geom.Vec) { angles = append(angles, math.Atan2(normal.Dot(v), normal.Dot(u))) }
	for _, id := range walls {
		if patch := &t.Patches[id]; patch.Surface.Kind == geom.Plane {
			face(patch.Surface.Axis)
			continue
		}
		for _, loop := range t.Patches[id].Loops {
			for _, trim := range loop {
				for i := range t.Edges[trim.Edge()].Samples {
					face(t.Edges[trim.Edge()].Samples[i].Sides[trim.Side()].Normal)
				}
			}
		}
	}
	if len(angles) == 0 {
		return 360
	}
	return slices.Max(gapsBetween(angles))
}

// distinctSurfaces keeps one patch of each surface, and stops at more than any named profile has.
func distinctSurfaces(t *brep.Tables, patches []brep.PatchID) []brep.PatchID {
	const most = 12
	var distinct []brep.PatchID
	for _, id := range patches {
		patch := &t.Patches[id]
		same := func(other brep.PatchID) bool {
			return patch.Surface.Same(&t.Patches[other].Surface, patch.Centroid, Margin(t), axisAngle)
		}
		if len(distinct) < most && !slices.ContainsFunc(distinct, same) {
			distinct = append(distinct, id)
		}
	}
	return distinct
}

// facings returns the normals of a profile's flat sides or, if it has none, some of those of its curved ones.
func facings(t *brep.Tables, sides, ends []brep.PatchID) []geom.Vec {
	const most = 16 // enough to find the narrowest way within a few per cent
	var normals []geom.Vec
	for _, id := range sides {
		normals = append(normals, t.Patches[id].Surface.Axis)
	}
	for i := 0; len(sides) == 0 && i < len(ends); i++ {
		for _, trim := range slices.Concat(t.Patches[ends[i]].Loops...) {
			for _, sample := range t.Edges[trim.Edge()].Samples {
				normals = append(normals, sample.Sides[trim.Side()].Normal)
			}
		}
	}
	return normals[:min(len(normals), most)]
}

// sizes measures the walls square to whichever facing gives the narrowest width.
func sizes(t *brep.Tables, walls []brep.PatchID, facings []geom.Vec, axis geom.Vec) (length, width float64) {
	span := func(direction geom.Vec) float64 {
		low, high, _ := Extent(t, &geom.Surface{Origin: t.Patches[walls[0]].Centroid, Axis: direction}, walls...)
		return high - low
	}
	var narrow geom.Vec
	for i, facing := range facings {
		across := facing.Reject(axis).Unit()
		if size := span(across); i == 0 || geom.CompareSizes(size, width) < 0 {
			narrow, width = across, size
		}
	}
	length = span(axis.Cross(narrow))
	return max(length, width), min(length, width)
}
