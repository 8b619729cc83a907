package param

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// Methods is a set of recognition methods; one constant is a set of one.
type Methods uint8

// The methods, in the order in which they are listed.
const (
	Blends Methods = 1 << iota
	Loops
	Points
	Hints
	Ribs
	Rings

	AllMethods = Blends | Loops | Points | Hints | Ribs | Rings
)

var (
	methodNames  = []string{"blends", "loops", "points", "hints", "ribs", "rings"}
	methodTitles = []string{"Blends", "Virtual loops", "Boundary points", "Hints", "Ribs", "Cutting planes"}
)

// Has reports whether the sets share a method.
func (m Methods) Has(other Methods) bool { return m&other != 0 }

// Names lists the methods as the command line spells them.
func (m Methods) Names() []string { return m.pick(methodNames) }

// Titles lists the methods as people call them.
func (m Methods) Titles() []string { return m.pick(methodTitles) }

func (m Methods) String() string { return strings.Join(m.Names(), ",") }

func (m Methods) pick(words []string) []string {
	picked := []string{}
	for i, word := range words {
		if m.Has(1 << i) {
			picked = append(picked, word)
		}
	}
	return picked
}

// ParseMethods reads names such as "blends" and "ribs".
func ParseMethods(names []string) (Methods, error) {
	var methods Methods
	for _, name := range names {
		i := slices.Index(methodNames, strings.ToLower(strings.TrimSpace(name)))
		if i < 0 {
			return 0, fmt.Errorf("%q is not a method; choose from %s", name, AllMethods)
		}
		methods |= 1 << i
	}
	return methods, nil
}

// MarshalJSON writes the list of names.
func (m Methods) MarshalJSON() ([]byte, error) { return json.Marshal(m.Names()) }

// UnmarshalJSON reads a list of names.
func (m *Methods) UnmarshalJSON(data []byte) error {
	var names []string
	err := json.Unmarshal(data, &names)
	if err == nil {
		*m, err = ParseMethods(names)
	}
	return err
}
