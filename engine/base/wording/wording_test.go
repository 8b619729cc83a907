package wording_test

import (
	"fmt"

	"featurelens/engine/base/wording"
)

func ExampleCounted() {
	fmt.Println(wording.Counted(0, "face"), wording.Counted(1, "face"), wording.Counted(2, "face"))
	// Output: 0 faces 1 face 2 faces
}

func ExampleCapitalised() {
	fmt.Printf("%q %q %q", wording.Capitalised("rib 4"), wording.Capitalised("ébauche"), wording.Capitalised(""))
	// Output: "Rib 4" "Ébauche" ""
}

func ExampleNumber() {
	fmt.Println(wording.Number(3.20), wording.Number(5), wording.Number(1e-7))
	// Output: 3.2 5 0.0000001
}
