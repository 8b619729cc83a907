package viewport

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// MousePreset is one program's way with the mouse.
type MousePreset struct {
	Name, Help string

	drags map[chord]gesture
	// tumbles lets the part turn freely, rather than with Z upright.
	tumbles bool
	// pullZooms closes in when the wheel is rolled towards the user.
	pullZooms bool
	// scrollPans leaves zooming to scrolling with Ctrl.
	scrollPans bool
}

type gesture uint8

const (
	idle gesture = iota
	orbit
	pan
	zoom
)

// chord is what is held during a drag.
type chord struct {
	buttons desktop.MouseButton
	keys    fyne.KeyModifier
	// tapped says that a second button has been pressed and let go, while the first stayed down.
	tapped bool
}

const (
	left   = desktop.MouseButtonPrimary
	middle = desktop.MouseButtonTertiary
	right  = desktop.MouseButtonSecondary
	shift  = fyne.KeyModifierShift
	ctrl   = fyne.KeyModifierControl
)

// commonDrags hold in every preset that does not say otherwise, so that nobody is stuck without a middle button.
var commonDrags = map[chord]gesture{
	{buttons: left}: orbit, {buttons: left, keys: shift}: pan, {buttons: left, keys: ctrl}: zoom,
	{buttons: right}: pan, {buttons: middle}: pan,
}

// MousePresets lists the presets, the default first.
var MousePresets = []MousePreset{
	{Name: "FeatureLens", Help: "Drag to turn. Drag with the right or middle button, or with Shift, to pan. Roll the wheel to zoom."},
	{
		Name: "SolidWorks", Help: "Middle button to turn, with Ctrl to pan, with Shift to zoom. Roll the wheel towards you to close in.",
		drags:   map[chord]gesture{{buttons: middle}: orbit, {buttons: middle, keys: ctrl}: pan, {buttons: middle, keys: shift}: zoom},
		tumbles: true, pullZooms: true,
	},
	{
		Name: "CATIA", Help: "Middle button to pan. Hold the left or right one as well to turn, or click it once to zoom.",
		drags: map[chord]gesture{
			{buttons: middle | left}: orbit, {buttons: middle | right}: orbit,
			{buttons: middle, tapped: true}: zoom, {buttons: middle, keys: ctrl}: zoom,
		},
		tumbles: true,
	},
	{
		Name: "Blender", Help: "Middle button to turn, with Shift to pan, with Ctrl to zoom. Roll the wheel to zoom.",
		drags: map[chord]gesture{{buttons: middle}: orbit, {buttons: middle, keys: shift}: pan, {buttons: middle, keys: ctrl}: zoom},
	},
	{Name: "Touchpad", Help: "Drag to turn. Scroll with two fingers to pan, and with Ctrl to zoom.", scrollPans: true},
}

func (p *MousePreset) gesture(held chord) gesture {
	if g, ok := p.drags[held]; ok {
		return g
	}
	held.tapped = false
	if g, ok := p.drags[held]; ok {
		return g
	}
	return commonDrags[held]
}

// SetMouse chooses a preset.
func (v *Viewport) SetMouse(preset MousePreset) { v.pointer.preset = preset }
