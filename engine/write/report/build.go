package report

import (
	"math"
	"slices"
	"time"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/pipeline"
)

// New reports on a result whose part took read to load. Every slicing face is "proposed".
func New(result *pipeline.Result, read time.Duration) *Report {
	r := &Report{
		Format: Format, Unit: result.Part.Unit, Parameters: Parameters(result.Params.Named()),
		Warnings: append([]string{}, result.Warnings()...),
		Timings:  map[string]float64{"read": milliseconds(read), "recognize": milliseconds(result.Elapsed)},
		Bodies:   []Body{}, Faces: []Face{}, Loops: []Loop{}, Features: []Feature{}, Regions: []Region{}, SlicingFaces: []SlicingFace{},
	}
	for _, timing := range result.Timings {
		r.Timings[timing.Stage] = milliseconds(timing.Elapsed)
	}
	for i, body := range result.Part.Bodies {
		r.Bodies = append(r.Bodies, Body{i + 1, body.Path, body.Closed, result.Walls.Bodies[i].ThinWalled})
	}
	r.Walls = make([]Wall, len(result.Walls.Walls))
	for i, w := range result.Walls.Walls {
		r.Walls[i] = Wall{i + 1, string(w.Role), rounded(w.Thickness), slices.Compact(slices.Sorted(slices.Values(numbers(slices.Concat(w.Skins[:]...)))))}
	}
	for i := range result.Part.Faces {
		face := &result.Part.Faces[i]
		r.Faces = append(r.Faces, Face{i + 1, face.Surface.Kind.String(), int(result.Features.Owner[i]), int(face.Body) + 1, rounded(face.Area)})
	}
	for i, loop := range result.Loops.Loops {
		r.Loops = append(r.Loops, Loop{i + 1, loop.Kind.String(), loop.Inner, numbers(brep.EdgesOf(loop.Trims))})
	}
	for i := range result.Features.Features {
		r.Features = append(r.Features, newFeature(result.Part, &result.Features.Features[i]))
	}
	for i := range result.Ribs.Regions {
		region := &result.Ribs.Regions[i]
		r.Regions = append(r.Regions, Region{
			i + 1, string(region.Kind), point(region.Center), rounded(region.Volume), rounded(region.Thickness), numbers(region.SlicingFaces),
		})
	}
	for i := range result.Ribs.SlicingFaces {
		face := &result.Ribs.SlicingFaces[i]
		points := make([]Point, len(face.Points))
		for k, p := range face.Points {
			points[k] = point(p)
		}
		r.SlicingFaces = append(r.SlicingFaces, SlicingFace{ID: i + 1, Points: points, Status: "proposed", Doubt: face.Doubt})
	}
	return r
}

func newFeature(part *brep.Part, f *feature.Feature) Feature {
	item := Feature{
		ID: int(f.ID), Type: string(f.Type), Label: f.Label(), Faces: numbers(f.Faces), Parent: int(f.Parent), Methods: f.Methods.Names(),
		Profile: string(f.Profile), Form: string(f.Form), Hint: string(f.Hint), Traits: f.Traits,
		Diameter: rounded(f.Diameter), Depth: rounded(f.Depth), Radius: rounded(f.Radius),
		Length: rounded(f.Length), Width: rounded(f.Width), Thickness: rounded(f.Thickness),
	}
	if f.Type.Removes() {
		through := f.Through
		item.Through = &through
	}
	if f.Axis != (geom.Vec{}) {
		axis, origin := point(f.Axis), point(f.Origin)
		item.Axis, item.Origin = &axis, &origin
	}
	if part.FromMesh {
		item.Triangles = triangleNumbers(part, f)
	}
	return item
}

func triangleNumbers(part *brep.Part, f *feature.Feature) []int {
	triangles := f.Triangles
	if triangles == nil {
		for _, face := range f.Faces {
			triangles = append(triangles, part.Faces[face].Triangles...)
		}
	}
	ids := make([]int, len(triangles))
	for i, triangle := range triangles {
		ids[i] = part.Mesh.Number(triangle)
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// numbers turns indices into the ids that users see.
func numbers[Index ~int32](indices []Index) []int {
	ids := make([]int, len(indices))
	for i, index := range indices {
		ids[i] = int(index) + 1
	}
	return ids
}

// rounded drops the noise past a nanometre, and what JSON cannot hold.
func rounded(value float64) float64 {
	value = math.Round(value*1e6) / 1e6
	if math.IsNaN(value) || math.IsInf(value, 0) || value == 0 {
		return 0
	}
	return value
}

func point(p geom.Vec) Point { return Point{rounded(p.X), rounded(p.Y), rounded(p.Z)} }

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }
