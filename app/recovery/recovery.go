// Package recovery keeps a copy of unsaved work, so that it can be offered back after the program is killed.
//
// Each window has a folder of its own, which it holds locked. A folder that
// can be locked by another therefore belongs to a window that is gone.
package recovery

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/gofrs/flock"

	"featurelens/app/project"
	"featurelens/engine/base/atomicfile"
)

const (
	lockName   = "lock"
	workName   = "work" + project.Extension
	originName = "origin"
)

// Journal is one window's copy of its unsaved work. One goroutine uses it at a time.
type Journal struct {
	root, dir string
	lock      *flock.Flock
}

// NewJournal returns a journal that will lie in the absolute folder root.
func NewJournal(root string) *Journal { return &Journal{root: root} }

// Keep records the work. The origin is the path of its project file, or empty if it has none yet.
func (j *Journal) Keep(work project.Project, origin string) error {
	if err := j.claim(); err != nil {
		return err
	}
	data, err := work.Encode(j.dir)
	if err != nil {
		return err
	}
	if err := atomicfile.WriteFile(context.Background(), filepath.Join(j.dir, originName), []byte(origin)); err != nil {
		return err
	}
	return atomicfile.WriteFile(context.Background(), filepath.Join(j.dir, workName), data)
}

// Kept reports whether the journal holds a copy.
func (j *Journal) Kept() bool {
	_, err := os.Stat(filepath.Join(j.dir, workName))
	return j.lock != nil && err == nil
}

func (j *Journal) claim() error {
	if j.lock != nil {
		return nil
	}
	if err := os.MkdirAll(j.root, 0o700); err != nil {
		return err
	}
	dir, err := os.MkdirTemp(j.root, "window-")
	if err != nil {
		return err
	}
	lock := flock.New(filepath.Join(dir, lockName))
	if err := lock.Lock(); err != nil {
		return errors.Join(err, os.RemoveAll(dir))
	}
	j.dir, j.lock = dir, lock
	return nil
}

// Clear drops the copy, once the work has been saved or given up.
func (j *Journal) Clear() error {
	if j.lock == nil {
		return nil
	}
	// The work goes first, so that no other window finds it unlocked.
	_ = os.Remove(filepath.Join(j.dir, workName))
	return errors.Join(j.Release(), os.RemoveAll(j.dir))
}

// Release leaves the copy where it is, to be offered back.
func (j *Journal) Release() error {
	if j.lock == nil {
		return nil
	}
	lock := j.lock
	j.lock = nil
	return lock.Close()
}

// Orphan is work that a window left unsaved.
type Orphan struct {
	Project project.Project
	// Origin is the path of its project file, or empty if it had none.
	Origin string
	Time   time.Time
	dir    string
}

// Orphans lists the work that was left in root, newest first. What cannot be read is passed over and left as it is.
func Orphans(root string) []Orphan {
	entries, _ := os.ReadDir(root)
	var orphans []Orphan
	for _, entry := range entries {
		if orphan, err := readOrphan(filepath.Join(root, entry.Name())); err == nil {
			orphans = append(orphans, orphan)
		}
	}
	slices.SortFunc(orphans, func(a, b Orphan) int { return b.Time.Compare(a.Time) })
	return orphans
}

func readOrphan(dir string) (Orphan, error) {
	path := filepath.Join(dir, workName)
	info, err := os.Stat(path)
	if err != nil {
		return Orphan{}, err
	}
	lock := flock.New(filepath.Join(dir, lockName))
	if free, err := lock.TryLock(); !free {
		return Orphan{}, errors.Join(errors.New("its window is still open"), err)
	}
	work, err := project.Read(path)
	origin, _ := os.ReadFile(filepath.Join(dir, originName))
	return Orphan{work, string(origin), info.ModTime(), dir}, errors.Join(err, lock.Close())
}

// Discard deletes the work for good.
func (o Orphan) Discard() error { return os.RemoveAll(o.dir) }
