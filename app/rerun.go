package app

import (
	"context"
	"time"

	"featurelens/app/browse"
	"featurelens/app/project"
	"featurelens/app/review"
	"featurelens/app/worker"
	"featurelens/engine/base/parallel"
	"featurelens/engine/base/progress"
	"featurelens/engine/explain/why"
	"featurelens/engine/pipeline"
)

// Tuning changes the parameters, and holds the result that follows them.
type Tuning struct {
	doc      *Document
	analysis *Analysis
	// baseline is the result that the last change is compared with.
	baseline   *pipeline.Result
	nearMisses []why.NearMiss
	// task stands for the reruns under way, and lastResult is when they began or last gave a result.
	task           *worker.Task
	lastResult     time.Time
	reruns, misses *worker.Lane
}

// Analysis returns the newest result as it is browsed. It is never nil.
func (t *Tuning) Analysis() *Analysis { return t.analysis }

// Analysis is a result, arranged for browsing. It never changes.
type Analysis struct {
	*pipeline.Result
	Tree []*browse.Node
	// Delta is what the last change of parameters or overrules gained and lost.
	Delta browse.Delta
	// inputs is the work that gave the result, and sheet that work's decisions.
	inputs project.Work
	sheet  *review.Sheet
}

// analyze runs in the background, and reruns only the stages that differ from the session's last result.
func (s *session) analyze(ctx context.Context, work project.Work, baseline *pipeline.Result, report progress.Func) (*Analysis, error) {
	result, err := pipeline.Run(ctx, pipeline.Request{Part: s.Part, Params: work.Params, Edits: work.Edits, Previous: s.previous, Progress: report})
	if err != nil {
		return nil, err
	}
	s.previous = result
	analysis := &Analysis{Result: result, inputs: work}
	var crew parallel.Crew
	crew.Go(func() { analysis.Tree = browse.Tree(result.Features) })
	analysis.sheet = work.Decisions.Sheet(result.Ribs)
	if baseline != nil {
		analysis.Delta = browse.Compare(baseline, result)
	}
	crew.Wait()
	return analysis, nil
}

// staleAfter is the age at which a rerun is given up for a newer one. Younger ones finish, so that a drag shows results as it goes.
const staleAfter = time.Second

// startRerun asks for a result for the present work. Reruns that follow each other without a result share one task.
func (t *Tuning) startRerun() {
	if t.task == nil || t.task.Context.Err() != nil || time.Since(t.lastResult) > staleAfter {
		t.task.End()
		t.task, t.lastResult = t.doc.Tasks.Begin("Recognising"), time.Now()
	}
	task, owner, work, baseline := t.task, t.doc.session, t.doc.Work(), t.baseline
	t.reruns.Run(func() func() {
		var analysis *Analysis
		err := worker.Guarded(func() (err error) {
			analysis, err = owner.analyze(task.Context, work, baseline, task.Report)
			return err
		})
		return func() { t.finishRerun(analysis, err) }
	})
}

func (t *Tuning) finishRerun(analysis *Analysis, err error) {
	doc, before := t.doc, t.analysis.Result
	if t.lastResult = time.Now(); !t.reruns.Pending() {
		t.task.End()
	}
	if !doc.succeeded(err) {
		return
	}
	if decisions := doc.Work().Decisions; !analysis.inputs.Decisions.Equal(decisions) {
		analysis.sheet = decisions.Sheet(analysis.Ribs)
	}
	t.analysis = analysis
	doc.Review.setSheet(analysis.sheet)
	doc.Selection.carryOver(before)
	doc.notify(ResultChanged | ReviewChanged | SelectionChanged | StatusChanged)
	t.findNearMisses()
}

// NearMisses lists what a small change of one parameter would let pass. It follows Result by a moment.
func (t *Tuning) NearMisses() []why.NearMiss { return t.nearMisses }

// findNearMisses has a lane of its own, so that the scene need not wait for it.
func (t *Tuning) findNearMisses() {
	result := t.doc.Result()
	t.misses.Run(func() func() {
		misses := why.NearMisses(result)
		return func() {
			t.nearMisses = misses
			t.doc.notify(NearMissesChanged)
		}
	})
}

// DismissDelta takes away the marks of what was gained and lost.
func (t *Tuning) DismissDelta() {
	if t.analysis.Delta.Empty() {
		return
	}
	analysis := *t.analysis
	analysis.Delta = browse.Delta{}
	t.analysis = &analysis
	t.doc.View.redraw()
	t.doc.notify(ResultChanged)
}
