// Package wall sees a part as thin walls that meet. The method is our own, and no slider changes what it finds.
//
// A skin is a stretch of the surface that may be one side of a wall. Rays into the material pair the skins, and a panel is the material
// between one such pair. A chord crosses a panel from border to border; at each of its ends, the way in which the two skins go on tells
// whether the panel is free there, is rooted, turns a corner or continues. That makes a graph, from which each panel's role follows.
// A wall is a set of panels of one role that carry each other on.
//
//	skins    skin.go       the graph    graph.go
//	panels   panel.go      roles        role.go, tube.go, outside.go, rules.go
//	borders  chord.go      walls, lips  gather.go, lip.go
package wall

import (
	"featurelens/engine/geom"
	"featurelens/engine/measure/section"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// Role is what a wall does in its part. The values are those of the JSON report.
type Role string

// The roles.
const (
	Shell Role = "shell" // the sheet that the rest stands on, with its ears and decks
	Rib   Role = "rib"   // rooted on other walls, with the same air on both sides
	Tube  Role = "tube"  // closed round an axis
	Lip   Role = "lip"   // a thinner continuation of the shell's free edge
	Hook  Role = "hook"  // a blade with a barb; only a panel has this role, and it is listed as no wall
)

// Roles lists those of walls, in the order in which they are shown.
var Roles = []Role{Shell, Rib, Tube, Lip}

// BorderKind says how a wall ends.
type BorderKind uint8

// The kinds of border.
const (
	Free      BorderKind = iota // both skins turn in, and meet
	Continues                   // a skin goes straight on
	Corner                      // one skin turns out and the other in, so that the wall bends into the next
	Rooted                      // both skins turn out, onto what the wall stands on
)

func (k BorderKind) String() string { return [...]string{"free", "continues", "corner", "rooted"}[k] }

// ID indexes Result.Walls.
type ID int32

// None stands for air, or for a lump, where a wall is expected.
const None ID = -1

// Wall is a stretch of material between two opposite skins.
type Wall struct {
	Role Role
	Body int32
	// Thickness is the median by area, and Area is that of one skin.
	Thickness, Area float64
	// Faces holds, in rising order, the faces of which this wall takes up more than any other. Skins holds all that bound it, side by side.
	Faces []brep.FaceID
	Skins [2][]brep.FaceID
	// Gauge is a place where the wall has its thickness: a point of each side.
	Gauge [2]geom.Vec
	// Borders are in falling order of length.
	Borders []Border
}

// Border is all of a wall's edge that is of one kind and leads to one neighbour.
type Border struct {
	Kind BorderKind
	// Other is the wall that this one is rooted on or goes on into.
	Other ID
	// Length is estimated from the chords that end here. At is the end of one of them, midway between the skins.
	Length float64
	At     geom.Vec
}

// Body is what the walls say of one body.
type Body struct {
	// ThinWalled says that thin walls make up most of the body: Share of its surface.
	ThinWalled bool
	Share      float64
	// Thickness is that of its typical wall, or 0 if it has none.
	Thickness float64
}

// Result holds the walls of a part. It never changes once returned.
type Result struct {
	// Walls, Bodies, Of, Plain and Edge cover repeated bodies too.
	Walls  []Wall
	Bodies []Body
	// Of gives each face's wall, or None.
	Of []ID
	// Plain marks the faces that are just the shell of a thin-walled body, with nothing cut from it or added to it.
	Plain []bool
	// Edge gives the length of each narrow face of a thin-walled body that is in no wall or is a tube's: a rim, or the edge of an opening. It is 0 for the others.
	Edge []float64
	// Typical is the median thickness of the part by area, or 0 if it has no inside.
	Typical float64

	// Skins, SkinOf, Panels, Features and Trail are of the original bodies alone.
	Skins  []Skin
	SkinOf []SkinID
	Panels []Panel
	// Features holds the lips.
	Features []feature.Feature
	Trail    evidence.Trail
	// Walker is lent to others who walk on the same mesh.
	Walker *section.Walker

	between map[[2]SkinID]*Panel
	// chief gives each skin's largest panel, or nil.
	chief []*Panel
}

// Empty returns the result for a part in which no wall is known.
func Empty(tables *brep.Tables) *Result {
	faces := len(tables.Faces)
	r := &Result{Bodies: make([]Body, len(tables.Bodies)), Of: make([]ID, faces), Plain: make([]bool, faces), Edge: make([]float64, faces)}
	for face := range r.Of {
		r.Of[face] = None
	}
	return r
}

// Find works out the walls of a part.
func Find(tables *brep.Tables) *Result {
	m := &model{Result: Empty(tables), tables: tables.Originals()}
	m.Walker = section.NewWalker(&tables.Mesh)
	m.Skins, m.SkinOf = skinsOf(m.tables)
	m.findPanels()
	m.link()
	m.weighBodies()
	m.castRoles()
	m.gather()
	m.findLips()
	m.repeat(tables)
	for i := range m.Panels {
		m.Panels[i].release()
	}
	return m.Result
}

// model is a result in the making.
type model struct {
	*Result
	tables *brep.Tables
	// covered gives the area of all of each skin's panels.
	covered []float64
	heights []height
}

// Between returns the panel that two skins bound, or nil.
func (r *Result) Between(a, b SkinID) *Panel { return r.between[[2]SkinID{min(a, b), max(a, b)}] }

// Behind returns the largest panel behind a face of an original body, or nil if the face is no wall's.
func (r *Result) Behind(face brep.FaceID) *Panel {
	if r.Of[face] == None {
		return nil
	}
	return r.chief[r.SkinOf[face]]
}

// Get returns a wall, or nil for None.
func (r *Result) Get(id ID) *Wall {
	if id == None {
		return nil
	}
	return &r.Walls[id]
}

// Under returns the wall that a wall has the longest root on, or None.
func (w *Wall) Under() ID {
	for _, border := range w.Borders {
		if border.Kind == Rooted && border.Other != None {
			return border.Other
		}
	}
	return None
}
