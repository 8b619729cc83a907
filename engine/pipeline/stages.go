package pipeline

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"
	"time"

	"featurelens/engine/base/parallel"
	"featurelens/engine/base/progress"
	"featurelens/engine/measure/blend"
	"featurelens/engine/measure/shape"
	"featurelens/engine/measure/thickness"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/recognize/hint"
	"featurelens/engine/recognize/loop"
	"featurelens/engine/recognize/merge"
	"featurelens/engine/recognize/points"
	"featurelens/engine/recognize/rib"
	"featurelens/engine/recognize/ring"
)

// run is one pass through the stages. now starts as a copy of before, and each stage replaces its own part if its inputs differ.
type run struct {
	ctx         context.Context
	progress    progress.Func
	before, now *Result
	// newRows says that some edge is of another class, and newBlends that the stages that start from the blends must run again.
	newRows, newBlends bool
	// books guards now's timings and failures, which stages write side by side.
	books sync.Mutex
}

func newRun(ctx context.Context, request Request) *run {
	before := request.Previous
	if before == nil || before.Part != request.Part {
		before = &Result{Part: request.Part, failures: map[string]string{}}
	}
	now := *before
	now.Params, now.Edits, now.askedMeshSize = request.Params, request.Edits, request.Params.MinMeshSize
	now.Timings, now.failures = nil, maps.Clone(before.failures)
	if now.Params.Methods == 0 {
		now.Params.Methods = param.AllMethods
		if !request.Part.FromMesh {
			now.Params.Methods &^= param.Rings
		}
	}
	return &run{ctx: ctx, progress: request.Progress, before: before, now: &now}
}

// stage times some work, and turns its panic into a warning so that the other methods' results stay.
func (r *run) stage(name string, done float64, work func()) {
	if r.ctx.Err() != nil {
		return
	}
	r.progress.Report("Recognising: "+name, done)
	start := time.Now()
	defer func() {
		cause := recover()
		r.books.Lock()
		defer r.books.Unlock()
		delete(r.now.failures, name)
		if cause != nil {
			r.now.failures[name] = fmt.Sprint(cause)
		}
		r.now.Timings = append(r.now.Timings, Timing{name, time.Since(start)})
	}()
	work()
}

func (r *run) wants(method param.Methods) bool { return r.now.Params.Methods.Has(method) }

func (r *run) toggled(method param.Methods) bool {
	return r.wants(method) != r.before.Params.Methods.Has(method)
}

// stale reports whether a method that works on the blends must run again.
func (r *run) stale(method param.Methods) bool {
	return r.newBlends || r.toggled(method)
}

func (r *run) tabulate() error {
	p := &r.now.Params
	if p.SmoothAngle == param.Auto {
		p.SmoothAngle = suggestedSmoothAngle(r.now.Part)
	}
	if r.before.Tables != nil && p.SmoothAngle == r.before.Params.SmoothAngle {
		return nil
	}
	r.now.Tables = nil
	r.stage("tables", 0, func() {
		if r.before.Tables == nil {
			r.now.Tables, r.newRows = r.newBasis().Tabulate(p.SmoothAngle), true
		} else {
			r.now.Tables, r.newRows = r.before.Tables.At(p.SmoothAngle)
		}
	})
	if err := r.ctx.Err(); err != nil {
		return err
	}
	if r.now.Tables == nil {
		return fmt.Errorf("the part's faces and edges do not fit together: %s", r.now.failures["tables"])
	}
	return nil
}

// newBasis also sets another core to measure the walls, which builds the search trees that the other methods share.
func (r *run) newBasis() *brep.Basis {
	basis := brep.NewBasis(r.now.Part)
	wall := sync.OnceValue(func() float64 { return thickness.Typical(basis) })
	if r.now.wall = wall; r.wants(param.Ribs) {
		// Nobody waits for this: a panic comes again in the stage that asks for the value.
		new(parallel.Crew).Go(func() { wall() })
	}
	return basis
}

// suggestedSmoothAngle is wider for a mesh, whose surfaces are only fitted.
func suggestedSmoothAngle(part *brep.Part) float64 {
	if part.FromMesh {
		return 5
	}
	return 2.5
}

func (r *run) findBlends() {
	p := &r.now.Params
	if p.BlendRadius == param.Auto {
		p.BlendRadius = suggestedBlendRadius(r.now.Tables)
	}
	if r.now.Tables == r.before.Tables && p.BlendRadius == r.before.Params.BlendRadius {
		return
	}
	// The other methods step over blends, so they are found even when they are not listed.
	originals := r.now.Tables.Originals()
	r.now.Blends = nil
	r.stage("blends", 0.05, func() { r.now.Blends = blend.Recognize(originals, p.BlendRadius) })
	if r.now.Blends == nil {
		r.now.Blends = blend.Empty(originals)
	}
	// Most steps of the radius or the smooth angle change nothing but the limit in the checks.
	r.newBlends = r.newRows || !r.now.Blends.SameBlends(r.before.Blends)
}

