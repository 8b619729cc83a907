package meshview

import (
	"fmt"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/engine/base/wording"
	"featurelens/engine/meshing/volume"
	"featurelens/ui/kit"
)

// chart is the histogram of one metric. The one that colours the mesh is its key too.
type chart struct {
	widget.BaseWidget
	metric    volume.Metric
	histogram volume.Histogram
	chosen    choice
	hinter    kit.Hinter
	choose    func(choice)
}

const captionHeight = 16

func newChart(metric volume.Metric, hinter kit.Hinter, choose func(choice)) *chart {
	c := &chart{metric: metric, hinter: hinter, choose: choose}
	c.ExtendBaseWidget(c)
	return c
}

func (c *chart) CreateRenderer() fyne.WidgetRenderer {
	return kit.NewSketch(c, fyne.NewSize(110, 76), c.draw)
}

func (c *chart) draw(size fyne.Size) []fyne.CanvasObject {
	active, foot, step := c.chosen.metric == c.metric, size.Height-captionHeight, size.Width/volume.Bins
	caption := func(text string, y float32, align fyne.TextAlign) *canvas.Text {
		label := &canvas.Text{Text: text, Color: theme.Color(kit.Quiet), TextSize: theme.CaptionTextSize(), Alignment: align}
		kit.Place(label, 0, y, size.Width-2, captionHeight)
		return label
	}
	low, high := c.metric.Span()
	title, axis := caption(wording.Capitalised(c.metric.String()), 0, fyne.TextAlignLeading), canvas.NewRectangle(theme.Color(theme.ColorNameDisabled))
	title.Color, title.TextStyle.Bold = theme.Color(theme.ColorNameForeground), active
	kit.Place(axis, 0, foot, size.Width-1, 1)
	objects := []fyne.CanvasObject{
		title, axis, caption(fmt.Sprint(low), foot, fyne.TextAlignLeading), caption(fmt.Sprint(high), foot, fyne.TextAlignTrailing),
		caption(fmt.Sprintf("worst %.2f", c.histogram.Worst), foot, fyne.TextAlignCenter),
	}
	fullest := float64(slices.Max(c.histogram.Counts[:]))
	for bin, count := range c.histogram.Counts {
		if count == 0 {
			continue
		}
		bar := canvas.NewRectangle(theme.Color(theme.ColorNameDisabled))
		if active {
			bar.FillColor = binColor(c.metric, bin)
		}
		if active && bin == c.chosen.bin {
			bar.StrokeColor, bar.StrokeWidth = theme.Color(theme.ColorNameForeground), 2
		}
		// A root scale keeps a few poor elements in sight beside thousands of good ones.
		height := 4 + (foot-captionHeight-5)*float32(math.Sqrt(float64(count)/fullest))
		kit.Place(bar, float32(bin)*step, foot-height, step-1, height)
		objects = append(objects, bar)
	}
	return objects
}

// binAt returns allBins on the title and where there is no bar.
func (c *chart) binAt(at fyne.Position) int {
	bin := int(at.X / c.Size().Width * volume.Bins)
	if at.Y < captionHeight || bin < 0 || bin >= volume.Bins || c.histogram.Counts[bin] == 0 {
		return allBins
	}
	return bin
}

func (c *chart) describe(bin int) string {
	return fmt.Sprintf("%s with %s %s", wording.Counted(c.histogram.Counts[bin], "element"), c.metric, binName(c.metric, bin))
}

// Tapped colours the mesh by this metric, and shows only the elements of the bar under the pointer.
func (c *chart) Tapped(event *fyne.PointEvent) { c.choose(choice{c.metric, c.binAt(event.Position)}) }

func (c *chart) MouseIn(event *desktop.MouseEvent) { c.MouseMoved(event) }

func (c *chart) MouseMoved(event *desktop.MouseEvent) {
	if bin := c.binAt(event.Position); bin != allBins {
		c.hinter.Hint(c.describe(bin) + ". Click to show them.")
		return
	}
	c.hinter.Hint(fmt.Sprintf("The mean %s is %.2f. Click to colour the mesh by it.", c.metric, c.histogram.Mean))
}

func (c *chart) MouseOut() { c.hinter.Hint("") }
