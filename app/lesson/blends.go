package lesson

import (
	"fmt"
	"slices"

	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/measure/blend"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/render"
	"featurelens/render/overlay"
)

var blendsLesson = Lesson{
	Method:  param.Blends,
	Summary: "Fillets, which the other methods step over.",
	Source:  "Blend types after Lai et al., “Recognition and decomposition of rib features in thin-shell plastic parts for finite element analysis”",
	finding: "blend", subjectAt: edgeBlendAt, example: exampleBlend, teach: teachBlends,
}

// edgeBlendAt returns a patch. For a vertex blend it is one of the edge blends that meet there.
func edgeBlendAt(r *pipeline.Result, hit render.Hit) int {
	patch := r.Tables.FaceRows[hit.Face].Patch
	if r.Blends.Of[patch].Kind == blend.EdgeBlend {
		return int(patch)
	}
	for _, side := range r.Tables.Patches[patch].Sides {
		if r.Blends.Is(patch) && r.Blends.Is(side.Other) && r.Blends.Of[side.Other].Kind == blend.EdgeBlend {
			return int(side.Other)
		}
	}
	return none
}

// exampleBlend prefers a blend with two supports, and then a large one with every kind of edge.
func exampleBlend(r *pipeline.Result) int {
	return best(len(r.Blends.Of), func(i int) float64 {
		b := &r.Blends.Of[i]
		if b.Kind != blend.EdgeBlend {
			return 0
		}
		kinds := len(slices.Compact(slices.Sorted(slices.Values(b.Roles))))
		return ranked(min(len(b.Supports[1]), 1), float64(kinds*kinds)*r.Tables.Patches[i].Area)
	})
}

// blendWalk follows one edge blend.
type blendWalk struct {
	*Walk
	t      *brep.Tables
	blends *blend.Result
	patch  *brep.Patch
	blend  *blend.Blend
	trial  *evidence.Trial
	points []geom.Vec
}

func teachBlends(w *Walk, subject int) {
	b := blendWalk{Walk: w, t: w.result.Blends.Tables, blends: w.result.Blends, patch: &w.result.Tables.Patches[subject], blend: &w.result.Blends.Of[subject]}
	b.trial, b.points = accepted(&b.blends.Trail, b.patch.Faces[0], "radius"), w.pointsOf(b.patch.Faces...)
	w.About = b.blends.Features[b.blend.Chain].Label() + ", " + evidence.NameFaces(b.patch.Faces)
	w.lookAt(b.patch.Faces, geom.Vec{})
	b.question()
	b.tangentEdges()
	b.candidates()
	b.roles()
	b.supports()
	b.radius()
	b.corners()
	b.chains()
	b.tryIt()
}

func (b *blendWalk) subject(s *Step) *Step {
	return s.faces(evidence.NameFaces(b.patch.Faces), subjectColor, b.patch.Faces...)
}

func (b *blendWalk) question() {
	s := b.subject(b.step("Which faces are blends?")).frame(3*around, b.points...).outline(b.patch.Faces...)
	s.say("Roll a ball along a sharp edge so that it touches both faces. The surface that it sweeps out is a [blend].")
	s.say("A [B-rep] does not say which of its faces were made that way. This one has %s, and we follow %s through the tests.",
		wording.Counted(len(b.t.Faces), "face"), evidence.NameFaces(b.patch.Faces))
	b.name(s, evidence.NameFaces(b.patch.Faces), b.patch.Faces...)
}

func (b *blendWalk) tangentEdges() {
	var tangent, convex, concave []brep.EdgeID
	for i, row := range b.t.EdgeRows {
		switch edge := brep.EdgeID(i); {
		case row.Run == brep.NoRun:
		case row.Convexity.Smooth():
			tangent = append(tangent, edge)
		case row.Convexity == brep.SharpConvex:
			convex = append(convex, edge)
		case row.Convexity == brep.SharpConcave:
			concave = append(concave, edge)
		}
	}
	s := b.step("Sharp and tangent edges").frame(around, b.points...).faces("", pale(subjectColor), b.patch.Faces...)
	s.say("At each edge, compare the [normals] of the two faces. If they agree, the edge is [tangent]; if not, it is a [convex] or a [concave] corner.")
	s.say("Of the %d edges between different surfaces here, %d are tangent. A blend leaves its neighbours without a corner, so it must have one.",
		len(tangent)+len(convex)+len(concave), len(tangent))
	s.edges("Tangent edge", fine(overlay.Green), tangent...).edges("Convex corner", fine(overlay.Vermilion), convex...).
		edges("Concave corner", fine(overlay.Blue), concave...)
	s.measure("Normals of an edge's two faces", checks(b.trial, "meets_smoothly")...)
	// The nearest sharp edge that is in sight shows the other case.
	sharp := slices.Concat(convex, concave)
	middle := func(i int) *brep.Sample { return b.t.Edges[sharp[i]].Middle() }
	if i := best(len(sharp), func(i int) float64 {
		at := middle(i)
		if !b.sees(spot{at.Point, at.Sides[0].Normal}, b.direction) || at.Sides[1].Normal.Dot(b.direction) < 0.1 {
			return 0
		}
		return closeness(at.Point, b.patch.Centroid)
	}); i != none {
		s.marks("", overlay.Wine, evidence.NormalsAt(middle(i))...)
	}
}

