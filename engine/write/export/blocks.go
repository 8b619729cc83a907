package export

import (
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/kernel"
	"featurelens/engine/kernel/cut"
)

// A blockPlan says how the regions that are blocks or wedges get a structured mesh.
// Its slices run beside the solids, faces and edges, and are empty where the mesh is free.
type blockPlan struct {
	*kernel.SplitResult
	// corners lists a solid's vertices round one end, then those opposite; a wedge's start at its tip.
	corners     [][]int32
	faceCorners [][]int32
	steps       []int
}

func planBlocks(split *kernel.SplitResult, thickness func(region int32) float64, options MeshOptions) *blockPlan {
	p := &blockPlan{split, make([][]int32, len(split.Solids)), make([][]int32, len(split.Faces)), make([]int, len(split.Edges))}
	const asThick = 0.15 // an edge within this share of the thickness runs across the rib, whatever its draft
	// Edges that face each other must be divided alike, through every block that they reach.
	alike := partition.New[int32](len(split.Edges))
	across := make([]bool, len(split.Edges))
	for i, solid := range split.Solids {
		if solid.Region == cut.Remainder {
			continue
		}
		if p.corners[i] = p.blockCorners(solid.Faces); p.corners[i] == nil {
			continue
		}
		for _, face := range solid.Faces {
			corners, edges := p.ring(face)
			p.faceCorners[face] = corners
			if alike.Join(edges[0], edges[2]); len(edges) == 4 {
				alike.Join(edges[1], edges[3])
			}
			for _, edge := range edges {
				p.steps[edge] = 1
				across[edge] = across[edge] || math.Abs(split.Edges[edge].Length/thickness(solid.Region)-1) < asThick
			}
		}
	}
	groups, _ := alike.Groups()
	for _, group := range groups {
		length := 0.0
		for _, edge := range group {
			length += split.Edges[edge].Length / float64(len(group))
		}
		steps := max(int(math.Round(length/options.Size)), 1)
		if length < 2*options.Size*float64(options.Layers) && slices.ContainsFunc(group, func(edge int32) bool { return across[edge] }) {
			steps = options.Layers
		}
		for _, edge := range group {
			p.steps[edge] *= steps
		}
	}
	return p
}

func (p *blockPlan) structured() (count int) {
	for _, corners := range p.corners {
		if corners != nil {
			count++
		}
	}
	return count
}

// ring returns a face's vertices in order and the edge after each, or nothing unless it is one
// loop of three or four. A triangle starts at its sharpest corner, where the elements fan out.
func (p *blockPlan) ring(face int32) (corners, edges []int32) {
	left := slices.Clone(p.Faces[face])
	if len(left) != 3 && len(left) != 4 {
		return nil, nil
	}
	at := p.Edges[left[0]].Ends[0]
	for len(left) > 0 {
		i := slices.IndexFunc(left, func(edge int32) bool { return slices.Contains(p.Edges[edge].Ends[:], at) })
		if i < 0 || slices.Contains(corners, at) {
			return nil, nil
		}
		corners, edges, at = append(corners, at), append(edges, left[i]), p.otherEnd(left[i], at)
		left = slices.Delete(left, i, i+1)
	}
	length := func(i int) float64 { return p.Edges[edges[i]].Length }
	for turns := 0; len(edges) == 3 && turns < 2 && geom.CompareSizes(length(1), min(length(0), length(2))) > 0; turns++ {
		corners, edges = append(corners[1:], corners[0]), append(edges[1:], edges[0])
	}
	return corners, edges
}

func (p *blockPlan) otherEnd(edge, vertex int32) int32 {
	return p.Edges[edge].Ends[0] + p.Edges[edge].Ends[1] - vertex
}

// blockCorners returns the corners of a solid of six four-sided faces, or of a wedge, and nil for any other.
func (p *blockPlan) blockCorners(faces []int32) []int32 {
	var triangles [][]int32
	var end, all []int32
	for _, face := range faces {
		corners, edges := p.ring(face)
		if corners == nil {
			return nil
		}
		if end, all = corners, append(all, edges...); len(corners) == 3 {
			triangles = append(triangles, corners)
		}
	}
	isWedge := len(faces) == 5 && len(triangles) == 2
	if isWedge {
		end = triangles[0]
	} else if len(faces) != 6 || len(triangles) > 0 {
		return nil
	}
	corners := slices.Clone(end)
	for _, vertex := range end {
		i := slices.IndexFunc(all, func(edge int32) bool {
			return slices.Contains(p.Edges[edge].Ends[:], vertex) && !slices.Contains(corners, p.otherEnd(edge, vertex))
		})
		if i < 0 {
			return nil
		}
		corners = append(corners, p.otherEnd(all[i], vertex))
	}
	if isWedge && corners[3] != triangles[1][0] {
		return nil
	}
	return corners
}
