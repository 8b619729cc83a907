package occt

// #include "occt.h"
import "C"

import "unsafe"

// Type is a level of the topology.
type Type int

// The levels, numbered as in the library.
const (
	Solids Type = 2
	Faces  Type = 4
	Edges  Type = 6
)

// All returns the shape's parts of one type, each once, in the order that gives them their ids.
func (s Shape) All(of Type) []Shape { return copyOf[Shape](C.fl_subshapes(C.FlShape(s), C.int(of))) }

// Identity is the same for two shapes just when they are one and the same, however they are oriented.
type Identity int32

// Identity returns the shape's identity.
func (s Shape) Identity() Identity { return Identity(C.fl_identity(C.FlShape(s))) }

// Box returns two corners of a box that holds the shape with its tolerances, and may be larger.
func (s Shape) Box() (low, high Vec) {
	box := C.fl_box(C.FlShape(s))
	return *(*Vec)(unsafe.Pointer(&box.min)), *(*Vec)(unsafe.Pointer(&box.max))
}

// Volume returns a solid's volume and centroid.
func (s Shape) Volume() (float64, Vec) { return massOf(C.fl_mass(C.FlShape(s), 1)) }

// Area returns the area and centroid of the shape's faces.
func (s Shape) Area() (float64, Vec) { return massOf(C.fl_mass(C.FlShape(s), 0)) }

func massOf(mass C.FlMass) (float64, Vec) {
	return float64(mass.amount), *(*Vec)(unsafe.Pointer(&mass.centroid))
}

// Valid reports whether the shape passes the library's checks.
func (s Shape) Valid() bool { return C.fl_valid(C.FlShape(s)) != 0 }
