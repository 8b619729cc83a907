// Package apptest stands in for the window's event loop, so that a test can own an app.Document.
package apptest

import (
	"sync"
	"testing"
	"time"
)

// patience is only ever used up by a test that fails.
const patience = 3 * time.Minute

// Loop queues what background work hands back, until the test runs it.
type Loop struct {
	mu     sync.Mutex
	queue  []func()
	signal chan struct{}
	// Busy adds up the time spent running what was queued: the time for which the UI thread would be held.
	Busy time.Duration
	// Longest is the longest of those times.
	Longest time.Duration
}

// NewLoop returns an empty loop.
func NewLoop() *Loop { return &Loop{signal: make(chan struct{}, 1)} }

// Dispatch is the function to give to app.New.
func (l *Loop) Dispatch(call func()) {
	l.mu.Lock()
	l.queue = append(l.queue, call)
	l.mu.Unlock()
	select {
	case l.signal <- struct{}{}:
	default:
	}
}

// RunUntil runs what is handed back until a condition holds, such as Document.Settled.
func (l *Loop) RunUntil(t testing.TB, holds func() bool) {
	t.Helper()
	deadline := time.After(patience)
	for !holds() {
		if call := l.next(); call != nil {
			l.Run(call)
			continue
		}
		select {
		case <-l.signal:
		case <-deadline:
			t.Fatal("gave up waiting for background work")
		}
	}
}

// Run makes a call as the UI thread would, and counts its time.
func (l *Loop) Run(call func()) {
	start := time.Now()
	call()
	held := time.Since(start)
	l.Busy, l.Longest = l.Busy+held, max(l.Longest, held)
}

func (l *Loop) next() func() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.queue) == 0 {
		return nil
	}
	call := l.queue[0]
	l.queue = l.queue[1:]
	return call
}
