package cache_test

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/read/cache"
)

func has(c cache.Cache, key string) bool {
	_, found := c.Get(key)
	return found
}

func TestADamagedEntryIsMissingUntilItIsStoredAgain(t *testing.T) {
	c := cache.Cache{Folder: filepath.Join(t.TempDir(), "new"), Limit: 1000}
	for _, damage := range []string{"", "con", "CONTENT\x00\x00\x00\x00"} {
		c.Put("key", []byte("content"))
		data, _ := c.Get("key")
		assert.Equal(t, "content", string(data))
		require.NoError(t, os.WriteFile(filepath.Join(c.Folder, "key.flcache"), []byte(damage), 0o600))
		assert.False(t, has(c, "key"), "%q", damage)
	}
}

func TestTheEntryLongestUnusedGoesFirstAndOtherFilesNever(t *testing.T) {
	c := cache.Cache{Folder: t.TempDir(), Limit: 250}
	other := filepath.Join(c.Folder, "thesis.txt")
	require.NoError(t, os.WriteFile(other, make([]byte, 999), 0o600))
	for age, key := range []string{"younger", "older"} {
		c.Put(key, make([]byte, 100))
		require.NoError(t, os.Chtimes(filepath.Join(c.Folder, key+".flcache"), time.Time{}, time.Now().Add(-time.Duration(age+1)*time.Hour)))
	}
	require.True(t, has(c, "older"))
	c.Put("new", make([]byte, 100))
	c.Put("too large", make([]byte, 300))
	assert.Equal(t, []bool{true, false, true, false}, []bool{has(c, "older"), has(c, "younger"), has(c, "new"), has(c, "too large")})
	assert.FileExists(t, other)
}

func TestAFolderThatCannotBeWrittenIsHarmless(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(file, nil, 0o600))
	for _, c := range []cache.Cache{{}, {Folder: filepath.Join(file, "below"), Limit: 1000}} {
		c.Put("key", []byte("content"))
		assert.False(t, has(c, "key"))
	}
}

func TestKeysDifferByContentAndByVersion(t *testing.T) {
	key := cache.Key("1", []byte("a"))
	assert.Equal(t, key, cache.Key("1", []byte("a")))
	assert.NotEqual(t, key, cache.Key("2", []byte("a")))
	assert.NotEqual(t, key, cache.Key("1", []byte("b")))
}
