package geom

import "embed"

// Source is this package's code, with that of fit. The reader of solids builds on both, and takes its version from their hash.
//
//go:embed *.go fit
var Source embed.FS
