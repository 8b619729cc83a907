package opengl

import (
	"errors"
	"fmt"
	"image"

	"github.com/go-gl/gl/v3.3-core/gl"

	"featurelens/engine/geom"
	"featurelens/render"
	"featurelens/render/hud"
)

// painter holds all of the context's objects. Only the renderer's goroutine touches it.
type painter struct {
	store
	part, speckled, sheet, hatched, thinLine, wideLine *program
	plain, smooth                                      target
	pad                                                hud.Pad
}

func newPainter() (*painter, error) {
	p := &painter{store: newStore(), plain: newTarget(0), smooth: newTarget(4)}
	var errs [6]error
	p.part, errs[0] = link([]string{"PART"}, "surface.vert", "surface.frag")
	p.speckled, errs[1] = link([]string{"PART", "TRIANGLES"}, "surface.vert", "surface.frag")
	p.sheet, errs[2] = link(nil, "surface.vert", "surface.frag")
	p.thinLine, errs[3] = link(nil, "line.vert", "line.frag")
	p.wideLine, errs[4] = link(nil, "line.vert", "line.geom", "line.frag")
	p.hatched, errs[5] = link([]string{"HATCHED"}, "surface.vert", "surface.frag")
	gl.FrontFace(gl.CW) // the picture is upside down
	gl.Enable(gl.DEPTH_TEST)
	gl.BlendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE)
	return p, errors.Join(errs[:]...)
}

func (p *painter) paint(frame *render.Frame) (*image.RGBA, error) {
	target := &p.plain
	if frame.Smooth {
		target = &p.smooth
	}
	if err := target.bind(frame.Pixels()); err != nil {
		return nil, err
	}
	p.load(frame.Scene)
	background := fractions(frame.Scene.Theme.Background)
	gl.ClearColor(background[0], background[1], background[2], 1)
	gl.DepthMask(true)
	gl.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT)
	if p.model != nil {
		if p.scene.Subject != nil {
			p.colorFaces(p.scene, p.scene.FacesFrom(frame.View))
		}
		p.aim(frame.View)
		p.drawScene(frame)
	}
	if frame.Smooth {
		if err := target.resolveInto(&p.plain); err != nil {
			return nil, err
		}
	}
	picture := p.plain.read()
	if code := gl.GetError(); code != gl.NO_ERROR {
		return nil, fmt.Errorf("the graphics driver could not draw the part (OpenGL error %#x)", code)
	}
	p.pad.Draw(picture, frame)
	return picture, nil
}

// aim hands the camera and the section to every program, as common.glsl describes them.
func (p *painter) aim(view render.View) {
	// The eye may come this near to what it sees, as a share of its distance from the target.
	const nearest = 0.02
	k, middle := view.Convergence(), p.bounds.Center().Sub(view.Target).Dot(view.Back)
	reach := 0.55*p.bounds.Diagonal() + 10*view.PointSize()
	front, back := middle+reach, middle-reach
	if k > 0 {
		front = min(front, (1-nearest)/k)
		back = min(back, front-reach)
	}
	front, back = front/(1-k*front), back/(1-k*back)
	slope := 2 / (front - back)

	right, up, toward, target := render.Single(view.Right()), render.Single(view.Up), render.Single(view.Back), p.model.Local(view.Target)
	for _, program := range []*program{p.part, p.speckled, p.sheet, p.hatched, p.thinLine, p.wideLine} {
		gl.UseProgram(program.id)
		program.set("turn", right[0], right[1], right[2], up[0], up[1], up[2], toward[0], toward[1], toward[2])
		program.set("target", target[:]...)
		program.set("lens", singles(geom.V(2/(view.Width*view.PointSize()), -2/view.Span, k))...)
		program.set("depth", singles(geom.V(-slope, slope*front-1, slope*view.PointSize()))...)
		program.set("haze", float32(p.model.Bounds.Center().Sub(view.Target).Dot(view.Back)), float32(1/p.model.Size()))
		program.set("size", float32(view.Width), float32(view.Height))
		program.set("ghost", fractions(p.scene.Theme.Ink)...)
		program.set("plain", fractions(p.scene.Theme.Part)...)
		p.clip(program, true)
	}
}

// clip tells the program in use whether to cut at the section. Disabling the clip distance is not enough: Mesa heeds any that a shader writes.
func (p *painter) clip(program *program, on bool) {
	if plane := p.scene.Section; on && plane != nil {
		program.set("section", append(singles(plane.Normal.Neg()), float32(-plane.Height(p.model.World([3]float32{}))))...)
	} else {
		program.set("section", 0, 0, 0, 1)
	}
}

func singles(v geom.Vec) []float32 {
	values := render.Single(v)
	return values[:]
}

func fractions(c render.Color) []float32 {
	return []float32{float32(c.R) / 255, float32(c.G) / 255, float32(c.B) / 255, float32(c.A) / 255}
}

func enable(capability uint32, on bool) {
	if on {
		gl.Enable(capability)
	} else {
		gl.Disable(capability)
	}
}
