// Package meshview shows the mesh of the part or of its ribs, coloured by kind or by quality, with a histogram for each measure.
package meshview

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"featurelens/app"
	"featurelens/app/exports"
	"featurelens/app/review"
	"featurelens/engine/base/progress"
	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/meshing/hexmesh"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/param"
	"featurelens/engine/recognize/rib"
	"featurelens/engine/write/export"
	"featurelens/ui/kit"
)

// Host is what the panel asks of the window.
type Host struct {
	Hinter kit.Hinter
	// Options are those of the exports too.
	Options *export.MeshOptions
	Export  func(*exports.Kind)
	// ToggleSection cuts the part open or makes it whole, and Frame brings a box into view.
	ToggleSection func()
	Frame         func(geom.Box)
}

// Panel meshes the part while it is in sight. It takes undecided regions as approved, so that a mesh can inform the review.
type Panel struct {
	doc                 *app.Document
	host                Host
	page                *kit.Page
	size, layers        *kit.Entry
	hybrid, tets, ribs  *kit.Button
	secondOrder, byKind *kit.Button
	inputs, looks, grid *fyne.Container
	charts              [volume.MetricCount]*chart

	shown, ribsAlone bool
	asked            request
	// cancel stops the work on asked, and is nil once that is over.
	cancel context.CancelFunc
	// subject lags behind asked while the work goes on.
	subject *subject
	// failure says why there is no mesh, and complaint what is wrong with the text last typed.
	failure, complaint string
	choice             choice
	// marked is the place that was clicked last, or nil.
	marked *place
}

// NewPanel makes the panel.
func NewPanel(doc *app.Document, host Host) *Panel {
	p := &Panel{doc: doc, host: host, page: kit.NewPage(), choice: choice{byKind, allBins}}
	p.inputs = container.NewVBox(p.newKinds(), p.newSizes())
	p.byKind = kit.NewButton(host.Hinter, "Colour by kind", nil, "Colour each element by its shape. A click on a histogram colours by quality.",
		func() { p.choose(choice{byKind, allBins}) })
	cutOpen := kit.NewButton(host.Hinter, "Cut open", nil, "Show the elements inside, or the whole again", host.ToggleSection)
	p.looks = kit.Inset(container.NewHBox(p.byKind, cutOpen))
	cells := make([]fyne.CanvasObject, len(p.charts))
	for metric := range volume.Metric(volume.MetricCount) {
		p.charts[metric] = newChart(metric, host.Hinter, p.choose)
		cells[metric] = kit.Inset(p.charts[metric])
	}
	p.grid = container.NewGridWithColumns(2, cells...)
	return p
}

func (p *Panel) newButton(label, help string, change func()) *kit.Button {
	return kit.NewButton(p.host.Hinter, label, nil, help, func() {
		if change(); p.doc.HasPart() {
			p.Refresh()
		}
	})
}

func (p *Panel) newKinds() fyne.CanvasObject {
	options := p.host.Options
	p.hybrid = p.newButton("Hybrid", "The whole part: hexahedra in the ribs, prisms in the walls, tetrahedra between",
		func() { p.ribsAlone, options.Tetrahedra = false, false })
	p.tets = p.newButton("Tetrahedra", "The whole part in tetrahedra alone, as Moldflow needs", func() { p.ribsAlone, options.Tetrahedra = false, true })
	p.ribs = p.newButton("Ribs alone", "Only the hexahedra of the ribs", func() { p.ribsAlone = true })
	return kit.Inset(container.NewHBox(p.hybrid, p.tets, p.ribs))
}

func (p *Panel) newSizes() fyne.CanvasObject {
	options := p.host.Options
	p.size = p.newEntry(func(value float64) error {
		options.Size = value
		return nil
	})
	p.layers = p.newEntry(func(value float64) error {
		if value != math.Trunc(value) || value > hexmesh.MostLayers {
			return fmt.Errorf("the layers must be a whole number from 1 to %d", hexmesh.MostLayers)
		}
		options.Layers = int(value)
		return nil
	})
	p.size.Help, p.layers.Help = "The length of an element along a wall. Empty, it follows from the thickness.", "The elements through a wall or a rib."
	p.secondOrder = p.newButton("Order 2", "Add a node on each edge, on the true surface. Use it for stiffness and vibration.",
		func() { options.SecondOrder = !options.SecondOrder })
	return container.NewHBox(widget.NewLabel("Size, mm"), kit.Wide(52, p.size), widget.NewLabel("Layers"), kit.Wide(44, p.layers), p.secondOrder)
}

// newEntry returns an entry for a positive number. Left empty, it sets 0, which is the default.
func (p *Panel) newEntry(set func(float64) error) *kit.Entry {
	entry := kit.NewEntry("auto")
	entry.OnDone = func(text string) {
		value, err := 0.0, error(nil)
		if strings.TrimSpace(text) != "" {
			if value, err = param.ParseNumber(text); err == nil && !(value > 0) {
				err = fmt.Errorf("%s is not above 0", strings.TrimSpace(text))
			}
		}
		if err == nil {
			err = set(value)
		}
		if p.complaint = ""; err != nil {
			p.complaint = "Not changed: " + err.Error() + "."
		}
		if p.doc.HasPart() {
			p.Refresh()
		}
	}
	return entry
}

// Content returns what to put in a tab.
func (p *Panel) Content() fyne.CanvasObject { return p.page.Scroll }

// SetShown puts the mesh in the viewport, or gives the viewport back.
func (p *Panel) SetShown(shown bool) {
	p.shown = shown
	p.paint()
}

