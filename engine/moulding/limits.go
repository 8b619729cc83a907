package moulding

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"featurelens/engine/geom"
	"featurelens/engine/param"
)

// Limit names one of the limits that users set.
type Limit uint8

// The limits, in the order in which they are shown.
const (
	LeastDraft Limit = iota
	MostUndercut
	ThinnestWall
	ThickestWall
	MostThicknessChange
	ThickestRib
	TallestRib
	LeastRibGap
	LeastRootRadius
	ThickestBossWall
	TallestBoss
	MostSink

	LimitCount
)

// The readings reach as far as these limits can be set.
const mostDraft, widestGap = 10, 10

// limitSpecs describes each limit. T is the thickness of the wall that a thing stands on. The defaults are those of moulders' design guides.
var limitSpecs = [LimitCount]param.Spec{
	LeastDraft: {
		ID: "draft", Label: "least draft", Help: "The least angle between a face and the pull direction.",
		Unit: "°", Max: mostDraft, Step: 0.05, Default: 0.5, Top: 3,
	},
	MostUndercut: {
		ID: "undercut", Label: "undercut area", Help: "The largest area at one place that neither mould half need reach.",
		Unit: "mm²", Max: 1e9, Step: 0.5, Top: 50,
	},
	ThinnestWall: {
		ID: "thinnest_wall", Label: "thinnest wall", Help: "The thinnest wall of the shell that the material fills. It follows the material.",
		Unit: "mm", Max: 1000, Step: 0.01, Top: 3,
	},
	ThickestWall: {
		ID: "thickest_wall", Label: "thickest wall", Help: "The thickest wall of the shell that cools evenly. It follows the material.",
		Unit: "mm", Max: 1000, Step: 0.01, Top: 8,
	},
	MostThicknessChange: {
		ID: "thickness_change", Label: "thickness change", Help: "The share by which a wall may be thinner than the one that it continues.",
		Max: 1, Step: 0.01, Default: 0.15, Top: 1,
	},
	ThickestRib: {
		ID: "rib_thickness", Label: "rib thickness", Help: "The most that a rib may be thick at its root, in thicknesses of the wall that it stands on.",
		Max: 100, Step: 0.01, Default: 0.6, Top: 1.5,
	},
	TallestRib: {
		ID: "rib_height", Label: "rib height", Help: "The most that a rib may be high, in thicknesses of the wall that it stands on.",
		Max: 1000, Step: 0.1, Default: 3, Top: 10,
	},
	LeastRibGap: {
		ID: "rib_spacing", Label: "rib spacing", Help: "The least gap between parallel ribs, in thicknesses of the wall that they stand on.",
		Max: widestGap, Step: 0.1, Default: 2, Top: 5,
	},
	LeastRootRadius: {
		ID: "root_radius", Label: "root radius", Help: "The least fillet at the foot of a rib or a boss, in thicknesses of the wall that it stands on.",
		Max: 100, Step: 0.01, Default: 0.25, Top: 1,
	},
	ThickestBossWall: {
		ID: "boss_wall", Label: "boss wall", Help: "The most that a boss's wall may be thick at its root, in thicknesses of the wall that it stands on.",
		Max: 100, Step: 0.01, Default: 0.6, Top: 1.5,
	},
	TallestBoss: {
		ID: "boss_height", Label: "boss height", Help: "The most that a boss may be high, in its outer diameters.",
		Max: 1000, Step: 0.1, Default: 3, Top: 10,
	},
	MostSink: {
		ID: "sink", Label: "sink", Min: 1, Max: 100, Step: 0.01, Top: 2,
		Help: "The widest ball that may fit into a sharp junction, in thicknesses of the wall; a fillet is allowed for. It follows the rib thickness.",
	},
}

// Spec describes the limit. Its ID is its name in files and commands.
func (l Limit) Spec() param.Spec { return limitSpecs[l] }

// LimitNamed returns the limit with a name.
func LimitNamed(name string) (Limit, error) {
	var names []string
	for limit := range LimitCount {
		if names = append(names, string(limit.Spec().ID)); strings.EqualFold(names[limit], strings.ReplaceAll(strings.TrimSpace(name), "-", "_")) {
			return limit, nil
		}
	}
	return 0, fmt.Errorf("%q is not a limit; choose from %s", name, strings.Join(names, ", "))
}

// Material is a preset of the limits. The zero value is the default.
type Material uint8

// materials gives the range of wall thickness that design guides recommend for each.
var materials = []struct {
	name, alias        string
	thinnest, thickest float64
}{
	{"ABS", "ABS", 1.14, 3.56},
	{"PC", "polycarbonate", 1.02, 3.81},
	{"PP", "polypropylene", 0.64, 3.81},
	{"nylon", "PA", 0.76, 2.92},
	{"acetal", "POM", 0.76, 3.05},
}

