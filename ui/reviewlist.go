package ui

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2/theme"

	"featurelens/app"
	"featurelens/app/review"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
	"featurelens/render/overlay"
	"featurelens/ui/kit"
)

// reviewLine is a slicing face, or with rib.None for that, the heading of a group.
type reviewLine struct {
	group *review.Group
	face  int32
}

func reviewLines(groups []review.Group) []reviewLine {
	var lines []reviewLine
	for i := range groups {
		lines = append(lines, reviewLine{&groups[i], rib.None})
		for _, face := range groups[i].Faces {
			lines = append(lines, reviewLine{&groups[i], face})
		}
	}
	return lines
}

func (l reviewLine) hit() render.Hit {
	switch {
	case l.face != rib.None:
		return render.Hit{Kind: render.HitSlicingFace, Index: l.face}
	case l.group.Region != review.NoRegion:
		return render.Hit{Kind: render.HitRegion, Index: l.group.Region}
	default:
		return render.Hit{}
	}
}

func (p *reviewPanel) inFocus(line reviewLine) bool {
	focus, hit := p.doc.Selection.Focus(), line.hit()
	return hit.Kind != render.HitNone && hit.Kind == focus.Kind && hit.Index == focus.Index
}

func (p *reviewPanel) Len() int { return len(p.lines) }

func (p *reviewPanel) Row(index int) kit.Row {
	line := p.lines[index]
	if line.face == rib.None {
		return p.headingRow(line)
	}
	entry := &p.sheet.Entries[line.face]
	row := kit.Row{
		Text: fmt.Sprintf("%d  %s", line.face+1, app.SlicingFaceRole(p.sheet.Ribs, line.face)), Depth: 1, Detail: string(entry.Status),
		Icon: kit.Icon{Name: theme.IconNameRadioButton, Color: kit.Quiet}, Selected: slices.Contains(p.doc.Selection.Items().SlicingFaces, line.face),
	}
	if doubt := p.sheet.Doubt(line.face); doubt != "" {
		row.Text, row.Icon = fmt.Sprintf("%d  %s", line.face+1, doubt), kit.Doubtful
	}
	switch entry.Status {
	case review.Approved:
		row.Icon = kit.Passed
	case review.Rejected:
		row.Icon = kit.Failed
	default:
		row.Detail = ""
	}
	if entry.Note != "" {
		row.Detail = strings.TrimSuffix("note, "+row.Detail, ", ")
	}
	return row
}

func (p *reviewPanel) headingRow(line reviewLine) kit.Row {
	row, faces := kit.Row{Text: "Look at these first", Bold: true, Selected: p.inFocus(line)}, line.group.Faces
	if id := line.group.Region; id != review.NoRegion {
		region := &p.sheet.Ribs.Regions[id]
		row.Text, row.Swatches, faces = app.RegionName(p.sheet.Ribs, id), kit.Swatch(overlay.RegionColor(region.Kind)), region.SlicingFaces
		row.Detail = fmt.Sprintf("structure %d  ·  ", region.Structure+1)
	}
	approved := 0
	for _, face := range faces {
		if p.sheet.Entries[face].Status == review.Approved {
			approved++
		}
	}
	row.Detail += fmt.Sprintf("%d of %d", approved, len(faces))
	return row
}

func (p *reviewPanel) Tapped(index int, _ kit.Tap) { p.visit(p.lines[index].hit()) }

func (p *reviewPanel) Pointed(index int) {
	if index == kit.NoRow {
		p.w.stage.hover(render.Hit{})
	} else {
		p.w.stage.hover(p.lines[index].hit())
	}
}
