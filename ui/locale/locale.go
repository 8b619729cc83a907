// Package locale keeps Fyne from complaining, as the program starts and so on
// every command, of a locale such as C.UTF-8 that names no language.
//
// Go initialises packages in the order of their paths, once their imports are
// ready. This one imports so little that it comes before Fyne.
package locale

import (
	"cmp"
	"os"
	"strings"
)

func init() {
	locale := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"))
	if strings.HasPrefix(locale, "C.") && os.Getenv("LANGUAGE") == "" {
		// If this fails, the complaint is all that comes of it.
		_ = os.Setenv("LANGUAGE", "en")
	}
}
