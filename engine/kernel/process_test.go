package kernel

import (
	"bufio"
	"context"
	"os"
	"runtime"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/base/flat"
	"featurelens/engine/base/progress"
	"featurelens/engine/kernel/occt"
)

// stallJob reports its process id, and then hangs or panics.
var stallJob = newJob("stall", func(panics *bool, report progress.Func) (*bool, error) {
	report.Report(strconv.Itoa(os.Getpid()), 0)
	if *panics {
		panic("on purpose")
	}
	time.Sleep(time.Hour)
	return panics, nil
})

// stall runs a worker that hangs, calls then once it does, and checks that it is gone afterwards.
func stall(ctx context.Context, t *testing.T, then func(worker *os.Process)) error {
	var worker *os.Process
	_, err := stallJob.run(ctx, new(false), func(stage string, _ float64) {
		id, _ := strconv.Atoi(stage)
		worker, _ = os.FindProcess(id)
		then(worker)
	})
	if worker != nil {
		assert.Error(t, worker.Signal(syscall.Signal(0)), "the worker is still there")
	}
	return err
}

func TestAKilledWorkerIsAnError(t *testing.T) {
	err := stall(t.Context(), t, func(worker *os.Process) { assert.NoError(t, worker.Kill()) })
	assert.ErrorIs(t, err, ErrCrashed)
	assert.ErrorContains(t, err, "killed")
}

func TestCancellingEndsTheWorker(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	assert.ErrorIs(t, stall(ctx, t, func(*os.Process) { cancel() }), context.Canceled)
	assert.ErrorIs(t, stall(ctx, t, func(*os.Process) { t.Error("a cancelled job started") }), context.Canceled)
}

func TestAHungWorkerIsStopped(t *testing.T) {
	t.Setenv(PatienceVariable, "500ms")
	err := stall(t.Context(), t, func(*os.Process) {})
	assert.ErrorIs(t, err, ErrHung)
	assert.ErrorContains(t, err, PatienceVariable)
}

// spinJob makes a try for each flag, of which those that are set never end, and says which were stopped.
var spinJob = newJob("spin", func(endless *[]bool, _ progress.Func) (*[]bool, error) {
	var stopped []bool
	for _, spins := range *endless {
		stopped = append(stopped, nil != occt.Guarded(func() {
			for spins {
				runtime.Gosched()
			}
		}))
	}
	return &stopped, nil
})

func TestAJobGoesOnWithoutATryThatNeverEnds(t *testing.T) {
	t.Setenv(occt.TryVariable, "100ms")
	endless := []bool{false, true, false, true, false}
	stopped, err := spinJob.run(t.Context(), &endless, nil)
	require.NoError(t, err)
	assert.Equal(t, endless, *stopped)
}

func TestAPanicInTheWorkerIsAnError(t *testing.T) {
	_, err := stallJob.run(t.Context(), new(true), nil)
	assert.ErrorContains(t, err, "on purpose")
}

// However the program ends, the system closes its end of the pipe.
func TestAWorkerEndsWhenItsPipeCloses(t *testing.T) {
	worker, input, output, err := startWorker(t.Context(), stallJob.name)
	require.NoError(t, err)
	require.NoError(t, writeFrame(input, requestFrame, flat.Encode(new(false))))
	require.NoError(t, writeFrame(input, stoppedFrame, flat.Encode(new([]int32))))
	kind, _, err := readFrame(bufio.NewReader(output))
	require.NoError(t, err)
	require.Equal(t, progressFrame, kind)
	require.NoError(t, input.Close())
	assert.EqualError(t, worker.Wait(), "exit status 1")
}

func TestNamesAreEscapedForSTEP(t *testing.T) {
	assert.Equal(t, `'\X2\0420043504310440043E\X0\ 1'`, string(escapeSTEP([]byte("'Реб\xd1\n\x80о 1'"))))
	assert.Equal(t, `'\X4\00020BB7\X0\'`, string(escapeSTEP([]byte("'𠮷'"))))
	assert.Equal(t, "Gehäuse 2", stepName("Geh\xe4use\t2"))
}
