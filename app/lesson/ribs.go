package lesson

import (
	"fmt"
	"slices"

	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
	"featurelens/render/overlay"
)

var ribsLesson = Lesson{
	Method:  param.Ribs,
	Summary: "Thin walls, sliced into pieces for hexahedra.",
	Source:  "After Lai et al., “Recognition and decomposition of rib features in thin-shell plastic parts for finite element analysis”",
	finding: "thin wall to test as a rib", subjectAt: candidateAt, example: exampleRib, teach: teachRibs,
}

var sixRules = []string{"planar_sides", "concave_edges", "convex_inner_loops", "adjacent_bases", "sides_apart", "parallel_sides", "bead"}

func candidateAt(r *pipeline.Result, hit render.Hit) int {
	// A point of the floor may lie close to a rib, so the face must be one of the candidate's own.
	owns := func(c rib.Candidate) bool {
		return slices.Contains(slices.Concat(c.Sides[0], c.Sides[1], c.Top, c.Fillets), hit.Face)
	}
	if i := int(r.Survey.CandidateAt(hit.Point)); i != none && i < len(r.Ribs.Candidates) && owns(r.Ribs.Candidates[i]) {
		return i
	}
	return best(len(r.Ribs.Candidates), func(i int) float64 {
		if !owns(r.Ribs.Candidates[i]) {
			return 0
		}
		return ribMerit(r.Ribs, i)
	})
}

func ribMerit(ribs *rib.Result, candidate int) float64 {
	c, rank := &ribs.Candidates[candidate], 0
	if ribs.Verdicts[candidate].Accepted {
		rank = 4
	}
	if len(c.Traits) == 0 {
		rank += 2
	}
	return ranked(rank, min(c.Length, 4*c.Height)*c.Height)
}

// exampleRib prefers a plain rib between two junctions. With no rib at all, it takes a rejected candidate.
func exampleRib(r *pipeline.Result) int {
	joined := make([]float64, len(r.Ribs.Candidates))
	for i := range r.Ribs.Regions {
		if region := &r.Ribs.Regions[i]; region.Kind == rib.Segment && region.Ends[0].Kind == rib.Joined && region.Ends[1].Kind == rib.Joined {
			// A short piece is a poor example, so a junction counts for less than a great difference in size.
			joined[region.Candidate] = 0.2
		}
	}
	return best(len(joined), func(i int) float64 { return joined[i] + ribMerit(r.Ribs, i) })
}

// ribWalk follows one candidate, whether or not it is a rib.
type ribWalk struct {
	*Walk
	ribs      *rib.Result
	index     int
	candidate *rib.Candidate
	verdict   rib.Verdict
	trial     *evidence.Trial
	sides     []brep.FaceID
	points    []geom.Vec
}

func teachRibs(w *Walk, subject int) {
	r := ribWalk{Walk: w, ribs: w.result.Ribs, index: subject, candidate: &w.result.Ribs.Candidates[subject], verdict: w.result.Ribs.Verdicts[subject]}
	r.trial, r.sides = &r.ribs.Trail.Trials[r.verdict.Trial], slices.Concat(r.candidate.Sides[0], r.candidate.Sides[1])
	for i := range r.candidate.Stations {
		ring := r.candidate.Stations[i].Ring()
		r.points = append(r.points, ring[:]...)
	}
	w.About = fmt.Sprintf("%s wall, %s", mm(r.candidate.Thickness), evidence.NameFaces(r.sides))
	w.lookAt(slices.Concat(r.sides, r.candidate.Top), r.candidate.Up)
	r.question()
	r.edgePairs()
	r.anatomy()
	r.thickness()
	r.rules()
	r.judgement()
	if len(r.ribs.Regions) > 0 {
		r.decomposition()
	}
	r.tryIt()
}

// cage draws the edges of the candidate's own stretch, since its faces may reach far beyond it.
func (r *ribWalk) cage(s *Step) *Step {
	stations := r.candidate.Stations
	return s.draw(func(c *overlay.Canvas) {
		pen := render.Pen{Color: c.Theme.Ink, Width: 2.2, Through: true}
		first, last := stations[0].Ring(), stations[len(stations)-1].Ring()
		c.Ring(pen, first[:]...)
		c.Ring(pen, last[:]...)
		for i := 1; i < len(stations); i++ {
			for side := range 2 {
				c.Path(pen, stations[i-1].Top[side], stations[i].Top[side])
				c.Path(pen, stations[i-1].Root[side], stations[i].Root[side])
			}
		}
	})
}

