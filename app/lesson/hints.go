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
	feature.InternalLoop:  {overlay.Green, "lies wholly within a face", "A face has an [inner loop], and no old edge was touched."},
	feature.EdgePartition: {overlay.Blue, "took a bite out of an edge", "Two faces share two edges that line up across the gap: they were one."},
	feature.VertexElimination: {overlay.Orange, "took a corner away", "Three faces still border each other, but their edges stop short. " +
		"Drawn on, they meet in the lost vertex."},
	feature.FacePartition: {overlay.Violet, "cut a face in two", "Two faces on one surface look at each other across a gap: they were one."},
	feature.EdgeElimination: {overlay.Pink, "took a whole edge away",
		"Four or more faces link end to end, and two of them no longer touch. Drawn on, they meet in the lost edge."},
}

// exampleHint prefers a feature that has a name, then one whose lost vertex or edge can be drawn, and then one that no other runs into.
func exampleHint(r *pipeline.Result) int {
	const mostFaces = 12 // more make the graph illegible
	named := make([]bool, len(r.Hints.Extractions))
	for i, place := range r.Cuts.LedBy {
		if place != hint.None {
			named[place] = r.Cuts.Features[i].Type != feature.Chamfer
		}
	}
	return best(len(named), func(i int) float64 {
		x := &r.Hints.Extractions[i]
		rank := 1 + 2*min(len(x.Lost), 1)
		switch {
		case !named[i] || len(x.Patches) > mostFaces:
			rank = 0
		case x.Hybrid&^hint.Containing != 0:
		case x.Class == feature.VertexElimination:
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
	subject    int
	extraction *hint.Extraction
	// faces are the extraction's, and start is the largest.
	faces, start []brep.FaceID
	search       hint.Search
	points       []geom.Vec
}

func teachHints(w *Walk, subject int) {
	h := hintWalk{Walk: w, t: w.result.Blends.Tables, hints: w.result.Hints, subject: subject, extraction: &w.result.Hints.Extractions[subject]}
	patches := h.extraction.Patches
	h.faces = h.facesOf(subject)
	h.start = h.t.FacesOf(patches[max(0, best(len(patches), func(i int) float64 { return h.t.Patches[patches[i]].Area }))])[:1]
	h.search, h.points = h.hints.From(h.start[0]), w.pointsOf(h.faces...)
	naming := namingWalk{&h, w.result.Cuts}
	if w.About = wording.Capitalised(h.extraction.Class.Words()); naming.feature() != nil {
		w.About = naming.feature().Label()
	}
	w.lookAt(h.faces, geom.Vec{})
	h.question()
	h.graph()
	h.trace()
	h.behind()
	h.levels()
	h.order()
	h.classes()
	naming.names()
	naming.spoilt()
	h.tryIt()
}

func (h *hintWalk) facesOf(place int) []brep.FaceID {
	return h.t.FacesOf(h.hints.Extractions[place].Patches...)
}

func (h *hintWalk) paint(s *Step) *Step {
	return s.faces("The feature that we follow", subjectColor, h.faces...)
}

func (h *hintWalk) question() {
	s := h.paint(h.step("Every cut leaves a trace")).frame(3*around, h.points...).outline(h.faces...)
	s.say("Think of the part as a plain block that was changed one feature at a time. Each change damaged the faces, edges or vertices that were there before.")
	s.say("That damage is a [hint]. There are only five kinds, whatever the feature's own shape. " +
		"The method looks for the hint first, and lets it lead to the faces.")
	h.name(s, h.About, h.faces...)
}

func (h *hintWalk) graph() {
	s := h.step("The face graph").faces("The feature that we follow", pale(subjectColor), h.faces...).frame(near+0.5, h.points...)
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
	s.say("The method works on the [face graph]: a node for each face, and an arc for each edge that two faces share. A fillet is no node; " +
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

func (h *hintWalk) levels() {
	s := h.step("The search is local").frame(2*around, h.points...)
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
	s.say("Start from one face, here %s. Its neighbours are at [level] 1, theirs at level 2, and so on.", evidence.NameFaces(h.start))
	s.say("The whole feature and the faces that show its hint lie within %s. So each search can stop early, and the size of the part does not matter.",
		wording.Counted(h.search.Levels, "level"))
}

// checksOn returns the checks on the feature's rim, or those on what lies behind it.
func (h *hintWalk) checksOn(rim bool) []*evidence.Check {
	all := checksWhere(&h.hints.Trail.Trials[h.extraction.Trial], func(*evidence.Check) bool { return true })
	split := slices.IndexFunc(all, func(c *evidence.Check) bool { return c.Rule.Name == "hint_closed_off" })
	if rim {
		return all[:split]
	}
	return all[split:]
}

func (h *hintWalk) showHint(title string) *Step {
	s := h.step(title).backdrop("Faces that show the hint", pale(overlay.Sky), h.t.FacesOf(h.extraction.HintPatches...)...)
	for _, check := range h.hints.Trail.Trials[h.extraction.Trial].Checks {
		s.edges("The rim", bold(overlay.Indigo), check.Edges...)
	}
	return s
}

func (h *hintWalk) trace() {
	class, focus := hintClasses[h.extraction.Class], slices.Clone(h.points)
	s := h.showHint("The hint: " + h.extraction.Class.Words()).quote(h.checksOn(true)...)
	s.say("A hint is a ring of faces in the graph, and the ring tells its class. This one is of the class [%s].", h.extraction.Class.Words())
	s.say("%s So something %s here.", class.trace, class.deed)
	for _, mark := range h.extraction.Lost {
		focus = append(focus, mark.From)
	}
	s.marks("What was lost", overlay.Wine, h.extraction.Lost...).frame(near+0.4, focus...)
}

func (h *hintWalk) behind() {
	s := h.paint(h.showHint("The hint leads to the faces")).frame(near+0.4, h.points...).quote(h.checksOn(false)...)
	s.say("The search steps over the rim, and gathers every face that it can reach without stepping back. Here it stops after %s, and that is the feature.",
		wording.Counted(len(h.faces), "face"))
	s.say("Had another cut broken in, the search would have run out into the rest of the part. Such a hint is spoilt, and has to wait.")
}

func (h *hintWalk) classes() {
	const mostWithLoss = 24
	s := h.step("The five classes")
	s.say("The classes are sought in a fixed order, those that need the fewest faces first:")
	for place, class := range feature.Hints {
		count := 0
		for i := range h.hints.Extractions {
			if h.hints.Extractions[i].Class == class {
				s.faces(class.Words(), hintClasses[class].color, h.facesOf(i)...)
				if count++; count == 1 {
					h.name(s, class.Words(), h.facesOf(i)...)
				}
			}
		}
		s.say("%d. [%s]: it %s. This part has %d.", place+1, wording.Capitalised(class.Words()), hintClasses[class].deed, count)
	}
	for _, x := range h.hints.Extractions[:min(len(h.hints.Extractions), mostWithLoss)] {
		s.marks("What was lost", overlay.Wine, x.Lost...)
	}
}

func (h *hintWalk) order() {
	s, mended := h.step("Take out, mend, look again"), 0
	for _, x := range h.hints.Extractions {
		for _, pair := range x.Merged {
			mended++
			s.backdrop("Pieces of one face, mended", overlay.Sky, h.t.FacesOf(pair[:]...)...)
		}
	}
	h.name(s, fmt.Sprintf("no. %d", h.subject+1), h.faces...)
	for i := range h.hints.Extractions {
		if faces := h.facesOf(i); i != h.subject {
			h.name(s.faces("Features, numbered as taken out", overlay.Mint, faces...), fmt.Sprintf("no. %d", i+1), faces...)
		}
	}
	h.paint(s).say("Each feature is taken out of the graph, and the graph is mended: parted faces and edges become one again, and lost ones come back. " +
		"That can bring a spoilt hint to light, so the search is repeated until it finds no more.")
	mending := "No face was parted here."
	if mended > 0 {
		mending = "Here that mends " + wording.Counted(mended, "parted face") + "."
	}
	s.say("%s Ours came out as number %d of %d.", mending, h.subject+1, len(h.hints.Extractions))
	if kinds := h.extraction.Hybrid.Words(); len(kinds) > 0 {
		s.say("It is part of a [hybrid]: %s.", strings.Join(kinds, " and "))
	} else {
		s.say("It stands alone, and is part of no [hybrid].")
	}
}

func (h *hintWalk) tryIt() {
	all := h.hints.Extractions
	wanted := all[h.quarry(len(all), h.subject, func(i int) bool { return all[i].Class != h.extraction.Class }, h.facesOf)].Class
	s := h.exercise(byClick(func(face brep.FaceID) (bool, string) {
		i := h.hints.From(face).Found
		if i == hint.None {
			return false, "is in none of this method's features"
		}
		return all[i].Class == wanted, "is in a feature that " + hintClasses[all[i].Class].deed
	}))
	s.say("Imagine the part before each feature was made. Then click a face of one whose hint is of the class [%s].", wanted.Words())
	for i := range all {
		s.faces("Features", pale(subjectColor), h.facesOf(i)...)
	}
}
