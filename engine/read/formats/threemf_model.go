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

	"featurelens/engine/base/charset"
	"featurelens/engine/base/unit"
	"featurelens/engine/geom"
	"featurelens/engine/model/mesh"
)

// modelPart is one XML file of a 3MF package.
type modelPart struct {
	unit    unit.Unit
	objects map[string]*object
	build   []reference
	current *object
	// spaces gives the namespace of each prefix, and core is that of the model's own element.
	spaces map[string]string
	core   string
	// depth counts the open elements, and foreign those from the outermost that is of another namespace.
	depth, foreign int
	// setting is the role that the open metadata element gives to its object, if its text is true.
	setting role
}

type object struct {
	name string
	// kind is the role that the object's type gives it, and role that which Cura's settings do.
	kind, role role
	// foreign names an extension's element that holds some of the object's geometry.
	foreign    string
	mesh       mesh.Mesh
	components []reference
	size       int
}

// reference is a build item or a component: an object, perhaps of another part, and where it goes.
type reference struct {
	path, id  string
	transform geom.Motion
	// role and name are what a slicer's settings give it.
	role role
	name string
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
	// Some writers leave an & in a name as it is.
	decoder.Strict = false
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
	part := &modelPart{objects: map[string]*object{}, current: &object{}, spaces: map[string]string{}}
	ration := &io.LimitedReader{R: source, N: longestToken}
	decoder := newXMLDecoder(ration)
	// The part's own builder holds each object's mesh to the limits.
	meshes := &builder{}
	for {
		ration.N = longestToken
		token, err := decoder.RawToken()
		switch element := token.(type) {
		case xml.StartElement:
			if part.enter(element) {
				err = part.start(element, meshes)
			}
		case xml.CharData:
			if part.setting != "" && is(bytes.TrimSpace(element), "true") {
				part.current.role = part.setting
			}
		case xml.EndElement:
			if element.Name.Local == "mesh" && part.foreign == 0 {
				part.current.mesh, meshes.Mesh = meshes.Mesh, mesh.Mesh{}
			}
			if part.depth, part.foreign, part.setting = part.depth-1, max(part.foreign-1, 0), ""; part.depth == 0 {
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

// enter notes an element's namespaces, and reports whether it is the core specification's. Any other is passed over with all that it holds.
func (part *modelPart) enter(e xml.StartElement) bool {
	own, declared := "", false
	for _, a := range e.Attr {
		if a.Name.Space == "xmlns" && part.foreign == 0 {
			part.spaces[a.Name.Local] = a.Value
		} else if a.Name == (xml.Name{Local: "xmlns"}) && e.Name.Space == "" {
			own, declared = a.Value, true
		}
	}
	if !declared {
		own = part.spaces[e.Name.Space]
	}
	if part.depth++; part.depth == 1 {
		part.core, part.spaces[""] = own, string(attribute(e, "xmlns"))
	}
	if part.foreign == 0 && own == part.core {
		return true
	}
	if part.foreign++; part.foreign == 1 && slices.Contains(foreignGeometry, e.Name.Local) {
		part.current.foreign = e.Name.Local
	}
	return false
}

// foreignGeometry lists the elements by which the published extensions give an object a shape.
var foreignGeometry = []string{"beamlattice", "booleanshape", "displacementmesh", "levelset", "mirrormesh"}

// readExtensions are words in the namespaces of the extensions that are read, or that add only colours and groups.
var readExtensions = []string{"production", "/material/", "/trianglesets/"}

func (part *modelPart) checkExtensions(prefixes []byte) error {
	for prefix := range strings.FieldsSeq(string(prefixes)) {
		space := cmp.Or(part.spaces[prefix], prefix)
		if space != part.core && !slices.ContainsFunc(readExtensions, func(word string) bool { return strings.Contains(space, word) }) {
			return fmt.Errorf("it requires the extension %.200q, which is not read: export it as plain triangles", space)
		}
	}
	return nil
}

// attribute returns one of the core specification's, which have no prefix.
func attribute(element xml.StartElement, name string) []byte {
	for _, a := range element.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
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
		return part.checkExtensions(attribute(e, "requiredextensions"))
	case "metadata":
		if setting, found := bytes.CutPrefix(attribute(e, "name"), []byte("cura:")); found {
			part.setting = roles[string(setting)]
		}
	case "object":
		part.current = &object{name: string(attribute(e, "name")), kind: roles[string(attribute(e, "type"))]}
		if part.objects[string(attribute(e, "id"))] != nil {
			return fmt.Errorf("two objects have the id %s", quote(attribute(e, "id")))
		}
		part.objects[string(attribute(e, "id"))] = part.current
	case "vertex":
		return meshes.textPoint([][]byte{attribute(e, "x"), attribute(e, "y"), attribute(e, "z")})
	case "triangle":
		a, errA := integer(attribute(e, "v1"))
		b, errB := integer(attribute(e, "v2"))
		c, errC := integer(attribute(e, "v3"))
		return cmp.Or(errA, errB, errC, meshes.polygon([]int32{a, b, c}))
	case "components":
		// The specification has an assembly's own type ignored.
		part.current.kind = ""
	case "component":
		part.current.components, err = part.appendReference(part.current.components, e)
	case "item":
		part.build, err = part.appendReference(part.build, e)
	}
	return err
}

func (part *modelPart) appendReference(list []reference, e xml.StartElement) ([]reference, error) {
	use := reference{id: string(attribute(e, "objectid")), transform: geom.Identity()}
	for _, a := range e.Attr {
		if a.Name.Local == "path" && strings.Contains(part.spaces[a.Name.Space], "production") {
			use.path = strings.TrimSpace(a.Value)
		}
	}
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
