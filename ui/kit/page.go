package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"
)

// Page is a scrolling column of paragraphs and buttons. It is written afresh
// between Begin and End, but reuses its widgets, so that it can follow a slider.
type Page struct {
	Scroll *container.Scroll
	column *fyne.Container

	paragraphs []*Paragraph
	buttons    []*fyne.Container
	// The counts say how many of each are in use.
	paragraphCount, buttonCount int
}

// NewPage returns an empty page.
func NewPage() *Page {
	column := container.New(Column{})
	return &Page{Scroll: container.NewVScroll(column), column: column}
}

// Begin empties the page.
func (p *Page) Begin() { p.column.Objects, p.paragraphCount, p.buttonCount = nil, 0, 0 }

// Write adds a paragraph, whose OnPoint and OnTap the caller may then set.
func (p *Page) Write(passage Passage) *Paragraph {
	if p.paragraphCount == len(p.paragraphs) {
		p.paragraphs = append(p.paragraphs, NewParagraph(passage))
	}
	paragraph := p.paragraphs[p.paragraphCount]
	p.paragraphCount++
	paragraph.OnPoint, paragraph.OnTap = nil, nil
	paragraph.Set(passage)
	p.Add(paragraph)
	return paragraph
}

// Offer adds a button that stands out, indented under the paragraph before it.
func (p *Page) Offer(label string, tapped func()) {
	if p.buttonCount == len(p.buttons) {
		p.buttons = append(p.buttons, container.New(indented{}, &widget.Button{Importance: widget.HighImportance}))
	}
	row := p.buttons[p.buttonCount]
	p.buttonCount++
	if button, ok := row.Objects[0].(*widget.Button); ok {
		if button.OnTapped = tapped; button.Text != label {
			button.SetText(label)
			Relayout(row)
		}
	}
	p.Add(row)
}

// Add adds an object of the caller's.
func (p *Page) Add(object fyne.CanvasObject) { p.column.Objects = append(p.column.Objects, object) }

// End lays the page out.
func (p *Page) End() {
	Relayout(p.column)
	p.column.Resize(fyne.NewSize(p.Scroll.Size().Width, max(p.column.MinSize().Height, p.Scroll.Size().Height)))
	// This mends the offset and the bars without redrawing every paragraph.
	p.Scroll.Base.Refresh()
}

// Reveal scrolls down until what lies between a heading and the next is in sight, or the heading is at the top.
func (p *Page) Reveal(heading *Paragraph) {
	top, bottom := heading.Position().Y, p.column.MinSize().Height
	for _, other := range p.paragraphs[:p.paragraphCount] {
		if other.Shaded && other.Position().Y > top {
			bottom = min(bottom, other.Position().Y)
		}
	}
	if wanted := min(top, bottom-p.Scroll.Size().Height); wanted > p.Scroll.Offset.Y {
		p.Scroll.ScrollToOffset(fyne.NewPos(0, wanted))
	}
}

type indented struct{}

func (indented) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return objects[0].MinSize().AddWidthHeight(0, margin)
}

func (indented) Layout(objects []fyne.CanvasObject, _ fyne.Size) {
	size := objects[0].MinSize()
	Place(objects[0], 2*margin+iconSize+1, 0, size.Width+2*gap, size.Height)
}

// Inset gives an object a margin at its sides.
func Inset(object fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(1, 1, gap, gap), object)
}
