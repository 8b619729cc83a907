// Package kit holds the window's small building blocks, which know nothing of parts or features.
package kit

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
)

// Theme is Fyne's own, made compact for a dense tool and fixed to light or dark.
type Theme struct {
	fyne.Theme
	dark bool
}

// NewTheme returns the dark or the light theme.
func NewTheme(dark bool) Theme { return Theme{theme.DefaultTheme(), dark} }

// Quiet is the colour of text that supports other text.
const Quiet = theme.ColorNamePlaceHolder

// colors holds the light and the dark form of each. Success is blue-green and
// error is orange-red, which stay apart for colour-blind eyes.
var colors = map[fyne.ThemeColorName][2]color.NRGBA{
	theme.ColorNameBackground:        {{0xfb, 0xfc, 0xfd, 0xff}, {0x1b, 0x1e, 0x24, 0xff}},
	theme.ColorNameOverlayBackground: {{0xff, 0xff, 0xff, 0xff}, {0x25, 0x29, 0x31, 0xff}},
	theme.ColorNameForeground:        {{0x1b, 0x1f, 0x26, 0xff}, {0xec, 0xee, 0xf2, 0xff}},
	theme.ColorNameButton:            {{0xe6, 0xea, 0xf0, 0xff}, {0x34, 0x3a, 0x45, 0xff}},
	theme.ColorNameDisabledButton:    {{0xf0, 0xf2, 0xf5, 0xff}, {0x25, 0x29, 0x31, 0xff}},
	theme.ColorNameDisabled:          {{0x9c, 0xa3, 0xae, 0xff}, {0x6b, 0x73, 0x80, 0xff}},
	theme.ColorNameInputBackground:   {{0xe6, 0xea, 0xf0, 0xff}, {0x31, 0x37, 0x42, 0xff}},
	theme.ColorNameInputBorder:       {{0xc9, 0xcf, 0xd8, 0xff}, {0x46, 0x4d, 0x5a, 0xff}},
	theme.ColorNameHeaderBackground:  {{0xec, 0xef, 0xf4, 0xff}, {0x2c, 0x31, 0x3b, 0xff}},
	theme.ColorNameSeparator:         {{0xd9, 0xdd, 0xe4, 0xff}, {0x38, 0x3e, 0x49, 0xff}},
	theme.ColorNameShadow:            {{0x00, 0x00, 0x00, 0x22}, {0x00, 0x00, 0x00, 0x66}},
	theme.ColorNamePrimary:           {{0x14, 0x66, 0xcc, 0xff}, {0x4d, 0x9b, 0xf5, 0xff}},
	theme.ColorNameSuccess:           {{0x00, 0x7f, 0x6a, 0xff}, {0x3c, 0xc9, 0xa7, 0xff}},
	theme.ColorNameError:             {{0xc4, 0x3d, 0x00, 0xff}, {0xff, 0x85, 0x52, 0xff}},
	theme.ColorNameWarning:           {{0x96, 0x62, 0x00, 0xff}, {0xf0, 0xc0, 0x4a, 0xff}},
	Quiet:                            {{0x5d, 0x66, 0x73, 0xff}, {0xa0, 0xa8, 0xb5, 0xff}},
}

var sizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameText: 13, theme.SizeNameCaptionText: 11, theme.SizeNameSubHeadingText: 15, theme.SizeNameHeadingText: 19,
	theme.SizeNamePadding: 3, theme.SizeNameInnerPadding: 5, theme.SizeNameLineSpacing: 2, theme.SizeNameInlineIcon: 16,
	theme.SizeNameScrollBar: 10, theme.SizeNameScrollBarSmall: 4, theme.SizeNameInputRadius: 4,
}

// Color ignores the system's variant.
func (t Theme) Color(name fyne.ThemeColorName, _ fyne.ThemeVariant) color.Color {
	variant, form := theme.VariantLight, 0
	if t.dark {
		variant, form = theme.VariantDark, 1
	}
	if name == theme.ColorNameForeground {
		// Fyne's menus draw a shortcut with the low byte of 95% of this alpha, which for a full one is nearly clear.
		r, g, b, _ := colors[name][form].RGBA()
		return color.RGBA64{R: uint16(r), G: uint16(g), B: uint16(b), A: 0xff76}
	}
	if pair, ok := colors[name]; ok {
		return pair[form]
	}
	return t.Theme.Color(name, variant)
}

// Size returns the compact sizes.
func (t Theme) Size(name fyne.ThemeSizeName) float32 {
	if size, ok := sizes[name]; ok {
		return size
	}
	return t.Theme.Size(name)
}

// Compact makes the entries, sliders and buttons within an object lower, for a panel of many rows.
func Compact(object fyne.CanvasObject) fyne.CanvasObject {
	return container.NewThemeOverride(object, compact{})
}

// compact follows the application's theme, light or dark.
type compact struct{}

func (compact) current() fyne.Theme { return fyne.CurrentApp().Settings().Theme() }

func (c compact) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	return c.current().Color(name, variant)
}

func (c compact) Font(style fyne.TextStyle) fyne.Resource { return c.current().Font(style) }

func (c compact) Icon(name fyne.ThemeIconName) fyne.Resource { return c.current().Icon(name) }

func (c compact) Size(name fyne.ThemeSizeName) float32 {
	if name == theme.SizeNameInnerPadding {
		return margin
	}
	return c.current().Size(name)
}
