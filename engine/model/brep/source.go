package brep

import "embed"

// Source is the code that makes and moves a Part. The reader of solids builds on it, and takes its version from its hash.
//
//go:embed part.go moved.go
var Source embed.FS
