package lesson

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/hint"
	"featurelens/render"
	"featurelens/render/overlay"
)

var hintsLesson = Lesson{
	Method:  param.Hints,
	Summary: "Slots and steps, by the traces that they left.",
	Source:  "After “Hint-based generic shape feature recognition”, doi 10.1177/1687814015582082",
	finding: "feature with a hint", example: exampleHint, teach: teachHints,
	subjectAt: func(r *pipeline.Result, hit render.Hit) int { return r.Hints.From(hit.Face).Found },
}

// hintClasses has, for each class, its colour, what a feature of it did, and what that leaves to see.
var hintClasses = map[feature.Hint]struct {
	color       render.Color
	deed, trace string
}{
	feature.InternalLoop:  {overlay.Green, "lies wholly within a face", "Its rim is an [inner loop] of a face, and no old edge was touched."},
	feature.EdgePartition: {overlay.Blue, "took a bite out of an edge", "Two faces share two edges that line up across the gap: they were one."},
	feature.VertexElimination: {overlay.Orange, "took a corner away", "Three faces still border each other, but their edges stop short. " +
		"Drawn on, they meet in the lost vertex."},
	feature.FacePartition:   {overlay.Violet, "cut a face in two", "Two faces on one surface look at each other across the feature: they were one."},
	feature.EdgeElimination: {overlay.Pink, "took a whole edge away", "Two of the faces round it no longer touch. Drawn on, they meet in the lost edge."},
}

// exampleHint prefers a feature whose lost vertex or edge can be drawn, and then one that no other runs into.
func exampleHint(r *pipeline.Result) int {
	return best(len(r.Hints.Features), func(i int) float64 {
		f, x := &r.Hints.Features[i], &r.Hints.Extractions[i]
		rank := 1 + 2*min(len(x.Lost), 1)
		switch {
		case f.Type == feature.Chamfer || len(x.Patches) > 12:
			rank = 0
		case x.Hybrid&^hint.Containing != 0:
		case f.Hint == feature.VertexElimination && len(x.Lost) > 0:
			rank += 2
		default:
			rank++
		}
		return ranked(rank, r.Tables.AreaOf(x.Patches))
	})
}

// hintWalk follows one feature of the method.
type hintWalk struct {
	*Walk
	t          *brep.Tables
	hints      *hint.Result
	feature    *feature.Feature
	extraction *hint.Extraction
	start      []brep.FaceID
	search     hint.Search
	points     []geom.Vec
}

func teachHints(w *Walk, subject int) {
	h := hintWalk{Walk: w, t: w.result.Blends.Tables, hints: w.result.Hints}
	h.feature, h.extraction = &h.hints.Features[subject], &h.hints.Extractions[subject]
	patches := h.extraction.Patches
	h.start = h.t.FacesOf(patches[max(0, best(len(patches), func(i int) float64 { return h.t.Patches[patches[i]].Area }))])[:1]
	h.search, h.points = h.hints.From(h.start[0]), w.pointsOf(h.feature.Faces...)
	w.About = h.feature.Label()
	w.lookAt(h.feature.Faces, geom.Vec{})
	h.question()
	h.graph()
	h.fragments()
	h.levels()
	h.trace()
	h.classes()
	h.order(subject)
	h.tryIt(subject)
}

func (h *hintWalk) subject(s *Step) *Step {
	return s.faces("The feature that we follow", subjectColor, h.feature.Faces...)
}

func (h *hintWalk) question() {
	s := h.subject(h.step("Every cut leaves a trace")).frame(3*around, h.points...).outline(h.feature.Faces...)
	s.say("Think of the part as a plain block that was changed one feature at a time. Each change damaged the faces, edges or vertices that were there before.")
	s.say("That damage is a [hint]. There are only five kinds, whatever the feature's own shape. We look for the one that this %s left.", h.feature.Type)
	h.name(s, h.feature.Label(), h.feature.Faces...)
}