func (m Material) String() string { return materials[m].name }

// MaterialNames lists the materials, in the order of their values.
func MaterialNames() (names []string) {
	for _, material := range materials {
		names = append(names, material.name)
	}
	return names
}

// MaterialNamed takes a name in either case, or its usual other name.
func MaterialNamed(name string) (Material, error) {
	for i, material := range materials {
		if plain := strings.TrimSpace(name); strings.EqualFold(plain, material.name) || strings.EqualFold(plain, material.alias) {
			return Material(i), nil
		}
	}
	return 0, fmt.Errorf("%q is not a material; choose from %s", name, strings.Join(MaterialNames(), ", "))
}

// Settings is all that a user chooses of the checks. The zero value is the default.
type Settings struct {
	Material Material
	// Pull is the direction in which the mould opens, or zero to have it found.
	Pull geom.Vec

	// own holds the limits that differ from the preset, where isOwn says so.
	own   [LimitCount]float64
	isOwn [LimitCount]bool
}

// Get returns a limit's value.
func (s Settings) Get(limit Limit) float64 {
	switch {
	case s.isOwn[limit]:
		return s.own[limit]
	case limit == ThinnestWall:
		return materials[s.Material].thinnest
	case limit == ThickestWall:
		return materials[s.Material].thickest
	case limit == MostSink:
		return ballUnder(s.Get(ThickestRib), 0)
	default:
		return limit.Spec().Default
	}
}

// IsOwn reports whether the user has set a limit.
func (s Settings) IsOwn(limit Limit) bool { return s.isOwn[limit] }

// With returns the settings with one limit set.
func (s Settings) With(limit Limit, value float64) Settings {
	s.own[limit], s.isOwn[limit] = value, true
	return s
}

// Reset returns the settings with one limit back at its preset.
func (s Settings) Reset(limit Limit) Settings {
	s.own[limit], s.isOwn[limit] = 0, false
	return s
}

// Validate names the first value that is out of range.
func (s Settings) Validate() error {
	for limit := range LimitCount {
		if err := limit.Spec().Check(s.own[limit]); err != nil && s.isOwn[limit] {
			return err
		}
	}
	if length := s.Pull.Len(); s.Pull != (geom.Vec{}) && (!(length > 0) || math.IsInf(length, 0)) {
		return errors.New("the pull direction has no usable length")
	}
	return nil
}

// pullChoices completes every complaint about a pull direction.
const pullChoices = "give three numbers such as 0,0,1, one of x, y, z, -x, -y and -z, or auto"

// ParsePull reads "0,0,1", an axis such as "z" or "-x", or "auto", for which it returns zero.
func ParsePull(text string) (geom.Vec, error) {
	plain := strings.ToLower(strings.Trim(text, " ()[]+"))
	if plain == "auto" {
		return geom.Vec{}, nil
	}
	var parts [3]float64
	if axis := slices.Index([]string{"x", "y", "z", "-x", "-y", "-z"}, plain); axis >= 0 {
		parts[axis%3] = float64(1 - axis/3*2)
		return geom.V(parts[0], parts[1], parts[2]), nil
	}
	fields := strings.FieldsFunc(plain, func(r rune) bool { return r == ',' || r == ' ' })
	if len(fields) != len(parts) {
		return geom.Vec{}, fmt.Errorf("%q is not a direction; %s", text, pullChoices)
	}
	longest := 0.0
	for i, field := range fields {
		var err error
		if parts[i], err = param.ParseNumber(field); err != nil {
			return geom.Vec{}, fmt.Errorf("%w; %s", err, pullChoices)
		}
		longest = max(longest, math.Abs(parts[i]))
	}
	if longest == 0 {
		return geom.Vec{}, fmt.Errorf("a pull of zero has no direction; %s", pullChoices)
	}
	return geom.V(parts[0]/longest, parts[1]/longest, parts[2]/longest).Unit(), nil
}

// PullWords writes a direction as ParsePull reads it: "+Z", or "0.5, 0, 0.866".
func PullWords(pull geom.Vec) string {
	const digits = 1e4
	words := make([]string, 3)
	for i, part := range pull.Array() {
		if math.Abs(part) > math.Cos(1/digits) {
			return map[bool]string{true: "+", false: "-"}[part > 0] + "XYZ"[i:i+1]
		}
		words[i] = fmt.Sprint(math.Round(part*digits)/digits + 0)
	}
	return strings.Join(words, ", ")
}
