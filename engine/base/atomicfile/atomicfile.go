// Package atomicfile writes a file beside its target and then renames it, so
// that a failure, a full disk or a cancellation leaves the old file untouched.
package atomicfile

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// ErrProtected is the cause when the target is a file that must not be replaced.
var ErrProtected = errors.New("that would overwrite the source part")

// WriteFile replaces the file at path with data. See [Write].
func WriteFile(ctx context.Context, path string, data []byte, protected ...string) error {
	return Write(ctx, path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}, protected...)
}

// Write replaces the file at path with what fill writes to a buffered writer.
// It refuses to replace any of the protected files, by whatever name. A link
// is followed, and the old file's permissions are kept. Errors name the file.
func Write(ctx context.Context, path string, fill func(io.Writer) error, protected ...string) error {
	if err := Check(path, protected...); err != nil {
		return err
	}
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	return named(path, replace(ctx, target, fill))
}

// Check says why Write would refuse a path, so that long work need not be done in vain.
func Check(path string, protected ...string) error {
	old, err := os.Stat(path)
	if err != nil {
		if _, err := os.Stat(filepath.Dir(path)); errors.Is(err, fs.ErrNotExist) {
			return named(path, errors.New("its folder does not exist"))
		}
		return nil
	}
	for _, other := range protected {
		if info, err := os.Stat(other); err == nil && os.SameFile(old, info) {
			return named(path, ErrProtected)
		}
	}
	switch {
	case old.IsDir():
		return named(path, errors.New("it is a folder"))
	case !old.Mode().IsRegular():
		return named(path, errors.New("it is not an ordinary file"))
	case old.Mode().Perm()&0o222 == 0:
		return named(path, errors.New("it is read-only"))
	}
	return nil
}

func replace(ctx context.Context, target string, fill func(io.Writer) error) error {
	temporary := filepath.Join(filepath.Dir(target), fmt.Sprintf(".featurelens-%016x.tmp", rand.Uint64()))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	// After the rename there is nothing left to remove.
	defer func() { _ = os.Remove(temporary) }()
	if old, err := os.Stat(target); err == nil {
		_ = file.Chmod(old.Mode().Perm()) // Some file systems have no permissions.
	}
	buffered := bufio.NewWriterSize(file, 1<<16)
	if err = fill(buffered); err == nil {
		err = buffered.Flush()
	}
	if err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = ctx.Err()
	}
	if err != nil {
		return err
	}
	return os.Rename(temporary, target)
}

// named puts the target's name in place of the temporary file's.
func named(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
