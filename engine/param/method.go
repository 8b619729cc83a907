package param

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// Methods is a set of recognition methods; one constant is a set of one.
type Methods uint16

// The methods, in the order of their rows. Walls and Cuts are our own; the others are published.
const (
	Blends Methods = 1 << iota
	Loops
	Points
	Hints
	Ribs
	Rings
	Walls
	Cuts

	// AllMethods holds those that users choose from, and that files store.
	AllMethods = Blends | Loops | Points | Hints | Ribs | Rings
)

// methodRow names a method as the command line spells it, and as people call it. One that has a host is chosen with that.
type methodRow struct {
	name, title string
	host        Methods
}

var methodRows = []methodRow{
	{"blends", "Blends", 0}, {"loops", "Virtual loops", 0}, {"points", "Boundary points", 0}, {"hints", "Hints", 0},
	{"ribs", "Ribs", 0}, {"rings", "Cutting planes", 0}, {"walls", "Walls", Ribs}, {"cuts", "Cuts", Hints},
}

// Has reports whether the sets share a method.
func (m Methods) Has(other Methods) bool { return m&other != 0 }

// Running returns the methods that run when these are chosen: Ribs brings Walls along, and Hints brings Cuts.
func (m Methods) Running() Methods {
	for i, row := range methodRows {
		if m.Has(row.host) {
			m |= 1 << i
		}
	}
	return m
}

// Names lists the methods as the command line spells them.
func (m Methods) Names() []string { return m.pick(func(row methodRow) string { return row.name }) }

// Titles lists the methods as people call them.
func (m Methods) Titles() []string { return m.pick(func(row methodRow) string { return row.title }) }

func (m Methods) String() string { return strings.Join(m.Names(), ",") }

func (m Methods) pick(word func(methodRow) string) []string {
	picked := []string{}
	for i, row := range methodRows {
		if m.Has(1 << i) {
			picked = append(picked, word(row))
		}
	}
	return picked
}

// ParseMethods reads a choice such as "blends" and "ribs". The name of a method that has a host chooses the host.
func ParseMethods(names []string) (Methods, error) {
	var methods Methods
	for _, name := range names {
		i := slices.IndexFunc(methodRows, func(row methodRow) bool { return strings.EqualFold(row.name, strings.TrimSpace(name)) })
		if i < 0 {
			return 0, fmt.Errorf("%q is not a method; choose from %s", name, AllMethods)
		}
		methods |= cmp.Or(methodRows[i].host, 1<<i)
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
