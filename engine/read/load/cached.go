package load

import (
	"fmt"
	"os"
	"sync"

	"featurelens/engine/base/flat"
	"featurelens/engine/kernel"
	"featurelens/engine/model/brep"
	"featurelens/engine/read/cache"
	"featurelens/engine/read/unit"
)

// cached returns a read that looks in the cache first, and stores what it had to read.
func cached(data []byte, assumed unit.Unit, read func() (*brep.Part, error)) func() (*brep.Part, error) {
	return func() (*brep.Part, error) {
		version := kernel.Version()
		if detect(data) == "" {
			version = buildStamp()
		}
		store, key := cache.Default(), cache.Key(version+assumed.Name+flat.Layout[brep.Part](), data)
		if entry, found := store.Get(key); found {
			if part := new(brep.Part); flat.Decode(entry, part) == nil {
				return part, nil
			}
		}
		part, err := read()
		if err == nil {
			store.Put(key, flat.Encode(part))
		}
		return part, err
	}
}

// buildStamp stands for the version of the mesh readers, whose faces depend on too much code for a number that is raised by hand.
var buildStamp = sync.OnceValue(func() string {
	program, _ := os.Executable()
	info, err := os.Stat(program)
	if err != nil {
		return fmt.Sprint("process ", os.Getpid())
	}
	return fmt.Sprint(info.Size(), " ", info.ModTime().UnixNano())
})
