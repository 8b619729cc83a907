// Package shape gives all the methods one answer to each question of geometry, for B-rep and mesh alike.
//
//	How much lean is draft?     MostDraft
//	How far round is a bore?    LeastCoverage
//	Is it a countersink?        Countersunk and FormOf, in form.go
//	Is the loop an inner one?   WindingOf, in winding.go
//	Which profile?              ProfileOf, in profile.go
//	Is it a ring groove?        Groove, in groove.go
//
// A Round is one cylinder or cone, and its trimmings are the floor, top and blends that finish it off. A Bore is a stack of
// hollow rounds, its stages. A Prism is a set of faces seen along an axis.
package shape

import (
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

const (
	// MostDraft is in degrees, and parts a drafted wall from a chamfer or a countersink. Moulders draft by up to 10°, and chamfers start at 15°.
	MostDraft = 12
	// LeastCoverage is how many degrees round a wall must reach to be a hole's or a boss's. A slot's end reaches 180.
	LeastCoverage = 195
	// LargestOutgrowth is the share of a body's surface beyond which a boss or a protrusion is the body itself.
	LargestOutgrowth = 0.5

	// axisAngle, in radians, is the most by which two axes may differ and still be one. Fitted axes are seldom worse.
	axisAngle = 0.01
	// chordSag is the share of its radius by which a tessellated or fitted round may stray from the true one.
	chordSag = 0.02
	// sameRadius is the share by which two radii may differ and be the same: well under the step between two sizes of drill.
	sameRadius = 0.004
)

// Margin is the least distance that counts. Each of two things may be off by the part's tolerance, and a fit doubles that.
func Margin(t *brep.Tables) float64 { return 4 * t.Tolerance }

// axisSlack is how far apart the axes of two walls of about that radius may be and still be one.
func axisSlack(t *brep.Tables, radius float64) float64 { return max(Margin(t), chordSag*radius) }

// slack is how far apart two radii of about that size may be and still be the same.
func slack(t *brep.Tables, radius float64) float64 { return max(Margin(t), sameRadius*radius) }

// Lengthwise reports whether an edge runs along an axis rather than round it: within 18°, which covers the seam of a drafted wall.
func Lengthwise(t *brep.Tables, trim brep.Trim, axis geom.Vec) bool {
	const cos18 = 0.95
	return math.Abs(t.MiddleOf(trim).Tangent.Dot(axis)) >= cos18
}
