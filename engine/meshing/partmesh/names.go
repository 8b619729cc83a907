package partmesh

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/measure/wall"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// namer gathers the sets.
type namer struct {
	Part
	sets     []volume.Set
	surfaces map[feature.ID][]volume.Face
	// loaded gives each face the innermost hole or boss that it is of, or 0.
	loaded []feature.ID
}

func newNamer(part Part) *namer {
	n := &namer{Part: part, surfaces: map[feature.ID][]volume.Face{}, loaded: make([]feature.ID, len(part.Tables.Faces))}
	for i := range part.Features.Features {
		if f := &part.Features.Features[i]; f.Type == feature.Hole || f.Type == feature.Boss {
			for _, face := range f.Faces {
				if n.loaded[face] == 0 || part.Features.Owner[face] == f.ID {
					n.loaded[face] = f.ID
				}
			}
		}
	}
	return n
}

func label(family string, id int32) volume.Label {
	return volume.Label{Name: fmt.Sprintf("%s_%d", family, id), Family: family, ID: id}
}

func (n *namer) addFace(face volume.Face, under brep.FaceID) {
	if id := n.loaded[under]; id != 0 {
		n.surfaces[id] = append(n.surfaces[id], face)
	}
}

func (n *namer) addBody(b *body, first int32) {
	whole := volume.Set{Label: label("body", b.id+1), Elements: make([]int32, len(b.solid.Elements))}
	for i := range whole.Elements {
		whole.Elements[i] = first + int32(i)
	}
	whole.Title = b.title()
	n.sets = append(n.sets, whole)
	for i, region := range b.ribs.Regions {
		n.sets = append(n.sets, volume.Set{Label: b.ribs.Sets[i].Label, Elements: whole.Elements[region.First:region.End]})
	}
	walls := map[wall.ID][]int32{}
	for i, id := range n.wallsOf(b) {
		walls[id] = append(walls[id], whole.Elements[i])
	}
	delete(walls, wall.None)
	for id, elements := range walls {
		n.sets = append(n.sets, volume.Set{Label: label("wall", int32(id)+1), Elements: elements})
	}
}

// wallsOf gives each element the wall of the face that is nearest to it.
func (n *namer) wallsOf(b *body) []wall.ID {
	index, walls := n.Tables.Index(b.id), make([]wall.ID, len(b.solid.Elements))
	parallel.Each(len(walls), func(i int) {
		walls[i] = wall.None
		if hit, found := index.Nearest(b.solid.Elements[i].Center(b.solid.Nodes), b.thickest()); found {
			walls[i] = n.Walls.Of[n.Tables.TriangleFace[hit.Triangle]]
		}
	})
	return walls
}

func (n *namer) finish(m *volume.Mesh) {
	slices.SortStableFunc(n.sets, func(a, b volume.Set) int { return cmp.Or(cmp.Compare(a.Family, b.Family), cmp.Compare(a.ID, b.ID)) })
	m.Sets = n.sets
	for _, id := range slices.Sorted(maps.Keys(n.surfaces)) {
		m.Surfaces = append(m.Surfaces, volume.Surface{Label: label(string(n.Features.Get(id).Type), int32(id)), Faces: n.surfaces[id]})
	}
}
