package drive

import (
	"encoding/json"
	"fmt"
	"image"
	"os"
	"os/exec"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

const (
	// patience is only ever used up by a test that fails.
	patience = 3 * time.Minute
	glance   = 60 * time.Millisecond
)

// Window is a running window. Its methods fail the test if they cannot do what they say.
type Window struct {
	t         testing.TB
	desk      *Desk
	process   *exec.Cmd
	log       string
	questions *json.Encoder
	answers   *json.Decoder
}

func (w *Window) ask(q question) State {
	w.t.Helper()
	hung := time.AfterFunc(patience, func() { _ = w.process.Process.Kill() })
	defer hung.Stop()
	var state State
	if w.questions.Encode(q) != nil || w.answers.Decode(&state) != nil {
		log, _ := os.ReadFile(w.log)
		w.t.Fatalf("the window has gone; it said:\n%s", log)
	}
	return state
}

// State returns what the window shows now.
func (w *Window) State() State { return w.ask(question{}) }

// Await returns the first state of which a condition holds.
func (w *Window) Await(what string, holds func(State) bool) State {
	w.t.Helper()
	return w.await(what, question{}, holds)
}

func (w *Window) await(what string, q question, holds func(State) bool) State {
	w.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(glance) {
		state := w.ask(q)
		if holds(state) {
			return state
		}
		if time.Now().After(deadline) {
			w.t.Fatalf("gave up waiting for %s; %q shows: %s", what, state.Title, state.Text())
		}
	}
}

// See waits for a text to be in sight and to stand still, and returns its item.
func (w *Window) See(text string) Item {
	w.t.Helper()
	var last Item
	w.Await(strconv.Quote(text), func(s State) bool {
		item, found := s.Find(text)
		still := found && item.Box == last.Box
		last = item
		return still
	})
	return last
}

// Settle waits until a part is drawn, no work is left and the picture has stopped changing.
func (w *Window) Settle() State {
	w.t.Helper()
	var last uint32
	still := 0
	return w.Await("the window to settle", func(s State) bool {
		if still++; !s.Settled || s.Picture == 0 || s.Picture != last {
			still = 0
		}
		last = s.Picture
		return still == 5
	})
}

func (w *Window) xdotool(args ...string) {
	w.t.Helper()
	command := exec.Command("xdotool", args...)
	command.Env = append(os.Environ(), w.desk.display, "LC_ALL=C.UTF-8")
	output, err := command.CombinedOutput()
	require.NoError(w.t, err, "xdotool %v: %s", args, output)
}

// drain waits for the window to take the input so far. It reads its input once a frame, and answers between frames.
func (w *Window) drain() {
	for range 2 {
		time.Sleep(glance / 2)
		w.State()
	}
}

// Point moves the pointer to a pixel.
func (w *Window) Point(at image.Point) {
	w.xdotool("mousemove", fmt.Sprint(at.X), fmt.Sprint(at.Y))
	w.drain()
}

// ClickAt clicks a pixel with a button: 1 is the left one, and 3 the right.
func (w *Window) ClickAt(at image.Point, button int) {
	w.Point(at)
	w.xdotool("click", fmt.Sprint(button))
	w.drain()
}

// Click clicks a text once it is in sight.
func (w *Window) Click(text string) {
	w.t.Helper()
	w.ClickAt(w.See(text).Center(), 1)
}

// ClickFace clicks the face of a number, which must be in sight.
func (w *Window) ClickFace(number int) {
	w.t.Helper()
	w.Settle()
	state := w.await(fmt.Sprintf("face %d to be in sight", number), question{Face: number}, func(s State) bool { return s.FaceAt != nil })
	w.ClickAt(*state.FaceAt, 1)
}

// CanSeeFace reports whether the face of a number can be clicked from here.
func (w *Window) CanSeeFace(number int) bool { return w.ask(question{Face: number}).FaceAt != nil }

// Press presses keys in turn, named as xdotool names them: "ctrl+s", "Return", "a".
func (w *Window) Press(keys ...string) {
	for _, key := range keys {
		w.xdotool("key", key)
		w.drain()
	}
}

// Type types a text, once an entry has the keyboard.
func (w *Window) Type(text string) {
	w.t.Helper()
	w.Await("an entry to take the keyboard", func(s State) bool { return s.Typing })
	w.xdotool("type", "--", text)
	w.See(text)
}

// beside returns the first control of a kind that stands to the right of a label.
func (w *Window) beside(label string, fits func(Item) bool) Item {
	w.t.Helper()
	at := w.See(label).Center()
	for _, item := range w.State().Items {
		if fits(item) && item.Box.Min.X > at.X && item.Box.Min.Y <= at.Y && at.Y < item.Box.Max.Y {
			return item
		}
	}
	w.t.Fatalf("there is no such control beside %q", label)
	return Item{}
}

// Enter replaces the text of the entry beside a label, and presses Return.
func (w *Window) Enter(label, text string) {
	w.t.Helper()
	w.ClickAt(w.beside(label, func(i Item) bool { return i.Entry }).Center(), 1)
	w.Press("ctrl+a")
	w.Type(text)
	w.Press("Return")
}

// Slide drags the slider beside a label, from its middle to a share of its length.
func (w *Window) Slide(label string, share float64) {
	w.t.Helper()
	slider := w.beside(label, func(i Item) bool { return i.Slider })
	w.Drag(slider.Center(), image.Pt(slider.Box.Min.X+int(share*float64(slider.Box.Dx())), slider.Center().Y))
}

// Drag drags with the left button, in several steps.
func (w *Window) Drag(from, to image.Point) {
	const steps = 4
	w.Point(from)
	w.xdotool("mousedown", "1")
	w.drain()
	for step := 1; step <= steps; step++ {
		w.Point(from.Add(to.Sub(from).Mul(step).Div(steps)))
	}
	w.xdotool("mouseup", "1")
	w.drain()
}

// Kill ends the window as a crash would.
func (w *Window) Kill() {
	if w.process.ProcessState == nil {
		_ = w.process.Process.Kill()
		_ = w.process.Wait()
	}
}

// Finish presses a key that should end the program, and waits for it to end well.
func (w *Window) Finish(key string) {
	w.t.Helper()
	w.xdotool("key", key)
	hung := time.AfterFunc(patience, func() { _ = w.process.Process.Kill() })
	defer hung.Stop()
	err := w.process.Wait()
	log, _ := os.ReadFile(w.log)
	require.NoError(w.t, err, "the window said:\n%s", log)
}
