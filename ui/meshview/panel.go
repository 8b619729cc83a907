// Package meshview shows the rib mesh, coloured by quality, with a histogram for each measure.
package meshview

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"featurelens/app"
	"featurelens/app/review"
	"featurelens/engine/base/progress"
	"featurelens/engine/base/wording"
	"featurelens/engine/meshing/hexmesh"
	"featurelens/engine/param"
	"featurelens/engine/recognize/rib"
	"featurelens/engine/write/export"
	"featurelens/ui/kit"
)

// Panel meshes the ribs while it is in sight. It shows the regions that are still undecided too, so that a mesh can inform the review.
type Panel struct {
	doc          *app.Document
	options      *export.MeshOptions
	export       func()
	page         *kit.Page
	size, layers *kit.Entry
	inputs, grid *fyne.Container
	charts       [hexmesh.MetricCount]*chart

	shown bool
	asked request
	// cancel stops the work on asked, and is nil once that is over.
	cancel context.CancelFunc
	// mesh was made of meshed, which lags behind asked while the work goes on.
	mesh   *hexmesh.Mesh
	meshed *rib.Result
	// failure says why there is no mesh, and complaint what is wrong with the text last typed.
	failure, complaint string
	choice             choice
}

// request is all that a mesh depends on.
type request struct {
	ribs    *rib.Result
	options export.MeshOptions
	allowed []bool
}

// NewPanel makes the panel, which edits options and calls write when an export is asked for.
func NewPanel(doc *app.Document, hinter kit.Hinter, options *export.MeshOptions, write func()) *Panel {
	p := &Panel{doc: doc, options: options, export: write, page: kit.NewPage(), choice: choice{bin: allBins}}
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
	p.inputs = container.NewHBox(widget.NewLabel("Size, mm"), kit.Wide(64, p.size), widget.NewLabel("Layers"), kit.Wide(52, p.layers))
	cells := make([]fyne.CanvasObject, len(p.charts))
	for metric := range hexmesh.Metric(hexmesh.MetricCount) {
		p.charts[metric] = newChart(metric, hinter, p.choose)
		cells[metric] = kit.Inset(p.charts[metric])
	}
	p.grid = container.NewGridWithColumns(2, cells...)
	return p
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
	sheet, tables := p.doc.Review.Sheet(), p.doc.Result().Tables
	wanted := request{sheet.Ribs, *p.options, sheet.Approved()}
	for _, face := range sheet.With(review.Proposed) {
		wanted.allowed[face] = true
	}
	if wanted.ribs != p.asked.ribs || wanted.options != p.asked.options || !slices.Equal(wanted.allowed, p.asked.allowed) {
		p.asked = wanted
		p.start(func(ctx context.Context, report progress.Func) (*hexmesh.Mesh, error) {
			return hexmesh.Build(ctx, tables, wanted.ribs, hexmesh.Options{
				Size: wanted.options.Size, Layers: wanted.options.Layers, Approved: wanted.allowed, Progress: report,
			})
		})
	}
	p.write()
}

// start gives up the last request for a new one.
func (p *Panel) start(build func(context.Context, progress.Func) (*hexmesh.Mesh, error)) {
	if p.cancel != nil {
		p.cancel()
	}
	own, cancel := context.WithCancel(context.Background())
	p.cancel = cancel
	var mesh *hexmesh.Mesh
	p.doc.Tasks.Start("Meshing the ribs", func(ctx context.Context, report progress.Func) (err error) {
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		defer context.AfterFunc(own, stop)()
		mesh, err = build(ctx, report)
		return err
	}, func(err error) {
		if own.Err() == nil {
			cancel()
			p.finish(mesh, err)
		}
	})
}

func (p *Panel) finish(mesh *hexmesh.Mesh, err error) {
	p.cancel, p.mesh, p.meshed, p.failure = nil, mesh, p.asked.ribs, ""
	switch {
	case errors.Is(err, context.Canceled):
		p.asked, p.failure = request{}, "Meshing was cancelled."
	case errors.Is(err, rib.ErrNothingApproved):
		p.failure = "Every region has a rejected slicing face."
	case err != nil:
		p.failure = wording.Capitalised(err.Error()) + "."
	default:
		p.size.SetPlaceHolder(fmt.Sprintf("%.3g", mesh.Size))
		p.layers.SetPlaceHolder(fmt.Sprint(mesh.Layers))
		for _, c := range p.charts {
			c.histogram = mesh.Histogram(c.metric)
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
	for _, each := range p.charts {
		each.chosen = c
		each.Refresh()
	}
	p.paint()
	p.write()
}

func (p *Panel) paint() {
	var painter app.Painter
	if p.shown && p.mesh != nil {
		painter = newPainter(p.mesh, p.meshed, p.choice)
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
		if p.asked.ribs == nil {
			p.page.Offer("Mesh again", p.Refresh)
		}
	case p.mesh == nil:
		p.page.Write(kit.Passage{Text: "Meshing…", Color: kit.Quiet})
	default:
		p.page.Add(p.grid)
		p.describe()
	}
}

func (p *Panel) describe() {
	if p.choice.bin != allBins {
		p.page.Write(kit.Passage{Text: "Showing " + p.charts[p.choice.metric].describe(p.choice.bin) + ". Click the bar again for all.", Bold: true})
	}
	p.page.Write(kit.Passage{Text: export.MeshSummary(p.mesh)})
	if open := p.doc.Review.Sheet().Count(review.Proposed); open > 0 {
		p.page.Write(kit.Passage{Text: "Undecided regions are shown too. Only the approved ones are exported.", Color: kit.Quiet})
	}
	p.page.Offer("Export the rib mesh…", p.export)
	const mostListed = 20
	for _, omission := range p.mesh.LeftOut[:min(len(p.mesh.LeftOut), mostListed)] {
		p.page.Write(kit.Passage{Text: fmt.Sprintf("Region %d is left out: %s.", omission.Region+1, omission.Why), Icon: kit.Doubtful})
	}
	if more := len(p.mesh.LeftOut) - mostListed; more > 0 {
		p.page.Write(kit.Passage{Text: fmt.Sprintf("And %d more.", more), Color: kit.Quiet})
	}
}
