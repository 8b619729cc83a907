package planes

import (
	"math"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/engine/recognize/ring"
	"featurelens/ui/kit"
)

// curve plots the features found against the planes used. Most are found early, so the planes' scale is logarithmic.
type curve struct {
	widget.BaseWidget
	points []ring.CurvePoint
}

func newCurve() *curve {
	c := &curve{points: []ring.CurvePoint{{}}}
	c.ExtendBaseWidget(c)
	return c
}

func (c *curve) show(points []ring.CurvePoint) {
	c.points = points
	c.Refresh()
}

func (c *curve) CreateRenderer() fyne.WidgetRenderer {
	return kit.NewSketch(c, fyne.NewSize(160, 92), c.draw)
}

func (c *curve) draw(size fyne.Size) []fyne.CanvasObject {
	const left, right, top, bottom = 36, 20, 8, 18
	last, floor := c.points[len(c.points)-1], size.Height-bottom
	at := func(planes, features int) fyne.Position {
		along := math.Log(float64(max(planes, 1))) / math.Log(float64(max(last.Planes, 2)))
		return fyne.NewPos(left+float32(along)*(size.Width-left-right), floor-(floor-top)*float32(features)/float32(max(last.Features, 1)))
	}
	var objects []fyne.CanvasObject
	line := func(from, to fyne.Position, name fyne.ThemeColorName, width float32) {
		objects = append(objects, &canvas.Line{Position1: from, Position2: to, StrokeColor: theme.Color(name), StrokeWidth: width})
	}
	label := func(value int, middle fyne.Position) {
		text := &canvas.Text{Text: strconv.Itoa(value), TextSize: 10, Alignment: fyne.TextAlignCenter, Color: theme.Color(kit.Quiet)}
		kit.Place(text, middle.X-20, middle.Y-7, 40, 14)
		objects = append(objects, text)
	}
	line(at(1, 0), at(last.Planes, 0), kit.Quiet, 1)
	for planes := 1; planes <= last.Planes; planes *= 10 {
		line(at(planes, 0), at(planes, last.Features), theme.ColorNameSeparator, 1)
		label(planes, at(planes, 0).AddXY(0, 9))
	}
	label(last.Features, at(1, last.Features).AddXY(-18, 0))
	from := at(1, 0)
	for i, p := range c.points {
		// Steps of less than a pixel are merged, so that thousands of features stay quick to draw.
		if to := at(p.Planes, p.Features); from.Y-to.Y >= 1 || i == len(c.points)-1 {
			corner := fyne.NewPos(to.X, from.Y)
			line(from, corner, theme.ColorNamePrimary, 2)
			line(corner, to, theme.ColorNamePrimary, 2)
			from = to
		}
	}
	return objects
}
