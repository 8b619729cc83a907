// Package raster draws a scene's shaded faces and their edges without OpenGL, for reports that are written where there is no display.
package raster

import (
	"image"
	"math"

	"golang.org/x/image/draw"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/render"
)

// oversampling is the number of samples along each side of a pixel.
const oversampling = 2

// Draw returns the part as an orthographic view shows it, one pixel to a point. The scene's drawings are left out.
func Draw(scene *render.Scene, view render.View) *image.RGBA {
	c := newCanvas(int(view.Width)*oversampling, int(view.Height)*oversampling)
	model := scene.Model
	corners := make([]corner, len(model.Vertices))
	light := view.Back.Step(view.Up, 0.5).Step(view.Right(), -0.3).Unit()
	for i, vertex := range model.Vertices {
		point := model.World(vertex.Position)
		x, y, _ := view.Project(point)
		normal := geom.V(float64(vertex.Normal[0]), float64(vertex.Normal[1]), float64(vertex.Normal[2]))
		corners[i] = corner{x * oversampling, y * oversampling, point.Sub(view.Target).Dot(view.Back), 0.5 + 0.5*math.Abs(normal.Dot(light))}
	}
	for triangle, face := range model.Part.TriangleFace {
		if scene.Shows(face) {
			at := model.Corners[3*triangle:]
			c.fill(int32(triangle), corners[at[0]], corners[at[1]], corners[at[2]])
		}
	}
	picture := image.NewRGBA(image.Rect(0, 0, int(view.Width), int(view.Height)))
	fine := c.paint(scene)
	draw.ApproxBiLinear.Scale(picture, picture.Rect, fine, fine.Rect, draw.Src, nil)
	return picture
}

// corner is a vertex on the screen. A greater nearness hides a lesser.
type corner struct{ x, y, nearness, light float64 }

type sample struct {
	nearness, light float32
	triangle        int32
}

const noTriangle = -1

type canvas struct {
	width, height int
	samples       []sample
}

func newCanvas(width, height int) *canvas {
	c := &canvas{width, height, make([]sample, width*height)}
	for i := range c.samples {
		c.samples[i] = sample{nearness: -math.MaxFloat32, triangle: noTriangle}
	}
	return c
}

func (c *canvas) fill(triangle int32, p, q, r corner) {
	area := (q.x-p.x)*(r.y-p.y) - (r.x-p.x)*(q.y-p.y)
	if area == 0 {
		return
	}
	for row := max(0, int(min(p.y, q.y, r.y))); row <= min(c.height-1, int(max(p.y, q.y, r.y))); row++ {
		for column := max(0, int(min(p.x, q.x, r.x))); column <= min(c.width-1, int(max(p.x, q.x, r.x))); column++ {
			x, y := float64(column)+0.5-p.x, float64(row)+0.5-p.y
			toQ, toR := (x*(r.y-p.y)-(r.x-p.x)*y)/area, ((q.x-p.x)*y-x*(q.y-p.y))/area
			if toQ < 0 || toR < 0 || toQ+toR > 1 {
				continue
			}
			between := func(a, b, c float64) float32 { return float32(a + toQ*(b-a) + toR*(c-a)) }
			s := &c.samples[row*c.width+column]
			if nearness := between(p.nearness, q.nearness, r.nearness); nearness > s.nearness {
				*s = sample{nearness, between(p.light, q.light, r.light), triangle}
			}
		}
	}
}

// paint colours the samples, and draws an edge wherever the face changes from one to the next.
func (c *canvas) paint(scene *render.Scene) *image.NRGBA {
	faceAt := func(i int) brep.FaceID {
		if i >= len(c.samples) || c.samples[i].triangle == noTriangle {
			return brep.NoFace
		}
		return scene.Model.Part.TriangleFace[c.samples[i].triangle]
	}
	picture := image.NewNRGBA(image.Rect(0, 0, c.width, c.height))
	for i, s := range c.samples {
		color, face := scene.Theme.Background, faceAt(i)
		switch {
		case face != faceAt(i+1) || face != faceAt(i+c.width):
			color = scene.Theme.Edge
		case face != brep.NoFace:
			color = scene.Faces[face]
			if scene.Triangles != nil && scene.Triangles[s.triangle].A != 0 {
				color = scene.Triangles[s.triangle]
			}
			color = render.Mix(color, render.RGB(0), 1-float64(s.light))
		}
		picture.SetNRGBA(i%c.width, i/c.width, render.WithAlpha(color, render.Opaque))
	}
	return picture
}
