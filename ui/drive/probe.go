package drive

import (
	"encoding/json"
	"fmt"
	"hash/crc32"
	"image"
	"os"
	"testing"

	"fyne.io/fyne/v2"

	"featurelens/app/review"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
	"featurelens/render"
	"featurelens/ui"
)

// pathVariable tells a test binary to be the window, and what to open.
const pathVariable = "FEATURELENS_DRIVEN"

// Main is the TestMain of a package that drives the window. The test binary starts itself again to be that window.
func Main(m *testing.M) {
	path, driven := os.LookupEnv(pathVariable)
	if !driven {
		os.Exit(m.Run())
	}
	w, err := ui.Launch(path)
	if err == nil {
		go serve(w)
		err = w.Run()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// question is what the driver asks of the window. It can only look: all input goes through the X server.
type question struct {
	// Face is the number of one to find on the screen.
	Face int
}

// State is what the window shows.
type State struct {
	Title string
	// Settled says that no background work is left, and Typing that an entry has the keyboard.
	Settled, Typing, Dialog bool
	// Items are the texts, buttons and sliders in sight; while a dialog or a menu is open, those of that alone.
	Items []Item
	// Picture is a checksum of the viewport's pixels, and 0 before there are any.
	Picture uint32
	// Bounds are the whole window's, and Viewport those of its 3D view.
	Bounds, Viewport image.Rectangle
	Params           param.Set
	// Review holds the slicing faces' entries.
	Review []review.Entry
	// FaceAt is a pixel on the face that was asked for, if it can be seen.
	FaceAt *image.Point
}

// serve answers until the driver goes, and then ends the process, so that no window outlives its test.
func serve(w *ui.Window) {
	questions, answers := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for {
		var q question
		if questions.Decode(&q) != nil {
			os.Exit(1)
		}
		var state State
		fyne.DoAndWait(func() { state = look(w, q) })
		if answers.Encode(state) != nil {
			os.Exit(1)
		}
	}
}

func look(w *ui.Window, q question) State {
	doc, view, canvas := w.Document(), w.Viewport(), w.Canvas()
	state := State{Title: w.Title(), Settled: doc.Tasks.Settled() && view.Resting(), Typing: canvas.Focused() != nil}
	state.Dialog, state.Items = w.Dialogs().Any(), itemsOf(canvas)
	origin := fyne.CurrentApp().Driver().AbsolutePositionForObject(view)
	state.Bounds, state.Viewport = pixels(canvas, fyne.Position{}, canvas.Size()), pixels(canvas, origin, view.Size())
	if picture, ok := view.Shown().(*image.RGBA); ok && picture != nil {
		state.Picture = crc32.ChecksumIEEE(picture.Pix)
	}
	if doc.HasPart() {
		state.Params, state.Review = doc.Result().Params, doc.Review.Sheet().Entries
	}
	if at, ok := findFace(view.Scene(), view.View(), brep.FaceID(q.Face-1)); ok {
		point := pixels(canvas, origin.Add(at), fyne.Size{}).Min
		state.FaceAt = &point
	}
	return state
}

// findFace returns a place that is on a face with some room to spare, so that rounding to a pixel cannot miss it.
func findFace(scene *render.Scene, view render.View, face brep.FaceID) (fyne.Position, bool) {
	if scene.Model == nil || face < 0 || int(face) >= len(scene.Model.Part.Faces) {
		return fyne.Position{}, false
	}
	part := scene.Model.Part
	for _, triangle := range part.Faces[face].Triangles {
		x, y, _ := view.Project(part.Mesh.Centroid(triangle))
		onFace := func(dx, dy float64) bool {
			hit := scene.Pick(view, x+dx, y+dy)
			return hit.Kind == render.HitFace && hit.Face == face
		}
		if x > 0 && y > 0 && x < view.Width && y < view.Height && onFace(-2, -2) && onFace(2, -2) && onFace(-2, 2) && onFace(2, 2) {
			return fyne.NewPos(float32(x), float32(y)), true
		}
	}
	return fyne.Position{}, false
}
