// Package parallel shares work among the cores, in such a way that the
// outcome does not depend on their number and a panic is not fatal.
package parallel

import (
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
)

// Crew is a wait group that hands a worker's panic to the one who waits, where the pipeline can turn it into a warning.
type Crew struct {
	group sync.WaitGroup
	cause atomic.Pointer[string]
}

// Go starts a worker.
func (c *Crew) Go(work func()) {
	c.group.Go(func() {
		defer func() {
			if cause := recover(); cause != nil {
				c.cause.Store(new(fmt.Sprint(cause)))
			}
		}()
		work()
	})
}

// Wait returns once all the workers have, and panics if one did.
func (c *Crew) Wait() {
	c.group.Wait()
	if cause := c.cause.Load(); cause != nil {
		panic(*cause)
	}
}

// batch is how many items a worker takes at a time.
const batch = 16

// Each visits the numbers below count, in no particular order.
func Each(count int, visit func(i int)) {
	EachWith(count, func(_ *struct{}, i int) { visit(i) })
}

// EachWith is Each with room to work in. Each worker starts with a zero Scratch, and keeps it from one visit to the next.
func EachWith[Scratch any](count int, visit func(scratch *Scratch, i int)) {
	var taken atomic.Int64
	var crew Crew
	for range min(runtime.GOMAXPROCS(0), (count+batch-1)/batch) {
		crew.Go(func() {
			var scratch Scratch
			for {
				to := int(taken.Add(batch))
				for i := to - batch; i < min(to, count); i++ {
					visit(&scratch, i)
				}
				if to >= count {
					return
				}
			}
		})
	}
	crew.Wait()
}
