// Package param is the one table of the thresholds that users tune, and of the methods that they choose from.
// The flags, the project file, the presets, the panel and the remedies all come from it: see table.go.
//
// It takes nothing and gives a Set. It may import only base.
package param

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
)

// Auto asks for a value that suits the part.
const Auto = -1.0

// Set holds one value of every parameter.
type Set Values[Methods]

// Defaults returns the values that hold until a user says otherwise.
func Defaults() Set {
	var s Set
	for _, spec := range Specs {
		s = s.With(spec.ID, spec.Default)
	}
	return s
}

func (s *Set) field(id ID) reflect.Value { return reflect.ValueOf(s).Elem().Field(id.Spec().field) }

// Get returns a parameter's value as a number: a switch is 0 or 1, and a list is its bits.
func (s Set) Get(id ID) float64 {
	field := s.field(id)
	if field.Kind() != reflect.Bool {
		return field.Convert(reflect.TypeFor[float64]()).Float()
	}
	if field.Bool() {
		return 1
	}
	return 0
}

// With returns the set with one value changed, given as Get returns it.
func (s Set) With(id ID, value float64) Set {
	switch field := s.field(id); id.Spec().Kind {
	case Number:
		field.SetFloat(value)
	case Switch:
		field.SetBool(value != 0)
	case Whole, List:
		field.Set(reflect.ValueOf(math.Round(value)).Convert(field.Type()))
	}
	return s
}

// WithText returns the set with one value changed to what a user typed.
func (s Set) WithText(id ID, text string) (Set, error) {
	spec := id.Spec()
	switch spec.Kind {
	case List:
		methods, err := ParseMethods(strings.Split(text, ","))
		return s.With(id, float64(methods)), err
	case Switch:
		on, err := strconv.ParseBool(text)
		s.field(id).SetBool(on)
		return s, err
	case Whole:
		// A seed may have more digits than a float64 holds.
		whole, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
		if err != nil {
			return s, fmt.Errorf("%s: %q is not a whole number in plain digits", spec.Label, text)
		}
		s.field(id).SetInt(whole)
		return s, spec.Check(float64(whole))
	default:
		value, err := spec.Parse(text)
		return s.With(id, value), err
	}
}

// Words writes a parameter's value for people: "2.5 mm", "yes", "Blends, Ribs".
func (s Set) Words(id ID) string {
	switch spec := id.Spec(); spec.Kind {
	case List:
		return strings.Join(s.Methods.Titles(), ", ")
	case Switch:
		return map[bool]string{true: "yes", false: "no"}[s.field(id).Bool()]
	case Whole:
		return strconv.FormatInt(s.field(id).Int(), 10)
	default:
		return spec.WithUnit(math.Round(s.Get(id)*1e6) / 1e6)
	}
}

// Only returns a set that holds some of these values, and zero for the rest.
func (s Set) Only(ids ...ID) (some Set) {
	for _, id := range ids {
		some.field(id).Set(s.field(id))
	}
	return some
}

// IsAuto reports whether a parameter is left to be chosen to suit the part.
func (s Set) IsAuto(id ID) bool { return id.Spec().Default == Auto && s.Get(id) == Auto }

// Validate names the first value that is out of range.
func (s Set) Validate() error {
	for _, spec := range Specs {
		if err := spec.Check(s.Get(spec.ID)); err != nil && (spec.Kind == Number || spec.Kind == Whole) && !s.IsAuto(spec.ID) {
			return err
		}
	}
	return nil
}

// Named returns the values with the methods by name.
func (s Set) Named() Values[[]string] { return recast(Values[Methods](s), s.Methods.Names()) }

// FromNamed is the reverse of Named.
func FromNamed(values Values[[]string]) (Set, error) {
	methods, err := ParseMethods(values.Methods)
	return Set(recast(values, methods)), err
}

func recast[From, To Methods | []string](from Values[From], methods To) Values[To] {
	to := Values[To]{Methods: methods}
	for _, spec := range Specs {
		if spec.Kind != List {
			reflect.ValueOf(&to).Elem().Field(spec.field).Set(reflect.ValueOf(from).Field(spec.field))
		}
	}
	return to
}
