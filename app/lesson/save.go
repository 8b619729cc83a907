package lesson

import (
	"bytes"
	"context"
	"fmt"
	"image/png"

	"featurelens/engine/base/atomicfile"
	"featurelens/engine/base/progress"
	"featurelens/render"
	"featurelens/render/overlay"
)

// Slides says how to save a walk as pictures.
type Slides struct {
	// Stem is the path that each picture's number and ending are added to.
	Stem    string
	Painter render.Painter
	Dark    bool
	// Protected lists the files that must not be replaced.
	Protected []string
	Progress  progress.Func
}

// Paths returns the file of each step: "ribs-01.png" and so on for the stem "ribs".
func (w *Walk) Paths(stem string) []string {
	paths := make([]string, len(w.Steps))
	for i := range paths {
		paths[i] = fmt.Sprintf("%s-%02d.png", stem, i+1)
	}
	return paths
}

// Save writes a picture of each step, with its title and text. It paints them all before it writes
// the first, so that a failure to paint, or cancelling, does not leave half of a new set among the old.
func (w *Walk) Save(ctx context.Context, slides Slides) error {
	paths := w.Paths(slides.Stem)
	for _, path := range paths {
		if err := atomicfile.Check(path, slides.Protected...); err != nil {
			return err
		}
	}
	builder, files := overlay.NewBuilder(w.model), make([]bytes.Buffer, len(paths))
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	for i := range paths {
		slides.Progress.Report("Painting the slides", float64(i)/float64(len(paths)))
		page, err := w.slide(i, builder, slides.Painter, slides.Dark)
		if err != nil {
			return err
		}
		if err := encoder.Encode(&files[i], page); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	for i, path := range paths {
		if err := atomicfile.WriteFile(context.WithoutCancel(ctx), path, files[i].Bytes(), slides.Protected...); err != nil {
			return err
		}
	}
	return nil
}
