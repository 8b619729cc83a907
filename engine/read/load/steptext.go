package load

import (
	"bytes"
	"regexp"
)

// plainSTEP respells what the kernel's parser would take for damage: a line that breaks inside a word or a number, lower case,
// an apostrophe before a comma or a bracket, and data sections that are several or named. Each statement keeps its line.
func plainSTEP(text []byte) []byte {
	plain := make([]byte, 0, len(text)+len(text)/64)
	// The last statement began at previous, and the present one at start. Breaks wait for its end.
	previous, start, breaks, inData := 0, 0, 0, false
	for at := 0; at < len(text); at++ {
		switch c := text[at]; {
		case c == '\n' && start < len(plain):
			breaks++
		case c <= ' ' && start == len(plain):
			plain, start = append(plain, c), start+1
		case c == '\'':
			quoted, length := stepString(text[at:])
			plain, at = append(plain, quoted...), at+length-1
		case c == '/' && bytes.HasPrefix(text[at:], []byte("/*")):
			comment, _, _ := bytes.Cut(text[at+2:], []byte("*/"))
			breaks, at = breaks+bytes.Count(comment, []byte("\n")), at+len(comment)+3
		case c == ';':
			if bytes.HasPrefix(plain[start:], []byte("DATA")) {
				if plain = append(plain[:start], "DATA"...); inData && bytes.HasPrefix(plain[previous:], []byte("ENDSEC")) {
					breaks += bytes.Count(plain[previous:], []byte("\n"))
					plain, start = plain[:previous], previous
					continue
				}
				inData = true
			}
			plain = append(append(plain, ';'), bytes.Repeat([]byte("\n"), breaks)...)
			previous, start, breaks = start, len(plain), 0
		case c >= 'a' && c <= 'z':
			plain = append(plain, c-'a'+'A')
		default:
			plain = append(plain, c)
		}
	}
	return plain
}

// stepString respells the string that text begins with, and measures it. One whose writer did not double its apostrophes is left as it is.
func stepString(text []byte) (quoted []byte, length int) {
	endsValue := func(at int) bool {
		rest := bytes.TrimLeft(text[at+1:], " \t\n")
		return len(rest) > 0 && (rest[0] == ',' || rest[0] == ')')
	}
	end, doubled := 1, false
	for ; end < len(text) && !bytes.HasPrefix(text[end:], []byte(";\n#")); end++ {
		if bytes.HasPrefix(text[end:], []byte("''")) {
			end, doubled = end+1, true
		} else if text[end] == '\'' {
			break
		}
	}
	if doubled && end < len(text) && text[end] == '\'' && endsValue(end) {
		return append(append([]byte{'\''}, bytes.ReplaceAll(text[1:end], []byte("''"), []byte(`\X\27`))...), '\''), end + 1
	}
	for end = 1; end < len(text)-1 && (text[end] != '\'' || !endsValue(end)); {
		end++
	}
	length = min(end+1, len(text))
	return text[:length], length
}

// unlinkedFacets matches a tessellated body that names no exact body as its original.
var unlinkedFacets = regexp.MustCompile(`TESSELLATED_(?:SOLID|SHELL)\s*\([^;]*\$\s*\)\s*;`)

func holdsFacetedBody(step []byte) bool {
	return bytes.Contains(step, []byte("TESSELLATED_S")) && unlinkedFacets.Match(step)
}
