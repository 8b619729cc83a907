package exports

import (
	"fmt"

	"featurelens/app/review"
	"featurelens/engine/base/wording"
	"featurelens/engine/meshing/gmsh"
)

// Forecast is what can be said of an export before it is made.
type Forecast struct {
	// Obstacle says why nothing would be written, or is empty.
	Obstacle string
	// Unapproved says what would be left out for want of approval, or is empty.
	Unapproved string
	// Undecided says that decisions still to be made would change the outcome.
	Undecided bool
}

// Forecast says what would become of a job.
func (k *Kind) Forecast(job Job) Forecast {
	sheet := job.Sheet
	switch {
	case k.Cut && job.Result.Part.FromMesh:
		return Forecast{Obstacle: "This needs a part with true faces, as from STEP or IGES. The open part was read from triangles."}
	case k == PartMesh:
		return forecastPartMesh(job)
	case !k.Approved:
		return Forecast{}
	case len(sheet.Entries) == 0:
		return Forecast{Obstacle: "No ribs were found on this part, so it has no slicing faces and no regions."}
	}
	f := Forecast{Undecided: sheet.Count(review.Proposed) > 0}
	ready, all, noun, rule := sheet.Count(review.Approved), len(sheet.Entries), "slicing face", ""
	if k.Cut || k.Meshed {
		ready, all, noun, rule = sheet.ReadyRegions(), len(sheet.Ribs.Regions), "rib region", " A region needs all of its slicing faces approved."
	}
	standing := rule + " So far: " + sheet.Progress() + "."
	if ready == 0 {
		f.Obstacle = fmt.Sprintf("No %s is ready yet.%s", noun, standing)
	} else if ready < all {
		f.Unapproved = fmt.Sprintf("%d of %s.%s", all-ready, wording.Counted(all, noun), standing)
	}
	return f
}

// forecastPartMesh knows that the part gets its mesh, whatever is approved.
func forecastPartMesh(job Job) Forecast {
	if _, err := gmsh.Find(); err != nil {
		return Forecast{Obstacle: err.Error() + "."}
	}
	ready, all := job.Sheet.ReadyRegions(), len(job.Sheet.Ribs.Regions)
	if ready == all || job.Mesh.Tetrahedra {
		return Forecast{}
	}
	return Forecast{
		Undecided:  job.Sheet.Count(review.Proposed) > 0,
		Unapproved: fmt.Sprintf("The hexahedra of %d of %s, which are meshed with the rest.", all-ready, wording.Counted(all, "rib region")),
	}
}

// FormatName says what an ending stands for, and who reads it. It is empty for a second spelling, which need not be offered.
func FormatName(ending string) string {
	return map[string]string{
		".step": "STEP, for any CAD system", ".brep": "BREP, for Gmsh, Salome and FreeCAD", ".msh": "Gmsh mesh", ".inp": "Abaqus and CalculiX",
		".vtu": "VTK, for ParaView", ".bdf": "Nastran, for Moldflow too", ".geo": "Gmsh script", ".csv": "CSV, for spreadsheets", ".html": "HTML page",
	}[ending]
}
