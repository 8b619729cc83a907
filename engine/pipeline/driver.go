package pipeline

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

// stage declares one piece of work that gives an Out. The driver works out from the declarations when it runs.
type stage[Out any] struct {
	name string
	// method is the one that the stage belongs to. It is left out when that is not chosen, unless it is groundwork for others.
	method     param.Methods
	groundwork bool
	// needs, reads and readsEdits are all that the stage is shown: another stage's output panics, and another parameter is zero.
	needs      []anyStage
	reads      []param.ID
	readsEdits bool
	// run may borrow from before, its last output on this part, which is nil the first time.
	run func(j *job, before *Out) *Out
	// empty is the output when the stage is left out or panics. Without it, that is the zero Out.
	empty func(j *job) *Out
	// essential ends the whole run with an error if the stage panics.
	essential bool
	// same reports that the stages which need this one can keep what they made of its last output. Without it, they run again.
	same func(before, now *Out) bool
	// found hands the stage's features to the merge and its trail to the explanations.
	found func(*Out) Findings
	// slowness is how many times longer than a usual stage this one takes, beyond the first, for the progress bar.
	slowness float64
}

// Findings is what one stage found, and why.
type Findings struct {
	Features []feature.Feature
	Trail    *evidence.Trail
	// CoversCopies says that the stage looked at every body. Otherwise it saw only the originals, and its findings are carried over.
	CoversCopies bool
}

// anyStage is a stage, whatever its output.
type anyStage interface {
	work(p *pass)
	findings(all outcomes) Findings
	finds() bool
	effort() float64
}

// stages holds them in the order of their declarations, each after those that it needs.
var stages []anyStage

func declare[Out any](s stage[Out]) *stage[Out] {
	stages = append(stages, &s)
	return &s
}

// method declares a method that needs one stage and reads no parameter.
func method[In, Out any](m param.Methods, from *stage[In], recognize func(*In) *Out, found func(*Out) Findings) *stage[Out] {
	run := func(j *job, _ *Out) *Out { return recognize(from.in(j)) }
	return declare(stage[Out]{name: m.String(), method: m, needs: []anyStage{from}, run: run, found: found})
}

// finders returns the stages declared so far that have findings.
func finders() []anyStage {
	return slices.DeleteFunc(slices.Clone(stages), func(s anyStage) bool { return !s.finds() })
}

func (s *stage[Out]) finds() bool { return s.found != nil }

func (s *stage[Out]) effort() float64 { return 1 + s.slowness }

func (s *stage[Out]) findings(all outcomes) Findings {
	found := s.found(s.of(all))
	if !all[s].chosen {
		found.Features = nil
	}
	return found
}

// outcome is what became of one stage in one pass.
type outcome struct {
	product
	// chosen says that its method is among those asked for.
	chosen bool
	// ran says that it was worked out in this pass, and changed that the stages which need it must be too.
	ran, changed bool
	elapsed      time.Duration
	// done is closed once the rest is set.
	done chan struct{}
}

// product is the part of an outcome that the next pass may take over.
type product struct {
	name string
	// output is a pointer to the stage's Out, or nil if an essential stage failed.
	output  any
	leftOut bool
	failure string
	// settled holds the values that it chose for the parameters that were Auto.
	settled map[param.ID]float64
}

type outcomes map[anyStage]*outcome

// of returns the stage's output, or nil if there is none.
func (s *stage[Out]) of(all outcomes) *Out {
	if all[s] == nil {
		return nil
	}
	output, _ := all[s].output.(*Out)
	return output
}

// job is what a stage is shown while it runs.
type job struct {
	Request
	ctx     context.Context
	needed  outcomes
	settled map[param.ID]float64
}

// in returns the output of a stage that the job needs.
func (s *stage[Out]) in(j *job) *Out {
	if j.needed[s] == nil {
		panic("it reads the " + s.name + " stage without saying that it needs it")
	}
	return s.of(j.needed)
}

