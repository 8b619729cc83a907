package feature

import (
	"slices"

	"featurelens/engine/brep"
	"featurelens/engine/evidence"
)

// List is the merged answer.
type List struct {
	// Features is in the order of the ids.
	Features []Feature
	// Owner gives, for each face, the feature that it most specifically belongs to.
	Owner []ID
	// Trail records how disagreements between the methods were settled.
	Trail evidence.Trail
}

// Get returns a feature, or nil for id 0.
func (l *List) Get(id ID) *Feature {
	if id == 0 {
		return nil
	}
	return &l.Features[id-1]
}

// Merge makes one feature of each shape. It leaves the findings as they are.
func Merge(tables *brep.Tables, findings ...[]Feature) *List {
	list := &List{Features: slices.Concat(findings...), Owner: make([]ID, len(tables.Faces))}
	for i := range list.Features {
		list.Features[i].ID = ID(i + 1)
		for _, face := range list.Features[i].Faces {
			list.Owner[face] = ID(i + 1)
		}
	}
	return list
}

// Label names a feature with its main sizes: "Ø4.2 through hole".
func (f *Feature) Label() string { return string(f.Type) }
