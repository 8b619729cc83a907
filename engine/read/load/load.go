// Package load turns a file of any format that the program reads into a part.
// The format is told by the content, never by the name.
package load

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"featurelens/engine/base/progress"
	"featurelens/engine/kernel"
	"featurelens/engine/model/brep"
	"featurelens/engine/read/charset"
	"featurelens/engine/read/formats"
	"featurelens/engine/read/unit"
)

// MaxBytes is the size of the largest file, and of the largest content of a packed one.
const MaxBytes = formats.MaxBytes

// ErrUnknownFormat is the cause when a file is of no format that the program reads.
var ErrUnknownFormat = errors.New("it is not a CAD file of a known format (STEP, IGES, BREP, STL, OBJ, PLY, OFF or 3MF)")

// Options adjust the reading. The zero value is the default.
type Options struct {
	// Unit is the length unit of a file that states none. Empty means "mm".
	Unit     string
	NoCache  bool
	Progress progress.Func
}

// Units lists the names that [Options.Unit] may have. Their usual other spellings work too.
func Units() []string { return unit.Names() }

// CheckUnit says why a unit's name is not allowed.
func CheckUnit(name string) error {
	_, err := unit.Named(name)
	return err
}

// File reads a part. Its errors name the file and the cause.
func File(ctx context.Context, path string, options Options) (*brep.Part, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	return Bytes(ctx, path, data, options)
}

// Bytes reads a part that is held in memory, such as an embedded sample.
func Bytes(ctx context.Context, name string, data []byte, options Options) (*brep.Part, error) {
	assumed, err := unit.Named(options.Unit)
	if err != nil {
		return nil, err
	}
	data, err = unwrap(data)
	if err != nil {
		return nil, unreadable(name, err)
	}
	read := func() (*brep.Part, error) { return readContent(ctx, data, assumed, options.Progress) }
	if !options.NoCache {
		read = cached(data, assumed, read)
	}
	part, err := read()
	if err == nil {
		err = ctx.Err()
	}
	if err != nil {
		return nil, unreadable(name, err)
	}
	options.Progress.Report("Reading the file", 1)
	return part, nil
}

// ErrMesh is the cause when work that needs exact surfaces is asked of a file of triangles.
var ErrMesh = errors.New("this needs exact surfaces (STEP, IGES or BREP), and the file holds only triangles")

// Source returns a B-rep file's content as the kernel takes it, for work on the same faces that [File] gives.
func Source(path string, options Options) (kernel.Source, error) {
	assumed, err := unit.Named(options.Unit)
	if err != nil {
		return kernel.Source{}, err
	}
	data, err := readFile(path)
	if err == nil {
		data, err = unwrap(data)
	}
	if err != nil {
		return kernel.Source{}, unreadable(path, err)
	}
	format := detect(data)
	if format == "" {
		return kernel.Source{}, fmt.Errorf("%s: %w", path, ErrMesh)
	}
	data, err = prepare(format, data)
	if err != nil {
		return kernel.Source{}, unreadable(path, err)
	}
	return kernel.Source{Format: format, Data: data, Scale: assumed.Millimetres}, nil
}

func unreadable(name string, cause error) error {
	if pathErr, ok := cause.(*fs.PathError); ok { //nolint:errorlint // Only a bare one repeats the name.
		cause = pathErr.Err
	}
	return fmt.Errorf("cannot read %s: %w", name, cause)
}

// readFile looks before it opens, since opening a pipe can wait for ever.
func readFile(path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is a pipe or a device; save its content to a file first")
	case info.Size() > MaxBytes:
		return nil, fmt.Errorf("it is %d MB; the limit is %d MB", info.Size()>>20, MaxBytes>>20)
	}
	return os.ReadFile(path)
}

var errTooLarge = fmt.Errorf("its content is larger than the limit of %d MB", MaxBytes>>20)

func readContent(ctx context.Context, data []byte, assumed unit.Unit, report progress.Func) (part *brep.Part, err error) {
	if format := detect(data); format != "" {
		part, err = readBRep(ctx, format, data, assumed, report)
	} else if err = foreign(data); err == nil {
		part, err = readMesh(ctx, data, assumed, report)
	}
	if err == nil && part.Unit == "" {
		part.Unit = assumed.Name
	}
	return part, err
}

func readBRep(ctx context.Context, format kernel.Format, data []byte, assumed unit.Unit, report progress.Func) (*brep.Part, error) {
	data, err := prepare(format, data)
	if err != nil {
		return nil, err
	}
	part, err := kernel.Read(ctx, kernel.Source{Format: format, Data: data, Scale: assumed.Millimetres}, report)
	if errors.Is(err, kernel.ErrNoFaces) && format == kernel.STEP && stepFacets.Match(data) {
		return nil, errors.New("it is a STEP file with a tessellation only, and no exact surfaces: export it with B-rep geometry, or as STL")
	}
	if err != nil {
		return nil, err
	}
	if stated, err := unit.Named(part.Unit); err == nil && part.Unit != "" {
		part.Unit = stated.Name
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
