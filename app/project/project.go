// Package project reads and writes .flens files, which hold an engineer's work
// on one part, and opens a part or a project through one call.
package project

import (
	"slices"

	"featurelens/app/review"
	"featurelens/engine/moulding"
	"featurelens/engine/param"
	"featurelens/engine/recognize/rib"
)

// Extension ends the name of a project file.
const Extension = ".flens"

// Source says which part file the work was done on, and how it is read.
type Source struct {
	// Path is absolute.
	Path string
	// Hash is the SHA-256 of the file, in hexadecimal, and Size its length in bytes.
	Hash string
	Size int64
	// Unit is the one chosen for a file that states none. Empty means "mm".
	Unit string
}

// Work is everything that the engineer has chosen. Its slices are replaced, never changed, so copies are safe.
type Work struct {
	Params    param.Set
	Edits     rib.Edits
	Decisions review.Book
	// Moulding sets the moulding checks, and Accepted holds the findings that may stay.
	Moulding moulding.Settings
	Accepted []moulding.Acceptance
}

// NewWork returns the work on a part that has just been opened.
func NewWork() Work { return Work{Params: param.Defaults()} }

// SameInputs reports whether recognition gives the same result for both.
func (w Work) SameInputs(other Work) bool {
	return w.Params == other.Params && slices.Equal(w.Edits.Overrules, other.Edits.Overrules) && slices.Equal(w.Edits.Moves, other.Edits.Moves)
}

// Equal reports whether nothing differs.
func (w Work) Equal(other Work) bool {
	return w.SameInputs(other) && w.Decisions.Equal(other.Decisions) && w.Moulding == other.Moulding && slices.Equal(w.Accepted, other.Accepted)
}

// Project is the content of a project file.
type Project struct {
	Source Source
	Work   Work
}
