package charset_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"

	"featurelens/engine/base/charset"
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
	for page, names := range map[encoding.Encoding][]string{
		encoding.Nop:          {"Gehäuse"},
		charmap.Windows1252:   {"Gehäuse", "Größe", "Ø8 ±0,1", "Fixação", "FIXAÇÃO"},
		charmap.Windows1251:   {"Корпус", "БОЛТ", "Болт", "Ось"},
		simplifiedchinese.GBK: {"轴", "螺栓M8", "螺母", "底座外壳"},
	} {
		for _, name := range names {
			saved, err := page.NewEncoder().Bytes([]byte(name))
			require.NoError(t, err)
			assert.Equal(t, name, string(charset.ToUTF8(saved)))
		}
	}
}
