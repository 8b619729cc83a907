package kernel

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"unicode/utf16"

	"featurelens/engine/base/progress"
	"featurelens/engine/kernel/occt"
)

// An output says how a shape is to be written. Only STEP keeps the labels.
type output struct {
	format  Format
	unit    string
	labels  []occt.Label
	compact bool
}

func (o output) write(shape occt.Shape, report progress.Func) ([]byte, error) {
	defer follow(report, "Writing "+string(o.format))()
	unit := cmp.Or(o.unit, "MM")
	switch o.format {
	case STEP:
		text, err := shape.WriteSTEP(o.labels, unit, o.compact)
		return escapeSTEP(text), err
	case IGES:
		return shape.WriteIGES(unit)
	default:
		return shape.WriteBREP(o.format == BinaryBREP)
	}
}

// beyondASCII also takes in the line breaks that the library may put in the middle of a letter.
var beyondASCII = regexp.MustCompile(`[^\x00-\x7f](?:\n?[^\x00-\x7f])*`)

// escapeSTEP spells letters beyond ASCII the way that every edition of STEP allows.
func escapeSTEP(text []byte) []byte {
	if !bytes.ContainsFunc(text, func(r rune) bool { return r > 0x7f }) {
		return text
	}
	return beyondASCII.ReplaceAllFunc(text, func(run []byte) []byte {
		escaped := []byte(`\X2\`)
		for _, unit := range utf16.Encode(bytes.Runes(bytes.ReplaceAll(run, []byte("\n"), nil))) {
			escaped = fmt.Appendf(escaped, "%04X", unit)
		}
		return append(escaped, `\X0\`...)
	})
}
