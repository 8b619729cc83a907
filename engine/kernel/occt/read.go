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
	// Faults counts the entities that could not be translated.
	Faults int
	// Unit is the length unit as the file spells it.
	Unit string
}

func fileOf(file C.FlFile) (File, error) {
	return File{Shape(file.shape), int(file.faults), C.GoString(file.unit)}, lastError()
}

// ReadSTEP reads the text of a STEP file.
func ReadSTEP(data []byte) (File, error) {
	return fileOf(C.fl_read_step(first[C.char](data), C.size_t(len(data))))
}

// ReadIGES reads an IGES file, which the library can do only from a path.
func ReadIGES(path string) (File, error) { return fileOf(C.fl_read_iges(cString(path))) }

// ReadBREP reads the library's own format.
func ReadBREP(data []byte, binary bool) (File, error) {
	return fileOf(C.fl_read_brep(first[C.char](data), C.size_t(len(data)), flag(binary)))
}

// Prepared drops the triangles that a BREP file came with, and multiplies its lengths by scale.
func (s Shape) Prepared(scale float64) (Shape, error) {
	return result(C.fl_prepare_brep(C.FlShape(s), C.double(scale)))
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
