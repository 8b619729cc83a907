// Package gltf reads glTF 2.0 and its binary form, GLB. Open CASCADE decodes the meshes. The scene is laid out here,
// since the library's placements cannot scale unequally, and what the library would drop in silence is refused here by name.
package gltf

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"featurelens/engine/base/charset"
	"featurelens/engine/read/formats"
)

// document is all of a file that bears on its shape.
type document struct {
	Asset struct {
		Version string `json:"version"`
	} `json:"asset"`
	Required    []string   `json:"extensionsRequired,omitempty"`
	Scene       int        `json:"scene"`
	Scenes      []scene    `json:"scenes"`
	Nodes       []node     `json:"nodes"`
	Meshes      []shape    `json:"meshes"`
	Accessors   []accessor `json:"accessors"`
	BufferViews []view     `json:"bufferViews"`
	Buffers     []buffer   `json:"buffers"`
}

type scene struct {
	Nodes []int `json:"nodes"`
}

type node struct {
	Name        string       `json:"name,omitempty"`
	Mesh        *int         `json:"mesh,omitempty"`
	Skin        *int         `json:"skin,omitempty"`
	Children    []int        `json:"children,omitempty"`
	Matrix      *[16]float64 `json:"matrix,omitempty"`
	Translation *[3]float64  `json:"translation,omitempty"`
	Rotation    *[4]float64  `json:"rotation,omitempty"`
	Scale       *[3]float64  `json:"scale,omitempty"`
	Weights     []float64    `json:"weights,omitempty"`
	Extensions  struct {
		Instancing json.RawMessage `json:"EXT_mesh_gpu_instancing,omitempty"`
		Visibility struct {
			Visible *bool `json:"visible"`
		} `json:"KHR_node_visibility,omitzero"`
	} `json:"extensions,omitzero"`
}

// shape is what the specification calls a mesh.
type shape struct {
	Name       string      `json:"name,omitempty"`
	Primitives []primitive `json:"primitives"`
	Weights    []float64   `json:"weights,omitempty"`
}

type primitive struct {
	Attributes struct {
		Position *int `json:"POSITION,omitempty"`
	} `json:"attributes"`
	Indices *int `json:"indices,omitempty"`
	Mode    *int `json:"mode,omitempty"`
}

type accessor struct {
	BufferView    *int            `json:"bufferView,omitempty"`
	ByteOffset    int             `json:"byteOffset"`
	ComponentType int             `json:"componentType"`
	Count         int             `json:"count"`
	Type          string          `json:"type"`
	Sparse        json.RawMessage `json:"sparse,omitempty"`
}

type view struct {
	Buffer     int `json:"buffer"`
	ByteOffset int `json:"byteOffset"`
	ByteLength int `json:"byteLength"`
	ByteStride int `json:"byteStride,omitempty"`
}

type buffer struct {
	URI        string `json:"uri"`
	ByteLength int    `json:"byteLength"`
}

const binaryMark, dataPrefix = "glTF", "data:application/octet-stream;base64,"

var textStart, assetKey = regexp.MustCompile(`^\s*\{\s*"`), regexp.MustCompile(`"asset"\s*:\s*\{`)

// Is reports whether a file is glTF or GLB.
func Is(data []byte) bool {
	return bytes.HasPrefix(data, []byte(binaryMark)) || (textStart.Match(charset.Narrow(data[:min(len(data), 1<<10)])) && assetKey.Match(charset.Narrow(data)))
}

// Gather returns a file as one text that holds its buffers too. It gets those that are in other files from fetch, by their names.
func Gather(data []byte, fetch func(name string) ([]byte, error)) ([]byte, error) {
	text, chunk, err := chunks(data)
	if err != nil {
		return nil, err
	}
	d, err := parse(bytes.TrimRight(charset.Narrow(text), "\x00"))
	if strings.HasPrefix(d.Asset.Version, "1") {
		return nil, errors.New("it is of version 1, and only version 2 is read")
	} else if err != nil {
		return nil, fmt.Errorf("its JSON is damaged or cut off (%w)", err)
	}
	for _, name := range d.Required {
		if !looksOnly.MatchString(name) && name != "KHR_node_visibility" {
			return nil, fmt.Errorf("it requires the extension %.80q, which is not read: export it without", name)
		}
	}
	var total int64
	for i, b := range d.Buffers {
		content := chunk
		if _, encoded, found := strings.Cut(b.URI, ";base64,"); found && strings.HasPrefix(b.URI, "data:") {
			content, err = base64.RawStdEncoding.DecodeString(strings.TrimRight(encoded, "="))
		} else if b.URI != "" {
			content, err = fetch(b.URI)
		}
		if err != nil {
			return nil, fmt.Errorf("its buffer %.80q cannot be read: %w", b.URI, err)
		}
		if total += int64(len(content)); total > formats.MaxBytes {
			return nil, fmt.Errorf("%w: its buffers hold more than the limit of %d GB", formats.ErrTooLarge, formats.MaxBytes>>30)
		}
		d.Buffers[i] = inline(content)
	}
	d.Required = nil
	return json.Marshal(&d)
}

func inline(content []byte) buffer {
	return buffer{dataPrefix + base64.StdEncoding.EncodeToString(content), len(content)}
}

// parse reads the JSON, in which the specification lets a whole number be written as 24.0 or 2.4e1.
func parse(text []byte) (d document, err error) {
	var mistyped *json.UnmarshalTypeError
	if err = json.Unmarshal(text, &d); errors.As(err, &mistyped) {
		// Go writes such a number back in plain digits.
		var tree any
		if json.Unmarshal(text, &tree) == nil {
			text, _ = json.Marshal(tree) // It came from JSON.
			err = json.Unmarshal(text, &d)
		}
	}
	return d, err
}

// looksOnly matches the extensions that change no shape.
var looksOnly = regexp.MustCompile(`^[A-Z]+_(?:materials|texture|lights|techniques)_`)

// chunks takes a GLB file apart. Any other is all text.
func chunks(data []byte) (text, buffer []byte, err error) {
	const fileHeader, chunkHeader = 12, 8
	if !bytes.HasPrefix(data, []byte(binaryMark)) {
		return data, nil, nil
	}
	for rest := data[min(fileHeader, len(data)):]; len(rest) >= chunkHeader && buffer == nil; {
		size, kind := int64(binary.LittleEndian.Uint32(rest)), string(rest[4:chunkHeader])
		if rest = rest[chunkHeader:]; size > int64(len(rest)) {
			return nil, nil, errors.New("it is cut off: a chunk is longer than the file")
		}
		if text == nil {
			text = rest[:size]
		} else if kind == "BIN\x00" {
			buffer = rest[:size]
		}
		rest = rest[size:]
	}
	return text, buffer, nil
}