func (h *hintWalk) graph() {
	s := h.step("The face graph").faces("The feature that we follow", pale(subjectColor), h.feature.Faces...).frame(near+0.5, h.points...)
	places, nodes, arcs := make([]*geom.Vec, len(h.search.Nodes)), 0, 0
	for i, node := range h.search.Nodes {
		if at, ok := h.spotBeside(node.Faces, geom.BoxOf(h.points...)); ok && node.Role != hint.Bystander {
			places[i], nodes = &at, nodes+1
			s.label(at, strconv.Itoa(node.Faces[0].Number()))
		}
	}
	for _, link := range h.search.Links {
		if places[link.From] == nil || places[link.To] == nil {
			continue
		}
		name, pen := "Arc over an outside corner", render.Pen{Color: overlay.Wine, Width: 2, Through: true}
		if link.Smooth {
			name, pen.Color = "Arc over a tangent edge", overlay.Green
		} else if link.Concave {
			name, pen = "Arc over an inside corner", bold(overlay.Blue)
		}
		arcs++
		over := h.crossing(link.Edges, places[link.From].Lerp(*places[link.To], 0.5))
		s.lines(name, pen, [2]geom.Vec{*places[link.From], over}, [2]geom.Vec{over, *places[link.To]})
	}
	s.say("The method works on the [face graph]: a node for each face, and an arc for each edge that two faces share. A fillet or chamfer is no node; " +
		"it counts as the edge that it replaced.")
	s.say("Drawn here is what can be seen of the graph round our feature: %s, each with its face's number, and %s.",
		wording.Counted(nodes, "node"), wording.Counted(arcs, "arc"))
}

// crossing returns the sample of some edges that is nearest to a point.
func (h *hintWalk) crossing(edges []brep.EdgeID, to geom.Vec) geom.Vec {
	var samples []brep.Sample
	for _, edge := range edges {
		samples = append(samples, h.t.Edges[edge].Samples...)
	}
	return samples[nearest(len(samples), to, func(i int) geom.Vec { return samples[i].Point })].Point
}

func (h *hintWalk) fragments() {
	s := h.step("Inside corners bind a cut").frame(2*around, h.points...).key("A colour for each set of faces", pale(overlay.Series(1)))
	for i, patches := range h.hints.Fragments {
		s.faces("", pale(overlay.Series(i+1)), h.t.FacesOf(patches...)...)
	}
	var corners []brep.Trim
	for p := range h.t.Patches {
		for i, arc := range h.hints.Graph.Arcs(brep.PatchID(p)) {
			if arc.Concave && !arc.Inner && !arc.Enters {
				corners = append(corners, h.t.Patches[p].Sides[i].Trims...)
			}
		}
	}
	s.trims("Inside corner", fine(overlay.Blue), corners...)
	s.say("Two separate cuts meet only in outside corners. So faces that meet in a [concave] edge were made by one tool. This part has %s of such faces.",
		wording.Counted(len(h.hints.Fragments), "set"))
	s.say("Sets that one tool explains are joined, and each cut is named by its walls and open sides. "+
		"Holes, chamfers and what stands out have tests of their own. Ours is %s.", h.feature.Type.Noun())
	s.quote(checksWhere(h.trialOf(false), func(c *evidence.Check) bool {
		return strings.HasSuffix(c.Rule.Name, "_open_sides") || strings.HasSuffix(c.Rule.Name, "_facing_walls")
	})...)
}

// trialOf returns the accepted trial that found the feature's hint, or else the one that named it.
func (h *hintWalk) trialOf(ofHint bool) *evidence.Trial {
	for i := range h.hints.Trail.Trials {
		trial := &h.hints.Trail.Trials[i]
		if trial.Accepted && len(trial.Checks) > 0 && strings.HasPrefix(trial.Checks[0].Rule.Name, "hint_") == ofHint && slices.Contains(trial.Subject, h.start[0]) {
			return trial
		}
	}
	return &evidence.Trial{}
}

func (h *hintWalk) levels() {
	s := h.step("Searching level by level").frame(2*around, h.points...)
	shades := []render.Color{subjectColor, overlay.Sky, overlay.Mint, pale(overlay.Violet)}
	faces := make([][]brep.FaceID, len(shades))
	for patch, level := range h.hints.Graph.Levels(h.t.FaceRows[h.start[0]].Patch) {
		if shade := min(int(level), len(shades)-1); level >= 0 && int(level) <= h.search.Levels {
			faces[shade] = append(faces[shade], h.t.Patches[patch].Faces...)
		}
	}
	for shade, name := range []string{"Level 0", "Level 1", "Level 2", "Level 3 or more"} {
		s.backdrop(name, shades[shade], faces[shade]...)
	}
	h.name(s, "start", h.start...)
	s.say("A search can start from one face, here %s. Its neighbours are at [level] 1, theirs at level 2, and so on.", evidence.NameFaces(h.start))
	s.say("It widens until it holds the whole feature and the faces that show its hint. Here that takes %s, so the rest of the part does not matter.",
		wording.Counted(h.search.Levels, "level"))
}

