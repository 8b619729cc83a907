// Package unit knows the units of length, as users and files spell them.
package unit

import (
	"fmt"
	"slices"
	"strings"
)

// Unit is a unit of length.
type Unit struct {
	Name        string
	Millimetres float64
	spellings   []string
}

var all = []Unit{
	{"mm", 1, []string{"", "millimetre", "millimeter"}},
	{"cm", 10, []string{"centimetre", "centimeter"}},
	{"m", 1000, []string{"metre", "meter"}},
	{"um", 0.001, []string{"µm", "micron", "micrometre", "micrometer"}},
	{"inch", 25.4, []string{"in", "inches"}},
	{"foot", 304.8, []string{"ft", "feet"}},
}

// Names lists the units by the names that are shown.
func Names() (names []string) {
	for _, u := range all {
		names = append(names, u.Name)
	}
	return names
}

// Named returns the unit of any usual spelling. No name means millimetres.
func Named(name string) (Unit, error) {
	spelling := strings.ToLower(strings.TrimSpace(name))
	for _, u := range all {
		if spelling == u.Name || slices.ContainsFunc(u.spellings, func(s string) bool { return spelling == s || (len(s) > 4 && spelling == s+"s") }) {
			return u, nil
		}
	}
	return Unit{}, fmt.Errorf("%q is not a unit: use one of %s", name, strings.Join(Names(), ", "))
}

// Shown returns the usual name of a unit as a file spells it or, if the file states none, that of the unit of so many millimetres.
func Shown(spelling string, millimetres float64) string {
	if at := slices.IndexFunc(all, func(u Unit) bool { return u.Millimetres == millimetres }); spelling == "" && at >= 0 {
		return all[at].Name
	}
	if u, err := Named(spelling); err == nil {
		return u.Name
	}
	return strings.ToLower(strings.TrimSpace(spelling))
}
