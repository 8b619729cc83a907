package formats

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"

	"featurelens/engine/geom"
)

// package3MF is a zip archive of model parts, read as they are needed.
type package3MF struct {
	*builder
	// files is keyed by partKey.
	files    map[string]*zip.File
	first    string
	parts    map[string]*modelPart
	unpacked uint64
}

func partKey(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return path.Clean("/" + strings.ToLower(strings.ReplaceAll(name, `\`, "/")))
}

// holdsModel also knows an archive that is cut short, by the names of its first entries.
func holdsModel(data []byte) bool {
	p := package3MF{}
	if p.index(data) != nil {
		head := data[:min(len(data), 1<<20)]
		return bytes.Contains(head, []byte(".model")) || bytes.Contains(head, []byte("[Content_Types].xml"))
	}
	return p.rootName() != ""
}

func (p *package3MF) index(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return fmt.Errorf("the archive is cut short or damaged: %w", err)
	}
	p.files = map[string]*zip.File{}
	for _, file := range archive.File {
		key := partKey(file.Name)
		p.files[key] = file
		if path.Ext(key) == ".model" && (p.first == "" || key == "/3d/3dmodel.model") {
			p.first = key
		}
	}
	return nil
}

func read3MF(b *builder, data []byte) error {
	p := &package3MF{builder: b, parts: map[string]*modelPart{}}
	if err := p.index(data); err != nil {
		return err
	}
	root, err := p.part(p.rootName())
	if err != nil {
		return err
	}
	if b.Unit = root.unit.Name; len(root.build) == 0 {
		b.alert("its build lists no object, as in a file that holds only a slicer's G-code")
	}
	p.readSlicerSettings(root)
	total := 0
	for _, item := range root.build {
		count, err := p.count(root, item, 0)
		if total += count; err != nil || total > MaxTriangles {
			return cmp.Or(err, errTooManyTriangles)
		}
	}
	for _, item := range root.build {
		if err := p.place(root, item, geom.Identity(), ""); err != nil {
			return err
		}
	}
	return nil
}

// open counts a file against the limit by its stated size, past which the zip reader does not read.
func (p *package3MF) open(key string) (io.ReadCloser, error) {
	file := p.files[key]
	if file == nil {
		return nil, errors.New("the archive lacks this part")
	}
	if p.unpacked += min(file.UncompressedSize64, MaxBytes+1); p.unpacked > MaxBytes {
		return nil, fmt.Errorf("%w: it unpacks to more than the limit of %d GB", ErrTooLarge, MaxBytes>>30)
	}
	return file.Open()
}

// decode reads one of the package's small XML files whole.
func (p *package3MF) decode(key string, into any) error {
	source, err := p.open(key)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()
	return newXMLDecoder(io.LimitReader(source, longestToken)).Decode(into)
}

// rootName follows the package's relationships, or takes the usual part if they are missing.
func (p *package3MF) rootName() string {
	var list struct {
		Relationship []struct {
			Target string `xml:",attr"`
			Type   string `xml:",attr"`
		}
	}
	if p.decode("/_rels/.rels", &list) == nil {
		for _, r := range list.Relationship {
			if strings.HasSuffix(r.Type, "/3dmodel") && p.files[partKey(r.Target)] != nil {
				return partKey(r.Target)
			}
		}
	}
	return p.first
}

func (p *package3MF) part(key string) (*modelPart, error) {
	if part := p.parts[key]; part != nil {
		return part, nil
	}
	source, err := p.open(key)
	if err == nil {
		defer func() { _ = source.Close() }()
		p.parts[key], err = readModelPart(p.builder, source, int(p.files[key].UncompressedSize64))
	}
	if err != nil {
		return nil, fmt.Errorf("%q: %w", key, err)
	}
	return p.parts[key], nil
}

func (p *package3MF) resolve(from *modelPart, use reference) (part *modelPart, found *object, err error) {
	if part = from; use.path != "" {
		if part, err = p.part(partKey(use.path)); err != nil {
			return nil, nil, err
		}
	}
	if found = part.objects[use.id]; found == nil {
		return nil, nil, fmt.Errorf("object %s is used but not defined", quote([]byte(use.id)))
	}
	return part, found, nil
}

const deepestComponent = 64

// count sizes an object before any copy is made, since a few nested components can stand for billions of triangles.
// Each use counts at least 1.
func (p *package3MF) count(from *modelPart, use reference, depth int) (int, error) {
	part, o, err := p.resolve(from, use)
	if err != nil {
		return 0, err
	}
	if depth > deepestComponent {
		return 0, fmt.Errorf("object %s contains itself, or is nested more than %d deep", quote([]byte(use.id)), deepestComponent)
	}
	if o.size == 0 {
		size := max(len(o.mesh.Triangles), 1)
		for _, component := range o.components {
			count, err := p.count(part, component, depth+1)
			if size += count; err != nil || size > MaxTriangles {
				return 0, cmp.Or(err, errTooManyTriangles)
			}
		}
		o.size = size
	}
	return o.size, nil
}

// place adds a copy of an object.
func (p *package3MF) place(from *modelPart, use reference, outer geom.Motion, name string) error {
	part, o, err := p.resolve(from, use)
	if err = cmp.Or(err, p.step(1, 1)); err != nil {
		return err
	}
	if role := cmp.Or(use.role, o.role, o.kind); role != "" {
		p.alert(role.alert())
		return nil
	}
	if o.foreign != "" {
		p.alert(fmt.Sprintf("the geometry that the file gives as %s is left out, since only its triangles are read", quote([]byte(o.foreign))))
	}
	scale := part.unit.Millimetres / from.unit.Millimetres
	motion := geom.Motion{X: geom.V(scale, 0, 0), Y: geom.V(0, scale, 0), Z: geom.V(0, 0, scale)}.Then(use.transform).Then(outer)
	name = cmp.Or(o.name, use.name, name)
	if err := p.Place(name, &o.mesh, motion); err != nil {
		return fmt.Errorf("object %s: %w", quote([]byte(use.id)), err)
	}
	for _, component := range o.components {
		if err := p.place(part, component, motion, name); err != nil {
			return err
		}
	}
	return nil
}