func (h *hintWalk) trace() {
	class, focus := hintClasses[h.feature.Hint], slices.Clone(h.points)
	s := h.step("The hint: "+h.feature.Hint.Words()).backdrop("Faces that show the hint", pale(overlay.Sky), h.t.FacesOf(h.extraction.HintPatches...)...)
	h.subject(s).say("This feature %s. Its hint is of the class [%s].", class.deed, h.feature.Hint.Words())
	trial := h.trialOf(true)
	if len(checks(trial, "hint_inferred")) > 0 {
		s.say("Other features have spoilt the trace, so the class is told from the feature's open sides.")
	} else {
		s.say("%s", class.trace)
	}
	for i := range trial.Checks {
		s.quote(&trial.Checks[i]).edges("Edges that show it", bold(overlay.Indigo), trial.Checks[i].Edges...)
	}
	for _, mark := range h.extraction.Lost {
		focus = append(focus, mark.From)
	}
	s.marks("What was lost", overlay.Wine, h.extraction.Lost...).frame(near+0.4, focus...)
}

func (h *hintWalk) classes() {
	const mostWithLoss = 24
	s := h.step("The five classes")
	var tally []string
	for _, class := range feature.Hints {
		count := 0
		for i := range h.hints.Features {
			if f := &h.hints.Features[i]; f.Hint == class {
				s.faces(class.Words(), hintClasses[class].color, f.Faces...)
				if count++; count == 1 {
					h.name(s, class.Words(), f.Faces...)
				}
			}
		}
		tally = append(tally, fmt.Sprintf("%d. [%s]: it %s. This part has %d.", len(tally)+1, wording.Capitalised(class.Words()), hintClasses[class].deed, count))
	}
	for _, x := range h.hints.Extractions[:min(len(h.hints.Extractions), mostWithLoss)] {
		s.marks("What was lost", overlay.Wine, x.Lost...)
	}
	s.say("The classes are sought in a fixed order, those that need the fewest faces first:")
	for _, line := range tally {
		s.say("%s", line)
	}
}

func (h *hintWalk) order(subject int) {
	s, mended := h.step("Take out, mend, look again"), 0
	for i := range h.hints.Features {
		for _, pair := range h.hints.Extractions[i].Merged {
			mended++
			s.backdrop("Pieces of one face, mended", overlay.Sky, h.t.FacesOf(pair[:]...)...)
		}
	}
	h.name(s, fmt.Sprintf("no. %d", subject+1), h.feature.Faces...)
	for i := range h.hints.Features {
		if faces := h.hints.Features[i].Faces; i != subject {
			h.name(s.faces("Features, numbered as taken out", overlay.Mint, faces...), fmt.Sprintf("no. %d", i+1), faces...)
		}
	}
	h.subject(s).say("One feature can spoil another's hint. " +
		"So each that is found is taken out of the graph, the pieces of any face that it parted become one node again, and the search is repeated.")
	mending := "Here nothing needed mending."
	if mended > 0 {
		mending = "Here that mends " + wording.Counted(mended, "parted face") + "."
	}
	s.say("%s Ours came out as number %d of %d, in pass %d.", mending, subject+1, len(h.hints.Features), h.extraction.Round)
}

func (h *hintWalk) tryIt(subject int) {
	features := h.hints.Features
	differs := func(i int) bool { return features[i].Hint != h.feature.Hint }
	quarry := h.quarry(len(features), subject, differs, func(i int) []brep.FaceID { return features[i].Faces })
	wanted := features[quarry].Hint
	s := h.exercise(byClick(func(face brep.FaceID) (bool, string) {
		i := slices.IndexFunc(features, func(f feature.Feature) bool { return f.Hint == wanted && slices.Contains(f.Faces, face) })
		if i == none {
			i = featureWith(features, face)
		}
		if i == none {
			return false, "is in none of this method's features"
		}
		return features[i].Hint == wanted, fmt.Sprintf("is in %s that %s", features[i].Type.Noun(), hintClasses[features[i].Hint].deed)
	}))
	s.say("Imagine the part before each feature was made. Then click a face of one whose hint is of the class [%s].", wanted.Words())
	for i := range features {
		s.faces("Features", overlay.Mint, features[i].Faces...)
	}
}
