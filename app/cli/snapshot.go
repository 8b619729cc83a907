package cli

import (
	"context"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"featurelens/engine/base/atomicfile"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/render"
	"featurelens/render/opengl"
	"featurelens/render/overlay"
)

type snapshotCommand struct {
	File       string `arg:"" help:"A part or a project."`
	Output     string `short:"o" required:"" placeholder:"OUT.png" help:"The picture to write."`
	Picture    `embed:"" group:"Picture"`
	Parameters `embed:"" group:"Parameters"`
}

// pictureHelp holds the texts that are too long for their tags.
var pictureHelp = kong.Vars{
	"layers": "Of features, walls, face-groups, blend-groups, convexity, single-loops, virtual-loops, multivirtual-loops (or loops), ribs, segments, " +
		"transitions (or regions), slicing-faces, exploded, rings, bad-edges, thickness; or none. Default: features,bad-edges.",
	"views": "iso, iso-below, front, back, left, right, top, bottom, or the direction X,Y,Z from the part to the eye. " +
		"Give it again for views side by side. Default: the corner that shows the most faces.",
}

// Picture holds the flags that say what a snapshot shows, and from where.
type Picture struct {
	Layers      []string `placeholder:"LIST" help:"${layers}"`
	View        Views    `placeholder:"VIEW" help:"${views}"`
	Size        string   `default:"1200x900" placeholder:"WxH" help:"Pixels of each view. Default: 1200x900."`
	Highlight   []int    `placeholder:"FACES" help:"Light up and number these faces."`
	Feature     []int    `placeholder:"IDS" help:"Light up these features."`
	Zoom        bool     `help:"Close in on what is lit up."`
	At          string   `placeholder:"X,Y,Z" help:"Put this point in the middle."`
	Span        float64  `placeholder:"MM" help:"Height of what is seen. Default: all of the part, or with --at a fifth of it."`
	Section     string   `placeholder:"AXIS[=MM]" help:"Cut away what lies beyond a plane: x, y=12.5, or -z=3 for the other side. Default place: the middle."`
	Shading     string   `default:"shaded-with-edges" enum:"shaded,shaded-with-edges,wireframe" help:"Of shaded, shaded-with-edges (default), wireframe."`
	SeeThrough  bool     `help:"Make the plain faces translucent."`
	Explode     float64  `default:"0.6" placeholder:"0..1" help:"How far the exploded layer parts the regions. Default: 0.6."`
	Plane       int      `placeholder:"N" help:"Show the rings of this cutting plane alone."`
	Perspective bool     `help:"Use perspective."`
	Dark        bool     `help:"Use the dark theme."`
	NoLegend    bool     `help:"Leave the legend out."`
}

func (c *snapshotCommand) Run(ctx context.Context, console *Console) error {
	if !strings.EqualFold(filepath.Ext(c.Output), ".png") {
		return badCall{fmt.Errorf("%s: a snapshot is a PNG picture, so its name must end in .png", c.Output)}
	}
	shot, err := c.parse()
	if err != nil {
		return badCall{err}
	}
	if err := atomicfile.Check(c.Output, c.File); err != nil {
		return err
	}
	// The command line leaves the rings out on a B-rep, which would leave their layer empty.
	if shot.layers.Has(overlay.Rings) {
		c.methods = param.AllMethods
	}
	a, err := c.analyzeOne(ctx, c.File, console)
	if err != nil {
		return err
	}
	scene, lit, err := c.scene(ctx, a, shot)
	if err != nil {
		return err
	}
	picture, err := c.paint(scene, lit, shot)
	if err != nil {
		return err
	}
	return atomicfile.Write(ctx, c.Output, func(w io.Writer) error { return png.Encode(w, picture) }, c.File, a.opened.Source.Path)
}

// scene also returns the box around what is lit up.
func (p *Picture) scene(ctx context.Context, a *analysis, shot *shot) (*render.Scene, geom.Box, error) {
	if p.Plane > a.result.Rings.Planes {
		return nil, geom.Box{}, badCall{fmt.Errorf("--plane: there is no plane %d; %d were cut", p.Plane, a.result.Rings.Planes)}
	}
	builder := overlay.NewBuilder(render.NewModel(a.result.Part))
	state := overlay.State{
		Dark: p.Dark, Layers: shot.layers, Statuses: a.sheet.Statuses(), Explode: p.Explode, Plane: p.Plane,
		Shading:    render.Shading(slices.Index(render.ShadingNames, p.Shading)),
		Inspection: overlay.Inspection{SeeThrough: p.SeeThrough, Section: shot.section(builder.Model())},
	}
	var err error
	if state.Selection, err = p.selection(a.result); err != nil {
		return nil, geom.Box{}, badCall{err}
	}
	if shot.layers.Has(overlay.Thickness) {
		if state.Inspection.Thickness, err = overlay.MeasureThickness(ctx, a.result.Tables, nil); err != nil {
			return nil, geom.Box{}, err
		}
	}
	canvas := builder.Compose(a.result, state)
	canvas.NumberFaces(state.Selection.Faces[:len(p.Highlight)]...)
	if !p.NoLegend {
		canvas.Explain(builder.Key(a.result, state)...)
	}
	return canvas.Scene(), builder.ShownBounds(a.result, state), nil
}

// selection lists the highlighted faces first.
func (p *Picture) selection(result *pipeline.Result) (overlay.Selection, error) {
	var selection overlay.Selection
	for _, number := range p.Highlight {
		if number < 1 || number > len(result.Part.Faces) {
			return selection, fmt.Errorf("--highlight: there is no face %d; the part has %d", number, len(result.Part.Faces))
		}
		selection.Faces = append(selection.Faces, brep.FaceID(number-1))
	}
	for _, id := range p.Feature {
		if id < 1 || id > len(result.Features.Features) {
			return selection, fmt.Errorf("--feature: there is no feature %d; the part has %d", id, len(result.Features.Features))
		}
		found := result.Features.Get(feature.ID(id))
		selection.Faces = append(selection.Faces, found.Faces...)
		selection.Triangles = append(selection.Triangles, found.Triangles...)
	}
	return selection, nil
}

func (p *Picture) paint(scene *render.Scene, lit geom.Box, shot *shot) (*image.RGBA, error) {
	renderer, err := opengl.Open()
	if err != nil {
		return nil, err
	}
	defer renderer.Close()
	if len(shot.directions) == 0 {
		shot.directions = []geom.Vec{scene.Model.BestSide}
	}
	whole := image.NewRGBA(image.Rect(0, 0, shot.size.X*len(shot.directions), shot.size.Y))
	for i, direction := range shot.directions {
		frame := render.Still(scene, direction, shot.size.X, shot.size.Y)
		frame.View.Camera = p.aim(frame, lit, shot)
		picture, err := renderer.Paint(frame)
		if err != nil {
			return nil, err
		}
		draw.Draw(whole, picture.Rect.Add(image.Pt(i*shot.size.X, 0)), picture, image.Point{}, draw.Src)
	}
	return whole, nil
}

func (p *Picture) aim(frame render.Frame, lit geom.Box, shot *shot) render.Camera {
	view, size := frame.View, frame.Scene.Model.Size()
	view.Perspective = p.Perspective
	view.Camera = view.Fit(frame.Scene.Points())
	if p.Zoom {
		view.Camera = view.Frame(lit, size)
	}
	if p.At != "" {
		view.Target, view.Span = shot.at, size/5
	}
	if p.Span > 0 {
		view.Span = p.Span
	}
	return view.Camera
}
