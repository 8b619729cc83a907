package lesson

import (
	"fmt"
	"math"

	"slices"

	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/loop"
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

// adjoins reports whether a feature begins at a loop. One may also lie deeper among the faces that the loop encloses.
func adjoins(part *brep.Part, mouth *loop.Loop, f *feature.Feature) bool {
	return slices.ContainsFunc(mouth.Trims, func(trim brep.Trim) bool { return slices.Contains(f.Faces, part.FaceOf(trim.Twin())) })
}

// exampleLoop prefers the loop that takes the most work to find, directly round a feature and little else.
func exampleLoop(r *pipeline.Result) int {
	const fewFaces = 24
	loops, enclosed := mouths(r.Loops), map[*loop.Loop]int{}
	for _, e := range r.Loops.Enclosures {
		for _, i := range e.Loops {
			enclosed[&r.Loops.Loops[i]] = len(e.Patches)
		}
	}
	return best(len(loops), func(i int) float64 {
		if f := &r.Loops.Features[i]; max(len(f.Faces), enclosed[loops[i]]) > fewFaces || !adjoins(r.Part, loops[i], f) {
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
	if adjoins(l.t.Part, l.mouth, l.feature) {
		w.lookAt(slices.Concat(l.feature.Faces, l.mouth.Rim.Base), l.mouth.Rim.Normal)
	} else {
		w.lookAt(l.mouth.Rim.Base, l.mouth.Rim.Normal)
	}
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
		s.say("This [rim] is such a loop, on %s. A rim that crosses several faces is on no face's list, and the next steps are there to find those too.",
			evidence.NameFaces(base))
	} else {
		s.say("But this [rim] crosses %s. Each has only a notch in its outline, and the file lists no loop for the rim as a whole. It has to be put together.",
			evidence.NameFaces(base))
	}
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
	s.say("The whole part has %d single, %d virtual and %d multivirtual inner loops. From here on they are all treated alike.",
		counts[loop.Single], counts[loop.Virtual], counts[loop.Multivirtual])
}

func (l *loopWalk) convexity() {
	corner, size := l.mouth.Rim.Corner, math.Sqrt(l.mouth.Rim.Area)
	s := l.step("Down or up?").cut(corner.Point, corner.Tangent, 1e-3*size, 0.5)
	s.frame(tight, cube(corner.Point, min(0.7*size, max(1.5*l.feature.Depth, size/6)))...)
	s.faces("Base", pale(overlay.Blue), l.mouth.Rim.Base...).faces("Within the loop", pale(subjectColor), l.feature.Faces...).
		trims("The rim", loopPen(l.mouth.Kind), l.mouth.Trims...)
	normals := evidence.NormalsAt(&corner)
	s.marks("Normal of the base", overlay.Blue, normals[0]).marks("Normal of the side face", subjectColor, normals[1])
	s.say("Cut across the loop, and compare the [normal] of the [base] with that of the side face within, stepping over any blend.")
	s.say("A [convex] rim leads down into a [depression]. A [concave] one is the foot of a [protrusion].").quote(checks(l.trial, rimRules...)...)
}

func (l *loopWalk) named() {
	s := l.step("The feature").frame(near, l.pointsOf(l.feature.Faces...)...).faces(string(l.feature.Type), overlay.TypeColor(l.feature.Type), l.feature.Faces...)
	faces := wording.Counted(len(l.feature.Faces), "face")
	if adjoins(l.t.Part, l.mouth, l.feature) {
		s.say("Cut the surface along its inner loops, and the feature falls away from its base: here %s.", faces)
	} else {
		s.say("Cut the surface along its inner loops, and all that they enclose falls away. Our feature does not touch the rim, but is %s of that.", faces)
	}
	s.say("Its shape gives the name: %s.", l.feature.Label())
	s.quote(checksWhere(l.trial, func(c *evidence.Check) bool { return !slices.Contains(rimRules, c.Rule.Name) })...).outline(l.feature.Faces...)
	l.name(s, l.feature.Label(), l.feature.Faces...)
}

func (l *loopWalk) tryIt(subject int) {
	features := l.loops.Features
	quarry := l.quarry(len(features), subject, func(i int) bool { return l.mouths[i].Kind != l.mouth.Kind },
		func(i int) []brep.FaceID { return features[i].Faces })
	wanted := l.mouths[quarry].Kind
	s := l.exercise(byClick(func(face brep.FaceID) (bool, string) {
		i := featureWith(features, face)
		if i == none {
			return false, "is in no feature that an inner loop bounds"
		}
		return l.mouths[i].Kind == wanted, fmt.Sprintf("is in %s whose rim is a %s loop, on %s", features[i].Type.Noun(), l.mouths[i].Kind,
			evidence.NameFaces(l.mouths[i].Rim.Base))
	}))
	s.say("Click a face of a feature whose rim is a [%s loop]. The colours of the groups will help you.", wanted)
	s.key("A colour for each group", pale(overlay.Series(0))).layers = overlay.FaceGroups | overlay.BlendGroups
	for i := range features {
		s.faces("Features", overlay.Grey, features[i].Faces...)
	}
}
