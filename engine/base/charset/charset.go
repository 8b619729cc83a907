// Package charset turns text as editors and older programs save it into UTF-8.
package charset

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Mark is the byte-order mark in UTF-8.
const Mark = "\xef\xbb\xbf"

// Narrow returns text in which keywords and numbers are ASCII, without a byte-order mark.
// It decodes UTF-16 and UTF-32, and leaves the bytes of a legacy code page alone.
func Narrow(data []byte) []byte {
	if wide := Wide(data); wide != nil {
		data = decoded(data, wide)
	}
	for bytes.HasPrefix(data, []byte(Mark)) {
		data = data[len(Mark):]
	}
	return data
}

// Wide recognises UTF-16 and UTF-32, by their mark or by the zeros of their first letters. It returns nil for any other text.
func Wide(data []byte) encoding.Encoding {
	if len(data) < 4 {
		return nil
	}
	head := string(data[:4])
	zeros := [4]bool{head[0] == 0, head[1] == 0, head[2] == 0, head[3] == 0}
	switch {
	case head == "\xff\xfe\x00\x00" || zeros == [4]bool{false, true, true, true}:
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case head == "\x00\x00\xfe\xff" || zeros == [4]bool{true, true, true, false}:
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case head[:2] == "\xff\xfe" || zeros == [4]bool{false, true, false, true}:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case head[:2] == "\xfe\xff" || zeros == [4]bool{true, false, true, false}:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	default:
		return nil
	}
}

// ToUTF8 decodes text from a legacy code page, unless it is UTF-8 already.
func ToUTF8(text []byte) []byte {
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
	case fourBytes(text) && !bytes.ContainsRune(decoded(text, simplifiedchinese.GB18030), utf8.RuneError):
		return simplifiedchinese.GB18030
	case 5*low > 2*high && !bytes.ContainsRune(decoded(text, japanese.ShiftJIS), utf8.RuneError):
		return japanese.ShiftJIS
	case commonHanzi(text):
		return simplifiedchinese.GB18030
	case high <= 2*runs:
		return charmap.Windows1252
	case 10*top >= 9*high:
		return charmap.Windows1251
	}
	return simplifiedchinese.GB18030
}

// commonHanzi reports whether all that is not ASCII pairs up into the signs and the commonest letters of GB 2312. Those lead with a byte
// at which the Western and Cyrillic pages have signs and capitals, so a text with no other high bytes than capitals is not counted.
func commonHanzi(text []byte) bool {
	onlyCapitals := true
	for i := 0; i < len(text); i++ {
		if lead := text[i]; lead >= 0x80 {
			if i++; lead < 0xa1 || lead > 0xd7 || i == len(text) || text[i] < 0xa1 {
				return false
			}
			onlyCapitals = onlyCapitals && min(lead, text[i]) >= 0xc0 && text[i] <= 0xdf
		}
	}
	return !onlyCapitals
}

// fourBytes reports whether text has a letter as only GB18030 spells one: a high byte and a digit, twice.
// The letters in use lead with a byte below 0x9a, where the Western and Cyrillic pages have only signs.
func fourBytes(text []byte) bool {
	digit := func(b byte) bool { return b >= '0' && b <= '9' }
	for i := 3; i < len(text); i++ {
		if lead := text[i-3]; lead > 0x80 && lead < 0x9a && digit(text[i-2]) && text[i-1] > 0x80 && digit(text[i]) {
			return true
		}
	}
	return false
}

func decoded(data []byte, from encoding.Encoding) []byte {
	text, err := from.NewDecoder().Bytes(data)
	if err != nil {
		return data
	}
	return text
}
