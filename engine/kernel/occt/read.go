package occt

// #include "occt.h"
import "C"

import (
	"strings"
	"unsafe"
)

// File is what a reader found.
type File struct {
	// Shape is in millimetres. It is zero if the file holds no geometry.
	Shape Shape
	// Unit is the length unit as the file spells it.
	Unit     string
	Findings []Finding
}

// Finding is something that a reader noticed.
type Finding struct {
	Kind FindingKind
	// Text names the entity, or is the library's own message.
	Text string
	// Component is the empty shape that a Link's file belongs in.
	Component Shape
}

// FindingKind says what a Finding is.
type FindingKind int32

// The kinds of finding.
const (
	Malformed     FindingKind = C.FL_MALFORMED      // text that could not be parsed, or a reference to nothing
	Fault         FindingKind = C.FL_FAULT          // an entity that the library failed on
	LostBody      FindingKind = C.FL_LOST_BODY      // a body that is declared, but gave no face
	LostFace      FindingKind = C.FL_LOST_FACE      // a face that is missing from its shell
	LostComponent FindingKind = C.FL_LOST_COMPONENT // an assembly's component with no shape or no placement
	NoUnit        FindingKind = C.FL_NO_UNIT        // a body with no unit of length; it got the file's first, if there is one
	DoubtfulSize  FindingKind = C.FL_DOUBTFUL_SIZE  // a statement of unit or scale that was not followed
	Hidden        FindingKind = C.FL_HIDDEN         // something invisible that was left out
	Shown         FindingKind = C.FL_SHOWN          // something invisible that was kept
	Link          FindingKind = C.FL_LINK           // the name of a file that holds a component
)

func fileOf(file C.FlFile) (File, error) {
	var findings []Finding
	for _, found := range copyOf[C.FlFinding](file.findings) {
		findings = append(findings, Finding{FindingKind(found.kind), C.GoString(found.text), Shape(found.shape)})
	}
	return File{Shape(file.shape), C.GoString(file.unit), findings}, lastError()
}

// ReadSTEP reads the text of a STEP file. A stock read is the library's alone, with nothing checked, mended or hastened.
func ReadSTEP(data []byte, stock bool) (File, error) {
	return fileOf(C.fl_read_step(first[C.char](data), C.size_t(len(data)), flag(stock)))
}

// ReadIGES reads an IGES file, which the library can do only from a path.
func ReadIGES(path string) (File, error) { return fileOf(C.fl_read_iges(cString(path))) }

// ReadBREP reads the library's own format.
func ReadBREP(data []byte, binary bool) (File, error) {
	return fileOf(C.fl_read_brep(first[C.char](data), C.size_t(len(data)), flag(binary)))
}

// Primitive is one of a glTF file's sets of triangles. Each three Corners, which index Points, are a triangle.
type Primitive struct {
	Points  []Vec
	Corners []int32
}

// ReadGLTF returns the primitives of a file's scene in order, as they are before their nodes place them.
func ReadGLTF(path string) (primitives []Primitive, err error) {
	found := C.fl_read_gltf(cString(path))
	points, corners := copyOf[Vec](found.points), copyOf[int32](found.corners)
	for _, spans := range copyOf[[2]Span](found.primitives) {
		primitives = append(primitives, Primitive{In(points, spans[0]), In(corners, spans[1])})
	}
	return primitives, lastError()
}

// Prepared drops the triangles that a file came with, and multiplies its lengths by scale.
func (s Shape) Prepared(scale float64) (Shape, error) {
	return result(C.fl_prepare(C.FlShape(s), C.double(scale)))
}

// Fill puts a linked file's shape into its component, and so into every instance of that.
func (s Shape) Fill(content Shape) error {
	C.fl_link(C.FlShape(s), C.FlShape(content))
	return lastError()
}

// Body is a solid, or a shell or face that sewing could not close.
type Body struct {
	Shape Shape
	// Original is the index of the first body of the same shape.
	Original int32
	// Placement holds the images of the three axes and of the origin, from the original to this body.
	Placement [4]Vec
	// Path holds the names of the products above the body, then its own.
	Path []string
	// Numbers gives each face's index in the whole shape as it was read, or -1.
	Numbers []int32
}

// Bodies takes a shape apart, and sews its loose faces.
func (s Shape) Bodies() ([]Body, error) {
	found := copyOf[C.FlBody](C.fl_bodies(C.FlShape(s)))
	bodies := make([]Body, len(found))
	for i := range found {
		body := &found[i]
		bodies[i] = Body{
			Shape: Shape(body.shape), Original: int32(body.original),
			Placement: *(*[4]Vec)(unsafe.Pointer(&body.placement)),
			Path:      strings.FieldsFunc(C.GoString(body.path), func(r rune) bool { return r == '\x1f' }),
			Numbers:   copyOf[int32](body.numbers),
		}
	}
	return bodies, lastError()
}

// FaceCount returns the number of faces, every instance counted. It is quick however many that is.
func (s Shape) FaceCount() int { return int(C.fl_count_faces(C.FlShape(s))) }
