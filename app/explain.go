package app

import (
	"context"
	"fmt"
	"strings"
	"time"

	"featurelens/app/inspect"
	"featurelens/app/worker"
	"featurelens/engine/explain/why"
	"featurelens/engine/geom"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/hint"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
)

// Explanation is all that can be said of the thing in focus. It never changes.
type Explanation struct {
	Focus Focus
	why.Explanation
	// Remedy is nil if there is none, and while it is being tried.
	Remedy *why.Remedy
	Tables []Table
	// Graph is the hint method run from the face. It is nil for anything else, and if that method is off.
	Graph *hint.Search
}

// Table is a titled list of attributes.
type Table struct {
	Title string
	Facts []why.Fact
}

// Explanation returns that of the thing in focus, or nil. It follows Focus after a moment.
func (s *Selection) Explanation() *Explanation { return s.explanation }

// follow brings all that hangs on the focus up to date.
func (s *Selection) follow() {
	result, focus := s.doc.Result(), s.focus
	if s.candidate = rib.None; focus.Kind == render.HitFace && len(result.Ribs.Verdicts) > 0 {
		s.candidate = result.Survey.CandidateAt(focus.Point)
	} else if focus.Kind == render.HitRegion {
		s.candidate = result.Ribs.Regions[focus.Index].Candidate
	}
	s.remedies.stop()
	s.doc.View.state.Check, s.doc.View.state.Deciding = nil, nil
	s.explains.Run(func() func() {
		explanation := explanationOf(result, focus)
		return func() { s.show(explanation) }
	})
	s.doc.View.redraw()
}

// show draws the deciding check without being asked, and has the remedies tried.
func (s *Selection) show(e *Explanation) {
	s.explanation = e
	s.doc.notify(ExplanationChanged)
	if e == nil || s.explains.Pending() {
		return
	}
	if s.doc.View.state.Deciding = e.Deciding; e.Deciding != nil {
		s.doc.View.redraw()
	}
	s.remedies.try(e, func(remedy *why.Remedy) {
		remedied := *e
		remedied.Remedy, s.explanation = remedy, &remedied
		s.doc.notify(ExplanationChanged)
	})
}

// remedyTrials tries the remedies of one explanation at a time, in the background.
type remedyTrials struct {
	lane   *worker.Lane
	cancel context.CancelFunc
}

// remedyPause is longer than the time between two results of a moving slider, so that trials never slow a drag.
const remedyPause = 200 * time.Millisecond

func (r *remedyTrials) stop() {
	if r.cancel != nil {
		r.cancel()
	}
}