// settle returns a parameter's value, and takes the suggestion if it was left Auto.
func (j *job) settle(id param.ID, suggestion float64) float64 {
	if j.Params.IsAuto(id) {
		j.Params, j.settled[id] = j.Params.With(id, suggestion), suggestion
	}
	return j.Params.Get(id)
}

// pass is one run through the stages. Each waits only for those that it needs, so the others run side by side.
type pass struct {
	Request
	ctx context.Context
	// abort ends the pass with an error.
	abort context.CancelCauseFunc
	now   outcomes

	gauge sync.Mutex
	// spent is the effort of the stages so far, out of total.
	spent, total float64
}

func runStages(ctx context.Context, request Request) (outcomes, error) {
	p := &pass{Request: request, now: outcomes{}}
	p.ctx, p.abort = context.WithCancelCause(ctx)
	defer p.abort(nil)
	for _, s := range stages {
		p.now[s] = &outcome{done: make(chan struct{})}
		p.total += s.effort()
	}
	var crew sync.WaitGroup
	for _, s := range stages {
		crew.Go(func() { s.work(p) })
	}
	crew.Wait()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return p.now, context.Cause(p.ctx)
}

// spend adds to the effort spent, and returns the share of the pass that is done.
func (p *pass) spend(effort float64) float64 {
	p.gauge.Lock()
	defer p.gauge.Unlock()
	p.spent += effort
	return min(p.spent/p.total, 1)
}

// work takes over the stage's last product if nothing that it is shown has changed, and makes a new one otherwise.
func (s *stage[Out]) work(p *pass) {
	now, before := p.now[s], p.Previous.outcomes[s]
	defer close(now.done)
	j := &job{Request: Request{Part: p.Part, Params: p.Params.Only(s.reads...)}, ctx: p.ctx, needed: outcomes{}, settled: map[param.ID]float64{}}
	stale := before == nil || j.Params != p.Previous.Asked.Only(s.reads...)
	if s.readsEdits {
		j.Edits = p.Edits
		stale = stale || !slices.Equal(p.Edits.Overrules, p.Previous.Edits.Overrules) || !slices.Equal(p.Edits.Moves, p.Previous.Edits.Moves)
	}
	for _, need := range s.needs {
		<-p.now[need].done
		j.needed[need], stale = p.now[need], stale || p.now[need].changed
	}
	now.chosen = s.method == 0 || p.Params.Methods.Running().Has(s.method)
	leftOut := !now.chosen && !s.groundwork
	if p.ctx.Err() != nil {
		return
	}
	// The zero Out of a stage that stays left out depends on nothing.
	if before != nil && before.leftOut == leftOut && (!stale || (leftOut && s.empty == nil)) {
		now.product = before.product
		p.spend(s.effort())
		return
	}
	now.product, now.ran = product{name: s.name, leftOut: leftOut, settled: j.settled}, !leftOut
	last, output := s.of(p.Previous.outcomes), (*Out)(nil)
	if now.ran {
		output = s.attempt(p, j, last)
	}
	switch {
	case output != nil:
	case s.essential:
		p.abort(fmt.Errorf("the part's faces and edges do not fit together: %s", now.failure))
		return
	case s.empty != nil:
		output = s.empty(j)
	default:
		output = new(Out)
	}
	now.output = output
	now.changed = s.same == nil || before == nil || leftOut || before.leftOut || now.failure+before.failure != "" || !s.same(last, output)
}

// attempt times the stage, and turns its panic into a warning so that the other methods' results stay.
func (s *stage[Out]) attempt(p *pass, j *job, last *Out) *Out {
	now, start := p.now[s], time.Now()
	var reports sync.Mutex
	reported := 0.0
	j.Progress = func(words string, done float64) {
		reports.Lock()
		defer reports.Unlock()
		gain := max(done-reported, 0)
		reported += gain
		p.Progress.Report(words, p.spend(gain*s.effort()))
	}
	defer func() {
		if cause := recover(); cause != nil {
			now.failure = fmt.Sprint(cause)
		}
		now.elapsed = time.Since(start)
		p.spend((1 - reported) * s.effort())
	}()
	j.Progress.Report("Recognising: "+s.name, 0)
	return s.run(j, last)
}
