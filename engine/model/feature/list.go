package feature

import (
	"strconv"
	"unicode"

	"featurelens/engine/model/evidence"
)

// List is the merged answer.
type List struct {
	// Features is in the order of the ids: by type, then by lowest face.
	Features []Feature
	// Owner gives, for each face, the feature that it most specifically belongs to.
	Owner []ID
	// Trail records how disagreements between the methods were settled.
	Trail evidence.Trail

	children [][]ID
}

// Get returns a feature, or nil for id 0.
func (l *List) Get(id ID) *Feature {
	if id == 0 {
		return nil
	}
	return &l.Features[id-1]
}

// IndexChildren prepares Children, once the features have their ids and parents.
func (l *List) IndexChildren() {
	l.children = make([][]ID, len(l.Features)+1)
	for i := range l.Features {
		f := &l.Features[i]
		l.children[f.Parent] = append(l.children[f.Parent], f.ID)
	}
}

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
