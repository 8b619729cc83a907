package lesson

import (
	"fmt"
	"slices"

	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/points"
	"featurelens/render"
	"featurelens/render/overlay"
)

var pointsLesson = Lesson{
	Method:  param.Points,
	Summary: "Hole or boss? Ask two points near the rims.",
	Source:  "After Ismail and Abu Bakar, “Boundary representation-based feature recognition”",
	finding: "round wall to test", example: exampleWall, teach: teachPoints,
	subjectAt: func(r *pipeline.Result, hit render.Hit) int { return testAt(r, hit.Face) },
}

// classes describes where a point lies, with the colour that it has in every picture.
var classes = [...]struct {
	words string
	color render.Color
}{
	points.Failed:  {"undecided", overlay.Grey},
	points.Outside: {"outside the solid", overlay.Sky},
	points.On:      {"on the surface", overlay.Orange},
	points.Inside:  {"inside the solid", overlay.Wine},
}

var verdicts = [...]struct {
	noun  string
	color render.Color
}{
	points.Invalid:     {"neither a hole nor a boss", overlay.Grey},
	points.ThroughHole: {"a through hole", overlay.Blue},
	points.BlindHole:   {"a blind hole", overlay.Green},
	points.Undercut:    {"an undercut", overlay.Violet},
	points.Boss:        {"a boss", overlay.Vermilion},
	points.Bar:         {"a bar, with two free ends", overlay.Olive},
	points.Neck:        {"a neck, held at both ends", overlay.Brown},
}

func testAt(r *pipeline.Result, face brep.FaceID) int {
	patch := r.Tables.FaceRows[face].Patch
	return slices.IndexFunc(r.Points.Tests, func(t points.Test) bool { return slices.Contains(t.Wall.Patches, patch) })
}

// exampleWall prefers a boss or a blind hole, whose two rims differ, and then a stout one.
func exampleWall(r *pipeline.Result) int {
	return best(len(r.Points.Tests), func(i int) float64 {
		test := &r.Points.Tests[i]
		rank := map[points.Verdict]int{points.Boss: 3, points.BlindHole: 2, points.ThroughHole: 1}[test.Verdict]
		if test.Wall.Steep() {
			rank = 0
		}
		return ranked(rank, min(test.Wall.Widest(), test.Wall.High-test.Wall.Low))
	})
}

// pointWalk follows one round wall.
type pointWalk struct {
	*Walk
	tests  []points.Test
	test   *points.Test
	wall   *shape.Round
	faces  []brep.FaceID
	points []geom.Vec
}

func teachPoints(w *Walk, subject int) {
	p := pointWalk{Walk: w, tests: w.result.Points.Tests, test: &w.result.Points.Tests[subject]}
	p.wall, p.faces = p.test.Wall, p.facesOf(subject)
	p.points = w.pointsOf(p.faces...)
	w.About = fmt.Sprintf("Ø%s wall, %s", mm(2*p.wall.Widest()), evidence.NameFaces(p.faces))
	w.lookAt(p.faces, geom.Vec{})
	p.walls()
	p.rims()
	p.testPoints()
	p.closeUp(0)
	p.closeUp(1)
	p.verdict()
	p.everyWall()
	p.tryIt(subject)
}

func (p *pointWalk) facesOf(test int) []brep.FaceID {
	return p.result.Tables.FacesOf(p.tests[test].Wall.Patches...)
}

func (p *pointWalk) allWalls(s *Step) *Step {
	for i := range p.tests {
		s.faces("Round walls", overlay.Sky, p.facesOf(i)...)
	}
	return s
}

func (p *pointWalk) walls() {
	s := p.allWalls(p.step("Hole or boss?")).faces("The wall that we follow", subjectColor, p.faces...).outline(p.faces...).frame(3*around, p.points...)
	s.say("A hole and a boss have the same face: a cylinder or a cone between two [rims]. What differs is where the material is.")
	s.say("This part has %s to test. A wall that the file splits into several faces counts once, and [blends] do not count.",
		wording.Counted(len(p.tests), "round wall"))
	p.name(s, evidence.NameFaces(p.faces), p.faces...)
}

