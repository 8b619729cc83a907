package learn

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/app/lesson"
	"featurelens/ui/kit"
)

// prose is a wrapped paragraph whose terms are links. Pointing at one gives its meaning in the status bar.
type prose struct {
	widget.BaseWidget
	hinter kit.Hinter
	tapped func(*lesson.Term)

	text    lesson.Prose
	lines   int
	links   []link
	pointed *lesson.Term
}

type link struct {
	term   *lesson.Term
	object fyne.CanvasObject
}

// These match the paragraphs of the other panels.
const (
	lineHeight = 17
	margin     = 3
)

func newProse(hinter kit.Hinter, tapped func(*lesson.Term)) *prose {
	p := &prose{hinter: hinter, tapped: tapped}
	p.ExtendBaseWidget(p)
	return p
}

func (p *prose) set(text lesson.Prose) {
	p.text = text
	p.Refresh()
}

func (p *prose) MinSize() fyne.Size {
	return fyne.NewSize(60, float32(max(p.lines, 1))*lineHeight+2*margin)
}

func (p *prose) CreateRenderer() fyne.WidgetRenderer { return kit.NewSketch(p, fyne.Size{}, p.draw) }

// draw sets each run of plain words, and each term, as one text.
func (p *prose) draw(size fyne.Size) []fyne.CanvasObject {
	if size.Width <= 0 {
		return nil
	}
	textSize := theme.TextSize() - 0.5
	width := func(text string) float32 { return fyne.MeasureText(text, textSize, fyne.TextStyle{}).Width }
	space := width("n n") - 2*width("n")
	lines := p.text.Lines(float64(size.Width-5*margin), float64(space), func(word lesson.Word) float64 { return float64(width(word.Text)) })
	p.lines, p.links = len(lines), nil
	var objects []fyne.CanvasObject
	for row, line := range lines {
		for x := float32(2 * margin); len(line) > 0; {
			count := 1
			for count < len(line) && line[count].Term == line[0].Term {
				count++
			}
			run := &canvas.Text{Text: line[:count].String(), TextSize: textSize, Color: theme.Color(theme.ColorNameForeground)}
			kit.Place(run, x, margin+float32(row)*lineHeight, width(run.Text), lineHeight)
			if term := line[0].Term; term != nil {
				run.Color, p.links = theme.Color(theme.ColorNamePrimary), append(p.links, link{term, run})
			}
			objects, x, line = append(objects, run), x+run.Size().Width+space, line[count:]
		}
	}
	return objects
}

func (p *prose) termAt(at fyne.Position) *lesson.Term {
	for _, l := range p.links {
		if within, size := at.Subtract(l.object.Position()), l.object.Size(); within.X >= 0 && within.Y >= 0 && within.X < size.Width && within.Y < size.Height {
			return l.term
		}
	}
	return nil
}

func (p *prose) point(term *lesson.Term) {
	if term == p.pointed {
		return
	}
	if p.pointed = term; term == nil {
		p.hinter.Hint("")
	} else {
		p.hinter.Hint(term.Name + ": " + term.Meaning)
	}
}

func (p *prose) Tapped(event *fyne.PointEvent) {
	if term := p.termAt(event.Position); term != nil {
		p.tapped(term)
	}
}

func (p *prose) MouseIn(event *desktop.MouseEvent)    { p.point(p.termAt(event.Position)) }
func (p *prose) MouseMoved(event *desktop.MouseEvent) { p.point(p.termAt(event.Position)) }
func (p *prose) MouseOut()                            { p.point(nil) }

func (p *prose) Cursor() desktop.Cursor {
	if p.pointed != nil {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}
