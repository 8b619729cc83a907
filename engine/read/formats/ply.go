package formats

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"featurelens/engine/base/charset"
	"featurelens/engine/geom"
)

var errCutShort = errors.New("the file ends here: it is cut short")

// plyBody hands out the values after the header, text or binary.
type plyBody struct {
	lines
	order binary.ByteOrder
	word  int
	// linePerItem says whether the text has a line for each item, so that values past the declared ones can be told from the next item's.
	linePerItem func() bool
	// lists holds the corners of all faces, each list after its length.
	lists []int32
}

func readPLY(b *builder, data []byte) error {
	body := &plyBody{lines: lines{data: charset.Narrow(data)}}
	header, err := readPLYHeader(&body.lines)
	if err != nil {
		return body.blame(err)
	}
	body.order, body.words = header.order, nil
	// Under a header with bare CR line ends, an LF is already data.
	if body.order != nil && body.data[3] == '\r' && body.data[4] != '\n' && body.data[body.at-1] == '\n' {
		body.at--
	}
	whole := body.lines
	body.linePerItem = sync.OnceValue(func() bool { return header.fitsLines(whole) })
	for _, element := range header.elements {
		if err := body.readElement(b, &element); err != nil {
			return err
		}
	}
	b.leftOver(body.data[body.at:])
	for face, rest := 1, body.lists; len(rest) > 0; face++ {
		count := rest[0]
		if err := cmp.Or(b.polygon(rest[1:1+count]), b.step(1, 1)); err != nil {
			return fmt.Errorf("face %d: %w", face, err)
		}
		rest = rest[1+count:]
	}
	return nil
}

func (p *plyBody) readElement(b *builder, element *plyElement) error {
	find := func(names ...string) int {
		return slices.IndexFunc(element.properties, func(p plyProperty) bool { return slices.Contains(names, p.name) })
	}
	x, y, z, corners := find("x"), find("y"), find("z"), -1
	switch {
	case element.count == 0:
	case element.name == "vertex" && min(x, y, z) < 0:
		return errors.New("the vertices lack x, y or z")
	case element.name == "face" || element.name == "tristrips":
		if corners = find("vertex_indices", "vertex_index"); corners < 0 || element.properties[corners].count.size == 0 {
			return errors.New("the faces have no list named vertex_indices or vertex_index")
		}
	case len(element.properties) == 0:
		return nil
	}
	values := make([]float64, len(element.properties))
	for i := range element.count {
		start := len(p.lists)
		err := p.readItem(element, values, corners)
		if err == nil && element.name == "vertex" {
			err = b.point(geom.V(values[x], values[y], values[z]))
		}
		if err == nil && element.name == "tristrips" {
			p.lists = appendStrips(p.lists[:start], slices.Clone(p.lists[start+1:]))
		}
		if err = cmp.Or(err, b.step(p.at, len(p.data))); err != nil {
			err = fmt.Errorf("%s %d of %d: %w", element.name, i+1, element.count, err)
			if p.order == nil {
				return p.blame(err)
			}
			return err
		}
	}
	return nil
}

// appendStrips adds the triangles of strips that -1 parts.
func appendStrips(lists, strips []int32) []int32 {
	start := 0
	for i, c := range strips {
		if c < 0 {
			start = i + 1
		} else if i-start >= 2 {
			odd := (i - start) % 2
			lists = append(lists, 3, strips[i-2+odd], strips[i-1-odd], c)
		}
	}
	return lists
}

// readItem fills values, and keeps the list that is property number corners.
func (p *plyBody) readItem(element *plyElement, values []float64, corners int) (err error) {
	for k, property := range element.properties {
		if property.count.size == 0 {
			values[k], err = p.value(property.value)
		} else {
			err = p.readList(property, k == corners)
		}
		if err != nil {
			return err
		}
	}
	if p.word < len(p.words) && p.linePerItem() {
		p.word = len(p.words)
	}
	return nil
}

func (p *plyBody) readList(property plyProperty, keep bool) error {
	count, err := p.whole(property.count)
	if err != nil {
		return err
	}
	if count < 0 || int(count) > len(p.data) {
		return fmt.Errorf("the file cannot hold a list of %d", count)
	}
	if !keep {
		for ; count > 0 && err == nil; count-- {
			_, err = p.value(property.value)
		}
		return err
	}
	if len(p.lists)+int(count) >= 4*MaxTriangles {
		return errTooManyTriangles
	}
	p.lists = append(p.lists, count)
	for ; count > 0 && err == nil; count-- {
		var index int32
		index, err = p.whole(property.value)
		p.lists = append(p.lists, index)
	}
	return err
}

func (p *plyBody) whole(t plyType) (int32, error) {
	value, err := p.value(t)
	if err == nil && (value != math.Trunc(value) || math.Abs(value) > math.MaxInt32) {
		return 0, fmt.Errorf("%.12g is out of range for a count or an index", value)
	}
	return int32(value), err
}

func (p *plyBody) value(t plyType) (float64, error) {
	if p.order == nil {
		if p.word == len(p.words) {
			if p.word = 0; !p.next() {
				return 0, errCutShort
			}
		}
		p.word++
		return number(p.words[p.word-1])
	}
	if p.at+t.size > len(p.data) {
		return 0, errCutShort
	}
	p.at += t.size
	return t.decode(p.data[p.at-t.size:], p.order), nil
}

func (t plyType) decode(data []byte, order binary.ByteOrder) float64 {
	bits := uint64(data[0])
	switch t.size {
	case 2:
		bits = uint64(order.Uint16(data))
	case 4:
		bits = uint64(order.Uint32(data))
	case 8:
		bits = order.Uint64(data)
	}
	switch spare := 64 - 8*t.size; {
	case t.kind == 'u':
		return float64(bits)
	case t.kind == 'i':
		return float64(int64(bits<<spare) >> spare)
	case t.size == 4:
		return float64(math.Float32frombits(uint32(bits)))
	default:
		return math.Float64frombits(bits)
	}
}
