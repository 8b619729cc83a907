package lesson

import (
	"cmp"
	"fmt"
	"slices"

	"featurelens/engine/base/wording"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/recognize/loop"
	"featurelens/render"
	"featurelens/render/overlay"
)

// These are the steps of the lesson on loops that put a rim together from the groups' trims.

// groupName letters the first few of a rim's groups.
func groupName(place int) string {
	if place >= 4 {
		return ""
	}
	return fmt.Sprintf("group %c", 'A'+place)
}

// base paints and frames the groups on which the rim lies.
func (l *loopWalk) base(s *Step) *Step {
	var faces []brep.FaceID
	for i, group := range l.mouth.Groups {
		faces = append(faces, l.loops.Groups[group].Faces...)
		s.backdrop(groupName(i), pale(overlay.Series(i)), l.loops.Groups[group].Faces...)
	}
	return s.frame(tight, l.pointsOf(faces...)...)
}

func (l *loopWalk) groups() {
	blends := 0
	for _, group := range l.loops.Groups {
		if group.Blend {
			blends++
		}
	}
	s := l.step("Groups").frame(3*around, l.points...).key("Pale: groups of faces", pale(overlay.Series(0))).trims("The rim", bold(overlay.Wine), l.mouth.Trims...)
	if s.layers = overlay.FaceGroups | overlay.BlendGroups; blends > 0 {
		s.key("Strong: groups of blends", overlay.Series(0))
	}
	for i, group := range l.mouth.Groups {
		if groupName(i) != "" {
			l.name(s, groupName(i), l.loops.Groups[group].Faces...)
		}
	}
	s.say("Faces that are [tangent] to each other are gathered into a [group], which from now on acts as one large face. " +
		"[Blends] that touch form groups of their own.")
	s.say("Here %s fall into %s, %d of them of blends. Our rim lies on %d.", wording.Counted(len(l.t.Faces), "face"),
		wording.Counted(len(l.loops.Groups), "group"), blends, len(l.mouth.Groups))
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
		s.say("Within our rim's groups that removes %s. What stays is the boundary of each group.", wording.Counted(len(dropped), "edge"))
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
	s.say("The trims that stay link head to tail into closed [chains]. " +
		"Each has its group on its left, so an outline runs anticlockwise and an [inner loop] clockwise.")
	if l.mouth.Kind == loop.Multivirtual {
		s.say("Here that gives %s and %s. Our rim is not among them: it is still a notch in the outlines.",
			wording.Counted(len(chains)-inner, "outline"), wording.Counted(inner, "inner loop"))
	} else {
		s.say("Here that gives %s and %s. Our rim is one of those: a [%s loop].", wording.Counted(len(chains)-inner, "outline"),
			wording.Counted(inner, "inner loop"), l.mouth.Kind)
	}
}

func (l *loopWalk) merge() {
	s := l.base(l.step("Merging groups")).frame(around, l.points...)
	s.say("Two groups that touch in more than one place have something between them. " +
		"So they are merged, with any blends that part them, and the trims between them cancel as before.")
	if l.mouth.Kind != loop.Multivirtual {
		s.say("Our rim closed within one group, and needs no merging.").trims("The rim", loopPen(l.mouth.Kind), l.mouth.Trims...)
		return
	}
	over := "a sharp edge"
	if l.mouth.OverBlends {
		over = "a blend"
	}
	s.say("Now the notches close into one clockwise loop of %s, across %s: a [multivirtual loop].", wording.Counted(len(l.mouth.Trims), "trim"), over)
	s.edges("Trims that drop out", bold(overlay.Vermilion), l.edgesWithin(false)...).trims("Multivirtual loop", loopPen(loop.Multivirtual), l.mouth.Trims...)
	l.arrows(s, loopPen(loop.Multivirtual).Color, l.mouth.Trims, 3)
}
