package cli

import (
	"encoding/json"
	"io"
	"os"
	"strings"
	"time"
	"unicode"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const barSteps = 1000

// bar shows progress on standard error, and does nothing unless that is a terminal.
type bar struct{ *progressbar.ProgressBar }

func (c *Console) newBar() bar {
	screen := io.Discard
	if file, ok := c.Stderr.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		screen = file
	}
	return bar{progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(screen), progressbar.OptionSetPredictTime(false),
		progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())}
}

func (b bar) show(stage string, done float64) {
	b.Describe(printable(stage))
	_ = b.Set(int(done * (barSteps - 1))) // A bar that cannot be drawn must not stop the work.
}

func (b bar) clear() { _ = b.Clear() }

func (c *Console) warn(path string, warnings []string) {
	for _, warning := range warnings {
		c.say("%s: warning: %s", path, warning)
	}
}

// printable keeps a name from a file from acting as a terminal command.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// writeJSON writes one object on one line.
func writeJSON[Object any](w io.Writer, object *Object) error {
	return json.NewEncoder(w).Encode(object)
}
