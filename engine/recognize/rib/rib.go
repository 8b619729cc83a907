// Package rib recognises ribs and cuts them into regions that can be meshed with hexahedra, after Lai, Wang, Song, Hsu and Tsai,
// "Recognition and decomposition of rib features in thin-shell plastic parts for finite element analysis" (doi 10.1080/16864360.2017.1375678).
//
// A sheet is what may be one side of a rib (the paper's end face, and the walls' skin), and the terrain is the part seen as sheets.
// A pair is two opposite sheets, with the role of the wall between them. A chart lays a pair flat, and a cell is a stretch of it with one
// edge below and one above on each side. A strip is a row of cells, kept as cross-sections called stations: a candidate.
// A route is a level walk from a strip's end, to see what it meets.
//
//	4.1    grouping                   sheet.go
//	4.2.1  pairs of parallel edges    pairs.go, chart.go, sweep.go, strip.go
//	4.2.2  the six rules              rules.go, shape.go
//	4.2.3  shell and base faces       profile.go, attributes.go
//	4.3    segments and transitions   route.go, junction.go, cutter.go, transition.go
//	4.3.4  slicing faces              slicing.go
//	ours   roles, hoops and beads     ground.go, hoop.go, bead.go
//
// A Survey holds the candidates. Recognize judges and cuts them, and is quick enough to follow a slider.
package rib

import (
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// Overrule is an engineer's word on a face. It is tied to a point of that face, not to its number.
type Overrule struct {
	Point geom.Vec
	IsRib bool
}

// CutMove shifts a cross-cut along its rib.
type CutMove struct {
	// Key is the slicing face's.
	Key string
	// Offset is from the place that the rules gave the cut, in the direction of SlicingFace.Along.
	Offset float64
}

// Edits are the engineer's changes to what the rules give.
type Edits struct {
	Overrules []Overrule
	Moves     []CutMove
}

// Candidate is a stretch of material between two opposite sides that share a top. Its fields are the paper's attributes of a rib.
type Candidate struct {
	// Sides holds the faces on the left and on the right, which the paper calls end faces.
	Sides [2][]brep.FaceID
	// Top holds the faces between the sides, which the paper calls shell faces; those of a free end too.
	Top []brep.FaceID
	// Base holds the floors, walls and bosses that the candidate stands on or runs into.
	Base []brep.FaceID
	// Fillets holds the blends along its top and its root.
	Fillets []brep.FaceID
	// TopEdges are the pair of parallel edges, and LinkEdges the edges of the sides that continue them at the two ends.
	TopEdges, LinkEdges [2][]brep.EdgeID
	// Stations run from one end to the other, through any junction with a lower rib.
	// The tops of the first and the last are the split and snapped ends of TopEdges.
	Stations []Station
	// Up points from the root to the top.
	Up geom.Vec
	// Thickness and Height are means.
	Thickness, Height, Length float64
	// EdgeAngle and FaceAngle are how far from parallel, in degrees, the top edges and the sides are.
	EdgeAngle, FaceAngle float64
	// Traits are among the constants Curved to Pierced.
	Traits []string
}

// The traits of a rib.
const (
	Curved       = "curved"
	FreeStanding = "free-standing"
	Gusset       = "gusset"
	Pierced      = "pierced"
)

// Verdict is what became of one candidate.
type Verdict struct {
	// Accepted says that the candidate is a rib, by the rules or, if Overruled, by the engineer's word.
	Accepted, Overruled bool
	// Cut says that the rib is long enough to be cut into regions.
	Cut bool
	// Trial indexes Result.Trail.Trials.
	Trial int32
}

// Result holds the method's stages and findings.
type Result struct {
	// MinMeshSize is the value that was used.
	MinMeshSize float64
	// Candidates are the survey's, and Verdicts is in their order.
	Candidates []Candidate
	Verdicts   []Verdict
	// Thicknesses holds, in rising order, those of the candidates whose fate hangs on tmax alone.
	Thicknesses  []float64
	Regions      []Region
	SlicingFaces []SlicingFace
	// Features holds one rib for each structure, in the order of Region.Structure, and then those too short for a region.
	Features []feature.Feature
	Trail    evidence.Trail
}