func crestOf(c *rib.Candidate) geom.Vec {
	last := len(c.Stations) - 1
	return c.Stations[last/2].Crest().Lerp(c.Stations[(last+1)/2].Crest(), 0.5)
}

func (r *ribWalk) question() {
	s := r.cage(r.step("Why look for ribs?")).frame(3*around, r.points...).faces("The wall that we follow",
		subjectColor, r.sides...).label(crestOf(r.candidate), "a rib?")
	s.say("A [rib] is thin and regular, so it can be meshed with hexahedra, which give better results than tetrahedra. " +
		"But first it must be found, and cut from the rest.")
	s.say("The file gives only %s, and ribs that meet may share them. We follow the outlined wall, which is %s long and %s high.",
		wording.Counted(len(r.result.Part.Faces), "face"), mm(r.candidate.Length), mm(r.candidate.Height))
}

func topLines(c *rib.Candidate) [][2]geom.Vec {
	var lines [][2]geom.Vec
	for i := 1; i < len(c.Stations); i++ {
		from, to := &c.Stations[i-1], &c.Stations[i]
		lines = append(lines, [2]geom.Vec{from.Top[0], to.Top[0]}, [2]geom.Vec{from.Top[1], to.Top[1]})
	}
	return lines
}

func (r *ribWalk) edgePairs() {
	s := r.step("Pairs of parallel edges").frame(around, r.points...)
	for i := range r.ribs.Candidates {
		if i != r.index {
			s.lines("Other pairs", fine(overlay.Blue), topLines(&r.ribs.Candidates[i])...)
		}
	}
	s.lines("Our pair", bold(overlay.Vermilion), topLines(r.candidate)...)
	for _, end := range []int{0, len(r.candidate.Stations) - 1} {
		for _, at := range r.candidate.Stations[end].Top {
			s.marks("", overlay.Vermilion, evidence.Mark{Kind: evidence.Dot, From: at})
		}
	}
	s.say("From each [convex] edge, walk across the face behind it. If an opposite side comes down again, the two edges may bound the top of a rib.")
	s.say("Each pair is cut back to the stretch where both edges run side by side. That gives %s on this part.",
		wording.Counted(len(r.ribs.Candidates), "candidate"))
	s.quote(checks(r.trial, "parallel_edges")...)
}

func (r *ribWalk) anatomy() {
	c := r.candidate
	s := r.cage(r.step("Sides, top and base")).frame(near, r.points...).backdrop("Base", pale(overlay.Blue), c.Base...)
	s.faces("Top", overlay.Vermilion, c.Top...).faces("Sides", subjectColor, r.sides...).faces("Blends", overlay.Mint, c.Fillets...)
	s.say("Below the two edges hang the sides, %s. What meets them at a convex edge is the top. "+
		"What meets them at a [concave] edge is the [base]: a floor, a wall or a boss.", evidence.NameFaces(r.sides))
	s.say("This candidate has %s and %s. Any [blends] between them are stepped over.", wording.Counted(len(c.Top), "top face"),
		wording.Counted(len(c.Base), "base face"))
}

func (r *ribWalk) thickness() {
	const mostSizes = 4
	s, thin := r.step("Thin enough?").frame(around, r.points...).faces("", pale(subjectColor), r.sides...), 0
	s.measure("Our thickness", checks(r.trial, "thickness")...)
	sizes := []string{mm(r.candidate.Thickness)}
	for i := range r.ribs.Candidates {
		c := &r.ribs.Candidates[i]
		if slices.ContainsFunc(checks(&r.ribs.Trail.Trials[r.ribs.Verdicts[i].Trial], "thickness"), func(c *evidence.Check) bool { return c.Passed }) {
			thin++
			s.lines("Within tmax", fine(overlay.Green), topLines(c)...)
		} else {
			s.lines("Thicker than tmax", fine(overlay.Vermilion), topLines(c)...)
		}
		if size := mm(c.Thickness); len(sizes) <= mostSizes && !slices.Contains(sizes, size) && r.sees(spot{crestOf(c), c.Up}, r.direction) {
			sizes = append(sizes, size)
			s.label(crestOf(c), size)
		}
	}
	s.say("Only thickness tells a rib from a block, so you set the limit, [tmax]. "+
		"Its first value comes from the part's size and its walls, which are typically %s thick.", mm(r.result.Survey.Wall))
	s.say("Of the %s, %d are within %s.", wording.Counted(len(r.ribs.Candidates), "candidate"), thin, mm(r.result.Params.TMax))
}

