// Package browse arranges a result for people to look through: the feature
// tree, search, similar features, and what a change gained and lost.
package browse

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"featurelens/engine/base/wording"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// Node is one line of a tree. It never changes once built.
type Node struct {
	// Key tells the node from its siblings, and stays the same from one result to the next.
	Key           string
	Label, Detail string
	Type          feature.Type
	// Features, Faces and Edges are what choosing the node selects.
	Features []feature.ID
	Faces    []brep.FaceID
	Edges    []brep.EdgeID
	Children []*Node
}

// Tree lists every feature under its type, with equal ones grouped. Under a feature come those nested in it.
func Tree(list *feature.List) []*Node {
	b := treeBuilder{list, make([]*Node, len(list.Features))}
	byType := map[feature.Type][]feature.ID{}
	for i := range list.Features {
		f := &list.Features[i]
		byType[f.Type] = append(byType[f.Type], f.ID)
	}
	var roots []*Node
	for _, kind := range feature.Types {
		if ids := byType[kind]; ids != nil {
			label := wording.Capitalised(kind.Plural())
			roots = append(roots, &Node{Key: string(kind), Label: label, Detail: strconv.Itoa(len(ids)), Type: kind, Features: ids, Children: b.groups(ids)})
		}
	}
	return roots
}

type treeBuilder struct {
	list *feature.List
	// nodes holds each feature's, which is shared by its type and its parent.
	nodes []*Node
}

func (b treeBuilder) groups(ids []feature.ID) []*Node {
	groups := b.list.GroupsOf(ids)
	slices.SortStableFunc(groups, func(x, y feature.Group) int {
		return cmp.Or(cmp.Compare(slices.Index(feature.Types, x.Type), slices.Index(feature.Types, y.Type)),
			cmp.Compare(mainSize(b.list.Get(x.Members[0])), mainSize(b.list.Get(y.Members[0]))))
	})
	var nodes []*Node
	for _, group := range groups {
		if len(group.Members) == 1 {
			nodes = append(nodes, b.feature(group.Members[0]))
			continue
		}
		label := b.list.Get(group.Members[0]).Label()
		node := &Node{Key: label, Label: group.Label, Type: group.Type, Features: group.Members}
		if pattern := group.Pattern.String(); pattern != "" {
			node.Label += ", " + pattern
		}
		for _, id := range group.Members {
			node.Children = append(node.Children, b.feature(id))
		}
		nodes = append(nodes, node)
	}
	return nodes
}

func (b treeBuilder) feature(id feature.ID) *Node {
	if b.nodes[id-1] == nil {
		b.nodes[id-1] = featureNode(b.list.Get(id))
		b.nodes[id-1].Children = b.groups(b.list.Children(id))
	}
	return b.nodes[id-1]
}

func featureNode(f *feature.Feature) *Node {
	// Ribs may have their first face in common, so the last counts too.
	key := fmt.Sprint(f.Type, f.Faces[:min(1, len(f.Faces))], f.Faces[max(0, len(f.Faces)-1):], f.Triangles[:min(1, len(f.Triangles))])
	return &Node{Key: key, Label: f.Label(), Detail: "#" + strconv.Itoa(int(f.ID)), Type: f.Type, Features: []feature.ID{f.ID}}
}

// mainSize is the size that leads a feature's label.
func mainSize(f *feature.Feature) float64 {
	return cmp.Or(f.Diameter, f.Radius, f.Thickness, f.Length, f.Width, f.Depth)
}

// Line is a node in its place in a tree that is partly unfolded.
type Line struct {
	*Node
	// Path is the keys from the root down.
	Path  string
	Depth int
}

// Folds says which lines of a tree are unfolded, by their paths.
type Folds map[string]bool

// Lines lists the nodes that can be seen.
func (f Folds) Lines(roots []*Node) []Line { return f.appendLines(nil, roots, "", 0) }

func (f Folds) appendLines(lines []Line, nodes []*Node, path string, depth int) []Line {
	for _, node := range nodes {
		line := Line{node, path + "/" + node.Key, depth}
		lines = append(lines, line)
		if f[line.Path] {
			lines = f.appendLines(lines, node.Children, line.Path, depth+1)
		}
	}
	return lines
}

// Reveal unfolds the way to a feature under its type, and returns the path of its line.
func (f Folds) Reveal(roots []*Node, id feature.ID) string {
	path := ""
	for nodes := roots; ; {
		i := slices.IndexFunc(nodes, func(n *Node) bool { return slices.Contains(n.Features, id) })
		if i < 0 {
			return ""
		}
		isHeading := path == ""
		path += "/" + nodes[i].Key
		if !isHeading && len(nodes[i].Features) == 1 {
			return path
		}
		f[path], nodes = true, nodes[i].Children
	}
}
