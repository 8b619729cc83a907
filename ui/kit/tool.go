package kit

import (
	"fmt"
	"hash/crc32"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Glyph is a toolbar's icon, as two SVG paths on a square of 24: one is drawn with a pen, and one is shaded.
type Glyph struct{ Lines, Shade string }

func (g Glyph) resource(ink color.Color) fyne.Resource {
	r, green, b, _ := ink.RGBA()
	hex := fmt.Sprintf("#%02x%02x%02x", r>>8, green>>8, b>>8)
	svg := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path d="%s" fill="%s" fill-opacity="0.4"/>`+
		`<path d="%s" fill="none" stroke="%[2]s" stroke-width="1.5" stroke-linecap="round" stroke-linejoin="round"/></svg>`, g.Shade, hex, g.Lines)
	// Fyne keeps a drawn icon under its name.
	return fyne.NewStaticResource(fmt.Sprintf("glyph-%x.svg", crc32.ChecksumIEEE(svg)), svg)
}

// AsTool makes a new button one of a toolbar: flat, with a glyph over its label.
func (b *Button) AsTool(glyph Glyph) *Button {
	b.glyph = glyph
	return b.Flat()
}

// CreateRenderer is for Fyne to call.
func (b *Button) CreateRenderer() fyne.WidgetRenderer {
	const glyphSize, leastWidth, height = 20, 40, 40
	if b.glyph == (Glyph{}) {
		return b.Button.CreateRenderer()
	}
	width := max(leastWidth, fyne.MeasureText(b.Text, theme.CaptionTextSize(), fyne.TextStyle{}).Width+2*gap)
	return NewSketch(b, fyne.NewSize(width, height), func(size fyne.Size) []fyne.CanvasObject {
		back, ink := &canvas.Rectangle{FillColor: color.Transparent, CornerRadius: 4}, theme.Color(theme.ColorNameForeground)
		switch {
		case b.Disabled():
			ink = theme.Color(theme.ColorNameDisabled)
		case b.Importance == widget.HighImportance:
			back.FillColor, ink = theme.Color(theme.ColorNamePrimary), theme.Color(theme.ColorNameBackground)
		case b.pointedAt:
			back.FillColor = theme.Color(theme.ColorNameButton)
		}
		icon := canvas.NewImageFromResource(b.glyph.resource(ink))
		label := &canvas.Text{Text: b.Text, TextSize: theme.CaptionTextSize(), Color: ink, Alignment: fyne.TextAlignCenter}
		back.Resize(size)
		Place(icon, float32(int(size.Width-glyphSize)/2), margin, glyphSize, glyphSize)
		Place(label, 0, margin+glyphSize, size.Width, size.Height-margin-glyphSize)
		return []fyne.CanvasObject{back, icon, label}
	})
}
