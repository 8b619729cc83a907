package lesson

import (
	"fmt"
	"math"
	"slices"

	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/ring"
	"featurelens/render"
	"featurelens/render/overlay"
)

var ringsLesson = Lesson{
	Method:  param.Rings,
	Summary: "Holes and pockets in bare triangles.",
	Source:  "After Muraleedharan et al., “Random cutting plane approach for identifying volumetric features in a CAD mesh model”",
	finding: "depression", subjectAt: ringFeatureAt, example: exampleRingFeature, teach: teachRings,
}

func ringFeatureAt(r *pipeline.Result, hit render.Hit) int {
	triangles := r.Part.Faces[hit.Face].Triangles
	if hit.Triangle >= 0 {
		triangles = slices.Concat([]int32{hit.Triangle}, triangles)
	}
	for _, t := range triangles {
		if owner := r.Rings.Owner(t); owner != ring.None {
			return int(owner)
		}
	}
	return none
}

// exampleRingFeature prefers a blind hole with a flat mouth, whose Gauss map shows both a curved and a flat face.
func exampleRingFeature(r *pipeline.Result) int {
	return best(len(r.Rings.Features), func(i int) float64 {
		switch f := &r.Rings.Features[i]; {
		case f.Type == feature.Interacting || len(f.Triangles) == 0:
			return 0
		case f.Type != feature.Hole || slices.ContainsFunc(r.Rings.Details[i].Openings(), func(rim *ring.Rim) bool { return rim.Warp > 0.1*f.Diameter }):
			return ranked(0, float64(len(f.Triangles)))
		case f.Through:
			return ranked(1, min(f.Diameter, f.Depth))
		default:
			return ranked(2, min(f.Diameter, f.Depth))
		}
	})
}

// ringWalk follows one feature of the cutting planes.
type ringWalk struct {
	*Walk
	rings   *ring.Result
	index   int
	feature *feature.Feature
	detail  *ring.Detail
	points  []geom.Vec
}

// mostLines bounds the mesh edges in one picture.
const mostLines = 30000

func teachRings(w *Walk, subject int) {
	r := ringWalk{Walk: w, rings: w.result.Rings, index: subject, feature: &w.result.Rings.Features[subject], detail: &w.result.Rings.Details[subject]}
	r.points, w.About = w.cornersOf(r.feature.Triangles), r.feature.Label()
	var faces []brep.FaceID
	for _, t := range r.feature.Triangles {
		faces = append(faces, w.result.Part.TriangleFace[t])
	}
	slices.Sort(faces)
	w.lookAt(slices.Compact(faces), geom.Vec{})
	section := r.rings.Section(r.detail.FirstPlane)
	r.question()
	r.onePlane(section)
	r.flatSection(section)
	r.manyPlanes()
	r.forbidden()
	r.gathered()
	r.components()
	r.saddles()
	r.segments()
	r.openings()
	r.gaussMap()
	r.tryIt()
}

// roomForLines stays close to the feature on a fine mesh, whose edges would run together from afar.
func (r *ringWalk) roomForLines() float64 {
	if len(r.result.Part.Mesh.Triangles) > 3000 {
		return near
	}
	return 2 * around
}

// nearby keeps the lines round the feature, if there are too many to draw them all.
func (r *ringWalk) nearby(lines [][2]geom.Vec) [][2]geom.Vec {
	if len(lines) > mostLines {
		box := geom.BoxOf(r.points...)
		box = box.Grown(box.Diagonal())
		lines = slices.DeleteFunc(lines, func(line [2]geom.Vec) bool { return !box.Overlaps(geom.BoxOf(line[:]...)) })
	}
	return lines[:min(len(lines), mostLines)]
}

func (r *ringWalk) question() {
	mesh := &r.result.Part.Mesh
	var lines [][2]geom.Vec
	for side := range int32(3 * len(mesh.Triangles)) {
		if from, to := mesh.Side(side); from < to {
			lines = append(lines, [2]geom.Vec{mesh.Points[from], mesh.Points[to]})
		}
	}
	s := r.step("Nothing but triangles").frame(r.roomForLines(), r.points...).triangles("The feature that we follow", subjectColor, r.feature.Triangles...)
	s.lines("", render.Pen{Color: render.ThemeFor(false).Edge, Width: 1}, r.nearby(lines)...)
	s.say("A [mesh] has no faces, cylinders or loops to reason about. This one is %s, and nothing marks the %d that we follow.",
		wording.Counted(len(mesh.Triangles), "triangle"), len(r.feature.Triangles))
	s.say("The method finds them as you might with a saw: by cutting the part and looking at the cut.")
}

