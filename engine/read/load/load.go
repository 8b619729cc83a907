// Package load turns a file of any format that the program reads into a part.
// The format is told by the content, never by the name.
package load

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"featurelens/engine/base/progress"
	"featurelens/engine/base/unit"
	"featurelens/engine/kernel"
	"featurelens/engine/model/brep"
	"featurelens/engine/read/formats"
)

// MaxBytes is the size of the largest file, and of the largest content of a packed one.
const MaxBytes = formats.MaxBytes

// ErrUnknownFormat is the cause when a file is of no format that the program reads.
var ErrUnknownFormat = errors.New("it is not a CAD file of a known format (STEP, IGES, BREP, STL, OBJ, PLY, OFF, 3MF or glTF)")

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

// File reads a part, with the files that it links to. Its errors name the file and the cause.
func File(ctx context.Context, path string, options Options) (*brep.Part, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	return read(ctx, path, path, data, options)
}

// Bytes reads a part that is held in memory, such as an embedded sample. It follows no links.
func Bytes(ctx context.Context, name string, data []byte, options Options) (*brep.Part, error) {
	return read(ctx, name, "", data, options)
}

func read(ctx context.Context, name, path string, data []byte, options Options) (part *brep.Part, err error) {
	if err := CheckUnit(options.Unit); err != nil {
		return nil, err
	}
	c, err := gather(ctx, path, data, options)
	if err == nil {
		part, err = c.part(ctx, options)
	}
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, unreadable(name, err)
	}
	options.Progress.Report("Reading the file", 1)
	return part, nil
}

// ErrMesh is the cause when work that needs exact surfaces is asked of a file of triangles.
var ErrMesh = errors.New("this needs exact surfaces (STEP, IGES or BREP), and the file holds only triangles")

// Source returns a B-rep file's content as the kernel takes it, for work on the same faces that [File] gives.
func Source(path string, options Options) (kernel.Source, error) {
	data, err := readFile(path)
	var c *content
	if err == nil {
		c, err = gather(context.Background(), path, data, options)
	}
	switch {
	case err != nil:
		return kernel.Source{}, unreadable(path, err)
	case c.Format == "":
		return kernel.Source{}, fmt.Errorf("%s: %w", path, ErrMesh)
	}
	return c.Source, nil
}

// Hash returns a file's size, and the SHA-256 of its bytes followed by those of the files that it links to.
func Hash(path string, options Options) (hash string, size int64, err error) {
	data, err := readFile(path)
	if err != nil {
		return "", 0, err
	}
	sum := sha256.New()
	sum.Write(data)
	// A file that cannot be read has a hash all the same.
	if c, err := gather(context.Background(), path, data, options); err == nil {
		for _, linked := range c.linkedFiles {
			sum.Write(linked)
		}
	}
	return hex.EncodeToString(sum.Sum(nil)), int64(len(data)), nil
}

func unreadable(name string, cause error) error {
	return fmt.Errorf("cannot read %s: %w", name, bare(cause))
}

// bare returns an error of the file system without its path.
func bare(cause error) error {
	if pathErr, ok := cause.(*fs.PathError); ok { //nolint:errorlint // Only a bare one repeats the name.
		return pathErr.Err
	}
	return cause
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
