// Package occt is the binding to Open CASCADE, and holds all of the project's
// C++. It imports nothing of the project, so that no other change recompiles it.
//
// The library can crash, hang and print, so only a worker process may call
// this package, from one goroutine, after [Start]. [Version] and
// [Replies] may be used from any goroutine.
package occt

/*
#cgo CXXFLAGS: -std=c++17 -O1 -g0 -DOCC_CONVERT_SIGNALS -Wno-deprecated-declarations
#cgo linux CXXFLAGS: -I/usr/include/opencascade
#cgo LDFLAGS: -lTKXSBase -lTKMesh -lTKFillet -lTKOffset -lTKBool -lTKBO -lTKPrim -lTKShHealing
#cgo LDFLAGS: -lTKTopAlgo -lTKGeomAlgo -lTKBRep -lTKGeomBase -lTKG3d -lTKG2d -lTKMath -lTKernel
#cgo !occt78 LDFLAGS: -lTKSTEP -lTKSTEPAttr -lTKSTEPBase -lTKIGES
#cgo occt78 LDFLAGS: -lTKDESTEP -lTKDEIGES
#cgo linux LDFLAGS: -ldl
#cgo !linux LDFLAGS: -lTKRWMesh
#cgo !linux,occt78 LDFLAGS: -lTKDEGLTF
#include "occt.h"
*/
import "C"

import (
	"errors"
	"io"
	"slices"
	"strings"
	"time"
	"unsafe"
)

// Shape names a shape that lives as long as the process. Zero is none.
type Shape int32

// Vec is a point or a direction.
type Vec struct{ X, Y, Z float64 }

// Start takes over standard output and the signals of faults.
func Start() { C.fl_start() }

// Version returns the library's version, such as "7.6.3".
func Version() string { return C.GoString(C.fl_version()) }

// Follow tells report, from another goroutine, how much of the running call is done, from 0 to 1,
// until stop is called. It is silent while the library stands still, which is how a hang shows.
func Follow(report func(done float64)) (stop func()) {
	last := C.fl_progress()
	return every(func() {
		if now := C.fl_progress(); now != last {
			last = now
			report(float64(now))
		}
	})
}

// every calls look ten times a second, from another goroutine, until stop is called.
func every(look func()) (stop func()) {
	done, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		for ticks := time.Tick(100 * time.Millisecond); ; {
			select {
			case <-done:
				return
			case <-ticks:
				look()
			}
		}
	}()
	return func() {
		close(done)
		<-stopped
	}
}

// Replies writes to what was standard output before [Start].
type Replies struct{}

func (Replies) Write(data []byte) (int, error) {
	if C.fl_reply(unsafe.Pointer(unsafe.SliceData(data)), C.size_t(len(data))) == 0 {
		return 0, io.ErrClosedPipe
	}
	return len(data), nil
}

// lastError returns the reason why the last call failed, or nil.
func lastError() error {
	if reason := C.GoString(C.fl_error()); reason != "" {
		return errors.New(strings.TrimSpace(reason))
	}
	return nil
}

// copyOf copies an array whose items are laid out as T.
func copyOf[T any](array C.FlArray) []T {
	return slices.Clone(unsafe.Slice((*T)(array.data), array.count))
}

func flag(set bool) C.int {
	if set {
		return 1
	}
	return 0
}
