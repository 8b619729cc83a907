package inspect

import (
	"fmt"
	"slices"

	"featurelens/engine/model/brep"
	"featurelens/render/overlay"
)

// Node is an assembly or a body.
type Node struct {
	Name string
	// Children index the tree. A body has none.
	Children []int
	// Bodies holds all that are at or below the node.
	Bodies []int32
}

// Tree is a part's assemblies and bodies. Node 0 is the root, which has no name.
type Tree []Node

// NewTree groups the bodies by the names of the assemblies above them. Bodies of one name are numbered.
func NewTree(part *brep.Part) Tree {
	type branch struct {
		parent int
		name   string
	}
	tree, assemblies, namesakes := Tree{{}}, map[branch]int{}, map[branch][]int{}
	grow := func(parent int, name string) int {
		tree = append(tree, Node{Name: name})
		tree[parent].Children = append(tree[parent].Children, len(tree)-1)
		return len(tree) - 1
	}
	for body := range int32(len(part.Bodies)) {
		path, node := part.Bodies[body].Path, 0
		if len(path) == 0 || path[len(path)-1] == "" {
			path = append(slices.Clone(path[:max(len(path)-1, 0)]), "Body")
		}
		tree[0].Bodies = append(tree[0].Bodies, body)
		for depth, name := range path {
			key := branch{node, name}
			if depth == len(path)-1 {
				node = grow(node, name)
				namesakes[key] = append(namesakes[key], node)
			} else if node = assemblies[key]; node == 0 {
				node = grow(key.parent, name)
				assemblies[key] = node
			}
			tree[node].Bodies = append(tree[node].Bodies, body)
		}
	}
	for _, nodes := range namesakes {
		for i := 0; i < len(nodes) && len(nodes) > 1; i++ {
			tree[nodes[i]].Name += fmt.Sprintf(" (%d)", i+1)
		}
	}
	return tree
}

// FacesOf lists the faces of some bodies.
func FacesOf(part *brep.Part, bodies ...int32) []brep.FaceID {
	wanted := make([]bool, len(part.Bodies))
	for _, body := range bodies {
		wanted[body] = true
	}
	var faces []brep.FaceID
	for face := range brep.FaceID(len(part.Faces)) {
		if wanted[part.Faces[face].Body] {
			faces = append(faces, face)
		}
	}
	return faces
}

// Visibility counts, for each body, the faces that are shown and those that are hidden.
func Visibility(part *brep.Part, hidden *overlay.Hidden) (shown, unseen []int) {
	shown, unseen = make([]int, len(part.Bodies)), make([]int, len(part.Bodies))
	for face := range brep.FaceID(len(part.Faces)) {
		if hidden.Has(face) {
			unseen[part.Faces[face].Body]++
		} else {
			shown[part.Faces[face].Body]++
		}
	}
	return shown, unseen
}

// SetHidden returns the hidden faces with some more, or with some shown again.
func SetHidden(part *brep.Part, before *overlay.Hidden, faces []brep.FaceID, hide bool) *overlay.Hidden {
	chosen := members(part, faces)
	return overlay.Hide(part, func(face brep.FaceID) bool {
		if chosen[face] {
			return hide
		}
		return before.Has(face)
	})
}

// Isolate hides all but some faces.
func Isolate(part *brep.Part, faces []brep.FaceID) *overlay.Hidden {
	chosen := members(part, faces)
	return overlay.Hide(part, func(face brep.FaceID) bool { return !chosen[face] })
}

func members(part *brep.Part, faces []brep.FaceID) []bool {
	chosen := make([]bool, len(part.Faces))
	for _, face := range faces {
		chosen[face] = true
	}
	return chosen
}
