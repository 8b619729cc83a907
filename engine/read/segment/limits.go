package segment

import "math"

// Lengths, as fractions of a mesh's size.
const (
	finestPrecision   = 2e-6   // exporters put vertices no more exactly on their surfaces
	sixDigits         = 1.5e-5 // the rounding of a text file's usual six digits
	coarsestRounding  = 1e-4   // a modeller's approximate edges stay within this; more is noise
	coarsestStep      = 2e-4   // numbers this far apart are rounded by more than that
	loosest           = 1.3e-3 // the largest tolerance without noise: about the sag of a coarse export
	coarsestPrecision = 4e-3   // rougher than this is shape, not noise
	loosestRemeshed   = 7e-3   // a remesher puts vertices on the facets of an earlier, coarser mesh
)

// Angles, in radians.
const (
	unseenFold    = 0.0004             // six digits bend no large triangle by more
	flushFold     = 0.003              // only rounding parts facets by less, and no draft is as slight
	tangentKink   = 0.008              // two fitted surfaces that meet within half a degree confirm each other
	planeTilt     = 0.03               // a plane's facet may be turned this far by a vertex on an approximate edge
	freeformDoubt = 0.04               // a freeform face's facet gives its normal no better
	gentleFold    = 0.1                // a remeshed smooth surface folds by this much from row to row
	crossingAngle = 0.2                // surfaces that cross more flatly give their edge no sure direction
	facetTilt     = 0.5                // a facet of several triangles that stands more steeply on a surface is a face
	softAngle     = 38 * math.Pi / 180 // the largest fold in a curved face: ten sides make a circle, and eight do not
	triangleTilt  = 0.9                // a lone triangle with its corners on a surface may stand steeply on it
)

// How many times over a region's points must determine its surface. Chance fits get rarer with each step.
const barelySpare, someSpare, fairSpare, goodSpare, ampleSpare, lavishSpare = 1.5, 2, 3, 4, 6, 12

// Shares of an area, or of a border's length. They are round figures that were tried on real exports.
const (
	crumbShare = 0.05 // a facet this small beside a region is no face of its own
	tinyShare  = 0.1  // no more than the end of a strip
	oneSide    = 0.25 // one of a patch's four sides
	aSide      = 0.3  // a side, and somewhat more
	largeShare = 0.4  // one of two sides, though it is the shorter
	overHalf   = 0.6  // one of two equal facets, and then some
	bulkShare  = 0.7  // all but a side
	mostShare  = 0.8  // all but what lies along a border
	nearlyAll  = 0.98 // all but a few facets
)

// Multiples of a scatter, a sag or a tolerance.
const (
	deviations    = 4       // points lie within this many times their scatter
	refitSlack    = 1.5     // a refit may leave a point this far out, since the next may bring it back
	noiseScatter  = 1.0 / 3 // the scatter of noise that just stays within a tolerance
	cleanScatter  = 1.0 / 7 // a true surface scatters far less than the tolerance that found it
	exactScatter  = 0.01    // of the sag: vertices lie on a true surface, and only the facets between them sag
	roughScatter  = 0.03    // of the sag: more than that shows beside the facets
	likeFacets    = 1.3     // the facets of one face sag and tilt alike, within this factor
	alikeAreas    = 4       // and their areas within this one
	unlikeAreas   = 8       // a facet this much larger belongs to another face
	farOff        = 30      // of the tolerance: no refit brings back a region that is farther off
	evenSteps     = 1.25    // exporters divide an arc evenly, but for its last step
	clearlyMore   = 1.01    // ties go to the first, so that rounding, which varies with placement, breaks none
	barelyMore    = 1.001   // the same, for sums that average their rounding
	singlePlace   = 2.5e-7  // of a coordinate: two steps of single precision
	wrappedNormal = 0.6     // the mean normal of half a cylinder is 2/π long
	plumpArea     = 0.2     // of the longest side squared: half of an equilateral triangle's
	tipRadius     = 0.1     // of a facet's width: nearer an axis, a point is a tip
)
