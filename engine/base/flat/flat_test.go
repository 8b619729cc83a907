package flat_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/base/flat"
)

type node struct {
	Flag     bool
	Weight   float64
	Name     string
	Pairs    [][2]int32
	Ends     [2][]uint8
	Children []node
	small    int16
}

var tree = node{
	Flag: true, Weight: -1.5, Name: "корень", Pairs: [][2]int32{{1, 2}, {3, 4}, {5, 6}}, Ends: [2][]uint8{nil, {7}}, small: 9,
	Children: []node{{Name: "a"}, {Children: []node{{Weight: 2}}}},
}

func TestAValueComesBackAsItWent(t *testing.T) {
	var back node
	require.NoError(t, flat.Decode(flat.Encode(&tree), &back))
	assert.Equal(t, tree, back)

	_ = append(back.Pairs, [2]int32{8, 8}, [2]int32{8, 8}, [2]int32{8, 8})
	assert.Equal(t, tree, back, "growing a slice must not run into its neighbours")

	var shifted node
	require.NoError(t, flat.Decode(append([]byte{0}, flat.Encode(&tree)...)[1:], &shifted))
	assert.Equal(t, tree, shifted, "from memory that is not aligned")
}

func TestBytesThatAreCutOffOrTooLongAreRefused(t *testing.T) {
	data := flat.Encode(&tree)
	for length := range data {
		assert.ErrorIs(t, flat.Decode(data[:length], new(node)), flat.ErrDamaged, "%d bytes", length)
	}
	assert.ErrorIs(t, flat.Decode(append(data, make([]byte, 8)...), new(node)), flat.ErrDamaged)
	assert.ErrorIs(t, flat.Decode([]byte("\xff\xff\xff\xff\xff\xff\xff\x7f"), new([]node)), flat.ErrDamaged, "a huge length")
}

func TestLayoutTellsFieldsApart(t *testing.T) {
	assert.NotEqual(t, flat.Layout[[]struct{ A, B int32 }](), flat.Layout[[]struct{ B, A int32 }]())
	assert.Contains(t, flat.Layout[node](), "Children")
}
