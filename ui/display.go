package ui

import (
	"errors"
	"fmt"
	"os"
	"runtime"

	"github.com/go-gl/glfw/v3.3/glfw"

	"featurelens/render/opengl"
)

// checkDisplay says why no window can be opened at all, where Fyne would panic or exit.
// An OpenGL older than 3.3 passes: the window then opens, and says what its viewport lacks.
func checkDisplay() (err error) {
	if runtime.GOOS != "linux" {
		return nil
	}
	const others = "analyze, explain and export work without one"
	display := os.Getenv("DISPLAY")
	if display == "" {
		return errors.New("the window needs a display, and DISPLAY is not set; " + others)
	}
	// The binding only logs a failure to reach the display, and panics at the next call.
	defer func() {
		if recover() != nil {
			err = fmt.Errorf("the display %s cannot be reached; %s", display, others)
		}
	}()
	if err := glfw.Init(); err != nil {
		return err
	}
	defer glfw.DefaultWindowHints()
	glfw.WindowHint(glfw.Visible, glfw.False)
	probe, err := glfw.CreateWindow(1, 1, "", nil, nil)
	if err != nil || probe == nil {
		return opengl.ErrNoOpenGL
	}
	probe.Destroy()
	return nil
}
