// Package param holds the thresholds that users tune, and describes each once
// for the command line, the window and the remedies of failed checks.
package param

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"featurelens/engine/base/wording"
)

// Auto asks for a value that suits the part.
const Auto = -1.0

// Set holds one value of every parameter. Lengths are millimetres, angles degrees.
type Set struct {
	TMax        float64 `json:"tmax"`
	EdgeAngle   float64 `json:"edge_angle"`
	FaceAngle   float64 `json:"face_angle"`
	MinMeshSize float64 `json:"min_mesh_size"`
	StrictRibs  bool    `json:"strict_ribs"`
	BlendRadius float64 `json:"blend_radius"`
	SmoothAngle float64 `json:"smooth_angle"`
	Planes      int     `json:"planes"`
	Seed        int64   `json:"seed"`
	// Methods is empty for the default: all on a mesh, all but the rings on a B-rep.
	Methods Methods `json:"methods"`
}

// Defaults returns the values that hold until a user says otherwise.
func Defaults() Set {
	return Set{TMax: Auto, EdgeAngle: 5, FaceAngle: 8, MinMeshSize: Auto, BlendRadius: Auto, SmoothAngle: Auto, Planes: 3000, Seed: 1}
}

// ID names a numeric parameter by its command-line flag.
type ID string

// The numeric parameters. None is for a limit that users cannot change.
const (
	None        ID = ""
	TMax        ID = "tmax"
	EdgeAngle   ID = "edge-angle"
	FaceAngle   ID = "face-angle"
	MinMeshSize ID = "min-mesh-size"
	BlendRadius ID = "blend-radius"
	SmoothAngle ID = "smooth-angle"
	Planes      ID = "planes"
)

// Spec describes a numeric parameter.
type Spec struct {
	ID       ID
	Label    string
	Meaning  string
	Unit     string
	Min, Max float64
	// Step is the finest change that is shown or suggested.
	Step float64
}

// Specs lists the numeric parameters in the order in which they are shown.
var Specs = []Spec{
	{BlendRadius, "blend radius", "Largest radius that counts as a blend", "mm", 0, 1e6, 0.01},
	{SmoothAngle, "smooth angle", "Faces that meet within this angle are tangent", "°", 0.1, 30, 0.1},
	{TMax, "tmax", "Thickest rib; 0 finds none", "mm", 0, 1e6, 0.01},
	{EdgeAngle, "edge angle", "Edges within this angle are parallel", "°", 0, 45, 0.1},
	{FaceAngle, "face angle", "A rib's sides are parallel within this angle", "°", 0, 45, 0.1},
	{MinMeshSize, "smallest mesh size", "No rib region is made smaller than this", "mm", 0, 1e6, 0.01},
	{Planes, "planes", "Number of random cutting planes", "", 0, 100000, 1},
}

// Spec returns the description of a parameter; the zero Spec for None.
func (id ID) Spec() Spec {
	for _, spec := range Specs {
		if spec.ID == id {
			return spec
		}
	}
	return Spec{}
}

func (s *Set) field(id ID) *float64 {
	switch id {
	case TMax:
		return &s.TMax
	case EdgeAngle:
		return &s.EdgeAngle
	case FaceAngle:
		return &s.FaceAngle
	case MinMeshSize:
		return &s.MinMeshSize
	case BlendRadius:
		return &s.BlendRadius
	case SmoothAngle:
		return &s.SmoothAngle
	default:
		return new(float64)
	}
}

// Get returns a parameter's value.
func (s Set) Get(id ID) float64 {
	if id == Planes {
		return float64(s.Planes)
	}
	return *s.field(id)
}

// With returns the set with one value changed.
func (s Set) With(id ID, value float64) Set {
	if id == Planes {
		s.Planes = int(math.Round(value))
	}
	*s.field(id) = value
	return s
}

// Validate names the first value that is out of range.
func (s Set) Validate() error {
	for _, spec := range Specs {
		value := s.Get(spec.ID)
		if value == Auto && Defaults().Get(spec.ID) == Auto {
			continue
		}
		if err := spec.Check(value); err != nil {
			return err
		}
	}
	return nil
}

// Check says why a value is not allowed.
func (s Spec) Check(value float64) error {
	if value >= s.Min && value <= s.Max {
		return nil
	}
	return fmt.Errorf("%s must be from %s to %s, not %.10g", s.Label, wording.Number(s.Min), wording.Number(s.Max), value)
}

// Parse reads a typed value, with a decimal point or comma and with or without its unit.
func (s Spec) Parse(text string) (float64, error) {
	value, err := ParseNumber(strings.TrimSuffix(strings.TrimSpace(text), s.Unit))
	if err != nil {
		return 0, fmt.Errorf("%s: %w", s.Label, err)
	}
	if s.Step == 1 && (value != math.Round(value) || strings.ContainsAny(text, ".,")) {
		return 0, fmt.Errorf("%s: %q is not a whole number in plain digits", s.Label, text)
	}
	return value, s.Check(value)
}

// ParseNumber reads a finite number with a decimal point or a decimal comma.
func ParseNumber(text string) (float64, error) {
	value, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(text), ",", ".", 1), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, fmt.Errorf("%q is not a number", text)
	}
	return value, nil
}
