package shape

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// Limits on a ring groove.
const (
	// shortestRing, in degrees, leaves a ring that slots interrupt a groove, but not the concentric corners of a wall and a lip.
	shortestRing = 120
	// tallestCore is a share of the groove's depth. A core that stands out farther is a boss in a recess.
	tallestCore = 1.2
	// thinnestCore is a share of the outer radius. A thinner core is a pin in a hole.
	thinnestCore = 0.2
)

var (
	hasFloor = &evidence.Rule{Name: "groove_floor", Fault: "no floor joins its two walls",
		Text: "Floors between the two walls ({faces}): {measured}; a ring groove has at least {limit}."}
	onlyTwoWalls = &evidence.Rule{Name: "groove_two_walls", Fault: "other walls rise from its floor",
		Text: "{measured} other walls rise from the floor ({faces}); a ring groove has {limit}."}
	ringArc = &evidence.Rule{Name: "groove_arc", Quantity: evidence.Angle, Fault: "it does not go far enough round",
		Text: "The ring ({faces}) reaches {measured} about its axis; at least {limit} is needed."}
	levelCore = &evidence.Rule{Name: "groove_level_core", Quantity: evidence.Length, Fault: "its core stands out as a boss",
		Text: "The core ({faces}) is {measured} high; over {limit} it is a boss in a recess."}
	// WideCore also holds for a groove that is not round.
	WideCore = &evidence.Rule{Name: "groove_wide_core", Quantity: evidence.Share, Fault: "its core is only a pin",
		Text: "The core ({faces}) has {measured} of the outer diameter; under {limit} it is a pin in a hole."}
)

// Groove is the ring between a round core and the hollow wall round it. Check says whether it is a ring groove.
type Groove struct {
	Core, Outer *Round
	// Patches holds both walls and the floors, in rising order, without blends.
	Patches []brep.PatchID

	inner, around, floors []brep.PatchID
	// strangers counts the other walls that rise from the floors.
	strangers int
}

// GrooveRound returns the ring round a core, or nil if no hollow wall on its axis stands abreast of it.
func (r *Rounds) GrooveRound(core *Round) *Groove {
	t, g := r.Blends.Tables, Groove{Core: core}
	if core.Surface.Hollow || core.Steep() {
		return nil
	}
	for i := range core.Coaxial {
		w := &core.Coaxial[i]
		if w.Surface.Hollow && !w.Steep() && w.Narrowest() > core.Narrowest() && w.Overlap(core) > Margin(t) &&
			(g.Outer == nil || w.Narrowest() < g.Outer.Narrowest()) {
			g.Outer = w
		}
	}
	if g.Outer == nil {
		return nil
	}
	g.inner, g.around = stretchesOf(t, core), stretchesOf(t, g.Outer)
	walls := slices.Concat(g.inner, g.around)
	g.floors = r.insideCorners(walls, walls)
	// A chamfer at the foot of a wall leads on to the floor.
	chamfers := slices.DeleteFunc(slices.Clone(g.floors), func(id brep.PatchID) bool { return !Steep(&t.Patches[id].Surface) })
	g.floors = append(g.floors, r.insideCorners(chamfers, slices.Concat(walls, g.floors))...)
	g.Patches = brep.Distinct(slices.Concat(walls, g.floors))
	g.strangers = len(r.insideCorners(g.floors, g.Patches))
	for _, floor := range g.floors {
		// The end of a curved slot meets both walls as a floor does.
		if Upright(t, floor, core.Surface.Axis) {
			g.strangers++
		}
	}
	return &g
}

// stretchesOf returns a wall's patches, with those of its stretches beyond a cut that parts it.
func stretchesOf(t *brep.Tables, w *Round) []brep.PatchID {
	patches := slices.Clone(w.Patches)
	for i := range w.Coaxial {
		other := &w.Coaxial[i]
		if other == w || !w.Surface.Same(&other.Surface, w.OnWall(), slack(t, w.Widest()), axisAngle) {
			continue
		}
		from, way := w.OnWall().Step(w.Surface.Normal(w.OnWall()), axisSlack(t, w.Widest())), other.Middle().Sub(w.Middle())
		if _, blocked := t.Index(w.Body).Ray(from, way.Unit(), way.Len(), nil); !blocked {
			patches = append(patches, other.Patches...)
		}
	}
	return patches
}

// insideCorners returns the patches, other than those known, that meet some in inside corners.
func (r *Rounds) insideCorners(patches, known []brep.PatchID) (found []brep.PatchID) {
	t := r.Blends.Tables
	for _, id := range patches {
		for _, side := range t.Patches[id].Sides {
			crossing := r.Blends.Across(t.MiddleTrim(side.Trims))
			hollowJoin := crossing.Tangent && t.MiddleOf(crossing.Trim).Sides[0].Across < 0
			if (crossing.Concave() || hollowJoin) && crossing.Patch != brep.NoPatch && !slices.Contains(known, crossing.Patch) &&
				(len(crossing.Over) == 0 || !r.Blends.Is(crossing.Patch)) {
				found = append(found, crossing.Patch)
			}
		}
	}
	return brep.Distinct(found)
}

// Check adds the tests of a ring groove to a method's open trial. If they pass, it returns the measured feature, without its faces.
func (g *Groove) Check(t *brep.Tables, trail *evidence.Trail) (feature.Feature, bool) {
	axis, floors := geom.Surface{Origin: g.Outer.Middle(), Axis: g.Core.Surface.Axis}, t.FacesOf(g.floors...)
	coreLow, coreHigh, _ := Extent(t, &axis, g.inner...)
	low, high, _ := Extent(t, &axis, g.around...)
	if !trail.AtLeast(hasFloor, float64(len(g.floors)), 1, floors...) || !trail.Exactly(onlyTwoWalls, g.strangers, 0, floors...) ||
		!trail.AtLeast(ringArc, max(g.Core.Coverage, g.Outer.Coverage), shortestRing, t.FacesOf(g.around...)...) ||
		!HasLevelCore(trail, coreHigh-coreLow, high-low, t.FacesOf(g.inner...)) ||
		!trail.AtLeast(WideCore, g.Core.Narrowest()/g.Outer.Widest(), thinnestCore, t.FacesOf(g.inner...)...) {
		return feature.Feature{}, false
	}
	if height, _ := axis.Polar(t.Patches[g.floors[0]].Centroid); height < 0 {
		axis.Axis = axis.Axis.Neg()
	}
	low, high, _ = Extent(t, &axis, g.Patches...)
	return feature.Feature{
		Type: feature.Groove, Profile: feature.Circular, Axis: axis.Axis, Origin: axis.Origin.Step(axis.Axis, low),
		Diameter: 2 * g.Outer.Widest(), Width: g.Outer.Widest() - g.Core.Narrowest(), Depth: high - low, Traits: []string{"in a face"},
	}, true
}

// HasLevelCore checks that the core of a groove of any shape stands no higher than the groove is deep.
func HasLevelCore(trail *evidence.Trail, height, depth float64, core []brep.FaceID) bool {
	return trail.AtMost(levelCore, height, tallestCore*depth, core...)
}
