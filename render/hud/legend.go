package hud

import (
	"fmt"
	"math"
	"strconv"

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

// ramp draws a scalar map's key in the bottom right corner.
func (p *Pad) ramp() {
	const width, height, ticks = 220.0, 58.0, 4
	ramp := p.frame.Scene.Ramp
	if ramp == nil {
		return
	}
	x, y := float64(int(p.frame.View.Width-width-3.5*inset)), float64(int(p.frame.View.Height-height-inset))
	p.rectangle(render.WithAlpha(p.theme.Panel, panelAlpha), x-2*inset, y, width+4.5*inset, height)
	p.text(p.theme.Ink, x, y+12, ramp.Title)
	for step := 0.0; step < width; step += 2 {
		p.rectangle(ramp.Color(ramp.Low+(ramp.High-ramp.Low)*step/width), x+step, y+23, min(3, width-step), swatch)
	}
	for tick := range ticks + 1 {
		share := float64(tick) / ticks
		text := strconv.FormatFloat(ramp.Low+share*(ramp.High-ramp.Low), 'g', 4, 64)
		if tick == ticks {
			text = "≥" + text
		}
		p.rectangle(p.theme.Ink, x+share*(width-1), y+23+swatch, 1, 3)
		p.text(p.theme.Ink, x+share*width-p.textWidth(text)/2, y+46, text)
	}
}
