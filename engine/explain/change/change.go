// Package change says what is gained and lost between two results for one part.
package change

import (
	"fmt"
	"slices"
	"strings"

	"featurelens/engine/base/wording"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/pipeline"
)

// Find is a feature or a rib segment. Ribs are counted by their segments, since a lattice stays one feature when it loses some.
type Find struct {
	Type  feature.Type
	Label string
	Faces []brep.FaceID
}

// Finds is a list of them.
type Finds []Find

// Between returns what only the later result has, and what only the earlier has.
func Between(before, after *pipeline.Result) (gained, lost Finds) {
	old, now := findings(before), findings(after)
	return missingFrom(old, now), missingFrom(now, old)
}

// finding is known by its core: the faces that it shares with no neighbour of its type.
type finding struct {
	kind     feature.Type
	core     []brep.FaceID
	rest     []brep.FaceID
	describe func() string
}

func findings(result *pipeline.Result) []finding {
	list := make([]finding, 0, len(result.Features.Features)+len(result.Ribs.Verdicts))
	for i := range result.Features.Features {
		if f := &result.Features.Features[i]; f.Type != feature.Rib && len(f.Faces) > 0 {
			list = append(list, finding{kind: f.Type, core: f.Faces, describe: f.Label})
		}
	}
	for i, verdict := range result.Ribs.Verdicts {
		if c := &result.Ribs.Candidates[i]; verdict.Accepted {
			describe := func() string { return evidence.Length.Format(c.Thickness) + " thick rib segment" }
			list = append(list, finding{feature.Rib, slices.Concat(c.Sides[0], c.Sides[1]), c.Top, describe})
		}
	}
	return list
}

// missingFrom returns those of the findings that have no face in common with any of the others of their type.
func missingFrom(others, findings []finding) Finds {
	held, shared := map[feature.Type]faceSet{}, map[feature.Type]faceSet{}
	for _, other := range others {
		held[other.kind], shared[other.kind] = held[other.kind].with(other.core), shared[other.kind].with(other.rest)
	}
	var missing Finds
	for _, f := range findings {
		if slices.ContainsFunc(f.core, held[f.kind].has) {
			continue
		}
		faces := slices.Concat(f.core, f.rest)
		faces = faces[:len(f.core)+len(slices.DeleteFunc(faces[len(f.core):], shared[f.kind].has))]
		missing = append(missing, Find{f.kind, f.describe(), faces})
	}
	return missing
}

// faceSet is indexed by face, and grows as it must.
type faceSet []bool

func (s faceSet) has(face brep.FaceID) bool { return int(face) < len(s) && s[face] }

func (s faceSet) with(faces []brep.FaceID) faceSet {
	for _, face := range faces {
		s = append(s, make(faceSet, max(0, int(face)+1-len(s)))...)
		s[face] = true
	}
	return s
}

// Faces lists the faces of all the finds, in rising order.
func (f Finds) Faces() []brep.FaceID {
	var faces []brep.FaceID
	for _, find := range f {
		faces = append(faces, find.Faces...)
	}
	slices.Sort(faces)
	return slices.Compact(faces)
}

// String counts the finds by type: "2 rib segments, 1 boss".
func (f Finds) String() string {
	counts := map[feature.Type]int{}
	for _, find := range f {
		counts[find.Type]++
	}
	var words []string
	for _, kind := range feature.Types {
		switch count := counts[kind]; {
		case count == 0:
		case kind == feature.Rib:
			words = append(words, wording.Counted(count, "rib segment"))
		case count == 1:
			words = append(words, "1 "+strings.Replace(string(kind), "interacting", "interacting feature", 1))
		default:
			words = append(words, fmt.Sprintf("%d %s", count, kind.Plural()))
		}
	}
	return strings.Join(words, ", ")
}
