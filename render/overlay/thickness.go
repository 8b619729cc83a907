package overlay

import (
	"cmp"
	"context"
	"math"
	"slices"

	"featurelens/engine/base/progress"
	"featurelens/engine/geom"
	"featurelens/engine/measure/thickness"
	"featurelens/engine/model/brep"
	"featurelens/engine/pipeline"
	"featurelens/render"
)

// ThicknessMap is a part's wall thickness, measured on triangles that are split where it changes. It never changes once made.
type ThicknessMap struct {
	Ramp render.Ramp
	// faces holds one entry for each face of the part.
	faces []tiling
}

// tiling covers a face. A value of 0 is not known.
type tiling struct {
	tiles  [][3]geom.Vec
	values []float64
}

// MeasureThickness maps a part. It fails only when it is cancelled.
func MeasureThickness(ctx context.Context, tables *brep.Tables, report progress.Func) (*ThicknessMap, error) {
	return measureMap(ctx, tables, thicknessRamp(tables), report, func(triangle int32, point geom.Vec) float64 {
		reading, _ := thickness.At(tables.Basis, triangle, point)
		return reading.Thickness
	})
}

// gauge gives the value at a point of a triangle, or 0 if it is not known.
type gauge func(triangle int32, point geom.Vec) float64

func measureMap(ctx context.Context, tables *brep.Tables, ramp render.Ramp, report progress.Func, valueAt gauge) (*ThicknessMap, error) {
	m := &ThicknessMap{Ramp: ramp, faces: make([]tiling, len(tables.Faces))}
	area := 0.0
	for i := range tables.Faces {
		area += tables.Faces[i].Area
	}
	// The tiles' sizes go by the part's area, so that their number is bounded for any shape.
	t := tiler{valueAt: valueAt, ramp: &m.Ramp, coarse: math.Sqrt(area) / 45, fine: math.Sqrt(area) / 260}
	for i := range tables.Faces {
		report.Report("Measuring the walls", float64(i)/float64(len(tables.Faces)))
		for _, t.triangle = range tables.Faces[i].Triangles {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			a, b, c := tables.Mesh.Corners(t.triangle)
			t.cover([3]geom.Vec{a, b, c}, &m.faces[i])
		}
	}
	return m, nil
}

// thicknessRamp runs from 0 to a round number that holds the walls. Rays that run along a wall are far longer, and would squeeze the scale.
func thicknessRamp(tables *brep.Tables) render.Ramp {
	const rays = 1000
	ramp := render.Ramp{Title: "Thickness\nin mm", High: 1}
	readings := thickness.Sample(tables.Basis, rays)
	if len(readings) == 0 {
		return ramp
	}
	slices.SortFunc(readings, func(a, b thickness.Reading) int { return cmp.Compare(a.Thickness, b.Thickness) })
	wanted := min(2*readings[len(readings)/2].Thickness, 1.2*readings[len(readings)*9/10].Thickness)
	decade := math.Pow10(int(math.Floor(math.Log10(wanted))))
	for _, round := range []float64{1, 1.2, 1.6, 2, 3, 4, 6, 8, 10} {
		if ramp.High = round * decade; ramp.High >= wanted*0.999 {
			break
		}
	}
	return ramp
}

// As shares of the ramp: tiles that differ by sameShade get one colour, and a step of evenShade within a tile is the least that the eye sees.
const sameShade, evenShade = 1e-3, 0.04

// tiler splits one triangle of the part at a time.
type tiler struct {
	valueAt      gauge
	ramp         *render.Ramp
	triangle     int32
	coarse, fine float64
}

func (t *tiler) measure(point geom.Vec) float64 {
	return min(t.valueAt(t.triangle, point), t.ramp.High)
}

// cover halves a tile along its longest side until its thickness is even, and returns that thickness, or -1 if it never is.
func (t *tiler) cover(tile [3]geom.Vec, into *tiling) float64 {
	for range 2 {
		if side := tile[0].Dist(tile[1]); side < tile[1].Dist(tile[2]) || side < tile[2].Dist(tile[0]) {
			tile = [3]geom.Vec{tile[1], tile[2], tile[0]}
		}
	}
	side, start := tile[0].Dist(tile[1]), len(into.tiles)
	middle := tile[0].Add(tile[1]).Add(tile[2]).Scale(1.0 / 3)
	var value float64
	done := false
	// A sliver is tried whatever its length, since halving one takes three times the tiles.
	if side <= t.coarse || geom.AreaVector(tile[:]).Len() < t.coarse*t.coarse/30 {
		value = t.measure(middle)
		done = side <= t.fine || t.even(tile, middle, value)
	}
	if !done {
		half := tile[0].Lerp(tile[1], 0.5)
		value = t.cover([3]geom.Vec{tile[0], half, tile[2]}, into)
		// Halves that turn out the same are joined again, so that a plain wall stays cheap to draw.
		if other := t.cover([3]geom.Vec{half, tile[1], tile[2]}, into); value < 0 || math.Abs(value-other) > sameShade*t.ramp.High {
			return -1
		}
	}
	into.tiles, into.values = append(into.tiles[:start], tile), append(into.values[:start], value)
	return value
}

// even tries points round a tile's rim, close enough together to meet a rib that stands behind it.
func (t *tiler) even(tile [3]geom.Vec, middle geom.Vec, value float64) bool {
	for i, from := range tile {
		to := tile[(i+1)%3]
		steps := math.Ceil(4 * from.Dist(to) / t.coarse)
		for step := 0.0; step < steps; step++ {
			if math.Abs(value-t.measure(from.Lerp(to, step/steps).Lerp(middle, 0.03))) > evenShade*t.ramp.High {
				return false
			}
		}
	}
	return true
}

var thicknessRecipe = recipe{
	name: "thickness", title: "Wall thickness", help: "The way straight through the material at each point.",
	legend: func(*Canvas) (int, []render.LegendEntry) {
		ramp := render.Ramp{High: 1}
		return 0, []render.LegendEntry{entry("Thin", ramp.Color(0.1), 0), entry("Thick", ramp.Color(1), 0)}
	},
	paint: func(c *Canvas) {
		if m := c.state.Inspection.Thickness; m != nil {
			c.scene.Ramp = &m.Ramp
		}
	},
	inputs: func(_ *pipeline.Result, s *State) inputs { return inputs{thickness: s.Inspection.Thickness} },
	draw: func(c *Canvas) {
		m := c.state.Inspection.Thickness
		if m == nil {
			return
		}
		for i, face := range m.faces {
			if c.state.Inspection.Hidden.Has(brep.FaceID(i)) {
				continue
			}
			shades := make([]render.Color, len(face.values))
			for k, value := range face.values {
				if shades[k] = Grey; value > 0 {
					shades[k] = m.Ramp.Color(value)
				}
			}
			c.Sheet(render.Sheet{Triangles: face.tiles, Color: Grey, Shades: shades})
		}
	},
}