func (r *remedyTrials) try(e *Explanation, found func(*why.Remedy)) {
	if !e.MayHaveRemedy() {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	r.cancel = cancel
	r.lane.Run(func() func() {
		select {
		case <-ctx.Done():
		case <-time.After(remedyPause):
		}
		remedy, err := e.TryRemedies(ctx)
		return func() {
			if err == nil && ctx.Err() == nil && remedy != nil {
				found(remedy)
			}
		}
	})
}

// TakeRemedy sets its parameters, as one step.
func (t *Tuning) TakeRemedy(remedy *why.Remedy) error {
	return t.SetParameters("set "+remedy.Words(), remedy.Over(t.doc.Work().Params))
}

func explanationOf(result *pipeline.Result, focus Focus) *Explanation {
	e := &Explanation{Focus: focus, Explanation: why.Explanation{Headline: Describe(result, focus.Hit) + "."}}
	switch focus.Kind {
	case render.HitFace:
		e.Explanation = why.Face(result, focus.Face)
		if graph := result.Hints.From(focus.Face); len(graph.Nodes) > 1 {
			e.Graph = &graph
		}
		if f := result.Features.Get(focus.Feature); f != nil {
			e.Tables = []Table{{"Feature sizes", featureFacts(f)}}
		}
		e.Tables = append(e.Tables, Table{"Face attributes", e.Facts})
	case render.HitEdge:
		e.Tables = []Table{{"Edge attributes", why.Edge(result, focus.Edge)}}
	case render.HitVertex:
		e.Tables = []Table{{"Vertex attributes", inspect.Measure(result, focus.Hit).Facts}}
	case render.HitRegion:
		e.Tables = []Table{{"Region attributes", regionFacts(&result.Ribs.Regions[focus.Index])}}
		if c := result.Ribs.Regions[focus.Index].Candidate; c != rib.None {
			trial := &result.Ribs.Trail.Trials[result.Ribs.Verdicts[c].Trial]
			e.Rests(why.NewVerdict("It", trial))
		}
	case render.HitSlicingFace:
		e.Reason = "Approve or reject it in the Review tab."
	default:
		return nil
	}
	return e
}

// Describe names a thing in a few words: "Face 12, cylinder: Ø4.2 through hole".
func Describe(result *pipeline.Result, hit render.Hit) string {
	ribs := result.Ribs
	switch {
	case hit.Kind == render.HitFace && int(hit.Face) < len(result.Part.Faces):
		text := fmt.Sprintf("Face %d, %s", hit.Face.Number(), result.Part.Faces[hit.Face].Surface.Kind)
		if f := result.Features.Get(result.Features.Owner[hit.Face]); f != nil {
			text += ": " + f.Label()
		}
		return text
	case hit.Kind == render.HitEdge && int(hit.Edge) < len(result.Part.Edges):
		edge := &result.Part.Edges[hit.Edge]
		return fmt.Sprintf("Edge %d, %s, %s long", hit.Edge.Number(), edge.Curve, evidence.Length.Format(edge.Length))
	case hit.Kind == render.HitVertex:
		return fmt.Sprintf("Vertex %d", hit.Vertex+1)
	case hit.Kind == render.HitRegion && int(hit.Index) < len(ribs.Regions):
		return RegionName(ribs, hit.Index)
	case hit.Kind == render.HitSlicingFace && int(hit.Index) < len(ribs.SlicingFaces):
		return fmt.Sprintf("Slicing face %d: %s", hit.Index+1, SlicingFaceRole(ribs, hit.Index))
	default:
		return ""
	}
}

// RegionName reads "Rib segment 4" or "Transition 9". The number is the region's id.
func RegionName(ribs *rib.Result, region int32) string {
	if ribs.Regions[region].Kind == rib.Transition {
		return fmt.Sprintf("Transition %d", region+1)
	}
	return fmt.Sprintf("Rib segment %d", region+1)
}

// SlicingFaceRole says what a slicing face parts its first region from: "cut from the floor".
func SlicingFaceRole(ribs *rib.Result, index int32) string {
	switch face := &ribs.SlicingFaces[index]; {
	case face.Regions[1] != rib.None:
		return "cut from " + strings.ToLower(RegionName(ribs, face.Regions[1]))
	case face.Kind == rib.FloorCut:
		return "cut from the floor"
	default:
		return "cut from the wall"
	}
}

// facts gathers the attributes that apply.
type facts []why.Fact

func (f *facts) word(name, value string) {
	if value != "" {
		*f = append(*f, why.Fact{Name: name, Value: value})
	}
}

func (f *facts) amount(name string, quantity evidence.Quantity, value float64) {
	if value != 0 {
		f.word(name, quantity.Format(value))
	}
}

func featureFacts(f *feature.Feature) []why.Fact {
	var list facts
	list.word(fmt.Sprintf("Feature %d", f.ID), f.Label())
	list.word("Traits", strings.Join(f.Traits, ", "))
	depth := "Height"
	if f.Removes() {
		depth = "Depth"
	}
	sizes := []float64{f.Diameter, f.Radius, f.Length, f.Width, f.Thickness, f.Depth}
	for i, name := range []string{"Diameter", "Radius", "Length", "Width", "Thickness", depth} {
		list.amount(name, evidence.Length, sizes[i])
	}
	if f.Axis != (geom.Vec{}) {
		list.word("Axis", evidence.Coordinates(f.Axis))
		list.word("Position", evidence.Coordinates(f.Origin))
	}
	list.word("Hint", f.Hint.Words())
	list.amount("Faces", evidence.Count, float64(len(f.Faces)))
	return list
}

func regionFacts(region *rib.Region) []why.Fact {
	var list facts
	list.amount("Thickness", evidence.Length, region.Thickness)
	list.amount("Volume", evidence.Volume, region.Volume)
	list.word("Centroid", evidence.Coordinates(region.Center))
	list.amount("Slicing faces", evidence.Count, float64(len(region.SlicingFaces)))
	list.amount("Structure", evidence.Count, float64(region.Structure+1))
	return list
}
