package evidence

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
)

// Quantity says what a rule measures, and so how its numbers are written.
type Quantity uint8

// The quantities. Angle is in degrees; Share runs from 0 to 1 and is written as a percentage.
const (
	Count Quantity = iota
	Length
	Angle
	Ratio
	Share
	Area
	Volume
)

// Format writes a value rounded, with its unit.
func (q Quantity) Format(value float64) string { return q.format(value, 0) }

// Coordinates writes a vector to two decimals: "1.50, 0.00, -2.25".
func Coordinates(v geom.Vec) string {
	return Ratio.Format(v.X) + ", " + Ratio.Format(v.Y) + ", " + Ratio.Format(v.Z)
}

func (q Quantity) format(value float64, extraDigits int) string {
	if q == Share {
		value *= 100
	}
	digits := [...]int{0, 2, 1, 2, 0, 1, 1}[q] + extraDigits
	unit := [...]string{"", " mm", "°", "", "%", " mm²", " mm³"}[q]
	scale := math.Pow10(digits)
	return strconv.FormatFloat(math.Round(value*scale)/scale+0, 'f', digits, 64) + unit
}

// Text returns the check as a sentence.
func (c *Check) Text() string {
	// A failed check must not read "3.00 mm; tmax is 3.00 mm".
	q, extra := c.Rule.Quantity, 0
	for !c.Passed && extra < 2 && q.format(c.Measured, extra) == q.format(c.Limit, extra) {
		extra++
	}
	text := strings.NewReplacer("{measured}", q.format(c.Measured, extra), "{limit}", q.format(c.Limit, extra), "{faces}", NameFaces(c.Faces)).Replace(c.Rule.Text)
	return wording.Capitalised(text)
}

// NameFaces writes "face 3", "faces 3 and 4" or "faces 3, 4, 5 and 9 more".
func NameFaces(faces []brep.FaceID) string {
	const most = 4
	if len(faces) == 0 {
		return "no face"
	}
	if len(faces) == 1 {
		return fmt.Sprintf("face %d", faces[0].Number())
	}
	var words []string
	for _, face := range faces[:min(len(faces), most)] {
		words = append(words, strconv.Itoa(face.Number()))
	}
	if len(faces) > most {
		words[most-1] = fmt.Sprintf("%d more", len(faces)-most+1)
	}
	return "faces " + wording.Listed(words)
}

// Remedy is a parameter value that passes a failed check.
type Remedy struct {
	Parameter param.ID
	Value     float64
}

// Remedy returns the nearest round value that would pass the check, if it failed and a parameter can mend that.
func (c *Check) Remedy() (Remedy, bool) {
	if c.Passed || c.Rule.Parameter == param.None {
		return Remedy{}, false
	}
	spec := c.Rule.Parameter.Spec()
	perUnit := math.Round(1 / spec.Step)
	value := math.Ceil((c.Measured-roundoff/2)*perUnit) / perUnit
	if c.Relation == AtLeast {
		value = math.Floor((c.Measured+roundoff/2)*perUnit) / perUnit
	}
	return Remedy{spec.ID, value}, spec.Check(value) == nil
}

// Text returns the remedy as it stands in a command: "tmax to 3.2".
func (r Remedy) Text() string { return r.Parameter.Spec().Label + " to " + wording.Number(r.Value) }

// Passes counts the checks that passed.
func (t *Trial) Passes() int {
	count := 0
	for i := range t.Checks {
		if t.Checks[i].Passed {
			count++
		}
	}
	return count
}
