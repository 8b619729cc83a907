package overlay

import (
	"featurelens/engine/base/wording"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/render"
)

var featuresRecipe = recipe{
	name: "features", title: "Features", help: "Each face in the colour of its feature, as in the tree.",
	legend: func(c *Canvas) (int, []render.LegendEntry) {
		counts := map[feature.Type]int{}
		for i := range c.result.Features.Features {
			counts[c.result.Features.Features[i].Type]++
		}
		var entries []render.LegendEntry
		for _, t := range feature.Types {
			entries = append(entries, entry(wording.Capitalised(string(t)), TypeColor(t), counts[t]))
		}
		return tally(entries...)
	},
	paint: func(c *Canvas) {
		list, colors := c.result.Features, c.featureColors()
		for face, owner := range list.Owner {
			if owner != 0 {
				c.PaintFaces(colors[owner], brep.FaceID(face))
			}
		}
		c.paintShares(TypeColor(feature.Rib), TypeColor(feature.Rib))
		// The rings can find a feature in the middle of a face, where a mesh is too rough to be cut into more.
		for i := range list.Features {
			for _, t := range list.Features[i].Triangles {
				if list.Owner[c.part.TriangleFace[t]] == 0 {
					c.PaintTriangles(TypeColor(list.Features[i].Type), t)
				}
			}
		}
	},
}

// featureColors is indexed by id. A hollow that makes up much of the part, such as a housing's inside, is paled so that it does not drown the rest.
func (c *Canvas) featureColors() []render.Color {
	const vastShare = 0.15
	list, whole := c.result.Features, c.builder.model.Area
	areas := make([]float64, len(list.Features)+1)
	for face, owner := range list.Owner {
		areas[owner] += c.part.Faces[face].Area
	}
	colors := make([]render.Color, len(areas))
	for i := range list.Features {
		kind := list.Features[i].Type
		if colors[i+1] = TypeColor(kind); kind.Removes() && kind != feature.Hole && areas[i+1] > vastShare*whole {
			colors[i+1] = render.Mix(colors[i+1], c.Theme.Part, 0.55)
		}
	}
	return colors
}

var (
	faceGroupsRecipe  = groupsRecipe("face-groups", "Face groups", "Faces that are no blends, with those that run smoothly into each other in one colour.", false)
	blendGroupsRecipe = groupsRecipe("blend-groups", "Blend groups", "Blends, with those that run into each other in one colour.", true)
)

// groupsRecipe gives each group a colour: a strong one to blends, and a pale one to the other faces.
func groupsRecipe(name, title, help string, blends bool) recipe {
	shade := func(n int) render.Color {
		if blends {
			return Series(n)
		}
		return render.Mix(Series(n), render.RGB(0xffffff), 0.55)
	}
	return recipe{
		name: name, title: title, help: help,
		legend: func(c *Canvas) (int, []render.LegendEntry) {
			count := 0
			for _, group := range c.result.Loops.Groups {
				if group.Blend == blends && len(group.Faces) > 0 {
					count++
				}
			}
			return tally(entry(title+", a colour each", shade(0), count))
		},
		paint: func(c *Canvas) {
			for i, n := range c.groupShades() {
				if group := &c.result.Loops.Groups[i]; group.Blend == blends {
					c.PaintFaces(shade(n), group.Faces...)
				}
			}
		},
	}
}

// groupShades picks a place in the Series for each group that, where it can, no neighbour has.
func (c *Canvas) groupShades() []int {
	const choices = 8
	loops := c.result.Loops
	shades := make([]int, len(loops.Groups))
	for i, group := range loops.Groups {
		var taken [choices]bool
		for _, face := range group.Faces {
			for _, trims := range c.part.Faces[face].Loops {
				for _, trim := range trims {
					if other := c.part.FaceOf(trim.Twin()); other != brep.NoFace && int(loops.GroupOf[other]) < i {
						taken[shades[loops.GroupOf[other]]] = true
					}
				}
			}
		}
		shades[i] = i % choices
		for tries := 0; tries < choices && taken[shades[i]]; tries++ {
			shades[i] = (shades[i] + 1) % choices
		}
	}
	return shades
}
