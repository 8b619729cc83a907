package charset_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/read/charset"
)

func TestNarrow(t *testing.T) {
	for name, saved := range map[string]string{
		"plain":                 "ab",
		"marked":                charset.Mark + "ab",
		"marked twice":          charset.Mark + charset.Mark + "ab",
		"UTF-16":                "\xff\xfea\x00b\x00",
		"UTF-16, big-endian":    "\xfe\xff\x00a\x00b",
		"UTF-16 without a mark": "a\x00b\x00",
		"UTF-32":                "\xff\xfe\x00\x00a\x00\x00\x00b\x00\x00\x00",
	} {
		assert.Equal(t, "ab", string(charset.Narrow([]byte(saved))), name)
	}
	assert.Equal(t, "Geh\xe4use", string(charset.Narrow([]byte("Geh\xe4use"))))
}

func TestToUTF8(t *testing.T) {
	for saved, want := range map[string]string{"Gehäuse": "Gehäuse", "Geh\xe4use": "Gehäuse", "\xca\xee\xf0\xef\xf3\xf1": "Корпус"} {
		assert.Equal(t, want, string(charset.ToUTF8([]byte(saved))))
	}
}
