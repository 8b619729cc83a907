// Package flat copies values to bytes and back at nearly the speed of memory,
// for the kernel's pipe and the cache. The bytes are a memory image: they suit
// only a program with the same [Layout]. Values may be made of numbers,
// booleans, strings, arrays, slices and structs. An empty slice comes back nil.
package flat

import (
	"encoding/binary"
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"unsafe"
)

// ErrDamaged is the error for bytes that are not a whole value of the type.
var ErrDamaged = errors.New("damaged data")

const alignment = 8

// Encode returns the bytes of a value.
func Encode[T any](value *T) []byte {
	p := planOf(reflect.TypeFor[T](), map[reflect.Type]*plan{})
	size := 0
	p.walk(unsafe.Pointer(value), func(data []byte) { size += padded(len(data)) })
	out := make([]byte, 0, size)
	p.walk(unsafe.Pointer(value), func(data []byte) { out = append(out, data...)[:len(out)+padded(len(data))] })
	return out
}

// Decode fills a zero value from data, which it takes over: the value's slices may point into it.
func Decode[T any](data []byte, value *T) error {
	if uintptr(unsafe.Pointer(unsafe.SliceData(data)))%alignment != 0 {
		data = slices.Clone(data)
	}
	d := decoder{rest: data}
	d.read(planOf(reflect.TypeFor[T](), map[reflect.Type]*plan{}), unsafe.Pointer(value))
	if d.damaged || len(d.rest) > 0 {
		return ErrDamaged
	}
	return nil
}

// Layout describes how a type is encoded. It changes whenever a field does.
func Layout[T any]() string {
	var text strings.Builder
	text.WriteString(runtime.GOARCH)
	seen := map[reflect.Type]bool{}
	var describe func(reflect.Type)
	describe = func(t reflect.Type) {
		fmt.Fprintf(&text, " %s/%d", t, t.Size())
		if seen[t] {
			return
		}
		seen[t] = true
		if t.Kind() == reflect.Slice || t.Kind() == reflect.Array {
			describe(t.Elem())
		} else if t.Kind() == reflect.Struct {
			for field := range t.Fields() {
				text.WriteString(" " + field.Name)
				describe(field.Type)
			}
		}
	}
	describe(reflect.TypeFor[T]())
	return text.String()
}

func padded(size int) int { return (size + alignment - 1) &^ (alignment - 1) }

// A plan lists the pieces of a type, with nested structs laid out flat and neighbouring numbers joined.
type plan struct {
	size   uintptr
	pieces []piece
}

// A piece is size plain bytes, or a string, or a slice of items.
type piece struct {
	kind         reflect.Kind
	offset, size uintptr
	slice        reflect.Type
	items        *plan
}

const plainBytes = reflect.Uint8

// sliceHeader is the memory of any slice.
type sliceHeader struct {
	data          unsafe.Pointer
	len, capacity int
}

func planOf(t reflect.Type, known map[reflect.Type]*plan) *plan {
	if known[t] == nil {
		known[t] = &plan{size: t.Size()}
		known[t].add(t, 0, known)
	}
	return known[t]
}

func (p *plan) add(t reflect.Type, offset uintptr, known map[reflect.Type]*plan) {
	switch kind, last := t.Kind(), len(p.pieces)-1; {
	case kind == reflect.Struct:
		for field := range t.Fields() {
			p.add(field.Type, offset+field.Offset, known)
		}
	case kind == reflect.Array:
		for i := range uintptr(t.Len()) {
			p.add(t.Elem(), offset+i*t.Elem().Size(), known)
		}
	case kind == reflect.String:
		p.pieces = append(p.pieces, piece{kind: kind, offset: offset})
	case kind == reflect.Slice:
		p.pieces = append(p.pieces, piece{kind: kind, offset: offset, slice: t, items: planOf(t.Elem(), known)})
	case kind > reflect.Complex128:
		panic("flat: cannot encode " + t.String())
	case last >= 0 && p.pieces[last].kind == plainBytes:
		p.pieces[last].size = offset + t.Size() - p.pieces[last].offset
	default:
		p.pieces = append(p.pieces, piece{kind: plainBytes, offset: offset, size: t.Size()})
	}
}

// plain reports whether the type holds no pointers.
func (p *plan) plain() bool { return len(p.pieces) == 1 && p.pieces[0].kind == plainBytes }

func bytesAt(at unsafe.Pointer, size uintptr) []byte { return unsafe.Slice((*byte)(at), size) }

// walk hands emit the runs of bytes that make up the value.
func (p *plan) walk(value unsafe.Pointer, emit func([]byte)) {
	for i := range p.pieces {
		piece := &p.pieces[i]
		at := unsafe.Add(value, piece.offset)
		if piece.kind == plainBytes {
			emit(bytesAt(at, piece.size))
			continue
		}
		// Strings and slices both start with a pointer and a length.
		data, length := *(*unsafe.Pointer)(at), unsafe.Add(at, unsafe.Offsetof(sliceHeader{}.len))
		count := uintptr(*(*int)(length))
		emit(bytesAt(length, unsafe.Sizeof(0)))
		switch {
		case piece.kind == reflect.String:
			emit(bytesAt(data, count))
		case piece.items.plain():
			emit(bytesAt(data, count*piece.items.size))
		default:
			for k := range count {
				piece.items.walk(unsafe.Add(data, k*piece.items.size), emit)
			}
		}
	}
}

type decoder struct {
	rest    []byte
	damaged bool
}

func (d *decoder) take(size uintptr) []byte {
	if d.damaged = d.damaged || padded(int(size)) > len(d.rest); d.damaged {
		return nil
	}
	taken := d.rest[:size]
	d.rest = d.rest[padded(int(size)):]
	return taken
}

// count reads a length, which cannot be more than the bytes that are left.
func (d *decoder) count() int {
	data := d.take(alignment)
	if d.damaged = d.damaged || binary.NativeEndian.Uint64(data) > uint64(len(d.rest)); d.damaged {
		return 0
	}
	return int(binary.NativeEndian.Uint64(data))
}

func (d *decoder) read(p *plan, value unsafe.Pointer) {
	for i := range p.pieces {
		piece := &p.pieces[i]
		at := unsafe.Add(value, piece.offset)
		switch piece.kind {
		case plainBytes:
			copy(bytesAt(at, piece.size), d.take(piece.size))
		case reflect.String:
			*(*string)(at) = string(d.take(uintptr(d.count())))
		default:
			d.readSlice(piece, (*sliceHeader)(at))
		}
	}
}

func (d *decoder) readSlice(piece *piece, slice *sliceHeader) {
	count := d.count()
	if count == 0 {
		return
	}
	if piece.items.plain() {
		if data := d.take(uintptr(count) * piece.items.size); !d.damaged {
			*slice = sliceHeader{unsafe.Pointer(&data[0]), count, count}
		}
		return
	}
	*slice = sliceHeader{reflect.MakeSlice(piece.slice, count, count).UnsafePointer(), count, count}
	for k := 0; k < count && !d.damaged; k++ {
		d.read(piece.items, unsafe.Add(slice.data, uintptr(k)*piece.items.size))
	}
}
