package lesson

import (
	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/model/evidence"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
	"featurelens/render/overlay"
)

// decomposition is the second half of the lesson on ribs: from faces to regions and their cuts.
func (r *ribWalk) decomposition() {
	var own, all []int32
	var segments int
	focus := r.points
	for i := range r.ribs.Regions {
		region := &r.ribs.Regions[i]
		if all = append(all, int32(i)); region.Kind == rib.Segment {
			segments++
		}
		if int(region.Candidate) == r.index {
			own = append(own, int32(i))
		}
	}
	// A rejected candidate has no regions, so the steps turn to those of the whole part.
	if own == nil {
		focus = nil
	}
	r.segments(own, segments).frame(around, focus...)
	r.transitions(len(all) - segments)
	r.slicingFaces(own).frame(around, focus...)
	r.exploded(own, all)
}

func (r *ribWalk) showRegions(s *Step, layers overlay.Layer) *Step {
	s.layers = layers
	s.key("Rib segment", overlay.RegionColor(rib.Segment))
	if layers != overlay.Segments {
		s.key("Transition", overlay.RegionColor(rib.Transition))
	}
	return s
}

func (r *ribWalk) segments(own []int32, count int) *Step {
	s := r.showRegions(r.step("Segments"), overlay.Segments)
	s.say("Now the ribs are cut up. Wherever two sides face each other undisturbed, the material between them is a [segment]: " +
		"a grid on one side can be swept across to the other.")
	volume := 0.0
	for _, i := range own {
		volume += r.ribs.Regions[i].Volume
	}
	if own == nil {
		return s.say("Our candidate gives none, but the part's ribs give %s.", wording.Counted(count, "segment"))
	}
	return r.cage(s).say("The part has %s. Our rib gives %d of them, with %s.", wording.Counted(count, "segment"), len(own), evidence.Volume.Format(volume))
}

func (r *ribWalk) transitions(count int) {
	s := r.showRegions(r.step("Transitions"), overlay.Segments|overlay.Transitions)
	s.say("Where ribs meet, the sides break off. The block that is left between the segments' ends is a [transition]. " +
		"It is meshed on its own, with prisms if hexahedra do not fit.")
	junction := best(len(r.ribs.Regions), func(i int) float64 {
		return float64(min(len(r.ribs.Regions[i].Ports), 1)) * closeness(r.ribs.Regions[i].Center, crestOf(r.candidate))
	})
	if junction == none {
		s.say("No ribs meet on this part, so it has none.")
		return
	}
	region := &r.ribs.Regions[junction]
	s.say("This part has %d. The nearest to our rib joins %s.", count, wording.Counted(len(region.Ports), "segment"))
	s.frame(near, cube(region.Center, 2*region.Center.Dist(region.Peak))...)
}

func (r *ribWalk) slicingFaces(own []int32) *Step {
	s := r.step("Slicing faces")
	s.ghost = true
	counts := map[rib.FaceKind]int{}
	for _, kind := range []struct {
		rib.FaceKind
		name  string
		color render.Color
	}{{rib.FloorCut, "Cut from the floor", overlay.Blue}, {rib.WallCut, "Cut from a wall", overlay.Green}, {rib.CrossCut, "Cut across a rib", overlay.Vermilion}} {
		var triangles [][3]geom.Vec
		for i := range r.ribs.SlicingFaces {
			if face := &r.ribs.SlicingFaces[i]; face.Kind == kind.FaceKind {
				counts[face.Kind]++
				triangles = append(triangles, face.Triangles...)
			}
		}
		s.keyed(kind.name, kind.color, len(triangles), func(c *overlay.Canvas) { c.Sheet(render.Sheet{Triangles: triangles, Color: kind.color}) })
	}
	s.say("A region needs faces that the part does not have: under it, where it runs into a wall, and between it and its neighbours. " +
		"These are the [slicing faces].")
	s.say("Here there are %d on floors, %d at walls and %d across ribs. They are what you approve under Review.",
		counts[rib.FloorCut], counts[rib.WallCut], counts[rib.CrossCut])
	if own != nil {
		r.cage(s)
	}
	return s
}

func (r *ribWalk) exploded(own, all []int32) {
	s := r.showRegions(r.step("Ready for the mesher"), overlay.Exploded)
	s.say("Cut along those faces, the ribs come away as %s, drawn apart here. Each is simple enough for a regular mesh.", wording.Counted(len(all), "solid"))
	s.say("Neighbours share a slicing face, so their meshes can share its nodes. The rest of the part is meshed in the usual way.")
	builder := overlay.NewBuilder(r.model)
	drawnAt := func(regions []int32) []geom.Vec {
		view := overlay.State{Layers: overlay.Exploded, Explode: explosion, Selection: overlay.Selection{Regions: regions}}
		return render.Corners(builder.ShownBounds(r.result, view))
	}
	if s.beyond = drawnAt(all); own != nil {
		s.frame(2*around, drawnAt(own)...)
	}
}
