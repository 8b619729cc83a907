// Package formats reads triangle meshes from STL, OBJ, PLY, OFF and 3MF, which it tells apart by content.
package formats

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"featurelens/engine/base/charset"
	"featurelens/engine/base/progress"
	"featurelens/engine/model/mesh"
)

// Format names a kind of mesh file.
type Format string

// The formats. Unknown is for content that is none of them.
const (
	Unknown Format = ""
	STL     Format = "STL"
	OBJ     Format = "OBJ"
	PLY     Format = "PLY"
	OFF     Format = "OFF"
	ThreeMF Format = "3MF"
)

// The limits, past which a file is refused.
const (
	MaxTriangles = 10_000_000
	MaxPoints    = 3 * MaxTriangles
	// MaxBytes bounds a file, and all that is unpacked from one.
	MaxBytes = 2 << 30
	// MaxCorners bounds one polygon.
	MaxCorners = 10_000
	// MaxCoordinate bounds a coordinate's size, in the file's unit.
	MaxCoordinate = 1e12
)

// Errors that callers may want to tell from damage.
var (
	ErrUnknown  = errors.New("not an STL, OBJ, PLY, OFF or 3MF file")
	ErrTooLarge = errors.New("too large")
)

// Model is a file's triangles as it holds them, in its order, with polygons cut up and nothing welded.
type Model struct {
	Format Format
	Mesh   mesh.Mesh
	// Unit is "um", "mm", "cm", "m", "inch" or "foot"; it is empty if the file states none.
	Unit string
	// RemarkedUnit is the word by which a comment gives the unit. Programs write it whatever the numbers mean, so it is only a hint.
	RemarkedUnit string
	// Objects name stretches of the triangles, in order.
	Objects []Object
	// Warnings say what was mended, and Alerts what of the part was left out.
	Warnings, Alerts []string
}

// Object is a named stretch of triangles, which lasts until the next begins.
type Object struct {
	// Name may be in a legacy code page.
	Name  string
	First int
}

// Detect tells a file's format from its content.
func Detect(data []byte) Format {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		if holdsModel(data) {
			return ThreeMF
		}
		return Unknown
	case fitsBinarySTL(data):
		return STL
	}
	if format := detectText(data); format != Unknown {
		return format
	}
	if resemblesBinarySTL(data) {
		return STL
	}
	return Unknown
}

// Decode reads a mesh file of any of the formats. Its errors name the format and the place.
func Decode(ctx context.Context, data []byte, report progress.Func) (*Model, error) {
	if int64(len(data)) > MaxBytes {
		return nil, fmt.Errorf("%w: the limit for a mesh file is %d GB", ErrTooLarge, MaxBytes>>30)
	}
	b := &builder{ctx: ctx, report: report, Model: Model{Format: Detect(data)}}
	if b.Format == Unknown {
		return nil, ErrUnknown
	}
	read := map[Format]func(*builder, []byte) error{STL: readSTL, OBJ: readOBJ, PLY: readPLY, OFF: readOFF, ThreeMF: read3MF}[b.Format]
	err := read(b, data)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", b.Format, err)
	}
	if len(b.Mesh.Triangles) == 0 {
		if len(b.Mesh.Points) > 0 {
			b.alert("it has only points or lines, of which a surface must be made first")
		}
		return nil, errors.New(strings.Join(append([]string{fmt.Sprintf("the %s file holds no triangles", b.Format)}, b.Alerts...), "; "))
	}
	if b.skipped > 0 {
		b.warn("skipped faces with fewer than three corners: %d", b.skipped)
	}
	if remark := unitRemark.FindSubmatch(charset.Narrow(data[:min(len(data), 1<<10)])); remark != nil && b.Unit == "" {
		b.RemarkedUnit = string(remark[1]) + string(remark[2])
	}
	return &b.Model, nil
}

// unitRemark matches the comments of SketchUp, SolidWorks and Maya, and their like.
var unitRemark = regexp.MustCompile(`(?i)\bunits? *[=:] *([a-z]+)|\bfile uses ([a-z]+) as units`)
