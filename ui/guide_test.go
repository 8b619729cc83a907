package ui_test

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app/settings"
	"featurelens/engine/enginetest/fixture"
	"featurelens/ui/drive"
)

var (
	pictureDir   = flag.String("pictures", "", "folder for the user guide's pictures; none are kept without it")
	pictureTheme = flag.String("theme", string(settings.Light), "theme of the pictures: light or dark")
	pictureScale = flag.Int("scale", 1, "pixels to a point in the pictures")
	picturePart  = flag.String("part", "", "a ribbed part to take from file to mesh, in place of the housing sample")
)

// guide is a window that is photographed along the way.
type guide struct{ *drive.Window }

func startGuide(t *testing.T, part string) guide {
	t.Helper()
	desk := drive.NewDesk(t, *pictureScale)
	store, err := settings.Open(desk.Home)
	require.NoError(t, err)
	store.Update(func(s *settings.Settings) { s.Theme = settings.Theme(*pictureTheme) })
	require.NoError(t, store.Flush())
	w := desk.Start(part)
	awaitPart(w, filepath.Base(part))
	return guide{w}
}

func (g guide) picture(name string) {
	if *pictureDir != "" {
		g.Shot(filepath.Join(*pictureDir, name+".png"))
	}
}

func (g guide) export(item string) {
	g.Click("Export")
	g.Click(item)
}

func (g guide) saveAs(path string) {
	g.Press("ctrl+a")
	g.Type(path)
	g.Press("Return")
}

func TestGuideAskAndTune(t *testing.T) {
	g := startGuide(t, fixture.SampleFile(t, "housing"))
	g.picture("open")
	g.Click("Walls")
	g.See("Shell walls")
	g.picture("walls")
	g.Click("Walls")
	g.ClickFace(ribSideInSight(t, g.Window))
	g.Point(g.See("tmax is").Center())
	g.picture("why")

	g.Enter("tmax", "0,9")
	g.See("Set tmax to")
	g.Click("Near misses")
	g.picture("tune")

	g.Click("Set tmax to")
	g.Press("ctrl+z", "ctrl+z", "Escape", "t")
	g.Click("Features")
	g.Press("c")
	g.See("Flip")
	g.picture("inspect")
}

func TestGuideFromFileToMesh(t *testing.T) {
	part := *picturePart
	if part == "" {
		part = fixture.SampleFile(t, "housing")
	}
	g := startGuide(t, part)
	g.Click("Review")
	g.Press("space", "a", "a", "r", "f")
	g.See(" rejected")
	g.picture("review")

	g.Press("Escape")
	g.Click("Parameters")
	g.Click("Mesh")
	g.See("of the first order")
	g.Click("Order 2")
	g.See("of the second order")
	g.Click("Cut open")
	g.Press("f")
	g.picture("mesh")
	g.Click("Cut open")
	g.Click("Scaled Jacobian")
	g.Click("is not approved")
	g.picture("fallback")

	g.Click("Export this mesh…")
	g.Click("Approve all undecided")
	g.Click("Abaqus")
	g.See("meshed with the rest")
	g.picture("export")
	folder := t.TempDir()
	g.writeMesh(filepath.Join(folder, "part.inp"))
	text, err := os.ReadFile(filepath.Join(folder, "part.inp"))
	require.NoError(t, err)
	assert.Contains(t, string(text), "C3D20")
	assert.Contains(t, string(text), "ELSET=rib_segment_")

	// Solving takes a minute or two, and the exports' own tests have CalculiX check a smaller mesh.
	if *pictureDir != "" {
		g.export("Whole-Part Mesh")
		g.Click("Gmsh mesh")
		g.writeMesh(filepath.Join(folder, "part.msh"))
		pictureFirstMode(t, folder, filepath.Join(*pictureDir, "mode.png"))
	}
}

func (g guide) writeMesh(path string) {
	g.Click("Export…")
	g.See("Export Whole-Part Mesh")
	g.saveAs(path)
	g.See("Wrote " + filepath.Base(path))
	g.Click("OK")
}

func TestGuideSimplify(t *testing.T) {
	g := startGuide(t, fixture.SampleFile(t, "block"))
	g.export("Simplified Part")
	g.Click("Export…")
	g.Type("7")
	g.Await("the small features to be ticked", func(s drive.State) bool { return s.Shows("features ticked") && !s.Shows("0 features ticked") })
	g.picture("choose")
	g.Click("Preview")
	g.See("Removed ")
	g.picture("simplify")
	g.Click("Write STEP")
	g.See("Export the simplified part")
	path := filepath.Join(t.TempDir(), "plain.step")
	g.saveAs(path)
	g.See("Wrote plain.step")
	assert.Less(t, len(fixture.Read(t, path).Faces), len(fixture.Sample(t, "block").Faces))
}

func TestGuideCheckTheMoulding(t *testing.T) {
	g := startGuide(t, fixture.SampleFile(t, "moulding"))
	g.Press("k")
	g.See("Thick rib")
	g.Press("Down")
	g.See("Neither mould half reaches")
	g.Click("Thick rib")
	g.See("may leave a sink mark")
	g.picture("checks")
	g.Click("Accept")
	g.See("Accepted: Thick rib")
}

func TestGuidePlanesAndLessons(t *testing.T) {
	g := startGuide(t, fixture.SampleFile(t, "rings"))
	g.Click("Planes")
	g.Click("Next find")
	g.See(" inner.")
	g.picture("planes")

	g = startGuide(t, fixture.SampleFile(t, "loops"))
	g.Press("l")
	g.Click("2. Virtual loops")
	g.Press("Next", "Next", "Next", "Next")
	g.See("Virtual loops: 5 of")
	g.picture("learn")
}
