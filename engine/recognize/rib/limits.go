package rib

// The limits that several steps share. Lengths are in thicknesses of the rib, so the method is the same at any scale.
const (
	// hair is the distance within which two points are one. It is about the error of a tessellation.
	hair = 0.01
	// speck is the least length of a piece that has a shape of its own.
	speck = 0.05
	// slight is the least step or offset that someone designed.
	slight = 0.1
)

// These are cosines of an angle from up, or from another direction.
const (
	// upright is cos 26°: a side or a crease with any draft.
	upright = 0.9
	// facingUp is cos 62°. An edge whose side lies within it of up is a root or a top, and not an end.
	facingUp = 0.47
	// leastRise is cos 73°. A flatter direction cannot be followed up to a level.
	leastRise = 0.3
)

const (
	half = 0.5
	// negligible is the share of a thickness below which a step of a walk has no direction.
	negligible = 1e-6
	// beats is how much better than the best so far a rival must score, so that of equal ones the first wins in any pose.
	beats = 1.001
)
