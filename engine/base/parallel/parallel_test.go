package parallel_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/base/parallel"
)

func TestEachNumberIsVisitedOnce(t *testing.T) {
	for _, count := range []int{0, 1, 16, 17, 1000} {
		visits := make([]int, count)
		parallel.Each(count, func(i int) { visits[i]++ })
		assert.Equal(t, slices.Repeat([]int{1}, count), visits)
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	assert.PanicsWithValue(t, "bad item", func() {
		parallel.Each(100, func(i int) {
			if i == 77 {
				panic("bad item")
			}
		})
	})
}
