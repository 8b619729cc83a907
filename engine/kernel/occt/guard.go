package occt

// #include "occt.h"
import "C"

import (
	"fmt"
	"os"
	"slices"
	"time"
)

// TryVariable names the environment variable that sets the processor time after which one cut or one removal counts as hung, such as "10m".
const TryVariable = "FEATURELENS_KERNEL_TRY_TIME"

// Tries keeps count of the calls of [Guarded], which are the same in every run of a job.
var Tries struct {
	// Stopped holds the numbers of those that ran out of time, in this run or an earlier one. They are not made again.
	Stopped []int32
	// Stuck is called, from another goroutine, if the library does not heed the limit. The job can then only be begun anew.
	Stuck func(stopped []int32)
	count int32
}

// Guarded runs work whose long operations fail once they have used far more processor time than the usual cut or removal does.
// If they did, it returns an error, and what the work gave is void. That is the only outcome that can differ between machines.
func Guarded(work func()) error {
	limit := time.Minute
	if set, err := time.ParseDuration(os.Getenv(TryVariable)); err == nil && set > 0 {
		limit = set
	}
	if Tries.count++; !slices.Contains(Tries.Stopped, Tries.count) {
		stopped := append(slices.Clone(Tries.Stopped), Tries.count)
		if within(limit, work, func() { Tries.Stuck(stopped) }) {
			return nil
		}
		Tries.Stopped = stopped
	}
	return fmt.Errorf("the kernel was stopped after %v of processor time, so a faster machine may do more (%s allows longer)", limit, TryVariable)
}

// within reports whether work ended in time.
func within(limit time.Duration, work, stuck func()) bool {
	const graceShare = 0.25
	C.fl_deadline(C.double(limit.Seconds()))
	defer C.fl_deadline(0)
	defer every(func() {
		if float64(C.fl_overtime()) > graceShare*limit.Seconds() {
			stuck()
		}
	})()
	work()
	return C.fl_overtime() <= 0
}
