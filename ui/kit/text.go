package kit

import (
	"cmp"
	"image/color"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/engine/base/wording"
)

// Passage is what a Paragraph shows.
type Passage struct {
	Text string
	// Term, if set, stands in a column of its own before the text.
	Term string
	// Icon hangs before the first line.
	Icon  Icon
	Color fyne.ThemeColorName
	// Shaded puts a band behind the text, as for a heading.
	Bold, Shaded bool
}

// Paragraph is wrapped plain text that can be pointed at and tapped. It is far cheaper to change than a label.
type Paragraph struct {
	Pointable
	Passage
}

// NewParagraph returns a paragraph.
func NewParagraph(passage Passage) *Paragraph {
	p := &Paragraph{Passage: passage}
	p.ExtendBaseWidget(p)
	return p
}

// Set changes what the paragraph shows.
func (p *Paragraph) Set(passage Passage) {
	if passage != p.Passage {
		p.Passage = passage
		p.Refresh()
	}
}

// CreateRenderer is for Fyne to call.
func (p *Paragraph) CreateRenderer() fyne.WidgetRenderer {
	r := &paragraphRenderer{paragraph: p, back: &canvas.Rectangle{CornerRadius: 3}, icon: &widget.Icon{}}
	r.Refresh()
	return r
}

type paragraphRenderer struct {
	paragraph *Paragraph
	back      *canvas.Rectangle
	icon      *widget.Icon
	shownIcon Icon
	objects   []fyne.CanvasObject
	// lines is how many the text took at width.
	lines int
	width float32
}

const (
	lineHeight = 17
	margin     = 3
	termShare  = 0.38
)

func (r *paragraphRenderer) Destroy() {}

func (r *paragraphRenderer) Objects() []fyne.CanvasObject { return r.objects }

func (r *paragraphRenderer) MinSize() fyne.Size {
	return fyne.NewSize(60, float32(max(r.lines, 1))*lineHeight+2*margin)
}

func (r *paragraphRenderer) Refresh() {
	p := r.paragraph
	r.back.FillColor = color.Transparent
	if p.hovered {
		r.back.FillColor = theme.Color(theme.ColorNameSelection)
	} else if p.Shaded {
		r.back.FillColor = theme.Color(theme.ColorNameHeaderBackground)
	}
	if p.Icon != r.shownIcon {
		r.shownIcon = p.Icon
		r.icon.SetResource(p.Icon.Resource())
	}
	r.width = -1
	r.Layout(p.Size())
	r.back.Refresh()
}

func (r *paragraphRenderer) Layout(size fyne.Size) {
	r.back.Resize(size)
	if size.Width == r.width || size.Width <= 0 {
		return
	}
	p, left := r.paragraph, float32(2*margin)
	r.width, r.lines, r.objects = size.Width, 0, []fyne.CanvasObject{r.back, r.icon}
	Place(r.icon, left-2, margin+1, iconSize, iconSize)
	if p.Icon != (Icon{}) {
		left += iconSize + 1
	}
	if p.Term != "" {
		r.write(p.Term, left, size.Width*termShare-left-gap, Quiet)
		left = size.Width * termShare
	}
	r.write(p.Text, left, size.Width-left-3*margin, cmp.Or(p.Color, theme.ColorNameForeground))
}

func (r *paragraphRenderer) write(text string, left, width float32, ink fyne.ThemeColorName) {
	style, size := fyne.TextStyle{Bold: r.paragraph.Bold}, theme.TextSize()-0.5
	lines := wrap(text, width, func(s string) float32 { return fyne.MeasureText(s, size, style).Width })
	for i, line := range lines {
		object := &canvas.Text{Text: line, TextSize: size, TextStyle: style, Color: theme.Color(ink)}
		Place(object, left, margin+float32(i)*lineHeight, width, lineHeight)
		r.objects = append(r.objects, object)
	}
	r.lines = max(r.lines, len(lines))
}

// wrap breaks text into lines. It measures word by word, since Fyne remembers each string's width and words recur.
func wrap(text string, width float32, measure func(string) float32) []string {
	var lines []string
	space := measure("n n") - 2*measure("n")
	for paragraph := range strings.SplitSeq(text, "\n") {
		line, used := "", float32(0)
		for _, word := range pieces(paragraph, width, measure) {
			if needed := measure(word); line == "" {
				line, used = word, needed
			} else if used+space+needed <= width {
				line, used = line+" "+word, used+space+needed
			} else {
				lines, line, used = append(lines, line), word, needed
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// pieces returns the words, with any that is wider than a line, such as a path, cut up. A unit stays with its number.
func pieces(text string, width float32, measure func(string) float32) []string {
	var words []string
	for word := range strings.FieldsSeq(text) {
		if len(words) > 0 && strings.TrimRight(word, ".,;:²³)") == "mm" {
			words[len(words)-1] += " " + word
			continue
		}
		letters, whole := []rune(word), measure(word)
		step := len(letters)
		if whole > width {
			step = max(1, int(0.9*float32(len(letters))*width/whole))
		}
		for ; len(letters) > step; letters = letters[step:] {
			words = append(words, string(letters[:step]))
		}
		words = append(words, string(letters))
	}
	return words
}

// Column stacks objects whose height depends on their width, such as paragraphs.
type Column struct{}

// MinSize is the height that the objects took at their last width.
func (Column) MinSize(objects []fyne.CanvasObject) fyne.Size {
	var size fyne.Size
	for _, object := range objects {
		if object.Visible() {
			least := object.MinSize()
			size = fyne.NewSize(max(size.Width, least.Width), size.Height+least.Height+1)
		}
	}
	return size
}

// Layout gives each object the width first, and then the height that it needs.
func (Column) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	var top float32
	for _, object := range objects {
		if object.Visible() {
			object.Resize(fyne.NewSize(size.Width, object.Size().Height))
			Place(object, 0, top, size.Width, object.MinSize().Height)
			top += object.Size().Height + 1
		}
	}
}

// Sentence gives a phrase its full stop, and its capital unless it begins with a name such as a file's.
func Sentence(phrase string) string {
	first, _, _ := strings.Cut(phrase, " ")
	if first != "" && strings.Trim(first, "abcdefghijklmnopqrstuvwxyz:") == "" {
		phrase = wording.Capitalised(phrase)
	}
	return strings.TrimSuffix(phrase, ".") + "."
}
