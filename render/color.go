package render

import (
	"image/color"
	"math"
)

// Color has an alpha that is not premultiplied.
type Color = color.NRGBA

// The alphas of a colour that hides what is behind it, of a face that is seen through, and of one that has only its edges drawn but can be picked.
const (
	Opaque  = 255
	Ghostly = 30
	Clear   = 1
)

// RGB returns the opaque colour 0xRRGGBB.
func RGB(hex uint32) Color {
	return Color{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: Opaque}
}

// WithAlpha returns a colour with another alpha.
func WithAlpha(c Color, alpha uint8) Color {
	c.A = alpha
	return c
}

// Mix returns the colour at fraction t of the way from a to b, with a's alpha.
func Mix(a, b Color, t float64) Color {
	channel := func(from, to uint8) uint8 { return uint8(float64(from) + t*(float64(to)-float64(from)) + 0.5) }
	return Color{R: channel(a.R, b.R), G: channel(a.G, b.G), B: channel(a.B, b.B), A: a.A}
}

// Theme holds the colours that do not stand for a result.
type Theme struct {
	Background, Part, Edge Color
	// Cap fills a section.
	Cap Color
	// Ink is for text and outlines, and Panel lies behind text.
	Ink, Panel Color
	// Accent lights up what the pointer is on.
	Accent Color
}

// ThemeFor returns the dark or the light theme.
func ThemeFor(dark bool) Theme {
	if dark {
		return Theme{
			Background: RGB(0x23272e), Part: RGB(0xa9afb8), Edge: RGB(0x14171c), Cap: RGB(0xb58f88),
			Ink: RGB(0xf0f2f5), Panel: RGB(0x363c46), Accent: RGB(0x5aa9ff),
		}
	}
	return Theme{
		Background: RGB(0xf3f5f8), Part: RGB(0xcdd2d9), Edge: RGB(0x262b33), Cap: RGB(0xdcb3aa),
		Ink: RGB(0x1b1f26), Panel: RGB(0xffffff), Accent: RGB(0x1673e0),
	}
}

// Ramp maps a range of values to colours that grow lighter, so that it reads without colour vision too.
type Ramp struct {
	// Title may have several short lines.
	Title     string
	Low, High float64
}

var rampStops = [...]Color{RGB(0x46237e), RGB(0x36609f), RGB(0x22989a), RGB(0x66cb66), RGB(0xfbe740)}

// Color returns the colour of a value; that of the nearer end for one out of range.
func (r *Ramp) Color(value float64) Color {
	share := (value - r.Low) / (r.High - r.Low)
	if math.IsNaN(share) {
		share = 0
	}
	place := max(0, min(1, share)) * float64(len(rampStops)-1)
	stop := min(int(place), len(rampStops)-2)
	return Mix(rampStops[stop], rampStops[stop+1], place-float64(stop))
}
