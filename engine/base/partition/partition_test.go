package partition_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/base/partition"
)

func TestGroupsAreOrderedByTheirMembersNotByTheJoins(t *testing.T) {
	sets := partition.New[int](6)
	sets.Join(5, 3)
	sets.Join(4, 0)
	sets.Join(3, 1)
	groups, groupOf := sets.Groups()
	assert.Equal(t, [][]int{{0, 4}, {1, 3, 5}, {2}}, groups)
	assert.Equal(t, []int32{0, 1, 2, 1, 0, 1}, groupOf)
}
