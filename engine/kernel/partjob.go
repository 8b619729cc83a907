package kernel

import (
	"context"
	"errors"

	"featurelens/engine/base/progress"
	"featurelens/engine/kernel/occt"
)

var errOtherPart = errors.New("the file no longer holds the part that was analysed")

// A partJob is a job on the bodies of a file, which it reads just as Read does.
type partJob[Request, Reply any] struct {
	job job[sourced[Request], Reply]
}

type sourced[Request any] struct {
	Source  staged
	Request Request
}

func newPartJob[Request, Reply any](name string, work func([]occt.Body, *Request, progress.Func) (*Reply, error)) partJob[Request, Reply] {
	const reading = 0.15
	return partJob[Request, Reply]{newJob(name, func(request *sourced[Request], report progress.Func) (*Reply, error) {
		_, bodies, err := request.Source.open(report.Span(0, reading))
		if err != nil {
			return nil, err
		}
		return work(bodies, &request.Request, report.Span(reading, 1))
	})}
}

func (j partJob[Request, Reply]) run(ctx context.Context, source Source, request Request, report progress.Func) (*Reply, error) {
	ready, remove, err := source.stage()
	if err != nil {
		return nil, err
	}
	defer remove()
	return j.job.run(ctx, &sourced[Request]{ready, request}, report)
}
