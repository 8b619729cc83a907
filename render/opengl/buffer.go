package opengl

import (
	"slices"
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"

	"featurelens/engine/model/brep"
	"featurelens/render"
)

// batch is what one call draws. The zero value draws nothing.
type batch struct {
	array, vertices, indexes uint32
	mode                     uint32
	count                    int32
}

// attribute is a field of a vertex. A vertex's fields are listed in order, and packed.
type attribute struct {
	count int32
	kind  uint32
}

var (
	vector = attribute{3, gl.FLOAT}
	rgba   = attribute{4, gl.UNSIGNED_BYTE}

	partLayout  = []attribute{vector, vector, {1, gl.INT}}
	sheetLayout = []attribute{vector, vector, rgba}
	lineLayout  = []attribute{vector, rgba, {1, gl.FLOAT}, {2, gl.INT}}
)

type sheetVertex struct {
	position, normal [3]float32
	color            render.Color
}

type lineVertex struct {
	position [3]float32
	color    render.Color
	width    float32
	faces    [2]brep.FaceID
}

// fill gives a buffer its data, which must not be empty.
func fill[T any](target, buffer uint32, data []T) {
	gl.BindBuffer(target, buffer)
	gl.BufferData(target, len(data)*int(unsafe.Sizeof(data[0])), unsafe.Pointer(&data[0]), gl.STATIC_DRAW)
}

// newBatch uploads vertices, which are drawn in their order if indexes is nil.
func newBatch[T any](mode uint32, layout []attribute, vertices []T, indexes []uint32) batch {
	if len(vertices) == 0 {
		return batch{}
	}
	b := batch{mode: mode, count: int32(len(vertices))}
	gl.GenVertexArrays(1, &b.array)
	gl.BindVertexArray(b.array)
	gl.GenBuffers(1, &b.vertices)
	fill(gl.ARRAY_BUFFER, b.vertices, vertices)
	if len(indexes) > 0 {
		gl.GenBuffers(1, &b.indexes)
		fill(gl.ELEMENT_ARRAY_BUFFER, b.indexes, indexes)
		b.count = int32(len(indexes))
	}
	stride, offset := int32(unsafe.Sizeof(vertices[0])), uintptr(0)
	for i, field := range layout {
		gl.EnableVertexAttribArray(uint32(i))
		if field.kind == gl.INT {
			gl.VertexAttribIPointerWithOffset(uint32(i), field.count, field.kind, stride, offset)
		} else {
			gl.VertexAttribPointerWithOffset(uint32(i), field.count, field.kind, field == rgba, stride, offset)
		}
		if offset += uintptr(field.count); field != rgba {
			offset += 3 * uintptr(field.count)
		}
	}
	return b
}

func (b *batch) draw() {
	if b.count == 0 {
		return
	}
	gl.BindVertexArray(b.array)
	if b.indexes == 0 {
		gl.DrawArrays(b.mode, 0, b.count)
	} else {
		gl.DrawElements(b.mode, b.count, gl.UNSIGNED_INT, nil)
	}
}

func (b *batch) free() {
	gl.DeleteVertexArrays(1, &b.array)
	gl.DeleteBuffers(1, &b.vertices)
	gl.DeleteBuffers(1, &b.indexes)
	*b = batch{}
}

// The texture units of the tables.
const (
	faceUnit = iota
	triangleUnit
)

// table holds colours that a shader looks up by face or by triangle, so that recolouring uploads no geometry.
type table struct{ buffer, texture uint32 }

func newTable() table {
	var t table
	gl.GenBuffers(1, &t.buffer)
	gl.GenTextures(1, &t.texture)
	return t
}

func (t table) load(colors []render.Color) {
	if len(colors) == 0 {
		colors = []render.Color{{}}
	}
	fill(gl.TEXTURE_BUFFER, t.buffer, colors)
}

func (t table) bind(unit uint32) {
	gl.ActiveTexture(gl.TEXTURE0 + unit)
	gl.BindTexture(gl.TEXTURE_BUFFER, t.texture)
	gl.TexBuffer(gl.TEXTURE_BUFFER, gl.RGBA8, t.buffer)
}

// lineList gathers paths for a batch of lines.
type lineList struct {
	vertices []lineVertex
	indexes  []uint32
}

// add takes a path of some number of points, all like the given vertex but for their position.
func (l *lineList) add(like lineVertex, count int, position func(i int) [3]float32) {
	if count < 2 {
		return
	}
	l.vertices = slices.Grow(l.vertices, count)
	for i := range count {
		if like.position = position(i); i > 0 {
			l.indexes = append(l.indexes, uint32(len(l.vertices)-1), uint32(len(l.vertices)))
		}
		l.vertices = append(l.vertices, like)
	}
}

func (l *lineList) upload() batch { return newBatch(gl.LINES, lineLayout, l.vertices, l.indexes) }
