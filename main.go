// FeatureLens recognises the features of a CAD part, shows how it did so, and hands approved cuts to a mesher.
package main

import (
	"featurelens/app/cli"
	"featurelens/ui"
)

func main() { cli.Main(ui.Run) }
