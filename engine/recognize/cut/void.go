package cut

import (
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

type voidFinder struct{ *ledger }

// findVoids makes one pocket of each shell that is sealed inside a body, whatever its shape. It leaves no hint, since it touches no other face.
func (f voidFinder) findVoids() {
	sets := partition.New[brep.PatchID](len(f.Patches))
	open := make([]bool, len(f.Patches))
	for i := range f.Runs {
		if pair := f.Runs[i].Patches; pair[1] == brep.NoPatch {
			open[pair[0]] = true
		} else {
			sets.Join(pair[0], pair[1])
		}
	}
	shells, _ := sets.Groups()
	inBody := make([]int, len(f.Bodies))
	for _, shell := range shells {
		inBody[f.Patches[shell[0]].Body]++
	}
	for _, shell := range shells {
		if inBody[f.Patches[shell[0]].Body] == 1 || slices.ContainsFunc(shell, func(patch brep.PatchID) bool { return open[patch] }) {
			continue
		}
		if air := -f.volumeOf(shell); air > 0 {
			f.nameVoid(shell, air)
		}
	}
}

// volumeOf is negative for a shell whose faces look inward.
func (f voidFinder) volumeOf(shell []brep.PatchID) (volume float64) {
	from := f.Patches[shell[0]].Centroid
	for _, face := range f.FacesOf(shell...) {
		for _, triangle := range f.Faces[face].Triangles {
			volume += f.Mesh.AreaVector(triangle).Dot(f.Mesh.Centroid(triangle).Sub(from)) / 3
		}
	}
	return volume
}

func (f voidFinder) nameVoid(shell []brep.PatchID, air float64) {
	c := &cut{Patches: shell, Feature: feature.Feature{Type: feature.Pocket, Faces: f.SortedFaces(shell...), Traits: []string{"closed cavity"}}}
	largest := &f.Patches[slices.MaxFunc(shell, func(a, b brep.PatchID) int { return geom.CompareSizes(f.Patches[a].Area, f.Patches[b].Area) })]
	c.Origin, c.Axis, c.Profile = largest.Centroid, largest.Surface.Axis, feature.OtherProfile
	if kind := largest.Surface.Kind; len(shell) == 1 && kind == geom.Sphere {
		c.Diameter = 2 * largest.Surface.Radius
	} else if kind == geom.Plane || kind == geom.Cylinder {
		prism := shape.MeasurePrism(f.Blends, shell, c.Origin, c.Axis)
		c.Profile, c.Length, c.Width, c.Depth, c.Origin = prism.Profile, prism.Length, prism.Width, prism.High-prism.Low, c.Origin.Step(c.Axis, prism.Low)
	}
	f.trail.Try(aVoid, c.Faces...)
	f.trail.State(sealed, air)
	f.trail.Accept()
	f.markTooled(shell)
	f.add(c)
}
