package hint

import (
	"slices"

	"featurelens/engine/model/brep"
)

// Role is what a node is to the feature that a search found.
type Role uint8

// The roles.
const (
	Bystander   Role = iota
	FeatureFace      // one of the feature's own
	HintFace         // one that shows its hint
)

func (r Role) String() string { return [...]string{"other face", "feature face", "hint face"}[r] }

// Node is one patch in the graph round a clicked face.
type Node struct {
	Patch brep.PatchID
	Faces []brep.FaceID
	// Level is the least number of arcs from the clicked face.
	Level int
	Role  Role
}

// Link is the arcs between two nodes.
type Link struct {
	// From and To index Search.Nodes.
	From, To int
	// Concave is true of an inside corner. Smooth says that the faces are tangent.
	Concave, Smooth bool
	// Count is the number of separate edges: two or more are the hint of an edge partition.
	Count int
	Edges []brep.EdgeID
}

// Search is the method run from one face: the graph round it, out to the level at which a hint closes round the face.
type Search struct {
	// Nodes are in the order of their levels, the clicked one first.
	Nodes []Node
	Links []Link
	// Levels is how far the search had to go.
	Levels int
	// Found indexes Result.Extractions, or is None if no hint closes round the face.
	Found int
	// Omitted counts the nodes within those levels that were left out to keep the picture legible.
	Omitted int
}

// mostNodes is the size from which a search leaves out the nodes that have no role.
const mostNodes = 18

// From returns the graph round a face, out to the level that holds all the faces and hint faces of its feature.
// A fillet is no node, so it has no graph, but it may have the feature of a face beside it.
func (r *Result) From(face brep.FaceID) Search {
	search := Search{Found: None, Levels: 1}
	if r.Graph == nil {
		return search
	}
	face, onto := r.Graph.OriginalOf(face)
	start := r.Graph.FaceRows[face].Patch
	if search.Found = int(r.TakenBy[r.Graph.NodeOf[start]]); r.Graph.Fillet[start] {
		return search
	}
	levels := r.Graph.Levels(start)
	if search.Found != None {
		found := &r.Extractions[search.Found]
		for _, patch := range slices.Concat(found.Patches, found.HintPatches) {
			search.Levels = max(search.Levels, int(levels[patch]))
		}
	}
	search.addNodes(r, levels)
	search.addLinks(r.Graph)
	if onto != nil {
		search.moveOnto(onto)
	}
	return search
}

// moveOnto leaves the nodes their patches, since the graph has those of the original bodies alone.
func (s *Search) moveOnto(c *brep.Copy) {
	for i := range s.Nodes {
		s.Nodes[i].Faces = c.Faces(s.Nodes[i].Faces)
	}
	for i := range s.Links {
		s.Links[i].Edges = c.Edges(s.Links[i].Edges)
	}
}

// Levels returns each patch's least number of arcs from one, or -1 where there is no way.
func (g *Graph) Levels(start brep.PatchID) []int32 {
	levels := make([]int32, len(g.Patches))
	for i := range levels {
		levels[i] = -1
	}
	levels[start] = 0
	for queue := []brep.PatchID{start}; len(queue) > 0; queue = queue[1:] {
		for _, id := range g.net.arcsOf[queue[0]] {
			if beyond := g.net.beyond(id); beyond != brep.NoPatch && levels[beyond] < 0 {
				levels[beyond], queue = levels[queue[0]]+1, append(queue, beyond)
			}
		}
	}
	return levels
}

func (s *Search) addNodes(r *Result, levels []int32) {
	var found Extraction
	if s.Found >= 0 {
		found = r.Extractions[s.Found]
	}
	for p, level := range levels {
		patch := brep.PatchID(p)
		if level < 0 || int(level) > s.Levels {
			continue
		}
		node := Node{Patch: patch, Faces: r.Graph.FacesOf(patch), Level: int(level)}
		if _, own := slices.BinarySearch(found.Patches, patch); own {
			node.Role = FeatureFace
		} else if slices.Contains(found.HintPatches, patch) {
			node.Role = HintFace
		}
		s.Nodes = append(s.Nodes, node)
	}
	byLevel := func(a, b Node) int { return a.Level - b.Level }
	slices.SortStableFunc(s.Nodes, byLevel)
	if len(s.Nodes) <= mostNodes {
		return
	}
	wanted := func(n Node) int {
		if n.Role == Bystander && n.Level > 0 {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(s.Nodes, func(a, b Node) int { return wanted(a) - wanted(b) })
	s.Nodes, s.Omitted = s.Nodes[:mostNodes], len(s.Nodes)-mostNodes
	slices.SortStableFunc(s.Nodes, byLevel)
}

func (s *Search) addLinks(g *Graph) {
	for from, node := range s.Nodes {
		first := len(s.Links)
		for _, id := range g.net.arcsOf[node.Patch] {
			arc, beyond := &g.net.arcs[id], g.net.beyond(id)
			to := slices.IndexFunc(s.Nodes, func(n Node) bool { return n.Patch == beyond })
			if to <= from {
				continue
			}
			side := g.net.courses[id].side
			k := slices.IndexFunc(s.Links[first:], func(l Link) bool { return l.To == to })
			if k < 0 {
				k = len(s.Links) - first
				smooth := side.Other == beyond && g.PatchOf(side.Trims[0]) == node.Patch && g.Runs[side.Run].Convexity.Smooth()
				s.Links = append(s.Links, Link{From: from, To: to, Concave: arc.concave && !smooth, Smooth: smooth})
			}
			link := &s.Links[first+k]
			link.Count, link.Edges = link.Count+1, append(link.Edges, brep.EdgesOf(side.Trims)...)
		}
	}
}
