package settings

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"featurelens/app/worker"
	"featurelens/engine/base/atomicfile"
)

// Store holds the settings and keeps their file up to date in the background. One goroutine uses it.
type Store struct {
	path   string
	now    Settings
	writer worker.Latest

	mu      sync.Mutex
	pending []func(*Settings)
	failure error
}

// Open reads the settings in a folder. The store is usable even with an error, which says why it holds the defaults.
func Open(dir string) (*Store, error) {
	s := &Store{path: filepath.Join(dir, "settings.json")}
	var err error
	s.now, err = read(s.path)
	return s, err
}

// Get returns the settings.
func (s *Store) Get() Settings { return s.now }

// Update changes the settings. The change is made again on the file as it
// then is, on another goroutine, so that two windows keep each other's presets.
func (s *Store) Update(change func(*Settings)) {
	change(&s.now)
	s.mu.Lock()
	s.pending = append(s.pending, change)
	s.mu.Unlock()
	s.writer.Submit(func() {
		s.mu.Lock()
		changes := s.pending
		s.pending = nil
		s.mu.Unlock()
		if len(changes) > 0 {
			s.failure = write(s.path, changes)
		}
	})
}

// Flush waits for the file to be written, and says if that failed.
func (s *Store) Flush() error {
	s.writer.Wait()
	return s.failure
}

// read gives the defaults with any error. A damaged file is set aside; a newer one is left alone.
func read(path string) (Settings, error) {
	defaults := Settings{Format: Version, Layout: DefaultLayout}
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return defaults, nil
	}
	if err != nil {
		return defaults, err
	}
	saved := defaults
	err = json.Unmarshal(bytes.TrimPrefix(data, []byte("\uFEFF")), &saved)
	if saved.Format > Version {
		return defaults, fmt.Errorf("%s is from a newer version of FeatureLens, so it is neither used nor changed", path)
	}
	if err != nil {
		aside := path + ".damaged"
		return defaults, errors.Join(fmt.Errorf("the settings were damaged, and are kept as %s: %w", aside, err), os.Rename(path, aside))
	}
	if !saved.Layout.usable() {
		saved.Layout = DefaultLayout
	}
	return saved, nil
}

func write(path string, changes []func(*Settings)) error {
	saved, err := read(path)
	if err != nil {
		return err
	}
	for _, change := range changes {
		change(&saved)
	}
	saved.Format = Version
	data, err := json.MarshalIndent(saved, "", "  ")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return atomicfile.WriteFile(context.Background(), path, append(data, '\n'))
}
