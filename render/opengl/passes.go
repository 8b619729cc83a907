package opengl

import (
	"github.com/go-gl/gl/v3.3-core/gl"

	"featurelens/render"
)

// The share of their alpha that sheets and lines keep where the part hides them.
const (
	hiddenSheet = 0.7
	hiddenLine  = 0.42
)

// glow is how much of the light and shade is left out of a translucent sheet and of the section, which mark a place more than a shape.
const glow = 0.6

// drawScene draws what is solid, and then, without writing depth, all that is blended onto it.
func (p *painter) drawScene(frame *render.Frame) {
	p.faceColors.bind(faceUnit)
	p.triangleColors.bind(triangleUnit)
	enable(gl.CLIP_DISTANCE0, p.scene.Section != nil)
	gl.DepthFunc(gl.LEQUAL)
	gl.Disable(gl.BLEND)
	gl.Enable(gl.POLYGON_OFFSET_FILL)

	// Solid sheets go first, since they cover faces that then need no shading.
	gl.PolygonOffset(0.7, 2)
	p.sheet.useForSheets(1, 0)
	p.each(func(d *drawn) { d.solids.draw() })
	enable(gl.CULL_FACE, p.scene.Section == nil)
	p.each(func(d *drawn) { d.closed.draw() })

	// The part is pushed back furthest, so that a sheet or a line on it wins.
	gl.PolygonOffset(1, 16)
	enable(gl.CULL_FACE, p.sealed)
	p.drawFaces(0.999, 1)
	gl.Disable(gl.CULL_FACE)
	if p.scene.Section != nil {
		p.drawCap(frame)
	}

	gl.PolygonOffset(0.7, 2)
	gl.Enable(gl.BLEND)
	gl.DepthMask(false)
	if p.translucent {
		p.drawFaces((render.Clear+0.5)/render.Opaque, 0.999)
	}
	p.drawSheets(frame)
	gl.Disable(gl.POLYGON_OFFSET_FILL)
	p.drawLines(frame)
}

func (p *painter) each(draw func(*drawn)) {
	for _, drawing := range p.scene.Drawings {
		draw(p.drawings[drawing])
	}
}

func (p *painter) drawFaces(leastAlpha, mostAlpha float32) {
	program := p.part
	if p.scene.Triangles != nil {
		program = p.speckled
	}
	gl.UseProgram(program.id)
	program.set("alphas", leastAlpha, mostAlpha)
	p.faces.draw()
}

func (p *program) useForSheets(opacity, glow float32) {
	gl.UseProgram(p.id)
	p.set("opacity", opacity)
	p.set("glow", glow)
}

// crowd is the number of corners above which a batch is too fine to follow in a moving picture, and too slow for a software renderer.
// Until the view rests, such hairlines are left out and such sheets take one pass. A graphics card's frames are all smooth, and lose nothing.
const crowd = 8000

func (b *batch) crowded(frame *render.Frame) bool { return !frame.Smooth && b.count > crowd }

func (p *painter) drawSheets(frame *render.Frame) {
	p.each(func(d *drawn) {
		p.sheet.useForSheets(hiddenSheet, glow)
		if d.sheets.crowded(frame) {
			gl.DepthFunc(gl.ALWAYS)
		} else {
			gl.DepthFunc(gl.GREATER)
			d.sheets.draw()
			gl.DepthFunc(gl.LEQUAL)
			p.sheet.useForSheets(1, glow)
		}
		d.sheets.draw()
	})
	gl.DepthFunc(gl.LEQUAL)
}

// drawCap fills the section where it lies in material. There, the faces that
// are left along a line of sight do not face to and fro in equal numbers.
func (p *painter) drawCap(frame *render.Frame) {
	const hatchSpacing = 9
	gl.Enable(gl.STENCIL_TEST)
	gl.Enable(gl.DEPTH_CLAMP)
	gl.Disable(gl.DEPTH_TEST)
	gl.ColorMask(false, false, false, false)
	gl.StencilFunc(gl.ALWAYS, 0, 0xff)
	gl.StencilOpSeparate(gl.BACK, gl.KEEP, gl.KEEP, gl.INCR_WRAP)
	gl.StencilOpSeparate(gl.FRONT, gl.KEEP, gl.KEEP, gl.DECR_WRAP)
	p.capColors.bind(faceUnit)
	p.drawFaces(0.999, 1)
	p.faceColors.bind(faceUnit)
	gl.ColorMask(true, true, true, true)
	gl.Enable(gl.DEPTH_TEST)
	gl.Disable(gl.DEPTH_CLAMP)

	gl.StencilFunc(gl.NOTEQUAL, 0, 0xff)
	gl.StencilOp(gl.KEEP, gl.KEEP, gl.KEEP)
	p.hatched.useForSheets(1, glow)
	p.hatched.set("hatch", float32(hatchSpacing*frame.Scale))
	p.clip(p.hatched, false)
	p.section.solids.draw()
	gl.Disable(gl.STENCIL_TEST)
}

func (p *painter) drawLines(frame *render.Frame) {
	programs := [2]*program{p.thinLine, p.wideLine}
	if frame.Smooth {
		programs[0] = p.wideLine
	}
	draw := func(wide int, lines *batch, tint ...float32) {
		if wide == 0 && lines != &p.edges && lines.crowded(frame) {
			return
		}
		gl.UseProgram(programs[wide].id)
		programs[wide].set("tint", tint...)
		lines.draw()
	}
	if p.scene.Shading != render.Shaded {
		draw(0, &p.edges, fractions(p.scene.Theme.Edge)...)
	}
	p.each(func(d *drawn) {
		for wide := range d.lines {
			gl.DepthFunc(gl.GREATER)
			draw(wide, &d.lines[wide][1], 1, 1, 1, hiddenLine)
			gl.DepthFunc(gl.LEQUAL)
			draw(wide, &d.lines[wide][0], 1, 1, 1, 1)
			draw(wide, &d.lines[wide][1], 1, 1, 1, 1)
		}
	})
	gl.UseProgram(p.wideLine.id)
	p.clip(p.wideLine, false)
	draw(1, &p.section.lines[1][0], 1, 1, 1, 1)
}
