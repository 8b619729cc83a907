package cut

import (
	"featurelens/engine/measure/shape"
	"featurelens/engine/measure/stock"
)

// The limits that several stages share. One that a single function uses stands there.
const (
	// drift is how far off a fitted face may lie for each millimetre away from it: its normal is good to about 0.03°.
	drift = 5e-4
	// sameSize is the share within which two radii are one: wider than a fit's error, narrower than the step between two cutters.
	sameSize = 0.01
	// areaTie and exactTie keep rounding from choosing between equals, so that a moved part gives the same answer. Areas come from triangles.
	areaTie, exactTie = 1.001, 1.0001
	// mostPatches bounds the cuts that are rebuilt face by face. Larger hollows are cavities, which only a closed loop marks out.
	mostPatches = 48
)

// Angles, in degrees.
const (
	exactly   = shape.ExactCorners // two angles that were drawn alike, as a fit gives them back
	identical = 0.1                // two angles of one exact model, which chance would hardly bring so close
)

// Cosines between unit directions.
const (
	square    = stock.Square
	aslant    = 0.2    // from here on, more than draft is needed to explain it
	mostly    = 0.5    // more along a direction than across it, within 60°
	drafted   = 0.95   // alike but for the draft of both
	opposed   = -0.99  // facing each other, with up to 4° of draft on each
	collinear = 0.9995 // one direction, as well as a mesh's edges keep it
)
