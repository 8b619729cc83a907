package overlay

import (
	"slices"

	"featurelens/engine/measure/wall"
	"featurelens/engine/model/feature"
	"featurelens/render"
)

// RoleColor returns the colour of a wall's role: that of the feature which it makes, and a calm one for the shell.
func RoleColor(role wall.Role) render.Color {
	return map[wall.Role]render.Color{
		wall.Shell: render.Mix(Sky, render.RGB(0xffffff), 0.3),
		wall.Rib:   TypeColor(feature.Rib), wall.Tube: TypeColor(feature.Boss), wall.Lip: TypeColor(feature.Lip),
	}[role]
}

// RoleName names the walls of a role in a legend.
func RoleName(role wall.Role) string {
	return map[wall.Role]string{wall.Shell: "Shell walls", wall.Rib: "Rib walls", wall.Tube: "Tube walls", wall.Lip: "Lip walls"}[role]
}

var wallsRecipe = recipe{
	name: "walls", title: "Walls", help: "The two sides of each thin wall, by its role. Edges, rounds and thick lumps stay plain.",
	legend: func(c *Canvas) (int, []render.LegendEntry) {
		counts := map[wall.Role]int{}
		for i := range c.result.Walls.Walls {
			counts[c.result.Walls.Walls[i].Role]++
		}
		var entries []render.LegendEntry
		for _, role := range wall.Roles {
			entries = append(entries, entry(RoleName(role), RoleColor(role), counts[role]))
		}
		return tally(entries...)
	},
	paint: func(c *Canvas) {
		// The features' colours would be taken for roles.
		c.wipe()
		for i := range c.result.Walls.Walls {
			// A boss is a tube all the way down, though its bore may end well above its foot.
			if w := &c.result.Walls.Walls[i]; w.Role == wall.Tube {
				c.PaintFaces(RoleColor(w.Role), slices.Concat(w.Skins[:]...)...)
			}
		}
		for i := range c.result.Walls.Walls {
			w := &c.result.Walls.Walls[i]
			c.PaintFaces(RoleColor(w.Role), w.Faces...)
		}
	},
}
