package param

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"featurelens/engine/base/wording"
)

// ID names a parameter by its command-line flag.
type ID string

// None is for a limit that users cannot change.
const None ID = ""

// Kind says what a parameter holds. It follows from the type of its field in Values.
type Kind uint8

// The kinds.
const (
	Number Kind = iota
	Whole
	Switch
	List
)

// Scale says how a parameter's values are spread along its slider.
type Scale uint8

// The scales. A parameter with no slider is set from a menu.
const (
	NoSlider Scale = iota
	Linear
	Logarithmic
)

// Spec is one row of the table of parameters.
type Spec struct {
	ID ID
	// Label names the parameter in a sentence, and Caption on its control, if that differs.
	Label, Caption string
	// Heading, if set, stands over the controls of neighbouring rows that share it.
	Heading string
	// Help says what it does, for --help and for the pointer that rests on its control.
	Help string
	Unit string
	// Step is the finest change that is shown or suggested.
	Min, Max, Step float64
	// Default may be Auto. Automatic then says how the value is chosen.
	Default   float64
	Automatic string
	Scale     Scale
	// Top is where the slider ends; 0 if that depends on the part.
	Top float64
	// Since is the format of project and settings files that first holds the parameter; 0 for the first format.
	Since int

	Kind  Kind
	field int
}

// Specs lists the parameters in the order in which they are shown.
var Specs []Spec

// declare adds a row to the table, and ties it to its field.
func declare(spec Spec) ID {
	key := strings.ReplaceAll(string(spec.ID), "-", "_")
	fields := reflect.VisibleFields(reflect.TypeFor[Set]())
	spec.field = slices.IndexFunc(fields, func(field reflect.StructField) bool { return field.Tag.Get("json") == key })
	if spec.field < 0 {
		panic("param.Values has no field with the JSON key " + key)
	}
	kinds := map[reflect.Kind]Kind{reflect.Int: Whole, reflect.Int64: Whole, reflect.Bool: Switch, reflect.TypeFor[Methods]().Kind(): List}
	spec.Kind, spec.Caption = kinds[fields[spec.field].Type.Kind()], cmp.Or(spec.Caption, spec.Label)
	Specs = append(Specs, spec)
	return spec.ID
}

// Format returns the lowest format of project and settings files that holds every parameter.
func Format() int {
	return max(1, slices.MaxFunc(Specs, func(a, b Spec) int { return a.Since - b.Since }).Since)
}

// Spec returns the description of a parameter; the zero Spec for None.
func (id ID) Spec() Spec {
	if i := slices.IndexFunc(Specs, func(spec Spec) bool { return spec.ID == id }); i >= 0 {
		return Specs[i]
	}
	return Spec{}
}

// Check says why a number is not allowed.
func (s Spec) Check(value float64) error {
	if value >= s.Min && value <= s.Max {
		return nil
	}
	return fmt.Errorf("%s must be from %s to %s, not %.10g", s.Label, wording.Number(s.Min), wording.Number(s.Max), value)
}

// Parse reads a typed number, with a decimal point or comma and with or without its unit.
func (s Spec) Parse(text string) (float64, error) {
	value, err := ParseNumber(strings.TrimSuffix(strings.TrimSpace(text), s.Unit))
	if err != nil {
		return 0, fmt.Errorf("%s: %w", s.Label, err)
	}
	if s.Kind == Whole && (value != math.Round(value) || strings.ContainsAny(text, ".,")) {
		return 0, fmt.Errorf("%s: %q is not a whole number in plain digits", s.Label, text)
	}
	return value, s.Check(value)
}

// WithUnit writes a number as Parse reads it: "2.5 mm", "8°".
func (s Spec) WithUnit(value float64) string {
	return strings.TrimSpace(strings.Replace(wording.Number(value)+" "+s.Unit, " °", "°", 1))
}

// ParseNumber reads a finite number with a decimal point or a decimal comma.
func ParseNumber(text string) (float64, error) {
	value, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(text), ",", ".", 1), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, fmt.Errorf("%q is not a number", text)
	}
	return value, nil
}

// evenSteps is how far a logarithmic slider runs evenly, so that it reaches 0 and spends little of its length on the first few steps.
const evenSteps = 10

// Place returns where a value lies on the slider, in a measure that rises evenly along it.
func (s Spec) Place(value float64) float64 {
	if s.Scale == Logarithmic {
		return math.Log1p(value / (evenSteps * s.Step))
	}
	return value
}

// At returns the value at a place of the slider. On a logarithmic one it has two figures.
func (s Spec) At(place float64) float64 {
	step := s.Step
	if s.Scale == Logarithmic {
		place = math.Expm1(place) * evenSteps * s.Step
		step = max(step, math.Pow(10, math.Floor(math.Log10(place))-1))
	}
	return math.Round(place/step) * step
}
