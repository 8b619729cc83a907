package lesson

import (
	"cmp"
	"fmt"
	"math"

	"slices"

	"featurelens/app"
	"featurelens/engine/brep"
	"featurelens/engine/evidence"
	"featurelens/engine/feature"
	"featurelens/engine/geom"
	"featurelens/engine/loop"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/render"
	"featurelens/render/overlay"
)

var loopsLesson = Lesson{
	Method:  param.Loops,
	Summary: "Holes, pockets and bosses, found by their rims.",
	Source:  "After Lai et al., “Recognition of depression and protrusion features on B-rep models based on virtual loops”",
	finding: "depression or protrusion", example: exampleLoop, teach: teachLoops,
	subjectAt: func(r *pipeline.Result, hit render.Hit) int { return featureWith(r.Loops.Features, hit.Face) },
}

func featureWith(features []feature.Feature, face brep.FaceID) int {
	return slices.IndexFunc(features, func(f feature.Feature) bool { return slices.Contains(f.Faces, face) })
}

var rimRules = []string{"convex_rim", "concave_rim"}

// mouths returns, for each feature, the loop on which its convexity was tested.
func mouths(r *loop.Result) []*loop.Loop {
	startingAt := map[brep.EdgeID]*loop.Loop{}
	for i := range r.Loops {
		if l := &r.Loops[i]; l.Inner {
			startingAt[l.Trims[0].Edge()] = l
		}
	}
	ofFace := map[brep.FaceID]*loop.Loop{}
	for i := range r.Trail.Trials {
		trial := &r.Trail.Trials[i]
		if tests := checks(trial, rimRules...); trial.Accepted && len(tests) > 0 {
			ofFace[slices.Min(trial.Subject)] = startingAt[tests[0].Edges[0]]
		}
	}
	loops := make([]*loop.Loop, len(r.Features))
	for i := range loops {
		loops[i] = ofFace[r.Features[i].Faces[0]]
	}
	return loops
}

// exampleLoop prefers the loop that takes the most work to find, round a feature of few faces.
func exampleLoop(r *pipeline.Result) int {
	const fewFaces = 24
	loops := mouths(r.Loops)
	return best(len(loops), func(i int) float64 {
		if len(r.Loops.Features[i].Faces) > fewFaces {
			return ranked(0, loops[i].Rim.Area)
		}
		return ranked(1+int(loops[i].Kind), loops[i].Rim.Area)
	})
}

// loopWalk follows one feature and its rim.
type loopWalk struct {
	*Walk
	t       *brep.Tables
	loops   *loop.Result
	mouths  []*loop.Loop
	feature *feature.Feature
	mouth   *loop.Loop
	trial   *evidence.Trial
	points  []geom.Vec
}

func teachLoops(w *Walk, subject int) {
	l := loopWalk{Walk: w, t: w.result.Tables, loops: w.result.Loops, mouths: mouths(w.result.Loops), feature: &w.result.Loops.Features[subject]}
	l.mouth, l.trial = l.mouths[subject], accepted(&l.loops.Trail, l.feature.Faces[0], rimRules...)
	for _, trim := range l.mouth.Trims {
		l.points = l.t.AppendPath(l.points, trim)
	}
	w.About = l.feature.Label()
	w.lookAt(slices.Concat(l.feature.Faces, l.mouth.Rim.Base), l.mouth.Rim.Normal)
	l.faces()
	l.groups()
	l.innerTrims()
	l.chains()
	l.merge()
	l.kinds()
	l.convexity()
	l.named()
	l.tryIt(subject)
}

func loopPen(kind loop.Kind) render.Pen { return overlay.LoopPen(kind, true) }

// groupName letters the first few of a rim's groups.
func groupName(place int) string {
	if place >= 4 {
		return ""
	}
	return fmt.Sprintf("group %c", 'A'+place)
}

// base paints the groups on which the rim lies.
func (l *loopWalk) base(s *Step) *Step {
	for i, group := range l.mouth.Groups {
		s.backdrop(groupName(i), pale(overlay.Series(i)), l.loops.Groups[group].Faces...)
	}
	return s
}

func (l *loopWalk) faces() {
	base := l.mouth.Rim.Base
	s := l.step("Faces and their loops").frame(2*around, l.points...).trims("The rim that we follow", bold(overlay.Wine), l.mouth.Trims...)
	for i, face := range base {
		s.backdrop("", pale(overlay.Series(i)), face)
		if at, ok := l.spotBeside(base[i:i+1], geom.BoxOf(l.points...)); ok && i < mostLabels {
			s.label(at, evidence.NameFaces(base[i:i+1]))
		}
	}
	s.say("A [B-rep] bounds each face with [loops]. A feature that lies within one face leaves an [inner loop] there, and that gives it away.")
	if len(base) == 1 {
		s.say("This [rim] is such a loop, on %s. A rim that crosses several faces is on no face's list, and the next steps are there to find those too.", evidence.NameFaces(base))
	} else {
		s.say("But this [rim] crosses %s. Each has only a notch in its outline, and the file lists no loop for the rim as a whole. It has to be put together.", evidence.NameFaces(base))
	}
}

