// Package kernel reads, builds, cuts and writes solids with Open CASCADE.
// It takes files and modelled solids, and gives parts and files. It may import model and all below it.
//
// The library can crash, hang and print, so each call runs it in a child
// process, which is this same program. Cancelling kills the child, and its
// death is an ordinary error. Calls may be made from any number of goroutines.
package kernel

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"

	"featurelens/engine/base/flat"
	"featurelens/engine/base/progress"
)

// The ways in which a worker ends without an answer.
var (
	ErrCrashed = errors.New("the geometry kernel stopped unexpectedly")
	ErrHung    = errors.New("the geometry kernel was stopped, having made no progress")
)

// PatienceVariable names the environment variable that says how long the kernel may go without progress, such as "20m".
const PatienceVariable = "FEATURELENS_KERNEL_TIMEOUT"

// patience grows with the request, since the library parses a file in silence.
func patience(requestSize int) time.Duration {
	if set, err := time.ParseDuration(os.Getenv(PatienceVariable)); err == nil && set > 0 {
		return set
	}
	return 3*time.Minute + time.Duration(requestSize>>20)*5*time.Second
}

func (j job[Request, Reply]) run(ctx context.Context, request *Request, report progress.Func) (*Reply, error) {
	encoded, furthest := flat.Encode(request), 0.0
	onward := func(stage string, done float64) {
		furthest = max(furthest, done)
		report.Report(stage, furthest)
	}
	// A worker that is stuck in one try can only be killed. The next does the same work without that try.
	kind, data := stoppedFrame, flat.Encode(new([]int32))
	for kind == stoppedFrame {
		var err error
		if kind, data, err = runWorker(ctx, j.name, encoded, data, onward); err != nil {
			return nil, err
		}
	}
	reply := new(Reply)
	if err := flat.Decode(data, reply); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrCrashed, err)
	}
	return reply, nil
}

// ownProgram still finds the running program after an upgrade has replaced its file.
func ownProgram() (string, error) {
	const running = "/proc/self/exe"
	if _, err := os.Stat(running); err == nil && runtime.GOOS == "linux" {
		return running, nil
	}
	return os.Executable()
}

func startWorker(ctx context.Context, name string) (worker *exec.Cmd, input io.WriteCloser, output io.Reader, err error) {
	program, err := ownProgram()
	if err != nil {
		return nil, nil, nil, err
	}
	worker = exec.CommandContext(ctx, program)
	worker.Args = []string{"featurelens-kernel"}
	worker.Env = append(os.Environ(), jobVariable+"="+name)
	if name != bareJobName {
		// This has the library take its memory from TBB, if it was built with that, which saves a tenth of its time.
		// The user's own setting comes later, and wins.
		worker.Env = append([]string{"MMGT_OPT=2"}, worker.Env...)
	}
	if input, err = worker.StdinPipe(); err != nil {
		return nil, nil, nil, err
	}
	if output, err = worker.StdoutPipe(); err != nil {
		return nil, nil, nil, err
	}
	return worker, input, bufio.NewReader(output), worker.Start()
}

func runWorker(ctx context.Context, name string, request, stopped []byte, report progress.Func) (kind byte, payload []byte, err error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	limit := patience(len(request))
	watchdog := time.AfterFunc(limit, func() {
		stop(fmt.Errorf("%w for %v (%s allows longer)", ErrHung, limit, PatienceVariable))
	})
	defer watchdog.Stop()
	worker, input, output, err := startWorker(ctx, name)
	if err != nil {
		if ctx.Err() != nil {
			return 0, nil, context.Cause(ctx)
		}
		return 0, nil, fmt.Errorf("cannot start the geometry kernel: %w", err)
	}
	// A worker that cannot take its request has died, which the next read shows.
	_ = writeFrame(input, requestFrame, request)
	_ = writeFrame(input, stoppedFrame, stopped)
	for kind, payload, err = readFrame(output); err == nil && kind == progressFrame; kind, payload, err = readFrame(output) {
		var note progressNote
		if flat.Decode(payload, &note) == nil {
			watchdog.Reset(limit)
			report.Report(note.Stage, note.Done)
		}
	}
	_ = worker.Process.Kill()
	_ = worker.Wait() // How it ended is in ProcessState.
	switch {
	case ctx.Err() != nil:
		return 0, nil, context.Cause(ctx)
	case err != nil:
		return 0, nil, fmt.Errorf("%w (%v); the file may be damaged, or too large for the memory", ErrCrashed, worker.ProcessState)
	case kind == failureFrame:
		if rest, found := strings.CutPrefix(string(payload), ErrNoFaces.Error()); found {
			return 0, nil, fmt.Errorf("%w%s", ErrNoFaces, rest)
		}
		return 0, nil, errors.New(string(payload))
	}
	return kind, payload, nil
}
