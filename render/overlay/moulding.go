package overlay

import (
	"context"
	"fmt"
	"math"

	"featurelens/engine/base/progress"
	"featurelens/engine/geom"
	"featurelens/engine/moulding"
	"featurelens/engine/pipeline"
	"featurelens/render"
)

// The colours of the two mould halves, where they have draft to spare.
var coreColor, cavityColor = render.RGB(0x62c4a0), render.RGB(0x78b0ea)

// FindingColor tells the kinds of fault apart: what locks the mould, what marks or warps the part, what scuffs it, and the rest.
func FindingColor(f *moulding.Finding) render.Color { return findingKind(f).Color }

var findingKinds = [...]render.LegendEntry{
	{Name: "Undercut", Color: Wine}, {Name: "May sink or warp", Color: Vermilion}, {Name: "Hard to fill or cool", Color: Violet},
	{Name: "Lacks draft", Color: Sand}, {Name: "Lacks a fillet", Color: Sky}, {Name: "Accepted", Color: Mint},
}

func findingKind(f *moulding.Finding) *render.LegendEntry {
	kind := 1
	switch {
	case f.Acceptance != nil:
		kind = 5
	case f.Rule == moulding.Undercut:
		kind = 0
	case f.Rule == moulding.RibSpacing, f.Rule == moulding.RibHeight, f.Rule == moulding.BossHeight, f.Setting() == moulding.ThinnestWall:
		kind = 2
	case f.Rule == moulding.Draft:
		kind = 3
	case f.Rule == moulding.RootRadius:
		kind = 4
	}
	return &findingKinds[kind]
}

// PaintFindings colours each face by the gravest kind of its findings, and returns the legend.
func (c *Canvas) PaintFindings(findings []moulding.Finding) (legend []render.LegendEntry) {
	for k := len(findingKinds) - 1; k >= 0; k-- {
		kind := findingKinds[k]
		for i := range findings {
			if findingKind(&findings[i]) == &findingKinds[k] {
				c.PaintFaces(kind.Color, findings[i].Faces...)
				kind.Count++
			}
		}
		if kind.Count > 0 {
			legend = append([]render.LegendEntry{kind}, legend...)
		}
	}
	return legend
}

// PaintDraft colours each triangle by the half that forms it and by its draft, and returns the legend.
func (c *Canvas) PaintDraft(r *moulding.Result) []render.LegendEntry {
	// ample is the draft, in degrees, that even a textured face is content with.
	least := r.Settings.Get(moulding.LeastDraft)
	ample, white := max(3, 2*least), render.RGB(0xffffff)
	legend := []render.LegendEntry{
		{Name: fmt.Sprintf("Core, over %.3g°", ample), Color: coreColor},
		{Name: fmt.Sprintf("Core, %.3g° to %.3g°", least, ample), Color: render.Mix(coreColor, white, 0.6)},
		{Name: fmt.Sprintf("Cavity, over %.3g°", ample), Color: cavityColor},
		{Name: fmt.Sprintf("Cavity, %.3g° to %.3g°", least, ample), Color: render.Mix(cavityColor, white, 0.6)},
		{Name: fmt.Sprintf("Draft under %.3g°", least), Color: Orange},
		{Name: "Undercut", Color: Wine},
	}
	for triangle, reach := range r.Reach {
		row, draft := 0, float64(r.Drafts[triangle])
		if reach == moulding.Cavity {
			row = 2
		}
		switch {
		case reach == moulding.Unchecked:
			continue
		case reach == moulding.Neither:
			row = 5
		case moulding.FallsShort(draft, least):
			row = 4
		case draft < ample:
			row++
		}
		c.PaintTriangles(legend[row].Color, int32(triangle))
	}
	return legend
}

// PaintUndercuts shades just the surface that neither half reaches, and returns the legend.
func (c *Canvas) PaintUndercuts(r *moulding.Result) []render.LegendEntry {
	shade, area := render.Sheet{Color: Wine}, 0.0
	for _, reading := range r.Readings(moulding.Undercut) {
		if c.shows(reading.Faces) {
			shade.Triangles = append(shade.Triangles, reading.Shade...)
		}
		area += reading.Value
	}
	c.Sheet(shade)
	return []render.LegendEntry{{Name: "Reached by a mould half", Color: c.Theme.Part}, {Name: "Undercut, " + moulding.Undercut.Format(area), Color: Wine}}
}

// DrawParting draws the parting line and each body's pull direction, and returns the legend.
func (c *Canvas) DrawParting(r *moulding.Result) []render.LegendEntry {
	const mostArrows = 8
	c.Wires(render.Pen{Color: Indigo, Width: 2.6}, r.PartingLine()...)
	for _, mould := range r.Moulds[:min(len(r.Moulds), mostArrows)] {
		c.Arrow(Indigo, mould.Above, mould.Pull)
	}
	c.Label(r.Moulds[0].Above, "pull")
	return []render.LegendEntry{{Name: "Parting line", Color: Indigo}}
}

// DrawSketch draws what was measured at one place.
func (c *Canvas) DrawSketch(sketch *moulding.Sketch) {
	c.Marks(Selected, sketch.Marks...)
	if len(sketch.Shade) > 0 {
		c.Sheet(render.Sheet{Triangles: sketch.Shade, Color: render.WithAlpha(Wine, 200)})
	}
	for _, ring := range BallRings(sketch.Ball) {
		for _, pen := range c.cased(Selected, 1.2) {
			c.Ring(pen, ring...)
		}
	}
}

// BallRings returns three circles that show a ball, or none for the zero ball.
func BallRings(ball moulding.Ball) (rings [][]geom.Vec) {
	const sides = 36
	axes := [3]geom.Vec{{X: 1}, {Y: 1}, {Z: 1}}
	for i := 0; i < len(axes) && ball.Radius > 0; i++ {
		ring := make([]geom.Vec, sides)
		for k := range ring {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / sides)
			ring[k] = ball.Center.Step(axes[i], ball.Radius*cos).Step(axes[(i+1)%3], ball.Radius*sin)
		}
		rings = append(rings, ring)
	}
	return rings
}

// MeasureSink maps the ball that fits under each point, in thicknesses of the wall there. It fails only when it is cancelled.
func MeasureSink(ctx context.Context, result *pipeline.Result, report progress.Func) (*ThicknessMap, error) {
	ramp := render.Ramp{Title: "Sink risk:\nball / wall", Low: 1, High: 1.4}
	return measureMap(ctx, result.Tables, ramp, report, func(triangle int32, point geom.Vec) float64 {
		return max(ramp.Low, moulding.SinkAt(result, triangle, point, ramp.High))
	})
}
