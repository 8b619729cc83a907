package lesson

import (
	"fmt"
	"image"
	"image/draw"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"featurelens/render"
	"featurelens/render/overlay"
)

// A slide's layout, in pixels: the picture on the left, and the text in a column on the right.
const (
	slideWidth, slideHeight = 1920, 1080
	pictureWidth            = 1220
	pictureScale            = 2
	slideMargin             = 44
	textLeft                = pictureWidth + slideMargin
	textWidth               = slideWidth - textLeft - slideMargin
	footerTop               = slideHeight - 116
)

var typefaces = sync.OnceValue(func() map[bool]*opentype.Font {
	// Both fonts are compiled in, so they parse.
	regular, _ := opentype.Parse(goregular.TTF)
	heavy, _ := opentype.Parse(gobold.TTF)
	return map[bool]*opentype.Font{false: regular, true: heavy}
})

// slide paints one step, with its title and text.
func (w *Walk) slide(index int, builder *overlay.Builder, painter render.Painter, dark bool) (*image.RGBA, error) {
	step, view := w.Steps[index], overlay.State{Dark: dark}
	step.Adjust(&view)
	canvas := builder.Compose(w.result, view)
	step.Paint(canvas, w.result)
	frame := render.Frame{Scene: canvas.Scene(), Scale: pictureScale, Smooth: true}
	frame.View = render.View{Camera: render.NewCamera(), Width: pictureWidth / pictureScale, Height: slideHeight / pictureScale}
	frame.View.Camera = step.Camera(frame.View)
	picture, err := painter.Paint(frame)
	if err != nil {
		return nil, err
	}
	page := image.NewRGBA(image.Rect(0, 0, slideWidth, slideHeight))
	theme := render.ThemeFor(dark)
	draw.Draw(page, page.Rect, image.NewUniform(theme.Panel), image.Point{}, draw.Src)
	draw.Draw(page, picture.Rect, picture, image.Point{}, draw.Src)

	// A dry run, with no page, finds the largest type that fits.
	size := 38.0
	for size > 12 && w.typeset(&column{theme: theme}, index, size) > footerTop {
		size--
	}
	w.typeset(&column{page: page, theme: theme}, index, size)
	footer := column{page: page, theme: theme, top: footerTop + 12}
	footer.write(parse(w.Source), style{size: 18, color: footer.quiet()})
	return page, nil
}

// typeset writes a step's text, and returns where it ends.
func (w *Walk) typeset(c *column, index int, size float64) float64 {
	step := w.Steps[index]
	c.top = slideMargin
	c.write(parse(fmt.Sprintf("%s · %d of %d", w.Title(), index+1, len(w.Steps))), style{size: 24, color: c.quiet()})
	c.write(parse(step.Title), style{size: 46, color: c.theme.Ink, bold: true})
	for _, paragraph := range step.Paragraphs {
		c.write(paragraph, style{size: size, color: c.theme.Ink})
	}
	for _, check := range step.Checks {
		look := style{size: 0.82 * size, color: c.theme.Ink, bullet: "√", bulletColor: overlay.Green}
		if !check.Passed {
			look.bullet, look.bulletColor = "×", overlay.Vermilion
		}
		c.write(parse(check.Text()), look)
	}
	return c.top
}

// column sets paragraphs one under another. Without a page it only measures them.
type column struct {
	page  *image.RGBA
	theme render.Theme
	top   float64
}

type style struct {
	size               float64
	bold               bool
	bullet             string
	color, bulletColor render.Color
}

func (c *column) quiet() render.Color { return render.Mix(c.theme.Ink, c.theme.Panel, 0.35) }

func (c *column) write(prose Prose, look style) {
	faces := map[bool]font.Face{}
	for bold, typeface := range typefaces() {
		faces[bold], _ = opentype.NewFace(typeface, &opentype.FaceOptions{Size: look.size, DPI: 72}) // never fails
	}
	faceOf := func(word Word) font.Face { return faces[look.bold || word.Term != nil] }
	measure := func(word Word) float64 { return float64(font.MeasureString(faceOf(word), word.Text)) / 64 }
	indent, space := 0.0, measure(Word{Text: " "})
	if look.bullet != "" {
		indent = 1.2 * look.size
		c.put(look.bullet, faces[true], look.bulletColor, textLeft, c.top+look.size)
	}
	for _, line := range prose.Lines(textWidth-indent, space, measure) {
		x := textLeft + indent
		for _, word := range line {
			c.put(word.Text, faceOf(word), look.color, x, c.top+look.size)
			x += measure(word) + space
		}
		c.top += 1.32 * look.size
	}
	c.top += 0.6 * look.size
}

func (c *column) put(text string, face font.Face, color render.Color, x, baseline float64) {
	if c.page != nil {
		writer := font.Drawer{Dst: c.page, Src: image.NewUniform(color), Face: face, Dot: fixed.P(int(x+0.5), int(baseline))}
		writer.DrawString(text)
	}
}