// Refresh meshes anew if the ribs, the decisions or the options have changed. A part must be open.
func (p *Panel) Refresh() {
	sheet := p.doc.Review.Sheet()
	wanted := request{p.doc.Result(), *p.host.Options, p.ribsAlone, sheet.Approved()}
	for _, face := range sheet.With(review.Proposed) {
		wanted.allowed[face] = true
	}
	if !wanted.same(p.asked) {
		p.start(wanted)
	}
	p.hybrid.SetPressed(!p.ribsAlone && !wanted.options.Tetrahedra)
	p.tets.SetPressed(!p.ribsAlone && wanted.options.Tetrahedra)
	p.ribs.SetPressed(p.ribsAlone)
	p.secondOrder.SetPressed(wanted.options.SecondOrder && !p.ribsAlone)
	kit.EnableIf(p.secondOrder, !p.ribsAlone)
	p.write()
}

// start gives up the last request for a new one.
func (p *Panel) start(wanted request) {
	if p.cancel != nil {
		p.cancel()
	}
	own, cancel := context.WithCancel(context.Background())
	p.asked, p.cancel, p.failure = wanted, cancel, ""
	var built *subject
	p.doc.Tasks.Start("Meshing", func(ctx context.Context, report progress.Func) (err error) {
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		defer context.AfterFunc(own, stop)()
		built, err = wanted.build(ctx, report)
		return err
	}, func(err error) {
		if own.Err() == nil {
			cancel()
			p.finish(built, err)
		}
	})
}

func (p *Panel) finish(built *subject, err error) {
	p.cancel, p.subject, p.marked = nil, built, nil
	switch {
	case errors.Is(err, context.Canceled):
		p.failure = "Meshing was cancelled."
	case errors.Is(err, rib.ErrNothingApproved):
		p.failure = "Every region has a rejected slicing face."
	case err != nil:
		p.failure = wording.Capitalised(err.Error()) + "."
	default:
		p.size.SetPlaceHolder(fmt.Sprintf("%.3g", built.size))
		p.layers.SetPlaceHolder(fmt.Sprint(cmp.Or(built.layers, hexmesh.DefaultLayers)))
		for _, c := range p.charts {
			c.histogram = built.Histogram(c.metric)
		}
	}
	p.choose(choice{p.choice.metric, allBins})
}

// choose colours by a metric and picks out one bar's elements. Choosing that bar again shows them all.
func (p *Panel) choose(c choice) {
	if c == p.choice {
		c.bin = allBins
	}
	p.choice = c
	p.byKind.SetPressed(c.metric == byKind)
	for _, each := range p.charts {
		each.chosen = c
		each.Refresh()
	}
	p.paint()
	p.write()
}

func (p *Panel) paint() {
	var painter app.Painter
	if p.shown && p.subject != nil {
		painter = newPainter(p.subject, p.choice, p.marked)
	}
	p.doc.View.SetPainter("mesh", painter)
}

func (p *Panel) write() {
	p.page.Begin()
	defer p.page.End()
	p.page.Add(p.inputs)
	if p.complaint != "" {
		p.page.Write(kit.Passage{Text: p.complaint, Icon: kit.Failed})
	}
	switch {
	case p.failure != "":
		p.page.Write(kit.Passage{Text: p.failure, Color: kit.Quiet})
		p.page.Offer("Mesh again", func() {
			p.asked = request{}
			p.Refresh()
		})
	case p.cancel != nil || p.subject == nil:
		p.page.Write(kit.Passage{Text: "Meshing…", Color: kit.Quiet})
	default:
		p.describe()
		p.listPlaces()
	}
}

func (p *Panel) describe() {
	p.page.Write(kit.Passage{Text: p.subject.summary})
	if p.doc.Review.Sheet().Count(review.Proposed) > 0 && (p.ribsAlone || !p.subject.options.Tetrahedra) {
		p.page.Write(kit.Passage{Text: "Undecided ribs are shown with hexahedra too. An export gives those only to the approved ones.", Color: kit.Quiet})
	}
	kind := exports.PartMesh
	if p.ribsAlone {
		kind = exports.RibMesh
	}
	p.page.Offer("Export this mesh…", func() { p.host.Export(kind) })
	p.page.Add(p.looks)
	p.page.Add(p.grid)
	if p.choice.bin != allBins {
		p.page.Write(kit.Passage{Text: "Showing " + p.charts[p.choice.metric].describe(p.choice.bin) + ". Click the bar again for all.", Bold: true})
	}
}

func (p *Panel) listPlaces() {
	const mostListed = 60
	places := p.subject.places
	if len(places) == 0 {
		return
	}
	heading := fmt.Sprintf("%s: %s. Click one to see it.", p.subject.heading, wording.Counted(len(places), "place"))
	p.page.Write(kit.Passage{Text: heading, Bold: true, Shaded: true})
	for i := range places[:min(len(places), mostListed)] {
		at := &places[i]
		p.page.Write(kit.Passage{Text: at.text, Icon: kit.Doubtful, Bold: at == p.marked}).OnTap = func() {
			p.marked = at
			// Some room round it shows where on the part it is.
			p.host.Frame(at.box.Grown(2 * p.subject.size))
			p.paint()
			p.write()
		}
	}
	if more := len(places) - mostListed; more > 0 {
		p.page.Write(kit.Passage{Text: fmt.Sprintf("And %d more.", more), Color: kit.Quiet})
	}
}
