package kernel

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"featurelens/engine/base/charset"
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
		labels := slices.Clone(o.labels)
		for i := range labels {
			labels[i].Name = stepName(labels[i].Name)
		}
		text, err := shape.WriteSTEP(labels, unit, o.compact)
		return escapeSTEP(text), err
	case IGES:
		return shape.WriteIGES(unit)
	default:
		return shape.WriteBREP(o.format == BinaryBREP)
	}
}

// stepName decodes a name that came in a legacy code page, and blanks the control characters, for which the library makes up escapes of its own.
func stepName(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, string(charset.ToUTF8([]byte(name))))
}

// beyondASCII also takes in the line breaks that the library may put in the middle of a letter.
var beyondASCII = regexp.MustCompile(`[^\x00-\x7f](?:\n?[^\x00-\x7f])*`)

// escapeSTEP spells letters beyond ASCII the way that every edition of STEP allows.
func escapeSTEP(text []byte) []byte {
	if !bytes.ContainsFunc(text, func(r rune) bool { return r > 0x7f }) {
		return text
	}
	return beyondASCII.ReplaceAllFunc(text, func(run []byte) []byte {
		letters, size := bytes.Runes(bytes.ReplaceAll(run, []byte("\n"), nil)), 2
		// STEP knows no surrogate pairs.
		if slices.Max(letters) > 0xffff {
			size = 4
		}
		escaped := fmt.Appendf(nil, `\X%d\`, size)
		for _, letter := range letters {
			escaped = fmt.Appendf(escaped, "%0*X", 2*size, letter)
		}
		return append(escaped, `\X0\`...)
	})
}
