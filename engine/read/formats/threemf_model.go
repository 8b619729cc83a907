package formats

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding/ianaindex"

	"featurelens/engine/geom"
	"featurelens/engine/model/mesh"
	"featurelens/engine/read/charset"
	"featurelens/engine/read/unit"
)

// modelPart is one XML file of a 3MF package.
type modelPart struct {
	unit    unit.Unit
	objects map[string]*object
	build   []reference
	current *object
}

type object struct {
	name       string
	support    bool
	mesh       mesh.Mesh
	components []reference
	size       int
}

// reference is a build item or a component: an object, perhaps of another part, and where it goes.
type reference struct {
	path, id  string
	transform geom.Motion
}

func newXMLDecoder(source io.Reader) *xml.Decoder {
	buffered := bufio.NewReader(source)
	source = buffered
	head, _ := buffered.Peek(4) // a short file fails in the decoder
	wide := charset.Wide(head)
	if wide != nil {
		source = wide.NewDecoder().Reader(source)
	}
	decoder := xml.NewDecoder(source)
	decoder.CharsetReader = func(label string, input io.Reader) (io.Reader, error) {
		known, _ := ianaindex.IANA.Encoding(label) // an unknown one is read as UTF-8
		if wide != nil || known == nil || strings.HasPrefix(strings.ToLower(label), "utf") {
			return input, nil
		}
		return known.NewDecoder().Reader(input), nil
	}
	return decoder
}

// longestToken bounds one tag or one stretch of text, which the XML decoder holds whole.
const longestToken = 64 << 20

func readModelPart(b *builder, source io.Reader, size int) (*modelPart, error) {
	part := &modelPart{objects: map[string]*object{}, current: &object{}}
	ration := &io.LimitedReader{R: source, N: longestToken}
	decoder := newXMLDecoder(ration)
	// The part's own builder holds each object's mesh to the limits.
	meshes := &builder{}
	for {
		ration.N = longestToken
		token, err := decoder.RawToken()
		switch element := token.(type) {
		case xml.StartElement:
			err = part.start(element, meshes)
		case xml.EndElement:
			if element.Name.Local == "mesh" {
				part.current.mesh, meshes.Mesh = meshes.Mesh, mesh.Mesh{}
			}
			if element.Name.Local == "model" {
				// Reading to the end makes the archive test its checksum.
				_, err = io.Copy(io.Discard, source)
				return part, err
			}
		}
		if ration.N == 0 {
			err = fmt.Errorf("%w: a tag or a text is longer than %d MB", ErrTooLarge, longestToken>>20)
		} else if errors.Is(err, io.EOF) {
			err = errCutShort
		}
		if err = cmp.Or(err, b.step(int(decoder.InputOffset()), size)); err != nil {
			line, _ := decoder.InputPos()
			return nil, fmt.Errorf("line %d: %w", line, err)
		}
	}
}

func attribute(element xml.StartElement, name string) []byte {
	for _, a := range element.Attr {
		if a.Name.Local == name && a.Name.Space != "xmlns" {
			return bytes.TrimSpace([]byte(a.Value))
		}
	}
	return nil
}

func (part *modelPart) start(e xml.StartElement, meshes *builder) (err error) {
	switch e.Name.Local {
	case "model":
		if part.unit, err = unit.Named(string(attribute(e, "unit"))); err != nil {
			return fmt.Errorf("the unit %s is not known", quote(attribute(e, "unit")))
		}
	case "object":
		part.current = &object{name: string(attribute(e, "name")), support: bytes.HasSuffix(attribute(e, "type"), []byte("support"))}
		part.objects[string(attribute(e, "id"))] = part.current
	case "vertex":
		// A slice stack has flat vertices of its own, under a prefix.
		if z := attribute(e, "z"); z != nil || e.Name.Space == "" {
			return meshes.textPoint([][]byte{attribute(e, "x"), attribute(e, "y"), z})
		}
	case "triangle":
		a, errA := integer(attribute(e, "v1"))
		b, errB := integer(attribute(e, "v2"))
		c, errC := integer(attribute(e, "v3"))
		return cmp.Or(errA, errB, errC, meshes.polygon([]int32{a, b, c}))
	case "component":
		part.current.components, err = appendReference(part.current.components, e)
	case "item":
		part.build, err = appendReference(part.build, e)
	}
	return err
}

func appendReference(list []reference, e xml.StartElement) ([]reference, error) {
	use := reference{string(attribute(e, "path")), string(attribute(e, "objectid")), geom.Identity()}
	if words := bytes.Fields(attribute(e, "transform")); len(words) > 0 {
		if len(words) != 12 {
			return nil, fmt.Errorf("a transform needs 12 numbers, not %d", len(words))
		}
		var rows builder
		for row := range slices.Chunk(words, 3) {
			if err := rows.textPoint(row); err != nil {
				return nil, err
			}
		}
		p := rows.Mesh.Points
		use.transform = geom.Motion{X: p[0], Y: p[1], Z: p[2], Origin: p[3]}
	}
	return append(list, use), nil
}