func (l *loopWalk) groups() {
	blends := 0
	for _, group := range l.loops.Groups {
		if group.Blend {
			blends++
		}
	}
	s := l.step("Groups").key("Pale: groups of faces", pale(overlay.Series(0))).trims("The rim", bold(overlay.Wine), l.mouth.Trims...)
	if s.layers = overlay.FaceGroups | overlay.BlendGroups; blends > 0 {
		s.key("Strong: groups of blends", overlay.Series(0))
	}
	for i, group := range l.mouth.Groups {
		if groupName(i) != "" {
			l.name(s, groupName(i), l.loops.Groups[group].Faces...)
		}
	}
	s.say("Faces that are [tangent] to each other are gathered into a [group], which from now on acts as one large face. [Blends] that touch form groups of their own.")
	s.say("Here %s fall into %s, %d of them of blends. Our rim lies on %d.", app.Counted(len(l.t.Faces), "face"), app.Counted(len(l.loops.Groups), "group"), blends, len(l.mouth.Groups))
}

// edgesWithin returns the edges between different faces of the rim's groups: those inside one group, or those between two.
func (l *loopWalk) edgesWithin(oneGroup bool) []brep.EdgeID {
	var edges []brep.EdgeID
	for i := range l.t.Edges {
		faces := l.t.Edges[i].Faces
		if min(faces[0], faces[1]) == brep.NoFace || faces[0] == faces[1] {
			continue
		}
		a, b := l.loops.GroupOf[faces[0]], l.loops.GroupOf[faces[1]]
		if (a == b) == oneGroup && slices.Contains(l.mouth.Groups, a) && slices.Contains(l.mouth.Groups, b) {
			edges = append(edges, brep.EdgeID(i))
		}
	}
	return edges
}

// groupChains returns what is left of the rim's groups' trims. The outlines of single faces within a group are not among them.
func (l *loopWalk) groupChains() []*loop.Loop {
	var chains []*loop.Loop
	for i := range l.loops.Loops {
		chain := &l.loops.Loops[i]
		inside := func(trim brep.Trim) bool {
			other := l.t.FaceOf(trim.Twin())
			return other != brep.NoFace && l.loops.GroupOf[other] == chain.Groups[0]
		}
		if len(chain.Groups) == 1 && slices.Contains(l.mouth.Groups, chain.Groups[0]) && !slices.ContainsFunc(chain.Trims, inside) {
			chains = append(chains, chain)
		}
	}
	return chains
}

func (l *loopWalk) innerTrims() {
	s, dropped := l.base(l.step("Inner trims drop out")), l.edgesWithin(true)
	for _, chain := range l.groupChains() {
		s.trims("Trims that stay", fine(overlay.Indigo), chain.Trims...)
	}
	s.edges("Trims that drop out", bold(overlay.Vermilion), dropped...)
	s.say("Every edge has two [trims], one for each of its faces, and they run opposite ways. Where both belong to one group, they cancel.")
	if len(dropped) == 0 {
		s.say("Each of our rim's groups is a single face, so nothing drops out here.")
	} else {
		s.say("Within our rim's groups that removes %s. What stays is the boundary of each group.", app.Counted(len(dropped), "edge"))
	}
}

// arrows shows the way round a loop, on its longest trims.
func (l *loopWalk) arrows(s *Step, color render.Color, trims []brep.Trim, most int) {
	trims = slices.Clone(trims)
	slices.SortStableFunc(trims, func(a, b brep.Trim) int {
		return cmp.Compare(l.t.Edges[b.Edge()].Length, l.t.Edges[a.Edge()].Length)
	})
	for _, trim := range trims {
		if at := l.t.MiddleOf(trim); most > 0 && l.sees(spot{at.Point, at.Sides[0].Normal}, l.direction) {
			most--
			s.marks("", color, evidence.Mark{Kind: evidence.Arrow, From: at.Point, To: at.Tangent})
		}
	}
}

func (l *loopWalk) chains() {
	const mostWithArrows = 6
	s, inner := l.base(l.step("Chains")), 0
	chains := l.groupChains()
	for _, chain := range chains {
		name, color, arrows := "Outline: anticlockwise", overlay.Indigo, 3
		if chain.Inner {
			name, color, arrows = "Inner loop: clockwise", overlay.Green, 1
			inner++
		}
		if s.trims(name, fine(color), chain.Trims...); !chain.Inner || inner <= mostWithArrows || chain == l.mouth {
			l.arrows(s, color, chain.Trims, arrows)
		}
	}
	s.say("The trims that stay link head to tail into closed [chains]. Each has its group on its left, so an outline runs anticlockwise and an [inner loop] clockwise.")
	if l.mouth.Kind == loop.Multivirtual {
		s.say("Here that gives %s and %s. Our rim is not among them: it is still a notch in the outlines.", app.Counted(len(chains)-inner, "outline"), app.Counted(inner, "inner loop"))
	} else {
		s.say("Here that gives %s and %s. Our rim is one of those: a [%s loop].", app.Counted(len(chains)-inner, "outline"), app.Counted(inner, "inner loop"), l.mouth.Kind)
	}
}

