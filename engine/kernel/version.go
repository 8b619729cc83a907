package kernel

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"strings"
	"sync"

	"featurelens/engine/geom"
	"featurelens/engine/kernel/occt"
	"featurelens/engine/model/brep"
)

// source, with that of geom and brep, is the code that decides what part a file is read into. A test sees to it that convert imports no other.
//
//go:embed read.go links.go findings.go convert occt
var source embed.FS

// Version names the library, and the reader by a hash of its own code. So a cached part is dropped with any change to either.
var Version = sync.OnceValue(func() string {
	sum := sha256.New()
	for _, files := range []embed.FS{source, geom.Source, brep.Source} {
		// What is embedded can always be read.
		_ = fs.WalkDir(files, ".", func(path string, _ fs.DirEntry, _ error) error {
			if text, _ := files.ReadFile(path); !strings.HasSuffix(path, "_test.go") {
				sum.Write(text)
			}
			return nil
		})
	}
	return fmt.Sprintf("Open CASCADE %s, reader %.4x", occt.Version(), sum.Sum(nil))
})