func drawRings(s *Step, section ring.Section) (inner int) {
	for _, cut := range section.Rings {
		if cut.Inner {
			inner++
			s.ring("Inner ring", bold(overlay.InnerRingColor), cut.Points...)
		} else {
			s.ring("Other ring", render.Pen{Color: overlay.OuterRingColor, Width: 3, Through: true}, cut.Points...)
		}
	}
	return inner
}

func (r *ringWalk) onePlane(section ring.Section) {
	s := r.step("One cutting plane").key("The plane", overlay.Sky).draw(func(c *overlay.Canvas) { c.CuttingPlane(section) })
	s.beyond = section.Corners[:]
	drawRings(s, section)
	s.say("A plane meets a closed surface in closed curves, called [rings]. They never cross, but one may lie inside another.")
	s.say("This is plane %d of %d, the first to find our feature. It cuts %s.", r.detail.FirstPlane+1, r.rings.Planes, wording.Counted(len(section.Rings), "ring"))
}

func (r *ringWalk) flatSection(section ring.Section) {
	s := r.step("A ring within a ring").cut(section.Plane.Origin, section.Plane.Normal, 1e-4*r.model.Size(), 0)
	if i := best(len(section.Rings), func(i int) float64 {
		if cut := &section.Rings[i]; cut.Inner {
			return closeness(geom.BoxOf(cut.Points...).Center(), geom.BoxOf(r.points...).Center())
		}
		return 0
	}); i != none {
		s.frame(2.5*around, section.Rings[i].Points...)
	}
	s.say("Here is that cut, seen square on. An [inner ring] has air inside it and material all round, and only a [depression] can give one. This cut has %d.",
		drawRings(s, section))
	s.say("No size or curvature was measured, so there is no threshold to tune. But a boss gives no inner ring, and this method does not find it.")
}

func (r *ringWalk) manyPlanes() {
	s := r.step("Many planes")
	for _, cut := range r.rings.Sketch() {
		if cut.Inner {
			s.ring("Inner rings, the first few", render.Pen{Color: overlay.InnerRingColor, Width: 1.5, Through: true}, cut.Points...)
		} else {
			s.ring("Outer rings, the first few", render.Pen{Color: overlay.OuterRingColor, Width: 1}, cut.Points...)
		}
	}
	curve := r.rings.Curve()
	all := curve[slices.IndexFunc(curve, func(p ring.CurvePoint) bool { return p.Features == curve[len(curve)-1].Features })]
	s.say("Nobody knows beforehand where to cut, so the planes are random. Some are aimed at [concave] edges, which helps in thin walls.")
	s.say("Here %s cut %s. All the features that they found had been met by plane %d; the later planes only fill them in.",
		wording.Counted(r.rings.Planes, "plane"), wording.Counted(r.rings.InnerRings, "inner ring"), all.Planes)
}

func (r *ringWalk) atStage(stage ring.Stage) []int32 {
	var triangles []int32
	for t, own := range r.rings.Stages {
		if own == stage {
			triangles = append(triangles, int32(t))
		}
	}
	return triangles
}

func (r *ringWalk) forbidden() {
	edges, crossed := r.rings.ForbiddenEdges(), r.atStage(ring.Crossed)
	s := r.step("Forbidden edges").frame(r.roomForLines(), r.points...).triangles("Crossed by an inner ring", pale(subjectColor), crossed...)
	s.say("Every edge of the mesh that an inner ring crosses is marked as a [forbidden edge]. The rings themselves are no longer needed.")
	s.say("That marks %s, on %s.", wording.Counted(len(edges), "edge"), wording.Counted(len(crossed), "triangle"))
	s.lines("Forbidden edge", render.Pen{Color: overlay.Wine, Width: 1.25}, r.nearby(edges)...)
}

func (r *ringWalk) gathered() {
	dilated, enclosed := r.atStage(ring.Dilated), r.atStage(ring.Enclosed)
	s := r.step("What a walk cannot reach").triangles("Crossed by an inner ring", subjectColor, r.atStage(ring.Crossed)...)
	s.triangles("Added to complete a wall or floor", overlay.Green, dilated...).triangles("Shut in", overlay.Blue, enclosed...)
	s.say("Rings can miss triangles, so a wall or floor that they crossed a fair share of is completed. Here that adds %s.",
		wording.Counted(len(dilated), "triangle"))
	s.say("Then a walk spreads over the outside of the part, never stepping over a forbidden edge. "+
		"What it cannot reach, such as a floor or the top of an island, is gathered too: here %s.", wording.Counted(len(enclosed), "triangle"))
}