func (l *loopWalk) merge() {
	s := l.base(l.step("Merging groups")).frame(around, l.points...)
	s.say("Two groups that touch in more than one place have something between them. So they are merged, with any blends that part them, and the trims between them cancel as before.")
	if l.mouth.Kind != loop.Multivirtual {
		s.say("Our rim closed within one group, and needs no merging.").trims("The rim", loopPen(l.mouth.Kind), l.mouth.Trims...)
		return
	}
	over := "a sharp edge"
	if l.mouth.OverBlends {
		over = "a blend"
	}
	s.say("Now the notches close into one clockwise loop of %s, across %s: a [multivirtual loop].", app.Counted(len(l.mouth.Trims), "trim"), over)
	s.edges("Trims that drop out", bold(overlay.Vermilion), l.edgesWithin(false)...).trims("Multivirtual loop", loopPen(loop.Multivirtual), l.mouth.Trims...)
	l.arrows(s, loopPen(loop.Multivirtual).Color, l.mouth.Trims, 3)
}

func (l *loopWalk) kinds() {
	s := l.step("Three kinds of inner loop")
	var counts [loop.Multivirtual + 1]int
	var labelled [len(counts)]bool
	for i := range l.loops.Loops {
		if inner := &l.loops.Loops[i]; inner.Inner {
			counts[inner.Kind]++
			s.trims(inner.Kind.String()+" loop", loopPen(inner.Kind), inner.Trims...)
			if at := inner.Rim.Corner; !labelled[inner.Kind] && l.sees(spot{at.Point, at.Sides[0].Normal}, l.direction) {
				labelled[inner.Kind] = true
				s.label(at.Point, inner.Kind.String())
			}
		}
	}
	s.say("A [single loop] lies on one face, a [virtual loop] on tangent faces, and a [multivirtual loop] across a sharp edge or a blend.")
	s.say("The whole part has %d single, %d virtual and %d multivirtual inner loops. From here on they are all treated alike.", counts[loop.Single], counts[loop.Virtual], counts[loop.Multivirtual])
}

func (l *loopWalk) convexity() {
	corner, size := l.mouth.Rim.Corner, math.Sqrt(l.mouth.Rim.Area)
	s := l.step("Down or up?").cut(corner.Point, corner.Tangent, 1e-3*size, 0.5)
	s.frame(tight, cube(corner.Point, min(0.7*size, max(1.5*l.feature.Depth, size/6)))...)
	s.faces("Base", pale(overlay.Blue), l.mouth.Rim.Base...).faces("Within the loop", pale(subjectColor), l.feature.Faces...).trims("The rim", loopPen(l.mouth.Kind), l.mouth.Trims...)
	normals := evidence.NormalsAt(&corner)
	s.marks("Normal of the base", overlay.Blue, normals[0]).marks("Normal of the side face", subjectColor, normals[1])
	s.say("Cut across the loop, and compare the [normal] of the [base] with that of the side face within, stepping over any blend.")
	s.say("A [convex] rim leads down into a [depression]. A [concave] one is the foot of a [protrusion].").quote(checks(l.trial, rimRules...)...)
}

func (l *loopWalk) named() {
	s := l.step("The feature").frame(near, l.pointsOf(l.feature.Faces...)...).faces(string(l.feature.Type), overlay.TypeColor(l.feature.Type), l.feature.Faces...)
	s.say("Cut the surface along its inner loops, and the feature falls away from its base: here %s. Their shape, and whether they come out at another rim, give the name: %s.", app.Counted(len(l.feature.Faces), "face"), l.feature.Label())
	s.quote(checksWhere(l.trial, func(c *evidence.Check) bool { return !slices.Contains(rimRules, c.Rule.Name) })...).outline(l.feature.Faces...)
	l.name(s, l.feature.Label(), l.feature.Faces...)
}

func (l *loopWalk) tryIt(subject int) {
	features := l.loops.Features
	quarry := l.quarry(len(features), subject, func(i int) bool { return l.mouths[i].Kind != l.mouth.Kind }, func(i int) []brep.FaceID { return features[i].Faces })
	wanted := l.mouths[quarry].Kind
	s := l.exercise(byClick(func(face brep.FaceID) (bool, string) {
		i := featureWith(features, face)
		if i == none {
			return false, "is in no feature that an inner loop bounds"
		}
		return l.mouths[i].Kind == wanted, fmt.Sprintf("is in %s whose rim is a %s loop, on %s", features[i].Type.Noun(), l.mouths[i].Kind, evidence.NameFaces(l.mouths[i].Rim.Base))
	}))
	s.say("Click a face of a feature whose rim is a [%s loop]. The colours of the groups will help you.", wanted)
	s.key("A colour for each group", pale(overlay.Series(0))).layers = overlay.FaceGroups | overlay.BlendGroups
	for i := range features {
		s.faces("Features", overlay.Grey, features[i].Faces...)
	}
}
