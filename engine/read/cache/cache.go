// Package cache keeps bytes on disk under a key. It never fails: what cannot
// be stored, or comes back damaged, is simply not there.
package cache

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// FolderVariable names the environment variable that moves the cache.
const FolderVariable = "FEATURELENS_CACHE"

// DefaultLimit is the size in bytes past which the entries longest unused are dropped.
const DefaultLimit = 2 << 30

// ending marks the files that are ours, since the folder may hold others.
const ending = ".flcache"

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// Cache is a folder of entries. Any number of processes may share it. The zero value stores nothing.
type Cache struct {
	Folder string
	Limit  int64
}

// Default returns the user's cache.
func Default() Cache {
	if folder := os.Getenv(FolderVariable); folder != "" {
		return Cache{folder, DefaultLimit}
	}
	base, err := os.UserCacheDir()
	if err != nil {
		return Cache{}
	}
	return Cache{filepath.Join(base, "featurelens", "parts"), DefaultLimit}
}

// Key returns the key of some files' contents, as worked on by a version of the program.
func Key(version string, contents ...[]byte) string {
	sum := sha256.Sum256([]byte(version))
	for _, content := range contents {
		own := sha256.Sum256(content)
		sum = sha256.Sum256(append(sum[:], own[:]...))
	}
	return hex.EncodeToString(sum[:20])
}

// Get returns what was stored under a key.
func (c Cache) Get(key string) ([]byte, bool) {
	if c.Folder == "" {
		return nil, false
	}
	path := filepath.Join(c.Folder, key+ending)
	entry, err := os.ReadFile(path)
	end := len(entry) - crc32.Size
	if err != nil || end < 0 || crc32.Checksum(entry[:end], castagnoli) != binary.LittleEndian.Uint32(entry[end:]) {
		return nil, false
	}
	_ = os.Chtimes(path, time.Time{}, time.Now()) // Only the order of dropping depends on it.
	return entry[:end], true
}

// Put stores data under a key, if it can. It does not wait for the disk, since the checksum catches a torn entry.
func (c Cache) Put(key string, data []byte) {
	if int64(len(data)) > c.Limit || os.MkdirAll(c.Folder, 0o700) != nil {
		return
	}
	file, err := os.CreateTemp(c.Folder, "new-*"+ending)
	if err != nil {
		return
	}
	if _, err = file.Write(data); err == nil {
		err = binary.Write(file, binary.LittleEndian, crc32.Checksum(data, castagnoli))
	}
	if file.Close() != nil || err != nil || os.Rename(file.Name(), filepath.Join(c.Folder, key+ending)) != nil {
		_ = os.Remove(file.Name())
	}
	c.trim()
}

// trim drops the entries longest unused until the rest fit the limit.
func (c Cache) trim() {
	listing, _ := os.ReadDir(c.Folder)
	var entries []fs.FileInfo
	for _, item := range listing {
		if info, err := item.Info(); err == nil && strings.HasSuffix(item.Name(), ending) {
			entries = append(entries, info)
		}
	}
	slices.SortFunc(entries, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	total := int64(0)
	for _, entry := range entries {
		if total += entry.Size(); total > c.Limit {
			_ = os.Remove(filepath.Join(c.Folder, entry.Name()))
		}
	}
}
