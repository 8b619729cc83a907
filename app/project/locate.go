package project

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"featurelens/engine/read/load"
)

// MissingPartError says that a project's part was not found.
type MissingPartError struct {
	// Path is the project file's.
	Path    string
	Project Project
}

func (e *MissingPartError) Error() string {
	return fmt.Sprintf("%s: its part is no longer at %s, and is not near the project either", e.Path, e.Project.Source.Path)
}

// mostEntries bounds the search for a moved part.
const mostEntries = 20000

// locate returns the part's path, or "" if it is lost. One that has gone is sought by its content,
// nearest folder first, from its old folder, the project's and the one above. Failing that,
// a file of its name beside the project is taken to be a new revision of it.
func (s Source) locate(ctx context.Context, projectDir string) string {
	if _, err := os.Stat(s.Path); err == nil {
		return s.Path
	}
	queue := []string{projectDir, filepath.Dir(s.Path), filepath.Dir(projectDir)}
	seen := map[string]bool{}
	for budget := mostEntries; len(queue) > 0 && budget > 0 && ctx.Err() == nil; queue = queue[1:] {
		dir := queue[0]
		if seen[dir] {
			continue
		}
		seen[dir] = true
		// A folder that cannot be listed has no entries to try.
		entries, _ := os.ReadDir(dir)
		budget -= len(entries)
		for _, entry := range entries {
			path := filepath.Join(dir, entry.Name())
			if entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
				queue = append(queue, path)
			} else if s.isAt(path) {
				return path
			}
		}
	}
	namesake := filepath.Join(projectDir, filepath.Base(s.Path))
	if _, err := os.Stat(namesake); err == nil {
		return namesake
	}
	return ""
}

func (s Source) isAt(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() != s.Size {
		return false
	}
	hash, _, err := load.Hash(path, load.Options{})
	return err == nil && hash == s.Hash
}

// Unchanged reports whether the part file, and those that it links to, still hold what was read.
func (s Source) Unchanged() bool { return s.isAt(s.Path) }
