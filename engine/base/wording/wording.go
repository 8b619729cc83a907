// Package wording writes the counts, numbers and capitals of the sentences that users read.
package wording

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Counted reads "1 face" or "2 faces". The noun must form its plural with an s.
func Counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(count) + " " + noun + "s"
}

// Capitalised returns a text with its first letter in upper case.
func Capitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if first == utf8.RuneError {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// Number writes a value in as few digits as read back the same, and with no exponent.
func Number(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// Listed reads "a", "a and b" or "a, b and c".
func Listed(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}
