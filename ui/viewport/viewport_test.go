package viewport

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/geom"
	"featurelens/render"
	"featurelens/render/opengl"
	"featurelens/render/rendertest"
)

func showBlock(t *testing.T) *Viewport {
	t.Helper()
	test.NewTempApp(t)
	v := New(fyne.Do)
	v.SetScene(render.NewScene(render.NewModel(rendertest.Block(t)), render.ThemeFor(false)))
	v.Resize(fyne.NewSize(800, 600))
	return v
}

func event(at fyne.Position, button desktop.MouseButton, keys fyne.KeyModifier) *desktop.MouseEvent {
	return &desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: at}, Button: button, Modifier: keys}
}

// pull presses, moves and lets go, by the calls that Fyne makes for the button.
func pull(v *Viewport, from fyne.Position, dx, dy float32, button desktop.MouseButton, keys fyne.KeyModifier) {
	to := from.AddXY(dx, dy)
	v.MouseDown(event(from, button, keys))
	if button == right {
		v.MouseMoved(event(to, button, 0))
	} else {
		v.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: to}})
	}
	v.MouseUp(event(to, button, keys))
}

// gestureOf tells from two cameras what the user did.
func gestureOf(before, after render.Camera) gesture {
	switch {
	case before.Back != after.Back:
		return orbit
	case before.Span != after.Span:
		return zoom
	case before.Target != after.Target:
		return pan
	default:
		return idle
	}
}

func TestAClickPicksThoughItSlipsButADragDoesNot(t *testing.T) {
	v := showBlock(t)
	var picks, menus []render.Hit
	v.OnPick = func(hit render.Hit, _ fyne.KeyModifier) { picks = append(picks, hit) }
	v.OnMenu = func(hit render.Hit, _ fyne.Position) { menus = append(menus, hit) }
	for _, button := range []desktop.MouseButton{left, right} {
		pull(v, locate(v, rendertest.OnFront), 2, 1, button, 0)
		pull(v, locate(v, rendertest.OnFront), 20, 0, button, 0)
	}
	for _, hits := range [][]render.Hit{picks, menus} {
		require.Len(t, hits, 1)
		assert.Equal(t, rendertest.FaceAt(v.Scene().Model.Part, rendertest.OnFront), hits[0].Face)
	}
}

func TestHoverIsReportedOnceForEachThing(t *testing.T) {
	v := showBlock(t)
	var kinds []render.HitKind
	v.OnHover = func(hit render.Hit) { kinds = append(kinds, hit.Kind) }
	for _, at := range []fyne.Position{locate(v, rendertest.OnTop), locate(v, rendertest.OnTop).AddXY(3, 0), locate(v, rendertest.OnFront)} {
		v.MouseMoved(event(at, 0, 0))
	}
	v.MouseOut()
	assert.Equal(t, []render.HitKind{render.HitFace, render.HitFace, render.HitNone}, kinds)
}

func TestPresets(t *testing.T) {
	for _, c := range []struct {
		preset int
		button desktop.MouseButton
		keys   fyne.KeyModifier
		want   gesture
	}{
		{0, left, 0, orbit}, {0, right, 0, pan}, {0, left, shift, pan},
		{1, middle, 0, orbit}, {1, middle, ctrl, pan}, {1, middle, shift, zoom},
		{2, middle, 0, pan}, {3, middle, shift, pan}, {3, middle, ctrl, zoom}, {4, left, 0, orbit},
	} {
		v := showBlock(t)
		v.SetMouse(MousePresets[c.preset])
		before := v.camera
		pull(v, fyne.NewPos(400, 250), 30, 20, c.button, c.keys)
		assert.Equal(t, c.want, gestureOf(before, v.camera), "%s: %+v", MousePresets[c.preset].Name, c)
	}
}

func TestCATIATurnsWithTwoButtonsAndThenZooms(t *testing.T) {
	v := showBlock(t)
	v.SetMouse(MousePresets[2])
	v.OnPick = func(render.Hit, fyne.KeyModifier) { t.Error("a chord is no click") }
	at, before := fyne.NewPos(400, 250), v.camera
	v.MouseDown(event(at, middle, 0))
	pull(v, at, 30, 0, left, 0)
	assert.Equal(t, orbit, gestureOf(before, v.camera))
	before = v.camera
	v.MouseMoved(event(at.AddXY(30, -40), middle, 0))
	assert.Equal(t, zoom, gestureOf(before, v.camera))
}

func TestAButtonLetGoOutsideEndsTheDrag(t *testing.T) {
	v := showBlock(t)
	before := v.camera
	v.MouseDown(event(fyne.NewPos(5, 5), right, 0))
	v.MouseOut()
	v.MouseIn(event(fyne.NewPos(300, 5), 0, 0))
	assert.Equal(t, before, v.camera)
}

func TestTheWheelZoomsToTheCursorAlsoWithShift(t *testing.T) {
	for _, delta := range []fyne.Delta{{DY: notch}, {DX: notch}} {
		v := showBlock(t)
		at, span := locate(v, rendertest.OnTop), v.camera.Span
		v.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: at}, Scrolled: delta})
		assert.InDelta(t, span/notchZoom, v.camera.Span, 1e-9)
		assert.InDelta(t, at.X, locate(v, rendertest.OnTop).X, 0.01)
		assert.InDelta(t, at.Y, locate(v, rendertest.OnTop).Y, 0.01)
	}
}

func TestTheViewCubeTurnsTheView(t *testing.T) {
	v := showBlock(t)
	v.OnPick = func(render.Hit, fyne.KeyModifier) { t.Error("the cube takes the click") }
	pull(v, fyne.NewPos(738, 39), 0, 0, left, 0)
	assert.InDelta(t, 0, v.camera.Back.Dist(geom.V(0, 0, 1)), 1e-9)
}

func TestWithoutOpenGLItSaysSo(t *testing.T) {
	v := showBlock(t)
	v.show(nil, opengl.ErrNoOpenGL)
	assert.True(t, v.message.Visible())
	assert.Contains(t, v.message.Text, "needs OpenGL 3.3")
	_, err := v.Painter()
	assert.Error(t, err)
}

// locate returns where in the widget a point appears.
func locate(v *Viewport, point geom.Vec) fyne.Position {
	x, y, _ := v.View().Project(point)
	return fyne.NewPos(float32(x), float32(y))
}
