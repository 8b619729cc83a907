package lesson

import "strings"

// Prose is a paragraph, word by word.
type Prose []Word

// Word is what stands between two spaces. A number and its unit are one word.
type Word struct {
	Text string
	// Term is set if the word is, or is part of, a term of the glossary.
	Term *Term
}

func (p Prose) String() string {
	words := make([]string, len(p))
	for i, word := range p {
		words[i] = word.Text
	}
	return strings.Join(words, " ")
}

// parse reads a paragraph whose terms stand in square brackets. Brackets round anything else are left in sight.
func parse(text string) Prose {
	var prose Prose
	var term *Term
	words := strings.Fields(text)
	for i, word := range words {
		if strings.Contains(word, "[") {
			_, rest, _ := strings.Cut(strings.Join(words[i:], " "), "[")
			name, _, _ := strings.Cut(rest, "]")
			term = termNamed(name)
		}
		switch {
		case term != nil:
			prose = append(prose, Word{strings.NewReplacer("[", "", "]", "").Replace(word), term})
		case i > 0 && strings.TrimRight(word, ".,;:²³)") == "mm":
			prose[len(prose)-1].Text += " " + word
		default:
			prose = append(prose, Word{Text: word})
		}
		if strings.Contains(word, "]") {
			term = nil
		}
	}
	return prose
}

// Lines breaks a paragraph to a width, given the widths of a word and of a space.
func (p Prose) Lines(width, space float64, measure func(Word) float64) []Prose {
	var lines []Prose
	start, used := 0, -space
	for i, word := range p {
		if used += space + measure(word); used > width && i > start {
			lines, start, used = append(lines, p[start:i]), i, measure(word)
		}
	}
	return append(lines, p[start:])
}
