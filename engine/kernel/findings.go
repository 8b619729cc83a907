package kernel

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"featurelens/engine/base/unit"
	"featurelens/engine/kernel/occt"
)

// sentences word each kind of finding for one case and for several, the gravest kind first.
var sentences = []struct {
	kind      occt.FindingKind
	one, many string
}{
	{occt.Link, "a component is left out, since the linked file %s", "%d components are left out, since their linked files cannot be used: %s"},
	{
		occt.LostBody, "a body that the file declares could not be read, and is missing: %s",
		"%d bodies that the file declares could not be read, and are missing: %s",
	},
	{occt.LostComponent, "a component has no shape or no placement, and is missing: %s", "%d components have no shape or no placement, and are missing: %s"},
	{
		occt.LostFace, "a face that the file declares could not be read, and is missing: %s",
		"%d faces that the file declares could not be read, and are missing: %s",
	},
	{occt.NoUnit, "the file gives no unit of length for the body %s", "the file gives no unit of length for %d bodies: %s"},
	{occt.DoubtfulSize, "the part's size may be wrong: %s", "the part's size may be wrong, for %d reasons: %s"},
	{occt.Malformed, "the file is damaged, so the part may be wrong: %s", "the file is damaged in %d places, so the part may be wrong: %s"},
	{
		occt.Fault, "the geometry kernel failed on an entity, and repaired or skipped it: %s",
		"the geometry kernel failed on %d entities, and repaired or skipped them: %s",
	},
	{occt.Hidden, "a shape that the file marks as invisible is left out: %s", "%d shapes that the file marks as invisible are left out: %s"},
	{occt.Shown, "a shape that the file marks as invisible is read all the same: %s", "%d shapes that the file marks as invisible are read all the same: %s"},
}

// plainWords restate the library's messages.
var plainWords = []struct {
	message *regexp.Regexp
	plain   string
}{
	{regexp.MustCompile(`Unresolved Reference, Ent.Id.(#\d+) .*\(Id.(#\d+)\)`), "$1 refers to $2, which is not there"},
	{regexp.MustCompile(`.*Line (\d+): Incorrect syntax.*?((?: in \S+)?)$`), "line $1 cannot be understood$2"},
	{regexp.MustCompile(`Incorrect Syntax : Fails Count : (\d+)\s*`), "$1 of its statements cannot be understood"},
	{regexp.MustCompile(`(?i): \s*(?:Exception is raised|Transfer stopped by exception|.*error.*abandon).*?((?: in \S+)?)$`), " cannot be translated$1"},
}

// parserLine matches the place of a syntax error, which the library counts from 2.
var parserLine = regexp.MustCompile(`Line \d+: Incorrect`)

func lineBefore(place string) string {
	line := 0
	_, _ = fmt.Sscanf(place, "Line %d", &line) // It matched parserLine.
	return fmt.Sprintf("Line %d: Incorrect", line-1)
}

// worded says in sentences what a reader found. A body with no unit was read in the file's, or else at the scale.
func worded(findings []occt.Finding, fileUnit string, scale float64) (said []string) {
	for _, sentence := range sentences {
		var cases []string
		for _, found := range findings {
			if found.Kind == sentence.kind {
				cases = append(cases, found.Text)
			}
		}
		if len(cases) == 0 {
			continue
		}
		text := fmt.Sprintf(sentence.one, listed(cases))
		if len(cases) > 1 {
			text = fmt.Sprintf(sentence.many, len(cases), listed(cases))
		}
		if sentence.kind == occt.NoUnit {
			text += "; the unit assumed is " + unit.Shown(fileUnit, scale)
		}
		said = append(said, text)
	}
	return said
}

// listed gives the first few cases, each once.
func listed(cases []string) string {
	const most = 5
	var few []string
	for _, text := range cases {
		text = parserLine.ReplaceAllStringFunc(text, lineBefore)
		for _, words := range plainWords {
			text = words.message.ReplaceAllString(text, words.plain)
		}
		if text = strings.Join(strings.Fields(text), " "); slices.Contains(few, text) {
			continue
		}
		if len(few) == most {
			return strings.Join(few, "; ") + "; and others"
		}
		few = append(few, text)
	}
	return strings.Join(few, "; ")
}
