package app

import (
	"context"
	"errors"
	"fmt"
	"time"

	"featurelens/app/browse"
	"featurelens/app/project"
	"featurelens/app/review"
	"featurelens/engine/base/parallel"
	"featurelens/engine/base/progress"
	"featurelens/engine/base/wording"
	"featurelens/engine/explain/why"
	"featurelens/engine/pipeline"
)

// Analysis is a result, arranged for browsing. It never changes.
type Analysis struct {
	*pipeline.Result
	Tree []*browse.Node
	// Delta is what the last change of parameters or overrules gained and lost.
	Delta browse.Delta
	// inputs is the work that gave the result.
	inputs project.Work
}

func (a *Analysis) tally() string {
	return fmt.Sprintf("%s, %s", wording.Counted(len(a.Part.Faces), "face"), wording.Counted(len(a.Features.Features), "feature"))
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
	if baseline != nil {
		analysis.Delta = browse.Compare(baseline, result)
	}
	crew.Wait()
	return analysis, nil
}

// staleAfter is the age at which a rerun is given up for a newer one. Younger ones finish, so that a drag shows results as it goes.
const staleAfter = time.Second

// startRerun asks for a result for the present work. Reruns that follow each other without a result share one task.
func (d *Document) startRerun() {
	if t := d.rerun; t != nil && (t.ctx.Err() != nil || time.Since(d.lastResult) > staleAfter) {
		d.endTask(t)
		d.rerun = nil
	}
	if d.rerun == nil {
		d.rerun, d.lastResult = d.newTask("Recognising"), time.Now()
	}
	t, owner, work, baseline := d.rerun, d.session, d.work, d.baseline
	d.inBackground(&d.reruns, func() func() {
		var analysis *Analysis
		var sheet *review.Sheet
		err := guarded(func() (err error) {
			if analysis, err = owner.analyze(t.ctx, work, baseline, d.reporter(t)); err == nil {
				sheet = work.Decisions.Sheet(analysis.Ribs)
			}
			return err
		})
		return func() { d.finishRerun(analysis, sheet, err) }
	})
}

func (d *Document) finishRerun(analysis *Analysis, sheet *review.Sheet, err error) {
	d.lastResult = time.Now()
	if t := d.rerun; t != nil && d.reruns.served == d.reruns.asked {
		d.rerun = nil
		d.endTask(t)
	}
	if err != nil {
		if !errors.Is(err, context.Canceled) {
			d.warn(err)
		}
		return
	}
	if !analysis.inputs.Decisions.Equal(d.work.Decisions) {
		sheet = d.work.Decisions.Sheet(analysis.Ribs)
	}
	before := d.Result()
	d.analysis = analysis
	d.setSheet(sheet)
	d.view.Gained, d.view.Lost = analysis.Delta.Gained.Faces(), analysis.Delta.Lost.Faces()
	d.view.Check = nil
	d.carrySelection(before)
	d.explain()
	d.redraw()
	d.notify(ResultChanged | ReviewChanged | SelectionChanged | StatusChanged)
	d.findNearMisses()
}

// NearMisses lists what a small change of one parameter would let pass. It follows Result by a moment.
func (d *Document) NearMisses() []why.NearMiss { return d.nearMisses }

// findNearMisses has a lane of its own, so that the scene need not wait for it.
func (d *Document) findNearMisses() {
	result := d.Result()
	d.inBackground(&d.misses, func() func() {
		misses := why.NearMisses(result)
		return func() {
			d.nearMisses = misses
			d.notify(NearMissesChanged)
		}
	})
}

// DismissDelta takes away the marks of what was gained and lost.
func (d *Document) DismissDelta() {
	if d.analysis.Delta.Empty() {
		return
	}
	analysis := *d.analysis
	analysis.Delta = browse.Delta{}
	d.analysis, d.view.Gained, d.view.Lost = &analysis, nil, nil
	d.redraw()
	d.notify(ResultChanged)
}