func (r *ringWalk) components() {
	components := make([][]int32, slices.Max(r.rings.Components)+1)
	for t, component := range r.rings.Components {
		if component != ring.None {
			components[component] = append(components[component], int32(t))
		}
	}
	s := r.step("Separate pieces").key("A colour for each piece", overlay.Series(0))
	for i, triangles := range components {
		s.triangles("", overlay.Series(i), triangles...)
	}
	s.say("The gathered triangles fall into %s that do not touch each other.", wording.Counted(len(components), "piece"))
	s.say("Features that run into each other are still one piece. The next two steps part them.")
}

// interacting ghosts the part, and frames a piece that has joints: if it can, one that ends up as several features.
func (r *ringWalk) interacting(title string) (s *Step, piece []int32, joints []ring.Joint) {
	const mostFeatures = 6 // more would be too small to see
	s, counts := r.step(title), map[int32]int{}
	for _, f := range r.rings.Features {
		if f.Type != feature.Interacting {
			counts[r.rings.Components[f.Triangles[0]]]++
		}
	}
	i := best(len(r.rings.Joints), func(i int) float64 {
		count := counts[r.rings.Joints[i].Component]
		return ranked(map[bool]int{true: 1}[count > 1 && count <= mostFeatures], float64(count))
	})
	if i == none {
		return s, nil, nil
	}
	chosen := r.rings.Joints[i].Component
	for t, component := range r.rings.Components {
		if component == chosen {
			piece = append(piece, int32(t))
		}
	}
	s.ghost = true
	return s.frame(tight, r.cornersOf(piece)...), piece, slices.DeleteFunc(slices.Clone(r.rings.Joints), func(j ring.Joint) bool { return j.Component != chosen })
}

func (r *ringWalk) saddles() {
	const mostDots = 16 // on one joint; more would hide it
	s, piece, joints := r.interacting("Saddle points")
	s.triangles("One piece", pale(subjectColor), piece...)
	for _, joint := range joints {
		for _, saddle := range fit.Thin(joint.Saddles, mostDots) {
			s.marks("Saddle point", overlay.Green, evidence.Mark{Kind: evidence.Dot, From: saddle})
		}
	}
	s.say("Add up the angles of the triangles round a vertex. On a flat face or a straight edge they make 360°, and in a corner less. " +
		"Where they make more, the [Gaussian curvature] is negative, and the vertex is a saddle.")
	if len(joints) == 0 {
		s.say("Saddles lie where one depression opens into another. No closed curve of them lies inside a piece of this part.")
		return
	}
	s.say("Saddles lie where one depression opens into another. Round the first such opening here, the curvature adds up to %s.", degrees(joints[0].Curvature))
}

func (r *ringWalk) segments() {
	s, piece, joints := r.interacting("Closed curves part them")
	owned := make([][]int32, len(r.rings.Features))
	for _, t := range piece {
		if owner := r.rings.Owner(t); owner != ring.None {
			owned[owner] = append(owned[owner], t)
		}
	}
	for i, triangles := range slices.DeleteFunc(owned, func(triangles []int32) bool { return len(triangles) == 0 }) {
		s.key("A colour for each feature", pale(overlay.Series(0))).triangles("", pale(overlay.Series(i)), triangles...)
	}
	for _, joint := range joints {
		s.ring("Closed curve through saddles", bold(overlay.Vermilion), joint.Points...)
	}
	seams := r.rings.Seams()
	if box := geom.BoxOf(r.cornersOf(piece)...); !box.Empty() {
		seams = slices.DeleteFunc(seams, func(seam [2]geom.Vec) bool { return !box.Overlaps(geom.BoxOf(seam[:]...)) })
	}
	s.lines("Parted by our additions", bold(overlay.Indigo), r.nearby(seams)...)
	s.say("From each saddle, follow the [convex] edges. If they close, the piece is cut along that curve. This part has %s.",
		wording.Counted(len(r.rings.Joints), "such curve"))
	curve := r.rings.Curve()
	s.say("The paper stops there, and leaves joints that no such curve follows, as that of two equal bores. We part those too, by fitting each round wall "+
		"and by cutting along creases that do not close. The steps of one hole are then put together again, which leaves %s.",
		wording.Counted(curve[len(curve)-1].Features, "feature"))
}

