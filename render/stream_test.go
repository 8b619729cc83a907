package render_test

import (
	"image"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"featurelens/render"
)

// slowPainter notes its frames, and takes a while over each.
type slowPainter struct {
	delay  time.Duration
	frames []render.Frame
}

func (p *slowPainter) Paint(frame render.Frame) (*image.RGBA, error) {
	p.frames = append(p.frames, frame)
	time.Sleep(p.delay)
	return image.NewRGBA(image.Rectangle{}), nil
}

func numbered(n float64, smooth bool) render.Frame {
	return render.Frame{View: render.View{Width: n}, Scale: 1, Smooth: smooth}
}

func TestStreamSkipsStaleFramesAndSmoothsOnceAtRest(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		painter, delivered := &slowPainter{delay: 50 * time.Millisecond}, 0
		stream := render.NewStream(painter, func(*image.RGBA, error) { delivered++ })
		for n := range 4 {
			stream.Show(numbered(float64(n), false))
			time.Sleep(time.Millisecond)
		}
		time.Sleep(time.Hour)
		stream.Close()
		assert.Equal(t, []render.Frame{numbered(0, false), numbered(3, false), numbered(3, true)}, painter.frames)
		assert.Equal(t, 3, delivered)
	})
}

func TestStreamSmoothsEveryFrameOnAFastPainter(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		painter := &slowPainter{delay: time.Millisecond}
		stream := render.NewStream(painter, func(*image.RGBA, error) {})
		stream.Show(numbered(0, true))
		time.Sleep(time.Second)
		stream.Show(numbered(1, false))
		time.Sleep(time.Hour)
		stream.Close()
		assert.Equal(t, []render.Frame{numbered(0, true), numbered(1, true)}, painter.frames)
	})
}

func TestStreamAnswersQuicklyFirstOnASlowPainter(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		painter := &slowPainter{delay: time.Second}
		stream := render.NewStream(painter, func(*image.RGBA, error) {})
		for n := range 2 {
			stream.Show(numbered(float64(n), true))
			time.Sleep(time.Hour)
		}
		stream.Close()
		assert.Equal(t, []render.Frame{numbered(0, true), numbered(1, false), numbered(1, true)}, painter.frames)
	})
}
