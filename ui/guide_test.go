package ui_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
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

	g.export("Rib Mesh")
	g.Click("Approve all undecided")
	g.Click("Abaqus")
	g.See("rib regions. A region needs")
	g.picture("export")
	g.Click("Export…")
	g.See("Export Rib Mesh")
	path := filepath.Join(t.TempDir(), "ribs.inp")
	g.saveAs(path)
	g.See("Wrote ribs.inp")
	g.Click("OK")
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Contains(t, strings.ToUpper(string(text)), "C3D8")

	g.Press("Escape")
	g.Click("Mesh")
	g.See("Meshed ")
	g.picture("mesh")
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
