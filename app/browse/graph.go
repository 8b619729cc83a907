package browse

import (
	"cmp"
	"slices"

	"featurelens/engine/brep"
	"featurelens/engine/pipeline"
)

// Role is what a face is to the face in the middle of a Graph.
type Role uint8

// The roles.
const (
	Neighbour Role = iota
	// SameFeature is for the faces of the middle face's feature.
	SameFeature
	// HintFace is for a face on which that feature left its hint.
	HintFace
)

// GraphNode stands for one face, with any others that an exporter split from it.
type GraphNode struct {
	Face brep.FaceID
	Role Role
}

// GraphLink stands for the edges between two nodes.
type GraphLink struct {
	From, To  int
	Convexity brep.Convexity
	Edges     []brep.EdgeID
}

// Graph is the face-edge graph around one face, which is its first node.
type Graph struct {
	Nodes []GraphNode
	Links []GraphLink
	// Omitted counts the faces for which there was no room.
	Omitted int
}

// mostNodes is as many as a small picture can hold.
const mostNodes = 13

// GraphAround returns the graph of a face, its neighbours in the order of its loops, and its feature's hint faces.
func GraphAround(result *pipeline.Result, face brep.FaceID) *Graph {
	t := result.Tables
	hints := hintPatches(result, face)
	patches := []brep.PatchID{t.FaceRows[face].Patch}
	graph := &Graph{Nodes: []GraphNode{{face, roleOf(result, face, face, hints)}}}
	var around []GraphNode
	seen := map[brep.PatchID]bool{patches[0]: true, brep.NoPatch: true}
	add := func(patch brep.PatchID) {
		if !seen[patch] {
			other := t.Patches[patch].Faces[0]
			seen[patch], around = true, append(around, GraphNode{other, roleOf(result, face, other, hints)})
		}
	}
	for _, trim := range trimsOf(t, patches[0]) {
		add(t.PatchOf(trim.Twin()))
	}
	for _, patch := range hints {
		add(patch)
	}
	if graph.Omitted = max(0, len(around)-mostNodes+1); graph.Omitted > 0 {
		slices.SortStableFunc(around, func(a, b GraphNode) int { return cmp.Compare(b.Role, a.Role) })
	}
	for _, node := range around[:len(around)-graph.Omitted] {
		graph.Nodes, patches = append(graph.Nodes, node), append(patches, t.FaceRows[node.Face].Patch)
	}
	graph.link(t, patches)
	return graph
}

func (g *Graph) link(t *brep.Tables, patches []brep.PatchID) {
	for from, patch := range patches {
		for _, trim := range trimsOf(t, patch) {
			to := slices.Index(patches, t.PatchOf(trim.Twin()))
			if to <= from {
				continue
			}
			i := slices.IndexFunc(g.Links, func(l GraphLink) bool { return l.From == from && l.To == to })
			if i < 0 {
				i, g.Links = len(g.Links), append(g.Links, GraphLink{From: from, To: to, Convexity: t.EdgeRows[trim.Edge()].Convexity})
			}
			g.Links[i].Edges = append(g.Links[i].Edges, trim.Edge())
		}
	}
}

func trimsOf(t *brep.Tables, patch brep.PatchID) []brep.Trim {
	var trims []brep.Trim
	for _, face := range t.Patches[patch].Faces {
		trims = append(trims, slices.Concat(t.Faces[face].Loops...)...)
	}
	return trims
}

func roleOf(result *pipeline.Result, middle, face brep.FaceID, hints []brep.PatchID) Role {
	owner := result.Features.Get(result.Features.Owner[middle])
	switch {
	case slices.Contains(hints, result.Tables.FaceRows[face].Patch):
		return HintFace
	case owner != nil && slices.Contains(owner.Faces, face):
		return SameFeature
	default:
		return Neighbour
	}
}

func hintPatches(result *pipeline.Result, face brep.FaceID) []brep.PatchID {
	return nil //HINT
}
