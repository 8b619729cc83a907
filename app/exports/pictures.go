package exports

import (
	"bytes"
	"context"
	"encoding/base64"
	"fmt"
	"html/template"
	"image/png"
	"strings"

	"featurelens/engine/geom"
	"featurelens/render"
	"featurelens/render/overlay"
	"featurelens/render/raster"
)

const pictureWidth, pictureHeight = 900, 680

// picture is a view of the part, with the slicing faces laid over it as shapes that link to their rows.
type picture struct {
	Width, Height int
	Image         template.URL
	Outlines      []outline
	Legend        []swatch
	// Strokes show what a moulding check measured.
	Strokes []stroke
}

type outline struct {
	ID            int
	Points, Color string
}

type swatch struct{ Name, Color string }

func drawPictures(ctx context.Context, job *Job) (features, slicing []picture, err error) {
	job.Progress.Report("Drawing the part", 0)
	builder := overlay.NewBuilder(render.NewModel(job.Result.Part))
	best := builder.Model().BestSide
	for _, direction := range []geom.Vec{best, best.Neg()} {
		p, _, err := drawPicture(ctx, builder, job, overlay.Features, direction)
		if err != nil {
			return nil, nil, err
		}
		features = append(features, p)
	}
	if len(job.Sheet.Entries) == 0 {
		return features, nil, nil
	}
	job.Progress.Report("Drawing the slicing faces", 0.6)
	p, view, err := drawPicture(ctx, builder, job, overlay.Ribs, best)
	for i, status := range job.Sheet.Statuses() {
		var points strings.Builder
		for _, point := range job.Result.Ribs.SlicingFaces[i].Points {
			x, y, _ := view.Project(point)
			fmt.Fprintf(&points, "%.1f,%.1f ", x, y)
		}
		p.Outlines = append(p.Outlines, outline{i + 1, points.String(), hex(overlay.StatusColor(status))})
	}
	p.Legend = append(p.Legend, legendOf(builder, job, overlay.SlicingFaces)...)
	return features, []picture{p}, err
}

func drawPicture(ctx context.Context, builder *overlay.Builder, job *Job, layers overlay.Layer, direction geom.Vec) (picture, render.View, error) {
	scene := builder.Build(job.Result, overlay.State{Layers: layers})
	view := render.Still(scene, direction, pictureWidth, pictureHeight).View
	p, err := newPicture(ctx, scene, view)
	p.Legend = legendOf(builder, job, layers)
	return p, view, err
}

func newPicture(ctx context.Context, scene *render.Scene, view render.View) (picture, error) {
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, raster.Draw(scene, view)); err != nil {
		return picture{}, err
	}
	image := template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(encoded.Bytes()))
	return picture{Width: int(view.Width), Height: int(view.Height), Image: image}, ctx.Err()
}

func legendOf(builder *overlay.Builder, job *Job, layers overlay.Layer) []swatch {
	var legend []swatch
	for _, entry := range builder.Key(job.Result, overlay.State{Layers: layers, Statuses: job.Sheet.Statuses()}) {
		legend = append(legend, swatch{entry.Name, hex(entry.Color)})
	}
	return legend
}

func hex(c render.Color) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
