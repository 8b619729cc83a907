package formats

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
)

// plyType is a scalar type: its size in bytes, and 'i', 'u' or 'f'.
type plyType struct {
	size int
	kind byte
}

var plyTypes = map[string]plyType{
	"char": {1, 'i'}, "int8": {1, 'i'}, "uchar": {1, 'u'}, "uint8": {1, 'u'},
	"short": {2, 'i'}, "int16": {2, 'i'}, "ushort": {2, 'u'}, "uint16": {2, 'u'},
	"int": {4, 'i'}, "int32": {4, 'i'}, "uint": {4, 'u'}, "uint32": {4, 'u'},
	"int64": {8, 'i'}, "uint64": {8, 'u'},
	"float": {4, 'f'}, "float32": {4, 'f'}, "double": {8, 'f'}, "float64": {8, 'f'},
}

// plyProperty is a list if its count has a size.
type plyProperty struct {
	name         string
	count, value plyType
}

type plyElement struct {
	name       string
	count      int
	properties []plyProperty
}

// plyHeader has no order if the body is text.
type plyHeader struct {
	order    binary.ByteOrder
	elements []plyElement
}

func readPLYHeader(l *lines) (*plyHeader, error) {
	h := &plyHeader{}
	for l.next() {
		words := strings.Fields(strings.ToLower(nameOf(l.words)))
		var err error
		switch {
		case len(words) == 0:
		case words[0] == "end_header":
			return h, nil
		case words[0] == "format" && len(words) > 1:
			err = h.setFormat(words[1])
		case words[0] == "element":
			err = h.addElement(words[1:], len(l.data))
		case words[0] == "property":
			err = h.addProperty(words[1:])
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, errors.New(`the header has no "end_header"`)
}

// fitsLines reports whether a body of text has a line for each item.
func (h *plyHeader) fitsLines(body lines) bool {
	for _, element := range h.elements {
		for range element.count {
			if !body.next() {
				return false
			}
		}
	}
	return true
}

func (h *plyHeader) setFormat(name string) error {
	switch name {
	case "ascii":
	case "binary_little_endian":
		h.order = binary.LittleEndian
	case "binary_big_endian":
		h.order = binary.BigEndian
	default:
		return fmt.Errorf("the format %s is not known", quote([]byte(name)))
	}
	return nil
}

func (h *plyHeader) addElement(words []string, fileSize int) error {
	if len(words) < 2 {
		return errors.New("an element needs a name and a count")
	}
	count, err := integer([]byte(words[1]))
	if err != nil {
		return err
	}
	if count < 0 || int(count) > fileSize {
		return fmt.Errorf("a file of %d bytes cannot hold %d of the element %s", fileSize, count, quote([]byte(words[0])))
	}
	h.elements = append(h.elements, plyElement{name: words[0], count: int(count)})
	return nil
}

func (h *plyHeader) addProperty(words []string) error {
	var p plyProperty
	switch {
	case len(h.elements) == 0:
		return errors.New("a property comes before any element")
	case len(words) >= 4 && words[0] == "list" && plyTypes[words[1]].size > 0:
		p = plyProperty{words[3], plyTypes[words[1]], plyTypes[words[2]]}
	case len(words) >= 2:
		p = plyProperty{name: words[1], value: plyTypes[words[0]]}
	}
	if p.value.size == 0 {
		return errors.New("a property needs a known type and a name")
	}
	element := &h.elements[len(h.elements)-1]
	element.properties = append(element.properties, p)
	return nil
}
