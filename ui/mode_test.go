package ui_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// modeScript has Gmsh draw the mesh, moved and coloured by the mode, seen as the window first shows a part.
const modeScript = `Merge "part.msh";
General.GraphicsWidth = 1100; General.GraphicsHeight = 700; General.SmallAxes = 0; General.BackgroundGradient = 0; General.GraphicsFontSize = 22;
General.Trackball = 0; General.RotationX = 305; General.RotationZ = 325; General.ScaleX = 1.05; General.ScaleY = 1.05; General.ScaleZ = 1.05;
Mesh.SurfaceEdges = 0; Mesh.VolumeEdges = 0;
View[0].VectorType = 5; View[0].DisplacementFactor = 6 / View[0].Max; View[0].ShowElement = 1; View[0].DrawSkinOnly = 1; View[0].ShowScale = 0;
View[0].ColormapNumber = 2;
Draw; Print %q; Exit;
`

// pictureFirstMode solves a folder's part.inp with the deck that the guide gives, and draws its first mode on part.msh, whose nodes are the same.
func pictureFirstMode(t *testing.T, folder, picture string) {
	read := func(path string) string {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		return string(text)
	}
	run := func(name, text string, command ...string) {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
		child := exec.CommandContext(t.Context(), command[0], command[1:]...)
		child.Dir = folder
		output, err := child.CombinedOutput()
		require.NoError(t, err, "%s", output)
	}
	run("modes.inp", regexp.MustCompile(`(?s)\*INCLUDE.*\*END STEP\n`).FindString(read("../docs/guide.md")), "ccx", "modes")

	// A mode is a block of lines, each with a node's number in 10 columns and three displacements in 12. The first six are rigid motions.
	modes := strings.Split(read(filepath.Join(folder, "modes.frd")), "\n -4  DISP")[1:]
	require.Greater(t, len(modes), 6)
	var moves strings.Builder
	lines := regexp.MustCompile(`(?m)^ -1(.{10})(.{12})(.{12})(.{12})$`).FindAllStringSubmatch(modes[6], -1)
	for _, line := range lines {
		moves.WriteString(strings.Join(line[1:], " ") + "\n")
	}
	hertz, err := strconv.ParseFloat(regexp.MustCompile(`(?m)^ +7 +\S+E\S+ +\S+ +(\S+)`).FindStringSubmatch(read(filepath.Join(folder, "modes.dat")))[1], 64)
	require.NoError(t, err)
	t.Logf("The first natural frequency is %.0f Hz.", hertz)

	data := fmt.Sprintf("$NodeData\n1\n\"mode\"\n1\n0\n3\n0\n3\n%d\n%s$EndNodeData\n", len(lines), &moves)
	mesh := filepath.Join(folder, "part.msh")
	require.NoError(t, os.WriteFile(mesh, []byte(read(mesh)+data), 0o600))
	run("mode.geo", fmt.Sprintf(modeScript, picture), "xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1000x24", "gmsh", "mode.geo")
}
