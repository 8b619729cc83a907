package kernel

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"sync"

	"featurelens/engine/base/flat"
	"featurelens/engine/base/progress"
	"featurelens/engine/kernel/occt"
)

// jobVariable names the job that a worker process is to do.
const jobVariable = "FEATURELENS_KERNEL_JOB"

// Any program that links this package, a test too, turns into a worker before its main runs.
func init() {
	if name := os.Getenv(jobVariable); name != "" {
		serve(name)
		os.Exit(0)
	}
}

// A job is work that is done in a worker process.
type job[Request, Reply any] struct{ name string }

var handlers = map[string]func(request []byte, report progress.Func) ([]byte, error){}

// newJob must initialise a package variable, so that the worker knows the job when init runs.
func newJob[Request, Reply any](name string, work func(*Request, progress.Func) (*Reply, error)) job[Request, Reply] {
	handlers[name] = func(data []byte, report progress.Func) ([]byte, error) {
		var request Request
		if err := flat.Decode(data, &request); err != nil {
			return nil, err
		}
		reply, err := work(&request, report)
		if err != nil {
			return nil, err
		}
		return flat.Encode(reply), nil
	}
	return job[Request, Reply]{name}
}

// The kinds of frame on the pipes. A worker gets one request, and the tries that are not to be made.
// It sends any progress, and then a reply, a failure, or a longer list of such tries if it is stuck in one.
const (
	requestFrame byte = iota
	stoppedFrame
	progressFrame
	replyFrame
	failureFrame
)

type progressNote struct {
	Stage string
	Done  float64
}

func writeFrame(w io.Writer, kind byte, payload []byte) error {
	if _, err := w.Write(binary.LittleEndian.AppendUint64([]byte{kind}, uint64(len(payload)))); err != nil {
		return err
	}
	_, err := w.Write(payload)
	return err
}

func readFrame(r io.Reader) (kind byte, payload []byte, err error) {
	var header [9]byte
	if _, err := io.ReadFull(r, header[:]); err != nil {
		return 0, nil, err
	}
	size := binary.LittleEndian.Uint64(header[1:])
	if header[0] > failureFrame || size > 1<<36 {
		return 0, nil, flat.ErrDamaged
	}
	payload = make([]byte, size)
	_, err = io.ReadFull(r, payload)
	return header[0], payload, err
}

func serve(name string) {
	occt.Start()
	input := bufio.NewReader(os.Stdin)
	_, request, err := readFrame(input)
	if err != nil {
		return
	}
	if _, stopped, err := readFrame(input); err != nil || flat.Decode(stopped, &occt.Tries.Stopped) != nil {
		return
	}
	// The parent holds the pipe open while it lives, so no worker outlives it, however it ends.
	go func() {
		_, _ = io.Copy(io.Discard, input)
		os.Exit(1)
	}()
	var sending sync.Mutex
	send := func(kind byte, payload []byte) {
		sending.Lock()
		defer sending.Unlock()
		if writeFrame(occt.Replies{}, kind, payload) != nil {
			os.Exit(1)
		}
	}
	occt.Tries.Stuck = func(stopped []int32) { send(stoppedFrame, flat.Encode(&stopped)) }
	defer func() {
		if cause := recover(); cause != nil {
			send(failureFrame, fmt.Append(nil, "its geometry is inconsistent: ", cause))
		}
	}()
	reply, err := handlers[name](request, func(stage string, done float64) {
		send(progressFrame, flat.Encode(&progressNote{stage, done}))
	})
	if err != nil {
		send(failureFrame, []byte(err.Error()))
		return
	}
	send(replyFrame, reply)
}

// follow reports the library's own progress until the returned function is called.
func follow(report progress.Func, stage string) (stop func()) {
	report.Report(stage, 0)
	return occt.Follow(func(done float64) { report.Report(stage, done) })
}
