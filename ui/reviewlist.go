package ui

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2/theme"

	"featurelens/app"
	"featurelens/app/review"
	"featurelens/engine/base/wording"
	"featurelens/engine/model/evidence"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
	"featurelens/ui/kit"
)

// reviewLine is a group of like slicing faces, or one face of the group that is unfolded.
type reviewLine struct {
	group *review.Group
	// face is rib.None for the group itself.
	face int32
}

func (l reviewLine) faces() []int32 {
	if l.face == rib.None {
		return l.group.Faces
	}
	return []int32{l.face}
}

func (p *reviewPanel) isUnfolded(group *review.Group) bool {
	return len(group.Faces) > 1 && slices.Contains(group.Faces, p.unfolded)
}

func (p *reviewPanel) listLines() {
	p.lines = nil
	for i := range p.groups {
		group := &p.groups[i]
		p.lines = append(p.lines, reviewLine{group, rib.None})
		if p.isUnfolded(group) {
			for _, face := range group.Faces {
				p.lines = append(p.lines, reviewLine{group, face})
			}
		}
	}
	p.list.Refresh()
}

// inFocus reports whether a line stands for the selection: a group's if several of its faces are selected, or it is folded.
func (p *reviewPanel) inFocus(line reviewLine) bool {
	face, ok := p.current()
	if !ok || !slices.Contains(line.faces(), face) {
		return false
	}
	asGroup := len(p.doc.Selection.Items().SlicingFaces) > 1 || !p.isUnfolded(line.group)
	return asGroup == (line.face == rib.None)
}

func (p *reviewPanel) Len() int { return len(p.lines) }

func (p *reviewPanel) Row(index int) kit.Row {
	line := p.lines[index]
	faces := line.faces()
	row := kit.Row{Icon: kit.Blank, Selected: p.inFocus(line)}
	row.Badge, row.Detail = p.standing(faces)
	if line.face != rib.None {
		region := app.RegionName(p.sheet.Ribs, p.sheet.Ribs.SlicingFaces[line.face].Regions[0])
		row.Text, row.Depth = fmt.Sprintf("Slicing face %d, of %s", line.face+1, strings.ToLower(region)), 1
		return row
	}
	cuts := wording.Counted(len(faces), "cut")
	if row.Text = cuts + " " + p.describe(faces[0]); line.group.Doubt != "" {
		row.Text, row.Help = cuts+": "+line.group.Doubt, row.Text
	}
	if len(faces) > 1 {
		row.Icon = kit.Folding(p.isUnfolded(line.group))
	}
	return row
}

// describe says what a face has in common with its like: "from the floor, 12.5 mm²".
func (p *reviewPanel) describe(face int32) string {
	cut := &p.sheet.Ribs.SlicingFaces[face]
	what := map[rib.FaceKind]string{rib.FloorCut: "from the floor", rib.WallCut: "from a wall", rib.CrossCut: "across a rib"}[cut.Kind]
	if p.sheet.Ribs.Regions[cut.Regions[0]].Kind == rib.Transition {
		what = "under a junction"
	}
	return what + ", " + evidence.Area.Format(p.sheet.Entries[face].Shape.Area)
}

// standing sums up the decisions on some like faces.
func (p *reviewPanel) standing(faces []int32) (kit.Icon, string) {
	icon, words := kit.Icon{Name: theme.IconNameRadioButton, Color: kit.Quiet}, []string{}
	if p.sheet.Doubt(faces[0]) != "" {
		icon = kit.Doubtful
	}
	if slices.ContainsFunc(faces, func(face int32) bool { return p.sheet.Entries[face].Note != "" }) {
		words = append(words, "note")
	}
	approved, rejected := len(p.sheet.Among(faces, review.Approved)), len(p.sheet.Among(faces, review.Rejected))
	switch {
	case approved == len(faces):
		icon, words = kit.Passed, append(words, "approved")
	case rejected == len(faces):
		icon, words = kit.Failed, append(words, "rejected")
	case approved+rejected == len(faces):
		icon, words = kit.Failed, append(words, fmt.Sprintf("%d rejected", rejected))
	case approved+rejected > 0:
		words = append(words, fmt.Sprintf("%d left", len(faces)-approved-rejected))
	}
	return icon, strings.Join(words, ", ")
}

// Tapped selects a group's undecided faces alone while it has any, so that approving it undoes no rejection.
func (p *reviewPanel) Tapped(index int, tap kit.Tap) {
	line := p.lines[index]
	faces := line.faces()
	if tap.OnIcon {
		if p.unfolded = faces[0]; index+1 < len(p.lines) && p.lines[index+1].face != rib.None {
			p.unfolded = rib.None
		}
		p.listLines()
		return
	}
	if open := p.sheet.Among(faces, review.Proposed); len(open) > 0 {
		faces = open
	}
	p.visit(faces)
}

func (p *reviewPanel) Pointed(index int) {
	if index == kit.NoRow {
		p.w.stage.hover(render.Hit{})
	} else {
		p.w.stage.hover(render.Hit{Kind: render.HitSlicingFace, Index: p.lines[index].faces()[0]})
	}
}
