package load

import (
	"fmt"
	"slices"
	"strings"
)

// A unit's first name is the one that is shown.
type unit struct {
	names       []string
	millimetres float64
}

var units = []unit{
	{[]string{"mm", "", "millimetre", "millimeter"}, 1},
	{[]string{"cm", "centimetre", "centimeter"}, 10},
	{[]string{"m", "metre", "meter"}, 1000},
	{[]string{"um", "µm", "micron", "micrometre", "micrometer"}, 0.001},
	{[]string{"inch", "in", "inches"}, 25.4},
	{[]string{"foot", "ft", "feet"}, 304.8},
}

// Units lists the names that [Options.Unit] may have. Their usual other spellings work too.
func Units() []string {
	var names []string
	for _, u := range units {
		names = append(names, u.names[0])
	}
	return names
}

// CheckUnit says why a unit's name is not allowed.
func CheckUnit(name string) error {
	_, err := unitNamed(name)
	return err
}

func unitNamed(name string) (unit, error) {
	spelling := strings.ToLower(strings.TrimSpace(name))
	for _, u := range units {
		if slices.ContainsFunc(u.names, func(n string) bool { return spelling == n || (len(n) > 4 && spelling == n+"s") }) {
			return u, nil
		}
	}
	return unit{}, fmt.Errorf("%q is not a unit: use one of %s", name, strings.Join(Units(), ", "))
}