func (p *pointWalk) axis(s *Step) *Step {
	reach := 0.25 * (p.wall.High - p.wall.Low + p.wall.Widest())
	return s.marks("Axis", overlay.Violet, evidence.Mark{Kind: evidence.Ghost, From: p.wall.Center(p.wall.Low - reach), To: p.wall.Center(p.wall.High + reach)})
}

func (p *pointWalk) rims() {
	s := p.axis(p.step("The two rims")).frame(near, p.points...).faces("The wall", pale(subjectColor), p.faces...)
	s.keyed("Rims", overlay.Blue, 1, func(c *overlay.Canvas) { c.Border(bold(overlay.Blue), p.faces...) })
	s.say("This wall is %s across and %s long, and reaches %s round its axis.", mm(2*p.wall.Widest()), mm(p.wall.High-p.wall.Low), degrees(p.wall.Coverage))
	s.say("The method asks one question at each of its two ends: does the wall open into the air, stop at a face, or run on into material?")
}

func (p *pointWalk) testPoints() {
	s := p.axis(p.step("Test points")).frame(near, p.points...)
	s.ghost = true
	s.backdrop("The wall", pale(subjectColor), p.faces...).outline(p.faces...)
	p.dots(s, p.test)
	s.say("Take a point of a rim, and move it a little towards the axis. It then lies outside the solid, on its surface, or inside it. " +
		"Two points are tried at each rim, and a third if they disagree.")
	s.say("The centre of the rim would not do: in a boss with a hole in it, the centre is in the air.")
}

func (p *pointWalk) dots(s *Step, test *points.Test) {
	s.marks("", overlay.Grey, test.Marks()...)
	for _, rim := range test.Rims {
		for _, point := range rim.Points {
			s.key("Point "+classes[point.Class].words, classes[point.Class].color)
		}
	}
}

// witness returns a test point that has its rim's class, or else the middle of that end. The two ends' lie as nearly in line as they can.
func (p *pointWalk) witness(end int) geom.Vec {
	rim := &p.test.Rims[end]
	i := best(len(rim.Points), func(i int) float64 {
		switch {
		case rim.Points[i].Class != rim.Class:
			return 0
		case end == 0:
			return 1
		default:
			return 2 + p.outward(rim.Points[i].At).Dot(p.outward(p.witness(0)))
		}
	})
	if i == none {
		return p.wall.Center([2]float64{p.wall.Low, p.wall.High}[end])
	}
	return rim.Points[i].At
}

// outward returns the direction from the axis to a point.
func (p *pointWalk) outward(point geom.Vec) geom.Vec {
	if _, radial := p.wall.Surface.Polar(point); radial.Len() > 1e-6*p.wall.Widest() {
		return radial.Unit()
	}
	return p.wall.Facing
}

// cutOpen cuts the part through the axis and a point, and marks the wall's line on that side.
func (p *pointWalk) cutOpen(s *Step, through geom.Vec) *Step {
	out := p.outward(through)
	onWall := func(height float64) geom.Vec { return p.wall.Center(height).Step(out, p.wall.RadiusAt(height)) }
	s.lines("The wall", bold(overlay.Green), [2]geom.Vec{onWall(p.wall.Low), onWall(p.wall.High)})
	return s.cut(through, out.Cross(p.wall.Surface.Axis), 1e-3*p.wall.Widest(), 0)
}

// answer marks the class of one rim at a point.
func (p *pointWalk) answer(s *Step, end int, at geom.Vec) {
	class := p.test.Rims[end].Class
	only := points.Test{Rims: [2]points.Rim{{Points: []points.Point{{At: at, Class: class}}}}}
	p.dots(s, &only)
	s.draw(func(c *overlay.Canvas) { c.Label(at, classes[class].words) })
}

func (p *pointWalk) closeUp(end int) {
	at, class := p.witness(end), p.test.Rims[end].Class
	s := p.cutOpen(p.step([...]string{"The first rim", "The second rim"}[end]), at).frame(tight, cube(at, 0.2*p.wall.Widest())...)
	p.answer(s, end, at)
	s.say("The part is cut open through the axis and one test point, and we look closely at the %s.", [...]string{"first rim", "other end"}[end])
	s.say("%s", [...]string{
		points.Failed:  "The test fails here: the points disagree, the wall has no proper rim at this end, or the body is open and has no inside.",
		points.Outside: "The point is outside the solid. Just within this rim there is only air, so the wall is open at this end.",
		points.On: "The point is on the surface. A face closes the wall at this end: a floor, a shoulder or a top. " +
			"If a blend, a chamfer or a drill's tip carries the wall on, the point follows it there.",
		points.Inside: "The point is inside the solid. Material goes on past this rim, so the wall is rooted in the part at this end.",
	}[class])
}

