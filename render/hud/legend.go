package hud

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"featurelens/render"
)

// Sizes in points.
const (
	inset      = 10.0
	rowHeight  = 18.0
	swatch     = 11.0
	panelAlpha = 225
)

// legend stands in the top left corner, or just above the axes in a live view, whose controls float in that corner.
// It says so if the rows do not all fit.
func (p *Pad) legend() {
	entries := p.frame.Scene.Legend
	room := int((p.frame.View.Height - 2*axisLength - 7*inset) / rowHeight)
	if len(entries) == 0 || room < 2 {
		return
	}
	var rows []string
	for _, entry := range entries {
		rows = append(rows, entry.Name)
		if entry.Count > 0 {
			rows[len(rows)-1] += "  " + strconv.Itoa(entry.Count)
		}
	}
	if len(rows) > room {
		entries = entries[:room-1]
		rows = append(rows[:room-1], fmt.Sprintf("and %d more", len(rows)-room+1))
	}
	width := 0.0
	for _, row := range rows {
		width = max(width, p.textWidth(row))
	}
	top, height := inset, float64(len(rows))*rowHeight+inset
	if p.frame.Cube {
		top = math.Round(p.frame.View.Height - 2*axisLength - 4*inset - height)
	}
	p.rectangle(render.WithAlpha(p.theme.Panel, panelAlpha), inset, top, width+swatch+2.6*inset, height)
	for i, row := range rows {
		y := top + inset/2 + (float64(i)+0.5)*rowHeight
		if i < len(entries) {
			p.rectangle(entries[i].Color, 2*inset, y-swatch/2, swatch, swatch)
		}
		p.text(p.theme.Ink, 2.6*inset+swatch, y, row)
	}
}

// ramp draws a scalar map's key at the right, below the view cube.
func (p *Pad) ramp() {
	const ticks, longest = 4, 180.0
	ramp := p.frame.Scene.Ramp
	if ramp == nil {
		return
	}
	title, width := strings.Split(ramp.Title, "\n"), 58.0
	for _, line := range title {
		width = max(width, p.textWidth(line))
	}
	x, y := math.Round(p.frame.View.Width-width-2*inset), math.Round(4*cubeHalf+2*inset)
	top := y + float64(len(title))*rowHeight + 1.8*inset
	length := max(4*ticks, min(longest, p.frame.View.Height-top-3*inset))
	p.rectangle(render.WithAlpha(p.theme.Panel, panelAlpha), x-inset, y, width+2*inset, top-y+length+1.5*inset)
	for i, line := range title {
		p.text(p.theme.Ink, x, y+inset/2+(float64(i)+0.5)*rowHeight, line)
	}
	for step := 0.0; step < length; step += 2 {
		p.rectangle(ramp.Color(ramp.High-(ramp.High-ramp.Low)*step/length), x, top+step, swatch, min(3, length-step))
	}
	for tick := range ticks + 1 {
		share := float64(tick) / ticks
		text := strconv.FormatFloat(ramp.High-share*(ramp.High-ramp.Low), 'g', 4, 64)
		if tick == 0 {
			text += "+"
		}
		level := top + math.Round(share*(length-1))
		p.rectangle(p.theme.Ink, x+swatch, level, 4, 1)
		p.text(p.theme.Ink, x+swatch+8, level, text)
	}
}
