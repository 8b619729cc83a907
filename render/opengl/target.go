package opengl

import (
	"fmt"
	"image"

	"github.com/go-gl/gl/v3.3-core/gl"
)

// target is a framebuffer that follows the size of the pictures.
type target struct {
	framebuffer, color, depth uint32
	samples                   int32
	size                      image.Point
}

func newTarget(samples int32) target {
	t := target{samples: samples}
	gl.GenFramebuffers(1, &t.framebuffer)
	gl.GenRenderbuffers(1, &t.color)
	gl.GenRenderbuffers(1, &t.depth)
	return t
}

func (t *target) bind(size image.Point) error {
	gl.BindFramebuffer(gl.FRAMEBUFFER, t.framebuffer)
	gl.Viewport(0, 0, int32(size.X), int32(size.Y))
	if size == t.size {
		return nil
	}
	t.size = image.Point{}
	attach := func(buffer, format, attachment uint32) {
		gl.BindRenderbuffer(gl.RENDERBUFFER, buffer)
		gl.RenderbufferStorageMultisample(gl.RENDERBUFFER, t.samples, format, int32(size.X), int32(size.Y))
		gl.FramebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer)
	}
	attach(t.color, gl.RGBA8, gl.COLOR_ATTACHMENT0)
	attach(t.depth, gl.DEPTH24_STENCIL8, gl.DEPTH_STENCIL_ATTACHMENT)
	if gl.GetError() != gl.NO_ERROR || gl.CheckFramebufferStatus(gl.FRAMEBUFFER) != gl.FRAMEBUFFER_COMPLETE {
		return fmt.Errorf("the graphics driver cannot make a picture of %d×%d pixels", size.X, size.Y)
	}
	t.size = size
	return nil
}

// resolveInto averages the samples into a target that has one to a pixel, and leaves that one bound.
func (t *target) resolveInto(plain *target) error {
	if err := plain.bind(t.size); err != nil {
		return err
	}
	width, height := int32(t.size.X), int32(t.size.Y)
	gl.BindFramebuffer(gl.READ_FRAMEBUFFER, t.framebuffer)
	gl.BlitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST)
	gl.BindFramebuffer(gl.FRAMEBUFFER, plain.framebuffer)
	return nil
}

// read returns the bound target's pixels. Frames are drawn upside down, so the rows need no flipping.
func (t *target) read() *image.RGBA {
	picture := image.NewRGBA(image.Rectangle{Max: t.size})
	gl.ReadPixels(0, 0, int32(t.size.X), int32(t.size.Y), gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(picture.Pix))
	return picture
}
