package project

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"featurelens/engine/base/charset"
	"featurelens/engine/model/brep"
	"featurelens/engine/read/load"
)

// MaxBytes is the size of the largest project file that is read: room for half a million decisions.
const MaxBytes = 256 << 20

// Opened is a part that has been read, with the work on it.
type Opened struct {
	// Project describes the part file as it is now. For a bare part, its Work is NewWork.
	Project
	Part *brep.Part
	// Path is the project file's, and empty for a bare part.
	Path string
	// Notices say that the part has moved or changed since the project was saved.
	Notices []string
}

// Open reads a part, or a project and its part. A unit in the options outranks the project's.
// If the project's part is nowhere to be found, the error is a *MissingPartError.
func Open(ctx context.Context, path string, options load.Options) (*Opened, error) {
	if !Is(path) {
		return Project{Source: Source{Path: path}, Work: NewWork()}.Open(ctx, "", options)
	}
	saved, err := Read(path)
	if err != nil {
		return nil, err
	}
	return saved.Open(ctx, path, options)
}

// Open reads the project's part. The path is that of the project file, if there is one.
func (p Project) Open(ctx context.Context, path string, options load.Options) (*Opened, error) {
	opened := &Opened{Project: p}
	source := &opened.Source
	var err error
	if path != "" {
		if opened.Path, err = filepath.Abs(path); err != nil {
			return nil, err
		}
		if source.Path = p.Source.locate(ctx, filepath.Dir(opened.Path)); source.Path == "" {
			return nil, cmp.Or[error](ctx.Err(), &MissingPartError{Path: opened.Path, Project: p})
		}
		if source.Path != p.Source.Path {
			opened.Notices = append(opened.Notices, fmt.Sprintf("the part has moved from %s to %s", p.Source.Path, source.Path))
		}
	}
	source.Unit = cmp.Or(options.Unit, source.Unit)
	options.Unit = source.Unit
	if opened.Part, err = load.File(ctx, source.Path, options); err != nil {
		return nil, err
	}
	if source.Path, err = filepath.Abs(source.Path); err != nil {
		return nil, err
	}
	if source.Hash, source.Size, err = load.Hash(source.Path, options); err != nil {
		return nil, err
	}
	if p.Source.Hash != "" && source.Hash != p.Source.Hash {
		opened.Notices = append(opened.Notices, filepath.Base(source.Path)+
			" has changed since this work was done on it; decisions hold only where a slicing face is still the same")
	}
	return opened, nil
}

// Is reports whether a file is a project, by its ending or else by its first bytes.
func Is(path string) bool {
	if strings.EqualFold(filepath.Ext(path), Extension) {
		return true
	}
	// The format is the first key, so this many bytes hold it even in UTF-32.
	const headBytes = 256
	head, err := readStart(path, headBytes)
	head = bytes.TrimSpace(charset.Narrow(head))
	return err == nil && bytes.HasPrefix(head, []byte("{")) && bytes.Contains(head, []byte(`"format"`))
}

// Read reads a project file without its part. Its errors name the file and the cause.
func Read(path string) (Project, error) {
	project, err := read(path)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	if err != nil {
		return Project{}, fmt.Errorf("%s: %w", path, err)
	}
	return project, nil
}

func read(path string) (Project, error) {
	if info, err := os.Stat(path); err == nil && info.Size() > MaxBytes {
		return Project{}, fmt.Errorf("a project file may hold %d MB at most", MaxBytes>>20)
	}
	data, err := readStart(path, MaxBytes)
	if err != nil {
		return Project{}, err
	}
	dir, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return Project{}, err
	}
	return Decode(data, dir)
}

func readStart(path string, limit int64) ([]byte, error) {
	// Opening a pipe would wait for ever.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("it is not a file")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, limit))
	return data, errors.Join(err, file.Close())
}
