package load

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"featurelens/engine/kernel"
	"featurelens/engine/read/cache"
)

// A linker gathers the files that a STEP assembly links to.
type linker struct {
	*content
	ctx   context.Context
	store cache.Cache
	// indices gives the place in Linked of each path that has been read.
	indices map[string]int
	bytes   int64
}

// follow returns the links of a file's text. The chain holds the paths from the first file to this one.
func (l *linker) follow(step []byte, chain []string) (links []kernel.Link, err error) {
	// Each way to link has an entity with this word, and looking for it spares most files a second parse.
	if !bytes.Contains(step, []byte("DOCUMENT_FILE")) && !bytes.Contains(step, []byte("ASSOCIATED_DOCUMENTS")) {
		return nil, nil
	}
	names, err := cached(l.store, func() string { return cache.Key("links"+kernel.Version(), step) }, func() (*[]string, error) {
		names, err := kernel.LinkNames(l.ctx, step)
		return &names, err
	})
	if err != nil {
		// Reading the file for its shapes meets the same fault, and tells of it.
		return nil, l.ctx.Err()
	}
	for _, name := range *names {
		link, err := l.link(name, chain)
		if err != nil {
			return nil, err
		}
		links = append(links, link)
	}
	return links, nil
}

func (l *linker) link(name string, chain []string) (kernel.Link, error) {
	path := findLinked(chain[len(chain)-1], name)
	if at := slices.Index(chain, path); path != "" && at >= 0 {
		var names []string
		for _, step := range append(slices.Clone(chain[at:]), path) {
			names = append(names, filepath.Base(step))
		}
		return kernel.Link{}, fmt.Errorf("its links form a loop: %s", strings.Join(names, " links to "))
	}
	if index, known := l.indices[path]; known {
		return kernel.Link{Name: name, File: index}, nil
	}
	step, err := l.readSTEP(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return kernel.Link{Name: name, Problem: "is missing"}, nil
	case err != nil:
		return kernel.Link{Name: name, Problem: fmt.Sprintf("cannot be read (%v)", bare(err))}, nil
	case l.bytes > MaxBytes:
		return kernel.Link{}, errTooLarge
	}
	links, err := l.follow(step, append(chain, path))
	l.indices[path], l.Linked = len(l.Linked), append(l.Linked, kernel.LinkedFile{Data: step, Links: links})
	return kernel.Link{Name: name, File: l.indices[path]}, err
}

func (l *linker) readSTEP(path string) ([]byte, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	step, err := unwrap(data)
	if err != nil {
		return nil, err
	}
	if detect(step) != kernel.STEP {
		return nil, errors.New("it is not a STEP file")
	}
	l.linkedFiles, l.bytes = append(l.linkedFiles, data), l.bytes+int64(len(step))
	return prepare(kernel.STEP, step)
}

// findLinked returns the path that a name in a file stands for, or "". Names are often written on another machine,
// so one that leads nowhere is sought beside the file, and in any case of its letters.
func findLinked(from, name string) string {
	if from == "" {
		return ""
	}
	name = strings.ReplaceAll(strings.TrimPrefix(name, "file://"), `\`, "/")
	spellings := []string{name}
	if plain, err := url.PathUnescape(name); err == nil {
		spellings = append(spellings, plain)
	}
	folder := filepath.Dir(from)
	for _, name := range spellings {
		whole := filepath.Join(folder, name)
		// A name on another machine's share would be fetched from there, on Windows.
		if filepath.IsAbs(name) && !strings.HasPrefix(name, "//") {
			whole = name
		}
		for _, path := range []string{whole, filepath.Join(folder, filepath.Base(name))} {
			if _, err := os.Stat(path); err == nil {
				return resolved(path)
			}
			entries, _ := os.ReadDir(filepath.Dir(path)) // A folder that is not there has none.
			if at := slices.IndexFunc(entries, func(e fs.DirEntry) bool { return strings.EqualFold(e.Name(), filepath.Base(path)) }); at >= 0 {
				return resolved(filepath.Join(filepath.Dir(path), entries[at].Name()))
			}
		}
	}
	return ""
}

// resolved gives each file one path, so that a loop of links is seen.
func resolved(path string) string {
	if path == "" {
		return ""
	}
	if whole, err := filepath.Abs(path); err == nil {
		path = whole
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}
