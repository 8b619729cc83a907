// Package gmsh has Gmsh fill a closed surface of triangles with tetrahedra.
//
// Gmsh is under the GPL, so it is run and not linked. As a child process it can also crash, hang or be cancelled without harm.
// Nothing that it returns is trusted: the tetrahedra must meet the triangles exactly, and none may be flat.
package gmsh

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"featurelens/engine/base/progress"
	"featurelens/engine/geom"
)

// ProgramVariable names the environment variable that gives Gmsh's program, where it is not on the PATH.
const ProgramVariable = "FEATURELENS_GMSH"

// The ways in which Gmsh gives no mesh at all.
var (
	ErrMissing = errors.New("Gmsh is not installed; install it with `sudo apt install gmsh`, or from gmsh.info") //nolint:staticcheck // a name
	ErrCrashed = errors.New("Gmsh failed")                                                                       //nolint:staticcheck // a name
)

// Find returns the path of Gmsh's program.
func Find() (string, error) {
	name := cmp.Or(os.Getenv(ProgramVariable), "gmsh")
	path, err := exec.LookPath(name)
	if err != nil {
		return "", fmt.Errorf("%w (there is no program %q; %s can name another)", ErrMissing, name, ProgramVariable)
	}
	return filepath.Abs(path)
}

// Cavity is a space to fill.
type Cavity struct {
	Points []geom.Vec
	// Triangles are anticlockwise seen from outside the space, which may be in several pieces. They do not cross.
	Triangles [][3]int32
	// Size is the longest that an edge inside should be.
	Size float64
	// Attempt numbers the tries at much the same cavity, so that each goes about it differently.
	Attempt int
}

// Filling is the tetrahedra in a cavity.
type Filling struct {
	// Points holds the cavity's, and then the new ones.
	Points     []geom.Vec
	Tetrahedra [][4]int32
	// Faults lists the cavity's points near which the filling is unsound. With any, it is of no use.
	Faults []int32
}

// Fill runs Gmsh.
func Fill(ctx context.Context, cavity Cavity, report progress.Func) (*Filling, error) {
	if len(cavity.Triangles) == 0 {
		return &Filling{Points: cavity.Points}, nil
	}
	transfer := newTransfer(cavity)
	data, complaint, err := runScript(ctx, script(cavity), "cavity.msh", transfer.encode(), patience(cavity), report)
	if err != nil {
		return nil, err
	}
	filling, err := transfer.decode(data)
	if err != nil || len(filling.Tetrahedra) == 0 {
		return nil, fmt.Errorf("%w: %s", ErrCrashed, cmp.Or(complaint, "it wrote no whole mesh; is the disk of "+os.TempDir()+" full?"))
	}
	filling.check(cavity)
	return filling, nil
}

func script(cavity Cavity) []byte {
	const delaunay, hxt = 1, 10
	algorithm := [...]int{delaunay, hxt}[cavity.Attempt%2]
	return fmt.Appendf(nil, `Merge "cavity.msh";
Surface Loop(1) = {1};
Volume(1) = {1};
Physical Volume(1) = {1};
Mesh.Algorithm3D = %d;
Mesh.RandomSeed = %d;
Mesh.MeshSizeMax = %g;
Mesh.MshFileVersion = 2.2;
Mesh.Binary = 1;
`, algorithm, cavity.Attempt+1, cavity.Size)
}

// patience is some thirty times what Gmsh needs on an idle machine.
func patience(cavity Cavity) time.Duration {
	return time.Minute + time.Duration(len(cavity.Triangles))*3*time.Millisecond
}

// milestones are lines of Gmsh's log, with the share of its time that has passed by then.
var milestones = map[string]float64{"Tetrahedrizing": 0.05, "Reconstructing mesh": 0.3, "3D refinement": 0.5, "Optimizing mesh": 0.7, "Writing": 0.95}

// runScript runs a script in a folder of its own, beside a file that it reads. It returns what Gmsh wrote, and the first error that it logged.
func runScript(ctx context.Context, script []byte, name string, data []byte, limit time.Duration, report progress.Func) ([]byte, string, error) {
	program, err := Find()
	if err != nil {
		return nil, "", err
	}
	folder, err := os.MkdirTemp("", "featurelens-gmsh-")
	if err != nil {
		return nil, "", fmt.Errorf("cannot make a folder for Gmsh to work in: %w", err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	if err := cmp.Or(os.WriteFile(filepath.Join(folder, name), data, 0o600), os.WriteFile(filepath.Join(folder, "fill.geo"), script, 0o600)); err != nil {
		return nil, "", fmt.Errorf("cannot write Gmsh's input: %w", err)
	}
	complaint, err := run(ctx, program, folder, limit, report)
	mesh, _ := os.ReadFile(filepath.Join(folder, "filled.msh")) // What is missing cannot be decoded.
	return mesh, complaint, err
}

// run returns the first error that Gmsh logged, if any.
func run(ctx context.Context, program, folder string, limit time.Duration, report progress.Func) (complaint string, err error) {
	const stage = "Filling with tetrahedra"
	report.Report(stage, 0)
	timed, stop := context.WithTimeout(ctx, limit)
	defer stop()
	// One thread gives the same mesh on any machine, and a home of its own keeps the user's settings out.
	child := exec.CommandContext(timed, program, "fill.geo", "-3", "-nt", "1", "-o", "filled.msh")
	child.Dir, child.Env, child.WaitDelay = folder, append(os.Environ(), "GMSH_HOME="+folder), time.Second
	log, err := child.StdoutPipe()
	if err != nil {
		return "", err
	}
	child.Stderr = child.Stdout
	if err := child.Start(); err != nil {
		return "", cmp.Or(ctx.Err(), fmt.Errorf("cannot start Gmsh: %w", err))
	}
	defer context.AfterFunc(timed, func() { _ = log.Close() })()
	for lines := bufio.NewScanner(log); lines.Scan(); {
		kind, text, _ := strings.Cut(lines.Text(), ": ")
		if complaint == "" && strings.HasPrefix(kind, "Error") {
			complaint = text
		}
		for start, done := range milestones {
			if strings.HasPrefix(text, start) {
				report.Report(stage, done)
			}
		}
	}
	switch err := child.Wait(); {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case timed.Err() != nil:
		return "", fmt.Errorf("%w: it gave no answer in %v", ErrCrashed, limit.Round(time.Second))
	case err != nil && complaint == "":
		return "", fmt.Errorf("%w (%w)", ErrCrashed, err)
	}
	return complaint, nil
}