// suggestedBlendRadius is rounded to two figures.
func suggestedBlendRadius(tables *brep.Tables) float64 {
	radius := 0.08 * slices.Max(tables.BodySizes)
	scale := math.Pow10(1 - int(math.Floor(math.Log10(radius))))
	return math.Round(radius*scale) / scale
}

func (r *run) findRounds() {
	if !r.newBlends {
		return
	}
	r.now.Rounds = &shape.Rounds{Blends: r.now.Blends, WallOf: make([]*shape.Round, len(r.now.Tables.Patches))}
	r.stage("rounds", 0.08, func() { r.now.Rounds = shape.FindRounds(r.now.Blends) })
}

func (r *run) findLoops() {
	if !r.stale(param.Loops) {
		return
	}
	r.now.Loops = &loop.Result{}
	if r.wants(param.Loops) {
		r.stage("loops", 0.1, func() { r.now.Loops = loop.Recognize(r.now.Rounds) })
	}
}

func (r *run) findPoints() {
	if !r.stale(param.Points) {
		return
	}
	r.now.Points = &points.Result{}
	if r.wants(param.Points) {
		r.stage("points", 0.2, func() { r.now.Points = points.Recognize(r.now.Rounds) })
	}
}

func (r *run) findHints() {
	if !r.stale(param.Hints) {
		return
	}
	r.now.Hints = &hint.Result{}
	if r.wants(param.Hints) {
		r.stage("hints", 0.3, func() { r.now.Hints = hint.Recognize(r.now.Rounds) })
	}
}

func (r *run) findRibs() {
	if r.stale(param.Ribs) {
		r.now.Survey, r.now.surveyed = &rib.Survey{}, nil
		if r.wants(param.Ribs) {
			r.stage("walls", 0.1, r.survey)
		}
	}
	p := &r.now.Params
	if p.TMax == param.Auto {
		p.TMax = r.now.Survey.SuggestedTMax
	}
	if r.ribInputsChanged() {
		r.now.Ribs = &rib.Result{}
		if _, failed := r.failure("walls"); r.wants(param.Ribs) && !failed {
			r.stage("ribs", 0.3, func() { r.now.Ribs = rib.Recognize(r.now.Survey, *p, r.now.Edits) })
		}
	}
	p.MinMeshSize = r.now.Ribs.MinMeshSize
}

// survey lets a rib keep its own fillets however small the blend radius is set, so that lowering it changes no rib.
func (r *run) survey() {
	blends := r.now.Blends
	if least := suggestedBlendRadius(r.now.Tables); r.now.Params.BlendRadius < least {
		blends = blend.Recognize(blends.Tables, least)
	}
	if r.newRows || r.before.surveyed == nil || !blends.SameBlends(r.before.surveyed) {
		r.now.Survey = rib.NewSurvey(blends, r.now.wall)
	} else {
		r.now.Survey = r.before.Survey
	}
	r.now.surveyed = blends
}

func (r *run) failure(stage string) (string, bool) {
	r.books.Lock()
	defer r.books.Unlock()
	cause, failed := r.now.failures[stage]
	return cause, failed
}

func (r *run) ribInputsChanged() bool {
	a, b := r.before, r.now
	return a.Survey != b.Survey || a.askedMeshSize != b.askedMeshSize ||
		a.Params.TMax != b.Params.TMax || a.Params.StrictRibs != b.Params.StrictRibs ||
		a.Params.EdgeAngle != b.Params.EdgeAngle || a.Params.FaceAngle != b.Params.FaceAngle ||
		!slices.Equal(a.Edits.Overrules, b.Edits.Overrules) || !slices.Equal(a.Edits.Moves, b.Edits.Moves)
}

func (r *run) findRings() {
	p, old := r.now.Params, r.before.Params
	if r.before.Rings != nil && !r.toggled(param.Rings) && p.Planes == old.Planes && p.Seed == old.Seed {
		return
	}
	r.now.Rings = &ring.Result{}
	if !r.wants(param.Rings) {
		return
	}
	r.stage("rings", 0.4, func() {
		// The only error is the context's, which Run returns.
		if rings, err := ring.Recognize(r.ctx, r.now.Part, p.Planes, p.Seed, r.before.Rings, r.progress.Span(0.4, 0.95)); err == nil {
			r.now.Rings = rings
		}
	})
}

func (r *run) merge() {
	now := r.now
	var fillets []feature.Feature
	if r.wants(param.Blends) {
		fillets = now.Blends.Features
	}
	now.Features = &feature.List{Owner: make([]feature.ID, len(now.Part.Faces))}
	r.stage("merge", 0.95, func() {
		all := func(findings []feature.Feature) []feature.Feature { return feature.Repeat(now.Tables, findings) }
		now.Features = merge.Findings(now.Tables, now.Rings.Features, all(now.Hints.Features), all(now.Points.Features), all(now.Loops.Features), now.Ribs.Features, all(fillets))
	})
}
