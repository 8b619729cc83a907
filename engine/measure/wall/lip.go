package wall

import (
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

// findLips makes one feature of each set of lips that run into each other, on a thin-walled body.
func (m *model) findLips() {
	// These are the shares of a skin that make it the lip's. A side that runs on down the shell is the shell's; a top is measured less exactly.
	const ofSide, ofTop = 0.75, 0.5
	sets := partition.New[int32](len(m.Panels))
	isLip := func(p *Panel) bool { return p != nil && p.Role == Lip && m.Bodies[p.body].ThinWalled }
	// own gives each skin's area that is a lip's side or top, and user one lip that it belongs to.
	own, user := make([]float64, len(m.Skins)), make([]*Panel, len(m.Skins))
	use := func(p *Panel, skin SkinID, area float64) {
		if own[skin] += area; user[skin] != nil {
			sets.Join(p.index, user[skin].index)
		}
		user[skin] = p
	}
	for i := range m.Panels {
		p := &m.Panels[i]
		if !isLip(p) {
			continue
		}
		use(p, p.Skins[0], p.Area/ofSide)
		use(p, p.Skins[1], p.Area/ofSide)
		for _, l := range p.links {
			if l.leadsOn() && isLip(l.next) {
				sets.Join(p.index, l.next.index)
			}
			if top := l.end.courses[0].top; l.kind == Free && top != NoSkin && !m.Skins[top].isBore() {
				use(p, top, l.length*p.Thickness/ofTop)
			}
		}
	}
	faces := map[int32][]brep.FaceID{}
	for id, p := range user {
		if p != nil && own[id] >= m.Skins[id].Area && !m.Plain[m.Skins[id].Faces[0]] {
			faces[sets.Find(p.index)] = append(faces[sets.Find(p.index)], m.Skins[id].Faces...)
		}
	}
	groups, _ := sets.Groups()
	for _, panels := range groups {
		if own := faces[sets.Find(panels[0])]; len(own) > 0 {
			slices.Sort(own)
			m.listLip(m.lipOf(panels, own))
		}
	}
}

// listLip leaves out a tab: a thinner end of a wall that does not run along it.
func (m *model) listLip(lip feature.Feature) {
	const shortest = 3 // in heights; the lip on a corner post has six
	m.Trail.Try(isLip, lip.Faces...)
	if m.Trail.AtLeast(runsAlongEdge, lip.Length/lip.Depth, shortest) {
		m.Trail.Accept()
		m.Features = append(m.Features, lip)
	}
}

func (m *model) lipOf(panels []int32, faces []brep.FaceID) feature.Feature {
	f := feature.Feature{Type: feature.Lip, Methods: param.Walls, Faces: faces}
	thicknesses, heights := make([]geom.Weighted, len(panels)), make([]geom.Weighted, len(panels))
	for k, i := range panels {
		p := &m.Panels[i]
		height := p.fullHeight()
		length := p.Area / max(p.Height, height-half*p.Thickness)
		thicknesses[k], heights[k] = geom.Weighted{Value: p.Thickness, Weight: length}, geom.Weighted{Value: height, Weight: length}
		f.Length, f.Axis, f.Origin = f.Length+length, f.Axis.Step(p.Up, length), f.Origin.Step(p.Gauge[0].Lerp(p.Gauge[1], 0.5), length)
	}
	f.Thickness, f.Depth, f.Axis, f.Origin = geom.Median(thicknesses), geom.Median(heights), f.Axis.Unit(), f.Origin.Scale(1/f.Length)
	return f
}

// fullHeight is from the ledge beside a lip to its very top. A panel may be only a band of that, between a crease and a round.
func (p *Panel) fullHeight() float64 {
	var heights []geom.Weighted
	for i := range p.probes {
		if base, top, _ := p.rise(&p.probes[i]); base != nil {
			below := math.Inf(1)
			for _, c := range base.courses {
				if c.floor != NoSkin {
					below = min(below, float64(c.depth))
				}
			}
			if below > tallestLip*p.Thickness {
				below = 0
			}
			above := float64(min(top.courses[0].reach, top.courses[1].reach))
			heights = append(heights, geom.Weighted{Value: below + base.distance + top.distance + above, Weight: 1})
		}
	}
	return geom.Median(heights)
}
