package browse

import (
	"strconv"
	"strings"

	"featurelens/engine/explain/change"
	"featurelens/engine/model/brep"
	"featurelens/engine/pipeline"
)

// Delta is what a change of parameters or an overrule gained and lost.
type Delta struct {
	Gained, Lost           change.Finds
	GainedFaces, LostFaces []brep.FaceID
	// Nodes holds a heading for each of the two that is not empty.
	Nodes []*Node
}

// Compare returns what differs between two results for one part.
func Compare(before, after *pipeline.Result) (delta Delta) {
	delta.Gained, delta.Lost = change.Between(before, after)
	heading := func(verb string, finds change.Finds) []brep.FaceID {
		node := &Node{Key: verb, Label: verb + " " + finds.String(), Faces: finds.Faces()}
		for i, find := range finds {
			node.Children = append(node.Children, &Node{Key: strconv.Itoa(i), Label: find.Label, Type: find.Type, Faces: find.Faces})
		}
		if len(finds) > 0 {
			delta.Nodes = append(delta.Nodes, node)
		}
		return node.Faces
	}
	delta.GainedFaces, delta.LostFaces = heading("Gained", delta.Gained), heading("Lost", delta.Lost)
	return delta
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
