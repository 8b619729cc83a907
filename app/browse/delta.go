package browse

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"featurelens/engine/base/wording"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/pipeline"
)

// Delta is what a change of parameters or an overrule gained and lost. Ribs
// are counted by their segments, since a lattice stays one feature when it loses some.
type Delta struct {
	Gained, Lost           Finds
	GainedFaces, LostFaces []brep.FaceID
	// Nodes holds a heading for each of the two that is not empty.
	Nodes []*Node
}

// Finds are features or rib segments, as nodes that select their faces.
type Finds []*Node

// Compare returns what differs between two results for one part.
func Compare(before, after *pipeline.Result) Delta {
	old, now := findings(before), findings(after)
	delta := Delta{Gained: missingFrom(old, now), Lost: missingFrom(now, old)}
	heading := func(verb string, finds Finds) []brep.FaceID {
		faces := finds.Faces()
		if len(finds) > 0 {
			delta.Nodes = append(delta.Nodes, &Node{Key: verb, Label: verb + " " + finds.String(), Faces: faces, Children: finds})
		}
		return faces
	}
	delta.GainedFaces, delta.LostFaces = heading("Gained", delta.Gained), heading("Lost", delta.Lost)
	return delta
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
		missing = append(missing, &Node{Key: strconv.Itoa(len(missing)), Label: f.describe(), Type: f.kind, Faces: faces})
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
	for _, node := range f {
		faces = append(faces, node.Faces...)
	}
	slices.Sort(faces)
	return slices.Compact(faces)
}

// String counts the finds by type: "2 rib segments, 1 boss".
func (f Finds) String() string {
	counts := map[feature.Type]int{}
	for _, node := range f {
		counts[node.Type]++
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
			words = append(words, fmt.Sprintf("%d %s", count, plural(kind)))
		}
	}
	return strings.Join(words, ", ")
}

// Empty reports whether nothing was gained or lost.
func (d Delta) Empty() bool { return len(d.Nodes) == 0 }

// String reads "Gained 2 rib segments. Lost 2 protrusions."
func (d Delta) String() string {
	var sentences []string
	for _, node := range d.Nodes {
		sentences = append(sentences, node.Label+".")
	}
	return strings.Join(sentences, " ")
}
