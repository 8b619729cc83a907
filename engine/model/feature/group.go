package feature

import (
	"strconv"
	"unicode"
)

// Group is a set of features of one type and size.
type Group struct {
	// Label reads "8 × Ø4.2 through hole", or is the only member's own label.
	Label   string
	Type    Type
	Members []ID
	// Pattern is the layout of all the members, or else of the most that make one.
	Pattern Pattern
}

// Children returns the features whose parent is id, in order; for id 0, those that have none.
func (l *List) Children(id ID) []ID {
	if int(id) >= len(l.children) {
		return nil
	}
	return l.children[id]
}

// Groups sorts all the features into sets of equal ones, in the order of their first members.
func (l *List) Groups() []Group {
	ids := make([]ID, len(l.Features))
	for i := range ids {
		ids[i] = ID(i + 1)
	}
	return l.GroupsOf(ids)
}

// GroupsOf does the same for some of the features, such as the children of one.
func (l *List) GroupsOf(ids []ID) []Group {
	var groups []Group
	places := map[string]int{}
	for _, id := range ids {
		f := l.Get(id)
		label := f.Label()
		place, known := places[label]
		if !known {
			place, places[label] = len(groups), len(groups)
			groups = append(groups, Group{Label: label, Type: f.Type})
		}
		groups[place].Members = append(groups[place].Members, id)
	}
	for i := range groups {
		if group := &groups[i]; len(group.Members) > 1 {
			if unicode.IsDigit(rune(group.Label[0])) {
				// Without brackets, the count would read as one more size.
				group.Label = "(" + group.Label + ")"
			}
			group.Label = strconv.Itoa(len(group.Members)) + " × " + group.Label
			group.Pattern = l.patternOf(group.Members)
		}
	}
	return groups
}
