package render

import (
	"image"
	"sync"
	"sync/atomic"
	"time"
)

// Stream paints frames on a goroutine of its own, the newest request winning. A frame that is asked
// for without smoothing is painted again, smooth, once the requests stop. After that it uses no CPU.
type Stream struct {
	// owed counts the requests that have not yet had their smooth frame, or been replaced.
	owed     atomic.Int32
	requests chan Frame
	quit     chan struct{}
	ended    sync.WaitGroup
}

const (
	// restAfter is how long the requests must pause for the view to be at rest.
	restAfter = 140 * time.Millisecond
	// fastEnough is the time of a smooth frame under which every frame can be smooth.
	fastEnough = 12 * time.Millisecond
	// tooSlow is the time of a smooth frame over which one is painted only at rest, whatever is asked.
	tooSlow = 150 * time.Millisecond
)

// NewStream starts a stream. It calls deliver on the stream's goroutine.
func NewStream(painter Painter, deliver func(*image.RGBA, error)) *Stream {
	s := &Stream{requests: make(chan Frame, 1), quit: make(chan struct{})}
	s.ended.Go(func() { s.run(painter, deliver) })
	return s
}

// Show asks for a frame in place of any that is waiting. It never blocks. Call it from one goroutine.
func (s *Stream) Show(frame Frame) {
	select {
	case <-s.requests:
	default:
		s.owed.Add(1)
	}
	s.requests <- frame
}

// Resting reports whether the newest request has been delivered, smooth.
func (s *Stream) Resting() bool { return s.owed.Load() == 0 }

// Close waits for the frame in hand and ends the stream.
func (s *Stream) Close() {
	close(s.quit)
	s.ended.Wait()
}

func (s *Stream) run(painter Painter, deliver func(*image.RGBA, error)) {
	var (
		asked Frame
		rest  <-chan time.Time
	)
	smoothTime := fastEnough
	for {
		var frame Frame
		select {
		case <-s.quit:
			return
		case asked = <-s.requests:
			if rest != nil {
				s.owed.Add(-1)
			}
			frame = affordable(asked, smoothTime)
		case <-rest:
			frame = asked
			frame.Smooth = true
		}
		start := time.Now()
		picture, err := painter.Paint(frame)
		if rest = time.After(restAfter); frame.Smooth {
			smoothTime, rest = time.Since(start), nil
		}
		deliver(picture, err)
		if frame.Smooth {
			s.owed.Add(-1)
		}
	}
}

// affordable returns a frame at the quality that the painter can keep up.
func affordable(frame Frame, smoothTime time.Duration) Frame {
	switch {
	case smoothTime < fastEnough:
		frame.Smooth = true
	case !frame.Smooth:
		// A moving picture does without a dense screen's extra pixels too.
		frame.Scale = min(frame.Scale, 1)
	case smoothTime > tooSlow:
		frame.Smooth = false
	}
	return frame
}
