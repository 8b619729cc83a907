// Package assets holds the program's icon and its sample parts.
package assets

import (
	"compress/gzip"
	"embed"
	"io"
	"slices"
)

//go:generate go run ./generate

// Icon is the program's icon, as a PNG image.
//
//go:embed icon.png
var Icon []byte

//go:embed samples
var files embed.FS

// Sample is an embedded part. Package shapes holds the code that models it.
type Sample struct {
	Name, Title string
	// FileName is the name to save it under.
	FileName string
}

// Samples lists the two realistic parts, then one small part for each lesson.
var Samples = []Sample{
	{"housing", "Moulded housing", "housing.step"},
	{"block", "Machined block", "block.step"},
	{"blends", "Blends", "blends.step"},
	{"loops", "Virtual loops", "loops.step"},
	{"points", "Boundary points", "points.step"},
	{"hints", "Hints", "hints.step"},
	{"ribs", "Ribs and junctions", "ribs.step"},
	{"rings", "Cutting planes (mesh)", "rings.stl"},
	{"moulding", "Tray with moulding faults", "moulding.step"},
}

// SampleNamed returns the sample with a Name.
func SampleNamed(name string) (Sample, bool) {
	i := slices.IndexFunc(Samples, func(s Sample) bool { return s.Name == name })
	if i < 0 {
		return Sample{}, false
	}
	return Samples[i], true
}

// Bytes returns the content of the sample's file, or nothing for a Sample that is not one of Samples.
func (s Sample) Bytes() []byte {
	packed, err := files.Open("samples/" + s.FileName + ".gz")
	if err != nil {
		return nil
	}
	stream, err := gzip.NewReader(packed)
	if err != nil {
		return nil
	}
	data, _ := io.ReadAll(stream)
	return data
}
