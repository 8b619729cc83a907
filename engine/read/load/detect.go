package load

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"featurelens/engine/base/charset"
	"featurelens/engine/kernel"
)

// Endings lists the usual endings of part files, for dialogs and for searching folders.
var Endings = []string{
	".step", ".stp", ".stpz", ".p21", ".iges", ".igs", ".brep", ".brp", ".stl", ".obj", ".ply", ".off", ".3mf", ".gltf", ".glb",
}

// HasPartEnding reports whether a name has one of the Endings, in any case, perhaps followed by ".gz".
func HasPartEnding(name string) bool {
	return slices.Contains(Endings, filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")))
}

var (
	stepStart      = regexp.MustCompile(`(?is)^(?:\s|/\*.*?\*/)*ISO-10303-21\s*;`)
	igesStart      = regexp.MustCompile(`^[\r\n]*[^\r\n]{0,160}[SG][ 0]{6}1(?:\s|.{72}[SG][ 0]{6}[12])`)
	igesEnd        = regexp.MustCompile(`S[ \d]{7}G[ \d]{7}D[ \d]{7}P[ \d]{7}`)
	brepStart      = regexp.MustCompile(`^\s*(?:DBRep_DrawableShape\s+)?(Open )?CASCADE Topology V`)
	stepFacets     = regexp.MustCompile(`TRIANGULATED_(?:FACE|SURFACE_SET)|TESSELLATED_(?:SOLID|SHELL)`)
	trailingBlanks = regexp.MustCompile(`[ \t]+\n`)
	stepEndMark    = []byte("END-ISO-10303-21")
)

// detect returns a B-rep file's format, and nothing for any other file.
func detect(data []byte) kernel.Format {
	head := charset.Narrow(data[:min(len(data), 1<<13)])
	if match := brepStart.FindSubmatch(head); match != nil {
		if match[1] != nil {
			return kernel.BinaryBREP
		}
		return kernel.BREP
	}
	switch {
	case stepStart.Match(head):
		return kernel.STEP
	case igesStart.Match(head):
		return kernel.IGES
	}
	return ""
}

// prepare returns a file's text as the kernel likes it, or says that it is cut off.
func prepare(format kernel.Format, data []byte) ([]byte, error) {
	if format == kernel.BinaryBREP {
		return data, nil
	}
	data = unixLines(charset.Narrow(data))
	switch format {
	case kernel.STEP:
		data = plainSTEP(charset.ToUTF8(data))
		end := bytes.LastIndex(data, stepEndMark)
		if end < 0 {
			return nil, errors.New("it is cut off: the STEP file's closing line, END-ISO-10303-21, is missing")
		}
		return append(data[:end+len(stepEndMark)], ";\n"...), nil
	case kernel.IGES:
		if !igesEnd.Match(data[max(0, len(data)-1<<12):]) {
			return nil, errors.New("it is cut off: the IGES file's terminate record is missing")
		}
		return bytes.TrimLeft(data, "\n"), nil
	default:
		// The kernel knows the line that gives the version only if nothing follows it.
		head := min(len(data), 1<<8)
		return slices.Concat(trailingBlanks.ReplaceAll(data[:head], []byte("\n")), data[head:], []byte("\n")), nil
	}
}

// foreignFormats are what people most often open by mistake, by their first bytes.
var foreignFormats = []struct{ start, what string }{
	{"version https://git-lfs", "a Git LFS pointer, not the part itself: run git lfs pull"},
	{"**ABCDEFGHIJKLMNOPQRSTUVWXYZ", "a Parasolid file: export it as STEP"},
	{"V5_CFV2", "a CATIA file: export it as STEP"},
	{"#UGC:", "a Creo file: export it as STEP"},
	{"3D Geometry File Format", "a Rhino file: export it as STEP"},
	{"ACIS BinaryFile", "an ACIS file: export it as STEP"},
	{"\xd0\xcf\x11\xe0", "a program's own document, such as a SolidWorks or Inventor part: export it as STEP"},
	{"%PDF-", "a PDF document, not a CAD file"},
	{"<!DOCTYPE html", "a web page, not a CAD file: the download may have failed"},
}

// foreign names a file of a well-known format that is not read.
func foreign(data []byte) error {
	for _, format := range foreignFormats {
		if bytes.HasPrefix(bytes.TrimLeft(data, "\r\n"), []byte(format.start)) {
			return fmt.Errorf("it is %s", format.what)
		}
	}
	return nil
}

func unixLines(text []byte) []byte {
	if bytes.IndexByte(text, '\r') < 0 {
		return text
	}
	if bytes.IndexByte(text, '\n') < 0 {
		return bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	}
	return bytes.ReplaceAll(text, []byte("\r"), nil)
}
