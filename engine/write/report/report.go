// Package report holds the JSON that the commands write. Its keys are a promise to users' scripts: add to them, never rename one.
// Lengths are millimetres and angles degrees, in the file's own coordinates. Ids start at 1; 0 or absent means none.
package report

import "featurelens/engine/param"

// Format is the version of the report's layout.
const Format = 1

// Point is x, y and z.
type Point = [3]float64

// Report is everything that was recognised on one part.
type Report struct {
	Format int    `json:"format"`
	File   string `json:"file,omitempty"`
	// Unit is the file's own; the numbers here are millimetres all the same.
	Unit         string        `json:"unit"`
	Bodies       []Body        `json:"bodies"`
	Faces        []Face        `json:"faces"`
	Walls        []Wall        `json:"walls"`
	Loops        []Loop        `json:"loops"`
	Features     []Feature     `json:"features"`
	Regions      []Region      `json:"regions"`
	SlicingFaces []SlicingFace `json:"slicing_faces"`
	Warnings     []string      `json:"warnings"`
	Parameters   Parameters    `json:"parameters"`
	// Timings holds milliseconds for "read", "recognize" and each stage.
	Timings map[string]float64 `json:"timings_ms"`
}

// Body is a solid or a shell.
type Body struct {
	ID int `json:"id"`
	// Path holds the names of the assemblies above the body, then its own.
	Path   []string `json:"path,omitempty"`
	Closed bool     `json:"closed"`
	// ThinWalled says that thin walls make up most of the body.
	ThinWalled bool `json:"thin_walled"`
}

// Wall is a stretch of material between two opposite skins.
type Wall struct {
	ID int `json:"id"`
	// Role is "shell", "rib", "tube" or "lip".
	Role      string  `json:"role"`
	Thickness float64 `json:"thickness"`
	// Faces are those of both skins. One that bounds several walls is listed with each.
	Faces []int `json:"faces"`
}

// Face is one face, with the feature that it most specifically belongs to.
type Face struct {
	ID      int     `json:"id"`
	Surface string  `json:"surface"`
	Feature int     `json:"feature"`
	Body    int     `json:"body"`
	Area    float64 `json:"area"`
}

// Loop is a closed chain of edges. An inner one bounds a feature on its base.
type Loop struct {
	ID    int    `json:"id"`
	Kind  string `json:"kind"`
	Inner bool   `json:"inner"`
	Edges []int  `json:"edges"`
}

// Feature is one shape, with the methods that found it.
type Feature struct {
	ID        int      `json:"id"`
	Type      string   `json:"type"`
	Label     string   `json:"label"`
	Faces     []int    `json:"faces"`
	Triangles []int    `json:"triangles,omitempty"`
	Parent    int      `json:"parent"`
	Methods   []string `json:"methods"`
	// Through is nil where the question does not arise.
	Through   *bool    `json:"through,omitempty"`
	Profile   string   `json:"profile,omitempty"`
	Form      string   `json:"form,omitempty"`
	Hint      string   `json:"hint,omitempty"`
	Traits    []string `json:"traits,omitempty"`
	Diameter  float64  `json:"diameter,omitempty"`
	Depth     float64  `json:"depth,omitempty"`
	Radius    float64  `json:"radius,omitempty"`
	Length    float64  `json:"length,omitempty"`
	Width     float64  `json:"width,omitempty"`
	Thickness float64  `json:"thickness,omitempty"`
	// Axis points from Origin, the middle of the mouth or foot, into a depression or up a protrusion.
	Axis   *Point `json:"axis,omitempty"`
	Origin *Point `json:"origin,omitempty"`
}

// Region is a rib segment or a transition.
type Region struct {
	ID           int     `json:"id"`
	Kind         string  `json:"kind"`
	Center       Point   `json:"center"`
	Volume       float64 `json:"volume"`
	Thickness    float64 `json:"thickness,omitempty"`
	SlicingFaces []int   `json:"slicing_faces"`
}

// SlicingFace parts a region from its neighbour or from the rest of the part.
type SlicingFace struct {
	ID     int     `json:"id"`
	Points []Point `json:"points"`
	// Status is "proposed", "approved" or "rejected".
	Status string `json:"status"`
	Note   string `json:"note,omitempty"`
	Doubt  string `json:"doubt,omitempty"`
}

// Parameters are the thresholds of an analysis.
type Parameters param.Values[[]string]
