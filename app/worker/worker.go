// Package worker runs jobs in the background one at a time, the newest request winning.
package worker

import "sync"

// Latest runs one job at a time. A job that has not begun gives way to a newer
// one, while the one under way runs to its end: so a stream of requests gives a
// stream of results, and the last request is always served. The zero value is
// ready, and holds no goroutine while idle.
type Latest struct {
	mu      sync.Mutex
	next    func()
	running bool
	idle    sync.WaitGroup
}

// Submit asks for a job to be run.
func (l *Latest) Submit(job func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.next = job
	if !l.running {
		l.running = true
		l.idle.Go(l.serve)
	}
}

// Wait returns when no job is left. Call it from the goroutine that submits.
func (l *Latest) Wait() { l.idle.Wait() }

func (l *Latest) serve() {
	for job := l.take(); job != nil; job = l.take() {
		job()
	}
}

func (l *Latest) take() func() {
	l.mu.Lock()
	defer l.mu.Unlock()
	job := l.next
	l.next, l.running = nil, job != nil
	return job
}