func (p *pointWalk) verdict() {
	s := p.cutOpen(p.step("Two answers give the name"), p.witness(0)).frame(near, p.points...)
	p.axis(s)
	for end := range p.test.Rims {
		// A point that lies at another angle is turned about the axis into the cut, as on a drawing.
		height, radial := p.wall.Surface.Polar(p.witness(end))
		p.answer(s, end, p.wall.Center(height).Step(p.outward(p.witness(0)), radial.Len()))
	}
	s.say("Outside at both rims is a through hole. Outside and on is a blind hole. On at both is an [undercut]. Inside and on is a boss.")
	s.say("Here the answers are “%s” and “%s”, so on its own this wall is %s.", p.test.Rims[0].Class, p.test.Rims[1].Class, verdicts[p.test.Verdict].noun)
	if i := featureWith(p.result.Points.Features, p.faces[0]); i == none {
		s.say("The method makes no feature of it.")
	} else if found := &p.result.Points.Features[i]; found.Type == feature.Hole && len(p.wall.Bore.Stages) > 1 {
		s.say("With the other walls on its axis it makes one feature, and the rims at that one's two ends name it: %s.", found.Label())
	} else if p.test.Verdict == points.Bar {
		s.say("The paper stops there. But this wall goes round a hole and is held by its side, so we list it too: %s.", found.Label())
	} else {
		s.say("Measured, that is: %s.", found.Label())
	}
}

func (p *pointWalk) everyWall() {
	const mostWithDots = 12
	s := p.step("Every wall of the part")
	s.ghost = true
	var counts [len(verdicts)]int
	for i := range p.tests {
		test := &p.tests[i]
		counts[test.Verdict]++
		// The outside of a turned part would hide all else.
		if test.Verdict == points.Bar || test.Verdict == points.Neck {
			s.backdrop(test.Verdict.String(), verdicts[test.Verdict].color, p.facesOf(i)...)
		} else {
			s.faces(test.Verdict.String(), verdicts[test.Verdict].color, p.facesOf(i)...)
		}
	}
	for i := range p.tests {
		if len(p.tests) <= mostWithDots {
			p.dots(s, &p.tests[i])
		}
	}
	s.say("The same test names every wall, with no pattern of faces to match. Here it finds %s, %s, %s and %s.",
		wording.Counted(counts[points.ThroughHole], "open bore"), wording.Counted(counts[points.BlindHole], "blind one"),
		wording.Counted(counts[points.Undercut], "undercut"), wording.Counted(counts[points.Boss], "boss wall"))
	s.say("Walls on one axis are then put together: a counterbore is a blind wall above an open one. "+
		"The first rim and the last say whether the whole goes through. That leaves %s.",
		wording.Counted(len(p.result.Points.Features), "feature"))
}

func (p *pointWalk) tryIt(subject int) {
	taught := []points.Verdict{points.ThroughHole, points.BlindHole, points.Undercut, points.Boss}
	differs := func(i int) bool {
		return p.tests[i].Verdict != p.test.Verdict && slices.Contains(taught, p.tests[i].Verdict)
	}
	wanted := &p.tests[p.quarry(len(p.tests), subject, differs, p.facesOf)]
	s := p.exercise(byClick(func(face brep.FaceID) (bool, string) {
		i := testAt(p.result, face)
		if i == none {
			return false, "is none of the round walls"
		}
		test := &p.tests[i]
		return test.Verdict == wanted.Verdict, fmt.Sprintf("gives “%s” and “%s”, so it is %s", test.Rims[0].Class, test.Rims[1].Class, verdicts[test.Verdict].noun)
	}))
	where := classes[wanted.Rims[0].Class].words + " at both rims"
	if other := wanted.Rims[1].Class; other != wanted.Rims[0].Class {
		where = classes[wanted.Rims[0].Class].words + " at one rim, and " + classes[other].words + " at the other"
	}
	p.allWalls(s).say("Click a round wall whose test points would lie %s. Turn the part if you need to.", where)
}
