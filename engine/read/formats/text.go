package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"featurelens/engine/base/charset"
	"featurelens/engine/geom"
)

func nameOf(words [][]byte) string { return string(bytes.Join(words, []byte(" "))) }

// lines splits text into lines of words, whatever its line ends. It passes over empty lines.
type lines struct {
	data []byte
	// at is where the next line begins, and number counts the lines before it.
	at, number int
	// remarks says that # starts a comment and that a backslash continues a line.
	remarks bool
	words   [][]byte
}

// mostWords keeps a file without line ends from filling memory; the rest then counts as another line.
const mostWords = 1 << 20

func (l *lines) next() bool {
	l.words = l.words[:0]
	for l.at < len(l.data) {
		l.split()
		last := len(l.words) - 1
		if last < 0 {
			continue
		}
		word, continued := bytes.CutSuffix(l.words[last], []byte(`\`))
		if !l.remarks || !continued {
			break
		}
		if l.words[last] = word; len(word) == 0 {
			l.words = l.words[:last]
		}
	}
	return len(l.words) > 0
}

func (l *lines) split() {
	data, at, comment := l.data, l.at, false
	for at < len(data) && data[at] != '\n' && data[at] != '\r' {
		if len(l.words) >= mostWords {
			l.at = at
			return
		}
		comment = comment || (l.remarks && data[at] == '#')
		if width := spaceWidth(data[at:]); comment || width > 0 {
			at += max(width, 1)
			continue
		}
		start := at
		for at++; at < len(data) && (data[at] > '#' && data[at] < utf8.RuneSelf || !l.endsWord(data[at:])); {
			at++
		}
		l.words = append(l.words, data[start:at])
	}
	if bytes.HasPrefix(data[at:], []byte("\r\n")) {
		at++
	}
	l.at, l.number = min(at+1, len(data)), l.number+1
}

func (l *lines) endsWord(rest []byte) bool {
	if rest[0] != '#' || !l.remarks {
		return spaceWidth(rest) > 0
	}
	// SketchUp numbers its copies: "g Component#2".
	inName := len(l.words) > 0 && (is(l.words[0], "o") || is(l.words[0], "g"))
	return !inName && !windowsNonNumber.Match(rest[:min(len(rest), 5)])
}

// spaceWidth measures the blank that text starts with: a control character, a no-break space or a stray byte-order mark.
func spaceWidth(text []byte) int {
	switch {
	case text[0] <= ' ':
		return 1
	case text[0] == 0xc2 && len(text) > 1 && text[1] == 0xa0:
		return 2
	case text[0] == charset.Mark[0] && bytes.HasPrefix(text, []byte(charset.Mark)):
		return len(charset.Mark)
	default:
		return 0
	}
}

// blame names the current line in an error.
func (l *lines) blame(err error) error { return fmt.Errorf("line %d: %w", l.number, err) }

func is(word []byte, keyword string) bool {
	return len(word) == len(keyword) && strings.EqualFold(string(word), keyword)
}

// quote shows the start of a word in a message.
func quote(word []byte) string { return strconv.Quote(string(word[:min(len(word), 24)])) }

// number reads a number with a decimal point or comma, or with Fortran's exponent.
func number(word []byte) (float64, error) {
	text := string(word)
	if bytes.ContainsAny(word, ",dD\xe2") {
		text = respell.Replace(strings.TrimSuffix(text, ","))
	}
	value, err := strconv.ParseFloat(text, 64)
	switch {
	case err == nil || errors.Is(err, strconv.ErrRange):
		return value, nil
	case nonNumber.Match(word):
		return math.NaN(), nil
	}
	return 0, fmt.Errorf("%s is not a number", quote(word))
}

// C libraries print what is no finite number in many ways: -nan, nan(ind), NaNQ, -1.#IND00, 1.#QNAN, and 1.#J when they round that.
// Such a word is harmless in a normal or a colour.
var (
	nonNumber        = regexp.MustCompile(`^(?i)[-+]?(?:[qs]?nan[qs]?(?:\(\w*\)|0x\w+)?|1[.,][#$][\w+-]*)$`)
	windowsNonNumber = regexp.MustCompile(`^#(?:IN[DF]|[QS]NAN)`)
)

var respell = strings.NewReplacer(",", ".", "d", "e", "D", "e", "\u2212", "-")

func integer(word []byte) (int32, error) {
	value, err := strconv.ParseInt(string(word), 10, 32)
	if errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("%s is out of range", quote(word))
	}
	if err != nil {
		return 0, fmt.Errorf("%s is not a whole number", quote(word))
	}
	return int32(value), nil
}

// textPoint adds the point whose coordinates are the first three words.
func (b *builder) textPoint(words [][]byte) error {
	if len(words) < 3 {
		return fmt.Errorf("a vertex needs 3 coordinates, not %d", len(words))
	}
	x, errX := number(words[0])
	y, errY := number(words[1])
	z, errZ := number(words[2])
	if err := cmp.Or(errX, errY, errZ); err != nil {
		return err
	}
	return b.point(geom.V(x, y, z))
}

// detectText goes by the first keywords.
func detectText(data []byte) Format {
	l := lines{data: charset.Narrow(data), remarks: true}
	if !l.next() {
		return Unknown
	}
	switch first := l.words[0]; {
	case is(first, "ply"):
		return PLY
	case offKeyword.Match(first):
		return OFF
	case is(first[:min(len(first), 5)], "solid") || is(first, "facet"):
		return STL
	case isOBJ(&l):
		return OBJ
	}
	return Unknown
}
