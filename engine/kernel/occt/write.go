package occt

// #include "occt.h"
import "C"

import (
	"image/color"
	"strings"
)

// Label names and colours a product, a solid or a face. A face's label must follow its product's.
type Label struct {
	Shape Shape
	Name  string
	// Color is left out if it is transparent.
	Color color.NRGBA
}

func cString(text string) *C.char { return first[C.char]([]byte(text + "\x00")) }

// WriteSTEP returns a STEP file in a unit such as "MM" or "INCH". A compound becomes an assembly.
// Names are written as UTF-8. A compact file leaves out the curves in the faces' parameters.
func (s Shape) WriteSTEP(labels []Label, unit string, compact bool) ([]byte, error) {
	var names strings.Builder
	records := make([]C.FlLabel, len(labels))
	for i, label := range labels {
		c := label.Color
		records[i] = C.FlLabel{
			shape: C.FlShape(label.Shape), name: C.int32_t(names.Len()), coloured: C.int32_t(c.A),
			red: C.double(c.R) / 255, green: C.double(c.G) / 255, blue: C.double(c.B) / 255,
		}
		names.WriteString(label.Name + "\x00")
	}
	text := C.fl_write_step(C.FlShape(s), first[C.FlLabel](records), C.size_t(len(records)), cString(names.String()), cString(unit), flag(compact))
	return copyOf[byte](text), lastError()
}

// WriteIGES returns an IGES file of loose trimmed surfaces, in a unit such as "MM" or "INCH".
func (s Shape) WriteIGES(unit string) ([]byte, error) {
	return copyOf[byte](C.fl_write_iges(C.FlShape(s), cString(unit))), lastError()
}

// WriteBREP returns a file in the library's own format.
func (s Shape) WriteBREP(binary bool) ([]byte, error) {
	return copyOf[byte](C.fl_write_brep(C.FlShape(s), flag(binary))), lastError()
}
