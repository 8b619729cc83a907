package load

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

var utf8Mark = []byte("\xef\xbb\xbf")

// withoutMark drops a byte-order mark, and turns the text after a UTF-16 one into UTF-8.
func withoutMark(data []byte) []byte {
	if bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) {
		return decoded(data, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))
	}
	return bytes.TrimPrefix(data, utf8Mark)
}

func decoded(data []byte, from encoding.Encoding) []byte {
	text, err := from.NewDecoder().Bytes(data)
	if err != nil {
		return data
	}
	return text
}

func unixLines(text []byte) []byte {
	if bytes.IndexByte(text, '\r') < 0 {
		return text
	}
	if bytes.IndexByte(text, '\n') < 0 {
		return bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	}
	return bytes.ReplaceAll(text, []byte("\r"), nil)
}

// toUTF8 decodes text from a legacy code page, unless it is UTF-8 already.
func toUTF8(text []byte) []byte {
	if utf8.Valid(text) {
		return text
	}
	return decoded(text, guessCodePage(text))
}

// guessCodePage goes by where the bytes above ASCII lie. Western accents stand alone among plain
// letters; Cyrillic fills the top quarter; Shift JIS leads with bytes that the others hardly use.
func guessCodePage(text []byte) encoding.Encoding {
	var high, runs, low, top int
	for i, b := range text {
		if b < 0x80 {
			continue
		}
		if high++; i == 0 || text[i-1] < 0x80 {
			runs++
		}
		if b < 0xa0 {
			low++
		} else if b >= 0xc0 || b == 0xa8 || b == 0xb8 {
			top++
		}
	}
	switch {
	case 5*low > 2*high && !bytes.ContainsRune(decoded(text, japanese.ShiftJIS), utf8.RuneError):
		return japanese.ShiftJIS
	case high <= 2*runs:
		return charmap.Windows1252
	case 10*top >= 9*high:
		return charmap.Windows1251
	}
	return simplifiedchinese.GBK
}
