package atomicfile_test

import (
	"context"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/base/atomicfile"
)

func oldFile(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "деталь 1.step")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o640))
	return path
}

func assertAlone(t *testing.T, path, content string) {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, content, string(data))
	entries, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	assert.Len(t, entries, 1, "no temporary file is left")
}

func TestWritingThroughALinkKeepsTheLinkAndThePermissions(t *testing.T) {
	path, link := oldFile(t), filepath.Join(t.TempDir(), "link")
	require.NoError(t, os.Symlink(path, link))
	require.NoError(t, atomicfile.WriteFile(t.Context(), link, []byte("new")))
	assertAlone(t, path, "new")
	info, err := os.Stat(path)
	require.NoError(t, err)
	assert.Equal(t, fs.FileMode(0o640), info.Mode())
}

func TestAFullDiskOrACancelLeavesTheOldFile(t *testing.T) {
	path := oldFile(t)
	err := atomicfile.Write(t.Context(), path, func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<20))
		return &fs.PathError{Op: "write", Path: "temporary", Err: syscall.ENOSPC}
	})
	assert.EqualError(t, err, "cannot write "+path+": no space left on device")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, atomicfile.WriteFile(cancelled, path, []byte("new")), context.Canceled)
	assertAlone(t, path, "old")
}

func TestRefusals(t *testing.T) {
	path, link := oldFile(t), filepath.Join(t.TempDir(), "link")
	require.NoError(t, os.Symlink(path, link))
	assert.ErrorIs(t, atomicfile.WriteFile(t.Context(), link, nil, "missing", path), atomicfile.ErrProtected)
	assert.ErrorContains(t, atomicfile.WriteFile(t.Context(), filepath.Dir(path), nil), "it is a folder")
	assert.ErrorContains(t, atomicfile.WriteFile(t.Context(), filepath.Join(path+"s", "x"), nil), "its folder does not exist")
	require.NoError(t, os.Chmod(path, 0o444))
	assert.ErrorContains(t, atomicfile.WriteFile(t.Context(), path, nil), "it is read-only")
	assertAlone(t, path, "old")
}