func (b *blendWalk) candidates() {
	var dropped []brep.FaceID
	for i := range b.t.Patches {
		if _, kept := slices.BinarySearch(b.blends.Candidates, brep.PatchID(i)); !kept && b.t.Patches[i].Surface.Kind != geom.Plane {
			dropped = append(dropped, b.t.Patches[i].Faces...)
		}
	}
	kept := b.t.FacesOf(b.blends.Candidates...)
	s := b.step("The candidates").faces("Curved, with a tangent edge", overlay.Sky, kept...).faces("Curved, with sharp edges only", overlay.Wine, dropped...)
	s.say("A flat face is no blend. Nor is a curved one whose edges are all sharp, such as the wall of a plain hole.")
	s.say("That leaves %s as candidates, and drops %s.", wording.Counted(len(kept), "face"), wording.Counted(len(dropped), "curved face")).
		outline(b.patch.Faces...)
}

func (b *blendWalk) roles() {
	s := b.subject(b.step("Three kinds of edge")).frame(near, b.points...)
	var counts [blend.Terminating + 1]int
	for i, role := range b.blend.Roles {
		trims := b.patch.Sides[i].Trims
		name := [...]string{"", "spring edge", "cross edge", "terminating edge"}[role]
		s.trims(name, bold([...]render.Color{{}, overlay.Green, overlay.Blue, overlay.Wine}[role]), trims...)
		if counts[role]++; counts[role] == 1 {
			s.label(b.t.MiddleOf(b.t.MiddleTrim(trims)).Point, name)
		}
	}
	s.say("Each edge of a candidate gets a role. A [spring edge] is tangent and runs along the blend. A [cross edge] is tangent and runs across it. " +
		"A [terminating edge] is sharp.")
	s.say("This face has %s, %s and %s.", wording.Counted(counts[blend.Spring], "spring edge"), wording.Counted(counts[blend.Cross], "cross edge"),
		wording.Counted(counts[blend.Terminating], "terminating edge"))
	s.quote(checks(b.trial, "has_spring_edges")...)
}

func (b *blendWalk) supports() {
	supports := b.t.FacesOf(slices.Concat(b.blend.Supports[0], b.blend.Supports[1])...)
	s := b.subject(b.step("Supports and sweep")).backdrop("Supports", overlay.Sky, supports...).frame(near, b.points...)
	s.say("Beyond the spring edges lie the [supports], on which the ball rolled: here %s. At least one must be flatter than the blend.",
		evidence.NameFaces(supports))
	s.say("From one side to the other the normal turns by %s. That is the corner for which the blend stands.", degrees(b.blend.Sweep))
	s.quote(checks(b.trial, "has_flatter_support")...).measure("The normal at each side", checks(b.trial, "sweep")...)
}

func (b *blendWalk) radius() {
	s := b.subject(b.step("The rolling ball"))
	side := "[concave], so the ball rolled in the air"
	if b.blend.Convex {
		side = "[convex], so the ball rolled inside the material"
	}
	s.say("Cut across the blend, and its curvature gives the radius of the ball. This blend is %s.", side)
	if b.blend.MaxRadius > b.blend.MinRadius {
		s.say("Its radius changes along the way, from %s to %s.", mm(b.blend.MinRadius), mm(b.blend.MaxRadius))
	}
	s.say("Only size tells a blend from a curved wall, so the largest radius is a parameter.")
	for _, check := range checks(b.trial, "radius") {
		// The check's mark runs from the face to the centre of the ball.
		contact, centre, radius := check.Marks[0].From, check.Marks[0].To, b.blend.Radius
		sides := b.patch.Sides
		middle := func(i int) brep.Sample { return b.t.MiddleOf(b.t.MiddleTrim(sides[i].Trims)) }
		along := middle(nearest(len(sides), contact, func(i int) geom.Vec { return middle(i).Point })).Tangent
		s.ring("The ball", bold(overlay.Blue), circle(centre, along, radius)...).draw(func(c *overlay.Canvas) {
			c.Sheet(render.Sheet{Triangles: ball(centre, radius), Color: render.WithAlpha(overlay.Sky, 110)})
		})
		s.measure("Its radius", check).cut(centre, along, 0.01*radius, 0.4).frame(near, cube(centre, radius)...)
	}
}

