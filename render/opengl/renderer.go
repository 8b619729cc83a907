// Package opengl paints scenes with OpenGL 3.3, off screen. Its context
// belongs to a hidden window and to one goroutine, which is locked to its thread.
package opengl

import (
	"errors"
	"fmt"
	"image"
	"os"
	"runtime"
	"strings"
	"sync"

	"github.com/go-gl/gl/v3.3-core/gl"
	"github.com/go-gl/glfw/v3.3/glfw"

	"featurelens/render"
)

// Errors that Open and Paint wrap.
var (
	ErrNoDisplay = errors.New("there is no display to draw on; on a server, run under xvfb-run")
	ErrNoOpenGL  = errors.New("the 3D view needs OpenGL 3.3, which this display does not offer; update the graphics driver, or install Mesa's software renderer")
	ErrClosed    = errors.New("the renderer is closed")
)

func init() {
	// GLFW must be called from the first thread, which this keeps for the main goroutine.
	runtime.LockOSThread()
}

// Renderer is a [render.Painter].
type Renderer struct {
	window   *glfw.Window
	llvmpipe bool
	jobs     chan func(*painter)
	quit     chan struct{}
	ended    sync.WaitGroup
}

// Open makes a renderer. Call it, and Close, from the main goroutine; beside Fyne, once the app has started.
func Open() (*Renderer, error) {
	native, err := open(glfw.NativeContextAPI)
	if err != nil || !native.llvmpipe {
		return native, err
	}
	// Mesa's software renderer, llvmpipe, looks through the unfinished work of all the contexts that
	// share a driver, and crashes if another thread is adding to it, as Fyne's is whenever it draws.
	// A context that is made through EGL gets a driver to itself.
	apart, err := open(glfw.EGLContextAPI)
	if err != nil {
		return native, nil //nolint:nilerr // without EGL, the shared driver is all there is
	}
	native.Close()
	return apart, nil
}

func open(api int) (*Renderer, error) {
	window, err := hiddenWindow(api, 3, 3)
	if err != nil {
		return nil, err
	}
	r := &Renderer{window: window, jobs: make(chan func(*painter)), quit: make(chan struct{})}
	ready := make(chan error)
	r.ended.Go(func() { r.serve(ready) })
	if err := <-ready; err != nil {
		r.Close()
		return nil, fmt.Errorf("%w (%w)", ErrNoOpenGL, err)
	}
	return r, nil
}

// Probe says why no window can be opened at all, where Fyne would panic or exit. An OpenGL older than 3.3 passes.
func Probe() error {
	if runtime.GOOS != "linux" {
		return nil
	}
	window, err := hiddenWindow(glfw.NativeContextAPI, 1, 0)
	if err == nil {
		window.Destroy()
	}
	return err
}

func hiddenWindow(api, major, minor int) (window *glfw.Window, err error) {
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" && os.Getenv("WAYLAND_DISPLAY") == "" {
		return nil, ErrNoDisplay
	}
	// The binding only logs a failure to reach the display, and panics at the next call.
	defer func() {
		if recover() != nil {
			err = fmt.Errorf("%w (%s cannot be reached)", ErrNoDisplay, os.Getenv("DISPLAY"))
		}
	}()
	if err := glfw.Init(); err != nil {
		return nil, fmt.Errorf("%w (%w)", ErrNoDisplay, err)
	}
	glfw.DefaultWindowHints()
	defer glfw.DefaultWindowHints()
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.ContextCreationAPI, api)
	glfw.WindowHint(glfw.ContextVersionMajor, major)
	glfw.WindowHint(glfw.ContextVersionMinor, minor)
	if major >= 3 {
		glfw.WindowHint(glfw.OpenGLProfile, glfw.OpenGLCoreProfile)
		glfw.WindowHint(glfw.OpenGLForwardCompatible, glfw.True)
	}
	window, err = glfw.CreateWindow(1, 1, "FeatureLens renderer", nil, nil)
	if err != nil {
		return nil, fmt.Errorf("%w (%w)", ErrNoOpenGL, err)
	}
	if window == nil {
		return nil, ErrNoOpenGL
	}
	return window, nil
}

func (r *Renderer) serve(ready chan<- error) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	r.window.MakeContextCurrent()
	defer glfw.DetachCurrentContext()
	var p *painter
	err := gl.Init()
	if err == nil {
		r.llvmpipe = strings.Contains(gl.GoStr(gl.GetString(gl.RENDERER)), "llvmpipe")
		p, err = newPainter()
	}
	ready <- err
	for err == nil {
		select {
		case job := <-r.jobs:
			job(p)
		case <-r.quit:
			return
		}
	}
}

// Paint returns the picture of a frame. Calls from several goroutines take turns.
func (r *Renderer) Paint(frame render.Frame) (picture *image.RGBA, err error) {
	done := make(chan struct{})
	job := func(p *painter) {
		defer close(done)
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("drawing failed: %v", cause)
			}
		}()
		picture, err = p.paint(&frame)
	}
	select {
	case r.jobs <- job:
		<-done
		return picture, err
	case <-r.quit:
		return nil, ErrClosed
	}
}

// Close waits for the frame in hand, and frees the context with all that it holds.
func (r *Renderer) Close() {
	close(r.quit)
	r.ended.Wait()
	r.window.Destroy()
}
