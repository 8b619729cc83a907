package opengl

import (
	"errors"
	"image"
	"image/color"
	"path"
	"testing"

	"github.com/go-gl/gl/v3.3-core/gl"
	"github.com/go-gl/glfw/v3.3/glfw"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/render"
	"featurelens/render/overlay"
	"featurelens/render/rendertest"
)

var (
	shared  *Renderer
	errOpen error
)

func TestMain(m *testing.M) {
	if shared, errOpen = Open(); errOpen == nil {
		defer shared.Close()
	}
	m.Run()
}

func paint(t testing.TB, frame render.Frame) *image.RGBA {
	t.Helper()
	if errors.Is(errOpen, ErrNoDisplay) {
		t.Skip(errOpen)
	}
	require.NoError(t, errOpen)
	picture, err := shared.Paint(frame)
	require.NoError(t, err)
	return picture
}

var (
	red, green, blue = render.RGB(0xff0000), render.RGB(0x00ff00), render.RGB(0x0000ff)
	iso, above       = geom.V(1, -1, 1), geom.V(0, 0, 1)
)

// hue names a pixel's colour, whatever the light on it.
func hue(c color.RGBA) string {
	const lead = 20
	r, g, b := int(c.R), int(c.G), int(c.B)
	switch {
	case r > max(g, b)+lead:
		return "red"
	case g > max(r, b)+lead:
		return "green"
	case b > max(r, g)+lead:
		return "blue"
	case r > 240:
		return "background"
	case r < 90:
		return "edge"
	default:
		return "grey"
	}
}

// look paints a scene, and returns what tells the hue at a point.
func look(t *testing.T, scene render.Scene, direction geom.Vec) func(geom.Vec) string {
	t.Helper()
	frame := render.Still(&scene, direction, 400, 300)
	frame.Scale = 2
	picture := paint(t, frame)
	return func(point geom.Vec) string {
		x, y, _ := frame.View.Project(point)
		return hue(picture.RGBAAt(int(2*x), int(2*y)))
	}
}

func block(t *testing.T) render.Scene {
	t.Helper()
	return *render.NewScene(render.NewModel(rendertest.Block(t)), render.ThemeFor(false))
}

func TestTheSoftwareRendererIsKeptApartFromFynes(t *testing.T) {
	if errOpen != nil || !shared.llvmpipe {
		t.Skip("only llvmpipe needs that")
	}
	assert.Equal(t, glfw.EGLContextAPI, shared.window.GetAttrib(glfw.ContextCreationAPI))
}

func TestPixelsAgreeWithPicking(t *testing.T) {
	part := rendertest.Block(t).Moved(geom.NewMotion(geom.V(1, 2, 3), 0.3, geom.V(2e7, -1e7, 3e6)))
	scene := render.NewScene(render.NewModel(part), render.ThemeFor(false))
	for i := range scene.Faces {
		scene.Faces[i] = [...]render.Color{red, green, blue}[i%3]
	}
	for _, perspective := range []bool{false, true} {
		frame := render.Still(scene, iso, 400, 300)
		frame.View.Perspective, frame.Smooth = perspective, perspective
		picture, agreed, all := paint(t, frame), 0, 0
		for x := 90; x < 400; x += 3 {
			for y := 0; y < 300; y += 3 {
				want := "background"
				if hit := scene.Pick(frame.View, float64(x)+0.5, float64(y)+0.5); hit.Kind == render.HitFace {
					want = hue(color.RGBA(scene.Faces[hit.Face]))
				}
				if all++; hue(picture.RGBAAt(x, y)) == want {
					agreed++
				}
			}
		}
		assert.Greater(t, float64(agreed)/float64(all), 0.98, "all but the edges' own pixels")
	}
}

func TestEdgesAreDrawnWhereTheyAreInSight(t *testing.T) {
	at := look(t, block(t), iso)
	assert.Equal(t, "edge", at(geom.V(20, 0, 10)))
	assert.Equal(t, "grey", at(geom.V(-20, 5, 0)))
}

func TestTrianglesHaveColoursOfTheirOwn(t *testing.T) {
	scene := block(t)
	mesh := &scene.Model.Part.Mesh
	scene.Triangles = make([]render.Color, len(mesh.Triangles))
	top := scene.Model.Part.Faces[rendertest.FaceAt(scene.Model.Part, rendertest.OnTop)].Triangles
	for i, triangle := range top {
		scene.Triangles[triangle] = [...]render.Color{red, {}, blue}[i%3]
	}
	at := look(t, scene, above)
	for i, triangle := range top {
		assert.Equal(t, [...]string{"red", "grey", "blue"}[i%3], at(mesh.Centroid(triangle)))
	}
}

func TestHiddenAndTranslucentFacesShowWhatIsBehind(t *testing.T) {
	for alpha, want := range map[uint8]string{0: "green", 30: "green", 255: "grey"} {
		scene := block(t)
		scene.Faces[rendertest.FaceAt(scene.Model.Part, rendertest.OnBottom)] = green
		scene.Faces[rendertest.FaceAt(scene.Model.Part, rendertest.OnTop)].A = alpha
		assert.Equal(t, want, look(t, scene, above)(rendertest.OnTop), "alpha %d", alpha)
	}
}

