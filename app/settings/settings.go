// Package settings keeps what the window remembers from one run to the next.
package settings

import (
	"encoding/json"
	"slices"
	"strings"

	"featurelens/engine/param"
)

// Version is the newest format that this program reads, and the one that it writes.
var Version = param.Format()

// Theme is the choice of colours.
type Theme string

// The themes.
const (
	System Theme = ""
	Light  Theme = "light"
	Dark   Theme = "dark"
)

// Settings is the content of the settings file. Its slices are replaced, never changed, so copies are safe.
type Settings struct {
	Format int `json:"format"`
	// Recent holds absolute paths, newest first.
	Recent []string `json:"recent"`
	// Presets is in the order of their names.
	Presets []Preset `json:"presets"`
	Layout  Layout   `json:"layout"`
	// Mouse names the mouse preset; empty for the default.
	Mouse       string `json:"mouse"`
	Theme       Theme  `json:"theme"`
	Perspective bool   `json:"perspective"`
}

// Preset is a named set of parameters.
type Preset struct {
	Name   string    `json:"name"`
	Params param.Set `json:"parameters"`
}

// UnmarshalJSON gives its default to a parameter that is newer than the preset.
func (p *Preset) UnmarshalJSON(data []byte) error {
	type plain Preset
	p.Params = param.Defaults()
	return json.Unmarshal(data, (*plain)(p))
}

// Layout holds the window's size, and the places of its dividers as shares from 0 to 1.
type Layout struct {
	Width  float32 `json:"width"`
	Height float32 `json:"height"`
	// Left parts the left column from the rest, and Right parts that rest.
	Left  float64 `json:"left"`
	Right float64 `json:"right"`
	// Layers and Parameters are where those panels begin in their columns.
	Layers     float64 `json:"layers"`
	Parameters float64 `json:"parameters"`
}

// DefaultLayout fits a screen of 1366 × 768 with its title bar and task bar.
var DefaultLayout = Layout{Width: 1340, Height: 690, Left: 0.21, Right: 0.665, Layers: 0.56, Parameters: 0.67}

// A smaller window cannot hold the panels, and no screen is larger.
const smallestSide, largestSide = 300, 16000

func (l Layout) usable() bool {
	return min(l.Width, l.Height) >= smallestSide && max(l.Width, l.Height) <= largestSide &&
		min(l.Left, l.Right, l.Layers, l.Parameters) >= 0 && max(l.Left, l.Right, l.Layers, l.Parameters) <= 1
}

const mostRecent = 10

// Remember puts a file first among the recent ones.
func (s *Settings) Remember(path string) {
	s.Forget(path)
	s.Recent = append([]string{path}, s.Recent[:min(len(s.Recent), mostRecent-1)]...)
}

// Forget takes a file off the recent ones.
func (s *Settings) Forget(path string) {
	s.Recent = slices.DeleteFunc(slices.Clone(s.Recent), func(other string) bool { return other == path })
}

// SetPreset adds a preset, or replaces the one of that name.
func (s *Settings) SetPreset(name string, params param.Set) {
	s.DeletePreset(name)
	s.Presets = append(s.Presets, Preset{name, params})
	slices.SortFunc(s.Presets, func(a, b Preset) int { return strings.Compare(a.Name, b.Name) })
}

// DeletePreset removes a preset.
func (s *Settings) DeletePreset(name string) {
	s.Presets = slices.DeleteFunc(slices.Clone(s.Presets), func(p Preset) bool { return p.Name == name })
}
