package load

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"sync"

	"featurelens/engine/base/charset"
	"featurelens/engine/base/flat"
	"featurelens/engine/base/unit"
	"featurelens/engine/kernel"
	"featurelens/engine/model/brep"
	"featurelens/engine/read/cache"
	"featurelens/engine/read/gltf"
)

// content is all that a part is made from: a file, unpacked and tidied, and what it links to. A mesh has no Format.
type content struct {
	kernel.Source
	assumed unit.Unit
	// linkedFiles holds the bytes of each linked file, as they are on disk.
	linkedFiles [][]byte
}

// gather takes a file's bytes, and its path if it has one.
func gather(ctx context.Context, path string, data []byte, options Options) (c *content, err error) {
	c = &content{}
	if c.assumed, err = unit.Named(options.Unit); err != nil {
		return nil, err
	}
	if c.Data, err = unwrap(data); err != nil {
		return nil, err
	}
	if c.Format, c.Scale = detect(c.Data), c.assumed.Millimetres; c.Format == "" {
		if !gltf.Is(c.Data) {
			return c, foreign(c.Data)
		}
		c.Data, err = gltf.Gather(c.Data, func(name string) ([]byte, error) {
			if bytes.HasPrefix(data, []byte(zipMark)) {
				return packedFile(data, name)
			}
			buffer, err := readFile(findLinked(resolved(path), name))
			c.linkedFiles = append(c.linkedFiles, buffer)
			return buffer, bare(err)
		})
		return c, err
	}
	if c.Data, err = prepare(c.Format, c.Data); err != nil || c.Format != kernel.STEP {
		return c, err
	}
	l := linker{content: c, ctx: ctx, store: options.store(), indices: map[string]int{}}
	c.Links, err = l.follow(c.Data, []string{resolved(path)})
	return c, err
}

func (o Options) store() cache.Cache {
	if o.NoCache {
		return cache.Cache{}
	}
	return cache.Default()
}

// cached looks in the store first, and puts there what it had to make.
func cached[T any](store cache.Cache, key func() string, produce func() (*T, error)) (*T, error) {
	if store == (cache.Cache{}) {
		return produce()
	}
	name := key()
	if entry, found := store.Get(name); found {
		if value := new(T); flat.Decode(entry, value) == nil {
			return value, nil
		}
	}
	value, err := produce()
	if err == nil {
		store.Put(name, flat.Encode(value))
	}
	return value, err
}

func (c *content) key() string {
	version, contents := fmt.Sprint(kernel.Version(), c.Links), [][]byte{c.Data}
	if c.Format == "" {
		version = buildStamp()
	}
	for _, linked := range c.Linked {
		version, contents = fmt.Sprint(version, linked.Links), append(contents, linked.Data)
	}
	return cache.Key(version+c.assumed.Name+flat.Layout[brep.Part](), contents...)
}

// buildStamp stands for the version of the mesh readers: they are quick, so any new build may as well drop their parts.
var buildStamp = sync.OnceValue(func() string {
	program, _ := os.Executable()
	info, err := os.Stat(program)
	if err != nil {
		return fmt.Sprint("process ", os.Getpid())
	}
	return fmt.Sprint(info.Size(), " ", info.ModTime().UnixNano())
})

func (c *content) part(ctx context.Context, options Options) (*brep.Part, error) {
	part, err := cached(options.store(), c.key, func() (*brep.Part, error) {
		if c.Format == "" {
			return readMesh(ctx, c.Data, c.assumed, options.Progress)
		}
		return kernel.Read(ctx, c.Source, options.Progress)
	})
	if errors.Is(err, kernel.ErrNoFaces) && c.Format == kernel.STEP && stepFacets.Match(c.Data) {
		return nil, errors.New("it is a STEP file with a tessellation only, and no exact surfaces: export it with B-rep geometry, or as STL")
	}
	if err != nil {
		return nil, err
	}
	if c.Format == kernel.STEP && holdsFacetedBody(c.Data) {
		part.Alert("the file's tessellated bodies are left out, since only exact surfaces are read: export them as STL, unless they only repeat the others")
	}
	for i := range part.Bodies {
		path := slices.Clone(part.Bodies[i].Path)
		for k, name := range path {
			path[k] = string(charset.ToUTF8([]byte(name)))
		}
		part.Bodies[i].Path = path
	}
	return part, nil
}
