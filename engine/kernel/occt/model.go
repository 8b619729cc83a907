package occt

// #include "occt.h"
import "C"

import "unsafe"

func (v Vec) c() C.FlVec { return *(*C.FlVec)(unsafe.Pointer(&v)) }

// first returns the start of a slice as the C type of the same layout.
func first[CType, T any](items []T) *CType { return (*CType)(unsafe.Pointer(unsafe.SliceData(items))) }

func result(shape C.FlShape) (Shape, error) { return Shape(shape), lastError() }

// Corner is a point of an outline. If Arc is not zero, the way to the next corner is an arc through Via.
type Corner struct {
	Point, Via Vec
	Arc        int32
}

// FlatFace returns the face inside a flat outline.
func FlatFace(outline []Corner) (Shape, error) {
	return result(C.fl_face(first[C.FlCorner](outline), C.size_t(len(outline))))
}

// Continued returns a four-sided face on this face's surface, which reaches as far as the points do.
func (s Shape) Continued(points []Vec) (Shape, error) {
	return result(C.fl_continue_face(C.FlShape(s), first[C.FlVec](points), C.size_t(len(points))))
}

// Prism sweeps a face through the point foot along a vector. Its sides lean in by draft radians.
func (s Shape) Prism(foot, sweep Vec, draft float64) (Shape, error) {
	return result(C.fl_prism(C.FlShape(s), foot.c(), sweep.c(), C.double(draft)))
}

// Revolved turns a face about an axis by an angle in radians.
func (s Shape) Revolved(origin, axis Vec, angle float64) (Shape, error) {
	return result(C.fl_revolve(C.FlShape(s), origin.c(), axis.c(), C.double(angle)))
}

// Blended rounds edges, with a radius that runs from start to end along each chain, or chamfers them by start.
func (s Shape) Blended(edges []Shape, start, end float64, chamfer bool) (Shape, error) {
	return result(C.fl_blend(C.FlShape(s), first[C.FlShape](edges), C.size_t(len(edges)), C.double(start), C.double(end), flag(chamfer)))
}

// Moved places a shape by the images of the axes and the origin. Unless it is a copy, it is an instance of the same shape.
func (s Shape) Moved(motion [4]Vec, asCopy bool) (Shape, error) {
	return result(C.fl_move(C.FlShape(s), first[C.FlVec](motion[:]), flag(asCopy)))
}

// Compound groups shapes.
func Compound(shapes ...Shape) (Shape, error) {
	return result(C.fl_compound(first[C.FlShape](shapes), C.size_t(len(shapes))))
}

// Rework is a change of a shape's make-up that keeps its form.
type Rework int

// The kinds of rework.
const (
	ToSplines   Rework = C.FL_TO_SPLINES   // every surface and curve becomes a B-spline
	SplitClosed Rework = C.FL_SPLIT_CLOSED // every face that closes on itself is cut in pieces
	Unify       Rework = C.FL_UNIFY        // neighbours on one surface or curve become one
	Heal        Rework = C.FL_HEAL         // the library repairs what it can
	Copy        Rework = C.FL_COPY         // nothing is shared with the original
	Unplace     Rework = C.FL_UNPLACE      // the shape in its own coordinates
)

// Reworked returns the shape after a rework. Only SplitClosed heeds pieces.
func (s Shape) Reworked(how Rework, pieces int) (Shape, error) {
	return result(C.fl_rework(C.FlShape(s), C.int(how), C.int(pieces)))
}

// Operation is a boolean operation.
type Operation int

// The operations. Split keeps all of the object, in the pieces that the tools part it into.
const (
	Fuse Operation = iota
	Cut
	Common
	Split
)

// Boolean applies tools to a shape. What lies within fuzz counts as touching.
func (s Shape) Boolean(operation Operation, tools []Shape, fuzz float64) (Shape, error) {
	return result(C.fl_boolean(C.int(operation), C.FlShape(s), first[C.FlShape](tools), C.size_t(len(tools)), C.double(fuzz)))
}

// Reach says which of a solid's faces a removal works on.
type Reach int

// The reaches, the quickest first.
const (
	Neighbours Reach = iota // those that share an edge with the faces that go
	Nearby                  // those too that come into the box around them
	Whole                   // all, by the library's own method
)

// Without removes faces from a solid by extending their neighbours. If they cannot be removed, it fails or they stay.
func (s Shape) Without(faces []Shape, reach Reach) (Shape, error) {
	if reach == Whole {
		return result(C.fl_defeature(C.FlShape(s), first[C.FlShape](faces), C.size_t(len(faces))))
	}
	return result(C.fl_remove_locally(C.FlShape(s), first[C.FlShape](faces), C.size_t(len(faces)), flag(reach == Nearby)))
}

// Images returns what the last Boolean or removal made of a part of its arguments; nothing if it was removed.
func (s Shape) Images() []Shape { return copyOf[Shape](C.fl_images(C.FlShape(s))) }
