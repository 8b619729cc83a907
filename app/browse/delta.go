package browse

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"featurelens/engine/brep"
	"featurelens/engine/evidence"
	"featurelens/engine/feature"
	"featurelens/engine/pipeline"
)

// Delta is what a change of parameters or an overrule gained and lost. Ribs
// are counted one by one, since a lattice stays one feature when it loses some.
type Delta struct {
	Gained, Lost Finds
	// Nodes holds a heading for each of the two that is not empty.
	Nodes []*Node
}

// Finds are features or single ribs, as nodes that select their faces.
type Finds []*Node

// Compare returns what differs between two results for one part.
func Compare(before, after *pipeline.Result) Delta {
	old, now := findings(before), findings(after)
	delta := Delta{Gained: missingFrom(old, now), Lost: missingFrom(now, old)}
	for i, finds := range []Finds{delta.Gained, delta.Lost} {
		if verb := []string{"Gained", "Lost"}[i]; len(finds) > 0 {
			delta.Nodes = append(delta.Nodes, &Node{Key: verb, Label: verb + " " + finds.String(), Faces: finds.Faces(), Children: finds})
		}
	}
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
	var list []finding
	for i := range result.Features.Features {
		if f := &result.Features.Features[i]; f.Type != feature.Rib && len(f.Faces) > 0 {
			list = append(list, finding{kind: f.Type, core: f.Faces, describe: f.Label})
		}
	}
	for i, verdict := range result.Ribs.Verdicts {
		if c := &result.Ribs.Candidates[i]; verdict.Accepted {
			list = append(list, finding{feature.Rib, slices.Concat(c.Sides[0], c.Sides[1]), c.Top, func() string { return evidence.Length.Format(c.Thickness) + " thick rib" }})
		}
	}
	return list
}

// missingFrom returns those of the findings that have no face in common with any of the others of their type.
func missingFrom(others, findings []finding) Finds {
	type typedFace struct {
		kind feature.Type
		face brep.FaceID
	}
	held, shared := map[typedFace]bool{}, map[typedFace]bool{}
	for _, other := range others {
		for _, face := range other.rest {
			shared[typedFace{other.kind, face}] = true
		}
		for _, face := range other.core {
			held[typedFace{other.kind, face}] = true
		}
	}
	var missing Finds
	for _, f := range findings {
		if slices.ContainsFunc(f.core, func(face brep.FaceID) bool { return held[typedFace{f.kind, face}] }) {
			continue
		}
		faces := slices.Clone(f.core)
		for _, face := range f.rest {
			if !shared[typedFace{f.kind, face}] {
				faces = append(faces, face)
			}
		}
		missing = append(missing, &Node{Key: strconv.Itoa(len(missing)), Label: f.describe(), Type: f.kind, Faces: faces})
	}
	return missing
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

// String counts the finds by type: "2 ribs, 1 boss".
func (f Finds) String() string {
	counts := map[feature.Type]int{}
	for _, node := range f {
		counts[node.Type]++
	}
	var words []string
	for _, kind := range feature.Types {
		if count := counts[kind]; count == 1 {
			words = append(words, "1 "+strings.Replace(string(kind), "interacting", "interacting feature", 1))
		} else if count > 1 {
			words = append(words, fmt.Sprintf("%d %s", count, plural(kind)))
		}
	}
	return strings.Join(words, ", ")
}

// Empty reports whether nothing was gained or lost.
func (d Delta) Empty() bool { return len(d.Nodes) == 0 }

// String reads "Gained 2 ribs. Lost 2 protrusions."
func (d Delta) String() string {
	var sentences []string
	for _, node := range d.Nodes {
		sentences = append(sentences, node.Label+".")
	}
	return strings.Join(sentences, " ")
}