func (r *ribWalk) rules() {
	s := r.cage(r.step("Six rules for the sides")).frame(near, r.points...).faces("Sides", subjectColor, r.sides...)
	if r.result.Params.StrictRibs {
		s.say("The two sides must pass the six published rules. Strict ribs is on, so they hold as printed.")
	} else {
		s.say("The sides are held against the six published rules. Unless strict ribs is on, the first four are eased, and each says how.")
	}
	s.measure("The sides' normals", checks(r.trial, sixRules...)...)
}

func (r *ribWalk) judgement() {
	const mostQuoted = 3
	s, ribs := r.cage(r.step("Rib or outer wall?")), 0
	for _, accepted := range []bool{false, true} {
		for i := range r.ribs.Candidates {
			c := &r.ribs.Candidates[i]
			if faces := slices.Concat(c.Sides[0], c.Sides[1], c.Top); r.ribs.Verdicts[i].Accepted != accepted {
				continue
			} else if accepted {
				ribs++
				s.faces("Rib", subjectColor, faces...)
			} else {
				s.backdrop("Rejected", pale(overlay.Violet), faces...)
			}
		}
	}
	s.say("An outer wall, a lip or lettering can be thin too, so the walls method is asked what each wall is. In all, %d of %s pass.",
		ribs, wording.Counted(len(r.ribs.Candidates), "candidate"))
	switch {
	case r.verdict.Overruled:
		s.say("Ours was overruled, so the checks do not decide it.").quote(checks(r.trial, "overruled")...)
	case r.verdict.Accepted:
		s.say("Ours passes all %d checks, and is a rib.", len(r.trial.Checks)).quote(checks(r.trial, "rib_wall", "height")...)
	default:
		failed := checksWhere(r.trial, func(c *evidence.Check) bool { return !c.Passed })
		s.say("Ours fails %s, and is no rib.", wording.Counted(len(failed), "check")).quote(failed[:min(len(failed), mostQuoted)]...)
	}
}

func (r *ribWalk) tryIt() {
	c, tmax := r.candidate, r.result.Params.TMax
	// A rib can be lost by tmax, and a candidate that is merely too thick can be won.
	tooThick := !r.verdict.Accepted && r.trial.Passes() == len(r.trial.Checks)-1 && c.Thickness > tmax
	passes, task := tooThick || c.Thickness > tmax, "Lower it until the outlined rib is lost."
	switch {
	case tooThick && !r.verdict.Overruled:
		task = "Raise it until the outlined wall becomes a rib."
	case passes:
		task = "Raise it until the outlined wall is thin enough. That will not be all that decides it."
	case !r.verdict.Accepted || r.verdict.Overruled:
		task = "Lower it until the outlined wall counts as too thick."
	}
	s := r.exercise(func(now *pipeline.Result, _ render.Hit) Outcome {
		if now.Params.TMax == tmax || (c.Thickness <= now.Params.TMax+1e-6) != passes {
			return Outcome{}
		}
		return Outcome{true, fmt.Sprintf("That does it: tmax is %s, and this wall is %s thick. The part now has %s, where it had %d.",
			mm(now.Params.TMax), mm(c.Thickness), wording.Counted(len(now.Ribs.Regions), "rib region"), len(r.ribs.Regions))}
	})
	r.cage(s).frame(3*around, r.points...).say("Under Parameters, [tmax] is %s. %s The bars over its slider show the thicknesses that this part has.",
		mm(tmax), task)
	r.showRegions(s, overlay.Segments|overlay.Transitions)
}
