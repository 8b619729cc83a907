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

// drawScene draws what is solid, and then, without writing depth, all that is blended onto it.
func (p *painter) drawScene(frame *render.Frame) {
	p.faceColors.bind(faceUnit)
	p.triangleColors.bind(triangleUnit)
	enable(gl.CLIP_DISTANCE0, p.scene.Section != nil)
	gl.DepthFunc(gl.LEQUAL)
	gl.Disable(gl.BLEND)
	gl.Enable(gl.POLYGON_OFFSET_FILL)

	// The part is pushed back furthest, so that a sheet or a line on it wins.
	gl.PolygonOffset(1, 16)
	enable(gl.CULL_FACE, p.sealed)
	p.drawFaces(0.999, 1)
	gl.Disable(gl.CULL_FACE)
	if p.scene.Section != nil {
		p.drawCap(frame)
	}
	gl.PolygonOffset(0.7, 2)
	p.useSheets(1, 0, 0)
	p.each(func(d *drawn) { d.solids.draw() })

	gl.Enable(gl.BLEND)
	gl.DepthMask(false)
	if p.translucent {
		p.drawFaces(0.001, 0.999)
	}
	p.drawSheets()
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

func (p *painter) useSheets(opacity, glow, hatch float32) {
	gl.UseProgram(p.sheet.id)
	p.sheet.set("opacity", opacity)
	p.sheet.set("glow", glow)
	p.sheet.set("hatch", hatch)
}

func (p *painter) drawSheets() {
	const glow = 0.6
	gl.DepthFunc(gl.GREATER)
	p.useSheets(hiddenSheet, glow, 0)
	p.each(func(d *drawn) { d.sheets.draw() })
	gl.DepthFunc(gl.LEQUAL)
	p.useSheets(1, glow, 0)
	p.each(func(d *drawn) { d.sheets.draw() })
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
	p.useSheets(1, 0.6, float32(hatchSpacing*frame.Scale))
	p.clip(p.sheet, false)
	p.section.solids.draw()
	p.clip(p.sheet, true)
	gl.Disable(gl.STENCIL_TEST)
}

func (p *painter) drawLines(frame *render.Frame) {
	programs := [2]*program{p.thinLine, p.wideLine}
	if frame.Smooth {
		programs[0] = p.wideLine
	}
	draw := func(wide int, lines *batch, tint ...float32) {
		gl.UseProgram(programs[wide].id)
		programs[wide].set("tint", tint...)
		lines.draw()
	}
	draw(0, &p.edges, fractions(p.scene.Theme.Edge)...)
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
