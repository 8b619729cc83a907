package worker_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/app/worker"
)

func TestTheJobUnderWayEndsAndOnlyTheNewestFollows(t *testing.T) {
	var latest worker.Latest
	var ran []int
	begun, release := make(chan struct{}), make(chan struct{})
	latest.Submit(func() {
		close(begun)
		<-release
		ran = append(ran, 0)
	})
	<-begun
	for i := 1; i <= 5; i++ {
		latest.Submit(func() { ran = append(ran, i) })
	}
	close(release)
	latest.Wait()
	latest.Submit(func() { ran = append(ran, 6) })
	latest.Wait()
	assert.Equal(t, []int{0, 5, 6}, ran)
}
