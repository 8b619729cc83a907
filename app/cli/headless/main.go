// Command headless is featurelens without its window, for servers and for quick builds.
package main

import (
	"errors"

	"featurelens/app/cli"
)

func main() {
	cli.Main(func(string) error { return errors.New("this build has no window; name a command, such as analyze") })
}
