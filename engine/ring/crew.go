package ring

import (
	"fmt"
	"sync"
	"sync/atomic"
)

// crew is a wait group that hands a worker's panic to the one who waits, where the pipeline can turn it into a warning.
type crew struct {
	group sync.WaitGroup
	cause atomic.Pointer[string]
}

func (c *crew) Go(work func()) {
	c.group.Go(func() {
		defer func() {
			if cause := recover(); cause != nil {
				c.cause.Store(new(fmt.Sprint(cause)))
			}
		}()
		work()
	})
}

func (c *crew) Wait() {
	c.group.Wait()
	if cause := c.cause.Load(); cause != nil {
		panic(*cause)
	}
}