// inProfile shows the feature alone, through the part and from the side, so that both of its ends are in sight.
func (r *ringWalk) inProfile(s *Step) *Step {
	if axis := r.feature.Axis.Unit(); axis != (geom.Vec{}) && r.direction.Reject(axis).Len() > 0.01 {
		s.direction = r.direction.Reject(axis).Unit().Step(axis, math.Copysign(0.45, r.direction.Dot(axis))).Unit()
	}
	s.ghost = true
	return s.triangles("The feature", subjectColor, r.feature.Triangles...)
}

func (r *ringWalk) openings() {
	s := r.inProfile(r.step("Count the openings")).frame(near, r.points...)
	s.keyed("Opening", overlay.OpeningColor, len(r.detail.Openings()), func(c *overlay.Canvas) { c.Openings(r.detail) })
	s.say("The outer edges of a feature link into closed loops, and those that lead out are its openings. Two mean that it goes through. " +
		"One makes it blind, or a slot if that opening bends round to a side.")
	s.say("This one has %s.", wording.Counted(len(r.detail.Openings()), "opening"))
}

func (r *ringWalk) gaussMap() {
	const mostDots = 240
	s, box := r.inProfile(r.step("The Gauss map")), geom.BoxOf(r.points...)
	radius := box.Diagonal() / 3
	camera := render.NewCamera().From(s.direction)
	// The sphere floats beside the feature, in front of the whole part.
	_, front := r.model.Extent(s.direction)
	centre := box.Center().Step(camera.Right(), 3*radius)
	centre = centre.Step(s.direction, front-centre.Dot(s.direction)+radius)
	s.beyond = circle(centre, s.direction, radius)
	s.frame(tight, slices.Concat(r.points, s.beyond)...).draw(func(c *overlay.Canvas) {
		c.Sheet(render.Sheet{Triangles: ball(centre, 0.99*radius), Color: render.RGB(0xffffff)})
		c.Ring(render.Pen{Color: c.Theme.Ink, Width: 1.25}, s.beyond...)
	})
	normals := r.rings.GaussMap(int32(r.index))
	for _, point := range normals[:min(len(normals), mostDots)] {
		name, color := "Normal, near side of the sphere", overlay.Wine
		if point.Normal.Dot(s.direction) < 0 {
			name, color = "Normal, far side", overlay.Pink
		}
		s.marks(name, color, evidence.Mark{Kind: evidence.Dot, From: centre.Step(point.Normal, radius)})
	}
	s.say("Draw each triangle's [normal] as a point on a sphere: the [Gauss map]. " +
		"A flat face gives one point, a cylinder a great circle, and a cone a smaller circle.")
	s.say("Our triangles face in %s. With the openings, that names the feature: %s.", wording.Counted(len(normals), "direction"), r.feature.Label())
}

func (r *ringWalk) tryIt() {
	first := r.detail.FirstPlane + 1
	s := r.exercise(func(now *pipeline.Result, _ render.Hit) Outcome {
		found := slices.ContainsFunc(r.feature.Triangles, func(t int32) bool { return now.Rings.Owner(t) != ring.None })
		switch {
		case now.Params.Planes >= r.rings.Planes || !now.Params.Methods.Has(param.Rings):
			return Outcome{}
		case found:
			return Outcome{false, fmt.Sprintf("With %s it is still found. Go lower.", wording.Counted(now.Params.Planes, "plane"))}
		default:
			return Outcome{true, fmt.Sprintf("With %s it is lost: the first to cut an inner ring through it was plane %d.",
				wording.Counted(now.Params.Planes, "plane"), first)}
		}
	})
	s.frame(3*around, r.points...).say("How few planes are enough? Under Parameters, " +
		"type smaller and smaller numbers of planes until the outlined feature is lost.")
	for _, rim := range r.detail.Openings() {
		s.ring("Our feature", bold(overlay.OpeningColor), rim.Points...)
	}
	s.key("Found by the planes", subjectColor).live = func(c *overlay.Canvas, now *pipeline.Result) {
		for i := range now.Rings.Features {
			c.PaintTriangles(subjectColor, now.Rings.Features[i].Triangles...)
		}
	}
}
