package ui

import (
	"fmt"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/app"
	"featurelens/engine/base/wording"
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
	"featurelens/ui/kit"
)

// histogram stands on the tmax slider and shares its scale. It shows the thicknesses of the candidates whose fate hangs on tmax.
type histogram struct {
	widget.BaseWidget
	w    *Window
	bins [binCount]bin
}

type bin struct {
	// kept counts the candidates that are no thicker than tmax.
	kept, dropped      int
	thinnest, thickest float64
}

const (
	binCount = 24
	// trackInset is where Fyne's slider begins its track.
	trackInset = 9.5
)

func newHistogram(w *Window) *histogram {
	h := &histogram{w: w}
	h.ExtendBaseWidget(h)
	w.doc.Subscribe(app.WorkChanged|app.ResultChanged, h.count)
	return h
}

func (h *histogram) count() {
	tmax, _ := h.w.doc.Tuning.Parameter(param.TMax)
	top := h.w.doc.Tuning.SliderTop(param.TMax)
	var bins [binCount]bin
	for _, thickness := range h.w.doc.Result().Ribs.Thicknesses {
		if thickness > top {
			break
		}
		b := &bins[min(int(thickness/top*binCount+1e-3), binCount-1)]
		if b.kept+b.dropped == 0 {
			b.thinnest = thickness
		}
		if b.thickest = thickness; thickness <= tmax+1e-6 {
			b.kept++
		} else {
			b.dropped++
		}
	}
	if bins != h.bins {
		h.bins = bins
		h.Refresh()
	}
}

func (h *histogram) binWidth() float32 { return (h.Size().Width - 2*trackInset) / binCount }

func (h *histogram) CreateRenderer() fyne.WidgetRenderer {
	return kit.NewSketch(h, fyne.NewSize(40, 24), func(size fyne.Size) []fyne.CanvasObject {
		fullest := slices.MaxFunc(h.bins[:], func(a, b bin) int { return a.kept + a.dropped - b.kept - b.dropped })
		if fullest.thickest == 0 {
			none := &canvas.Text{Text: "no ribs in this range", Color: theme.Color(kit.Quiet), TextSize: theme.CaptionTextSize()}
			kit.Place(none, trackInset, 6, size.Width, size.Height-6)
			return []fyne.CanvasObject{none}
		}
		// The foot reaches down to the slider's thumb.
		foot := size.Height + 5
		var bars []fyne.CanvasObject
		for i, b := range h.bins {
			total := b.kept + b.dropped
			if total == 0 {
				continue
			}
			// A root scale keeps one odd rib in sight beside hundreds.
			height := 3 + (foot-3)*float32(math.Sqrt(float64(total)/float64(fullest.kept+fullest.dropped)))
			all, kept := canvas.NewRectangle(theme.Color(theme.ColorNameDisabled)), canvas.NewRectangle(theme.Color(theme.ColorNamePrimary))
			left, keptHeight := trackInset+float32(i)*h.binWidth(), height*float32(b.kept)/float32(total)
			kit.Place(all, left, foot-height, h.binWidth()-1, height)
			kit.Place(kept, left, foot-keptHeight, h.binWidth()-1, keptHeight)
			bars = append(bars, all, kept)
		}
		return bars
	})
}

func (h *histogram) binAt(at fyne.Position) (bin, bool) {
	index := int((at.X - trackInset) / h.binWidth())
	if index < 0 || index >= binCount {
		return bin{}, false
	}
	return h.bins[index], h.bins[index].thickest > 0
}

// Tapped sets tmax so as just to take in a bar.
func (h *histogram) Tapped(event *fyne.PointEvent) {
	if b, ok := h.binAt(event.Position); ok {
		h.w.dialogs.Report("tmax was not changed", h.w.doc.Tuning.SetParameter(param.TMax, math.Ceil(b.thickest*100-1e-5)/100))
	}
}

func (h *histogram) MouseIn(event *desktop.MouseEvent) { h.MouseMoved(event) }

func (h *histogram) MouseMoved(event *desktop.MouseEvent) {
	b, ok := h.binAt(event.Position)
	if !ok {
		h.w.status.Hint("Thicknesses of the possible ribs. Blue ones are within tmax; grey ones would be added by raising it.")
		return
	}
	span := evidence.Length.Format(b.thinnest)
	if thickest := evidence.Length.Format(b.thickest); thickest != span {
		span += " to " + thickest
	}
	h.w.status.Hint(fmt.Sprintf("%s, %s thick: %d within tmax. Click to take them in.", wording.Counted(b.kept+b.dropped, "possible rib"), span, b.kept))
}

func (h *histogram) MouseOut() { h.w.status.Hint("") }