func (b *blendWalk) corners() {
	var edges, corners []brep.PatchID
	for _, id := range b.blends.Candidates {
		if b.blends.Of[id].Kind == blend.EdgeBlend {
			edges = append(edges, id)
		} else if b.blends.Is(id) {
			corners = append(corners, id)
		}
	}
	s := b.step("Where blends meet").faces("Edge blend", overlay.Sky, b.t.FacesOf(edges...)...).
		faces("Vertex blend", overlay.Vermilion, b.t.FacesOf(corners...)...)
	s.say("The candidates that are left get a second look. One into which other blends run, and which is no larger than a corner between them, " +
		"is a [vertex blend].")
	s.say("This part has %s and %s.", wording.Counted(len(edges), "edge blend"), wording.Counted(len(corners), "vertex blend"))
	const mostTried = 200
	if i := best(min(len(corners), mostTried), func(i int) float64 {
		corner := &b.t.Patches[corners[i]]
		if _, inSight := b.spotInSight(b.trianglesOf(corner.Faces...)); inSight {
			return ranked(1, corner.Area)
		}
		return 0
	}); i != none {
		faces := b.t.FacesOf(corners[i])
		s.say("For %s:", evidence.NameFaces(faces)).quote(checks(accepted(&b.blends.Trail, faces[0], "blends_meet"), "blends_meet", "corner_sized")...)
		s.frame(1.5*around, b.pointsOf(faces...)...)
		b.name(s, evidence.NameFaces(faces), faces...)
	}
}

func (b *blendWalk) chains() {
	own := &b.blends.Features[b.blend.Chain]
	s := b.step("Chains").key("A colour for each chain", overlay.Series(0))
	b.name(s, own.Label(), own.Faces...)
	for i := range b.blends.Features {
		s.faces("", overlay.Series(i), b.blends.Features[i].Faces...)
	}
	largestFirst := slices.SortedStableFunc(slices.Values(b.blends.Chains),
		func(x, y []brep.PatchID) int { return geom.CompareSizes(b.t.AreaOf(y), b.t.AreaOf(x)) })
	for _, chain := range largestFirst[:min(len(largestFirst), 2*mostLabels)] {
		fillet := &b.blends.Features[b.blends.Of[chain[0]].Chain]
		b.name(s, fillet.Label(), fillet.Faces...)
	}
	s.say("Blends of one radius that bend the same way and meet at cross edges form a [chain]. Each chain is one fillet, as a designer would count them. "+
		"This part has %d.", len(b.blends.Chains))
	s.say("Ours has %s and is %s long. The other methods step over it, as if the sharp edge were still there.",
		wording.Counted(len(own.Faces), "face"), mm(own.Length)).outline(own.Faces...)
}

func (b *blendWalk) tryIt() {
	face, radius := b.patch.Faces[0], b.blend.Radius
	s := b.exercise(func(r *pipeline.Result, _ render.Hit) Outcome {
		if r.Blends.IsFace(face) || r.Params.BlendRadius >= radius {
			return Outcome{}
		}
		return Outcome{true, fmt.Sprintf("At %s it is lost, since its radius is %s. The other methods now take it for a wall.", mm(r.Params.BlendRadius), mm(radius))}
	})
	s.say("The blend radius under Parameters is %s. Lower it until the outlined face is no longer a blend, and watch which others go with it.",
		mm(b.result.Params.BlendRadius))
	s.key("Blend", overlay.Sky).frame(2*around, b.points...).outline(b.patch.Faces...).live = func(c *overlay.Canvas, r *pipeline.Result) {
		c.PaintFaces(overlay.Sky, r.Tables.FacesOf(slices.Concat(r.Blends.Chains...)...)...)
	}
}
