package feature

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"featurelens/engine/base/wording"
)

// Label names a feature with its main sizes in millimetres: "Ø4.2 through hole", "12 × 8 rectangular pocket, 3 deep".
func (f *Feature) Label() string {
	words := slices.DeleteFunc([]string{f.leadingSize(), f.reach(), f.outline(), f.name()}, func(word string) bool { return word == "" })
	label := strings.Join(words, " ")
	if f.Depth <= 0 || f.Type.Dresses() || (f.Through && (f.Type == Hole || f.Type == Passage)) {
		return label
	}
	switch {
	case f.Type == Undercut:
		return label + ", " + millimetres(f.Depth) + " long"
	case f.Removes():
		return label + ", " + millimetres(f.Depth) + " deep"
	default:
		return label + ", " + millimetres(f.Depth) + " high"
	}
}

func (f *Feature) leadingSize() string {
	switch {
	case f.Type == Fillet && f.Radius > 0:
		return "R" + millimetres(f.Radius)
	case (f.Type == Rib || f.Type == Lip) && f.Thickness > 0:
		return millimetres(f.Thickness) + " mm thick"
	case f.Type == Chamfer && f.Width > 0 && f.Depth > 0:
		return millimetres(f.Width) + " × " + millimetres(f.Depth)
	case f.Type == Groove && f.Diameter > 0 && f.Width > 0:
		return "Ø" + millimetres(f.Diameter) + " × " + millimetres(f.Width)
	case f.Type == Groove && f.Width > 0:
		return millimetres(f.Width) + " mm wide"
	case f.Diameter > 0:
		return "Ø" + millimetres(f.Diameter)
	case f.Length > 0 && f.Width > 0:
		return millimetres(f.Length) + " × " + millimetres(f.Width)
	default:
		return ""
	}
}

// reach is left out where the type already says it: a passage is through, and a pocket blind.
func (f *Feature) reach() string {
	switch {
	case f.Type != Hole && f.Type != Slot && f.Type != Step:
		return ""
	case f.Through:
		return "through"
	default:
		return "blind"
	}
}

func (f *Feature) outline() string {
	round := f.Type == Hole || f.Type == Boss || f.Type == Groove || f.Type == Undercut
	switch {
	case f.Type == Lettering:
		return strings.Join(f.Traits, " ")
	case f.Form == Counterbore:
		return "counterbored"
	case f.Form == Countersink:
		return "countersunk"
	case f.Form == Stepped:
		return "stepped"
	case f.Profile == OtherProfile, round && f.Profile == Circular:
		return ""
	default:
		return f.Profile.Words()
	}
}

func (f *Feature) name() string {
	if f.Type == Interacting {
		return "interacting features"
	}
	return string(f.Type)
}

// hundredths rounds a length. The bias keeps sizes such as 3.175, which are common, off the line between two results.
func hundredths(length float64) float64 { return math.Round(length*100 + 0.013) }

func millimetres(length float64) string {
	if length < 0.1 {
		return strconv.FormatFloat(length, 'g', 2, 64)
	}
	return wording.Number(hundredths(length) / 100)
}
