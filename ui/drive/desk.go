// Package drive works the real window as a user does, for tests and for the
// user guide's pictures. The window is a process of its own on a virtual
// screen, and gets its mouse and keys from xdotool. Every step waits for a
// condition, never for a time, so a slow machine only takes longer.
package drive

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

// Desk is a virtual screen, and a user's folder that starts empty.
type Desk struct {
	t testing.TB
	// Home is where the windows keep their settings and unsaved work.
	Home string
	// Env holds further variables for the windows.
	Env                []string
	display, screenDir string
	scale              int
}

// NewDesk starts a screen of 1366 × 768 points, with scale pixels to a point. It skips the test without Xvfb or xdotool.
func NewDesk(t testing.TB, scale int) *Desk {
	t.Helper()
	for _, tool := range []string{"Xvfb", "xdotool"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("%s is not installed; make test installs it", tool)
		}
	}
	// Xvfb picks a free display, and writes its number once it is ready.
	screenDir, size := t.TempDir(), fmt.Sprintf("%dx%dx24", 1366*scale, 768*scale)
	server := exec.Command("Xvfb", "-displayfd", "1", "-fbdir", screenDir, "-noreset", "-nolisten", "tcp", "-screen", "0", size)
	ready, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	t.Cleanup(func() {
		_ = server.Process.Signal(syscall.SIGTERM)
		_ = server.Wait()
	})
	number, err := bufio.NewReader(ready).ReadString('\n')
	require.NoError(t, err, "Xvfb did not start")
	return &Desk{t: t, Home: t.TempDir(), display: "DISPLAY=:" + strings.TrimSpace(number), screenDir: screenDir, scale: scale}
}

// Start opens a window on a path, or on the sample for "". It returns once the window answers.
func (d *Desk) Start(path string) *Window {
	t := d.t
	t.Helper()
	self, err := os.Executable()
	require.NoError(t, err)
	log, err := os.Create(filepath.Join(t.TempDir(), "window.log"))
	require.NoError(t, err)
	process := exec.Command(self)
	process.Stderr = log
	process.Env = append(append(os.Environ(), d.display, pathVariable+"="+path, "FEATURELENS_HOME="+d.Home, fmt.Sprint("FYNE_SCALE=", d.scale)), d.Env...)
	questions, err := process.StdinPipe()
	require.NoError(t, err)
	answers, err := process.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, process.Start())
	require.NoError(t, log.Close())
	w := &Window{t: t, desk: d, process: process, log: log.Name(), questions: json.NewEncoder(questions), answers: json.NewDecoder(answers)}
	t.Cleanup(w.Kill)
	w.Await("the window to be laid out", func(s State) bool { return !s.Viewport.Empty() })
	// With no window manager, the keys go to the window under the pointer.
	w.Point(w.State().Viewport.Min)
	return w
}
