package gltf

import (
	"encoding/base64"
	"encoding/binary"
	"strings"
)

// asTriangles lists the triangles of a strip or a fan in a buffer of their own, since the library reads only such lists.
// The primitive that it returns has no indices if there are no triangles.
func (l *layout) asTriangles(p primitive, corners int) primitive {
	const uint32Type = 5125
	index := l.indexer(p)
	var list []byte
	for i := range corners - 2 {
		a, b, c := index(i), index(i+1+i%2), index(i+2-i%2)
		if *p.Mode == fan {
			a, b, c = index(i+1), index(i+2), index(0)
		}
		// A repeated index only joins one strip to the next.
		if a != b && b != c && c != a {
			list, _ = binary.Append(list, binary.LittleEndian, []uint32{a, b, c}) // These have a fixed size.
		}
	}
	if p.Mode, p.Indices = nil, nil; len(list) > 0 {
		p.Indices = new(len(l.Accessors))
		l.Accessors = append(l.Accessors, accessor{BufferView: new(len(l.BufferViews)), ComponentType: uint32Type, Count: len(list) / 4, Type: "SCALAR"})
		l.BufferViews = append(l.BufferViews, view{Buffer: len(l.Buffers), ByteLength: len(list)})
		l.Buffers = append(l.Buffers, inline(list))
	}
	return p
}

// indexer returns the vertex at each corner of a primitive whose indices are known to lie in their buffer.
func (l *layout) indexer(p primitive) func(corner int) uint32 {
	if p.Indices == nil {
		return func(corner int) uint32 { return uint32(corner) }
	}
	a := l.Accessors[*p.Indices]
	v, size := l.BufferViews[*a.BufferView], numberBytes[a.ComponentType]
	if l.decoded[v.Buffer] == nil {
		l.decoded[v.Buffer], _ = base64.StdEncoding.DecodeString(strings.TrimPrefix(l.Buffers[v.Buffer].URI, dataPrefix)) // Gather encoded it.
	}
	data := l.decoded[v.Buffer][v.ByteOffset+a.ByteOffset:]
	return func(corner int) uint32 {
		var number [4]byte
		copy(number[:size], data[corner*max(v.ByteStride, size):])
		return binary.LittleEndian.Uint32(number[:])
	}
}