func TestSheetsAndLinesShowThroughThePartIfAsked(t *testing.T) {
	scene := block(t)
	across := func(y float64) []geom.Vec { return []geom.Vec{geom.V(-15, y, 5), geom.V(15, y, 5)} }
	scene.Drawings = []*render.Drawing{{
		Sheets: []render.Sheet{{Triangles: [][3]geom.Vec{{geom.V(8, 0, 5), geom.V(18, 0, 5), geom.V(12, 9, 5)}}, Color: render.WithAlpha(blue, 150)}},
		Strokes: []render.Stroke{
			{Points: across(-10), Pen: render.Pen{Color: red, Width: 8, Through: true}},
			{Points: across(-15), Pen: render.Pen{Color: red, Width: 8}},
		},
	}}
	at := look(t, scene, above)
	assert.Equal(t, "blue", at(rendertest.OnTop))
	assert.Equal(t, "red", at(geom.V(0, -10.4, 5)), "within the line's width")
	assert.Equal(t, "grey", at(geom.V(0, -11, 5)))
	assert.Equal(t, "grey", at(geom.V(0, -15, 5)))
}

func TestSectionIsCappedOnlyInMaterial(t *testing.T) {
	scene := block(t)
	scene.Theme.Cap = red
	scene.Faces[rendertest.FaceAt(scene.Model.Part, rendertest.OnBore)] = blue
	scene.Section = &render.Plane{Point: geom.V(0, 0.01, 0), Normal: geom.V(0, -1, 0)}
	at := look(t, scene, geom.V(0, -1, 0.2))
	assert.Equal(t, "red", at(geom.V(12, 0, 5)))
	assert.Equal(t, "blue", at(geom.V(0, 0, 5)))
	assert.Equal(t, "background", at(geom.V(12, -15, 0)))
}

func TestAnObliqueSectionIsCappedAndOutlinedWhole(t *testing.T) {
	scene := block(t)
	scene.Theme.Cap = red
	for i := range 12 {
		normal := geom.V(0.013*float64(i+1), -1, 0.021*float64(i+1)).Unit()
		plane := &render.Plane{Point: geom.V(0, -12, 5), Normal: normal}
		scene.Section = plane
		at := look(t, scene, normal)
		for _, x := range []float64{-15, 15} {
			for z, want := range map[float64]string{2: "red", 8: "red", 10: "edge"} {
				point := geom.V(x, 0, z)
				point.Y = -plane.Height(point) / normal.Y
				assert.Equal(t, want, at(point), "plane %d at %v", i, point)
			}
		}
	}
}

func TestShowing50PartsLeavesNoObjects(t *testing.T) {
	objects := func() int {
		counted := make(chan int)
		shared.jobs <- func(*painter) {
			count := 0
			for name := range uint32(5000) {
				count += bit(gl.IsBuffer(name)) + bit(gl.IsVertexArray(name)) + bit(gl.IsTexture(name)) +
					bit(gl.IsFramebuffer(name)) + bit(gl.IsRenderbuffer(name)) + bit(gl.IsProgram(name))
			}
			counted <- count
		}
		return <-counted
	}
	empty := render.Still(render.NewScene(nil, render.ThemeFor(true)), iso, 64, 64)
	// OpenGL makes some objects only when they are first used.
	first := block(t)
	paint(t, render.Still(&first, iso, 64, 64))
	paint(t, empty)
	before := objects()
	for range 50 {
		scene := block(t)
		scene.Drawings = []*render.Drawing{{Strokes: []render.Stroke{{Points: []geom.Vec{{}, above}}}}}
		paint(t, render.Still(&scene, iso, 64, 64))
	}
	assert.Equal(t, before+9, objects(), "an array and two buffers each for the faces, edges and lines of the last part alone")
	paint(t, empty)
	assert.Equal(t, before, objects())
}

func TestAPictureTooLargeIsAnErrorAndTheNextOneWorks(t *testing.T) {
	scene := block(t)
	paint(t, render.Still(&scene, iso, 64, 64))
	_, err := shared.Paint(render.Still(&scene, iso, 1<<20, 64))
	require.ErrorContains(t, err, "cannot make a picture of 1048576×64")
	assert.Equal(t, "grey", look(t, scene, iso)(rendertest.OnTop))
}

// BenchmarkOrbit paints the frames of a turning part. The rib layers are the regions and the slicing faces.
func BenchmarkOrbit(b *testing.B) {
	const ribLayers = overlay.DefaultLayers | overlay.Segments | overlay.Transitions | overlay.SlicingFaces
	for _, file := range []string{"real/moulded/espbox_bottom.step", "made/waffle-26.step"} {
		part := fixture.Read(b, fixture.Shared(b, file)[0])
		builder, result := overlay.NewBuilder(render.NewModel(part)), rendertest.Analyze(b, part)
		orbit := func(name string, layers overlay.Layer, smooth bool) {
			b.Run(path.Base(file)+"/"+name, func(b *testing.B) {
				frame := render.Still(builder.Build(result, overlay.State{Layers: layers}), builder.Model().BestSide, 1000, 750)
				frame.Smooth, frame.Cube = smooth, true
				paint(b, frame)
				for b.Loop() {
					frame.View.Camera = frame.View.Orbit(frame.View.Target, 0.2, 0, true)
					paint(b, frame)
				}
			})
		}
		orbit("moving", overlay.DefaultLayers, false)
		orbit("moving-with-ribs", ribLayers, false)
		orbit("at-rest", overlay.DefaultLayers, true)
	}
}
