package ring

import (
	"math"
	"slices"
)

// gather finds the triangles that belong to some feature, and separates them into connected components.
func (r *Result) gather(d *division) {
	for t := range d.stages {
		if r.cuts.firstThrough(int32(t)) < r.Planes {
			d.stages[t] = Crossed
		}
	}
	d.dilate(d.stages)
	d.traverse(d.stages)
	d.rings, r.Stages, r.Components = r.rankRings(), d.stages, d.components()
}

// rankRings counts the rings, and lists the inner ones by their scatter.
func (r *Result) rankRings() []*innerRing {
	const step = 0.0107 // coarse and odd, so that rounding does not change the order
	var ranks [64][]*innerRing
	for plane, rings := range r.cuts.inner[:r.Planes] {
		r.OuterRings, r.InnerRings = r.OuterRings+r.cuts.outer[plane], r.InnerRings+len(rings)
		if r.cuts.repeats(plane) {
			continue
		}
		for i := range rings {
			rank := min(int(rings[i].scatter/step), len(ranks)-1)
			ranks[rank] = append(ranks[rank], &rings[i])
		}
	}
	return slices.Concat(ranks[:]...)
}

// dilate completes the walls and floors that the rings crossed a fair share of, since on a fine mesh they stop short of the rim.
func (s *surface) dilate(stages []Stage) {
	const fairShare = 0.3 // less is a ring that strayed over the rim
	surplus := make([]float64, slices.Max(s.sheets)+1)
	for t, sheet := range s.sheets {
		if surplus[sheet] -= fairShare * s.areas[t]; stages[t] == Crossed {
			surplus[sheet] += s.areas[t]
		}
	}
	for t, sheet := range s.sheets {
		if stages[t] == Outside && surplus[sheet] > 0 {
			stages[t] = Dilated
		}
	}
}

// traverse walks the rest of the surface. The largest region of each shell is its outside, and so is any that rivals it.
// The others are shut in by forbidden edges: floors, and the tops of what stands on them.
func (s *surface) traverse(stages []Stage) {
	const rivalShare, leastShare = 0.25, 0.05 // of the largest region, and of the shell; no floor is that large
	regions := s.join(func(side, twin int32) bool { return stages[side/3] == Outside && stages[twin/3] == Outside })
	areas, least := make([]float64, len(s.areas)), make([]float64, slices.Max(s.shells)+1)
	for t, area := range s.areas {
		if least[s.shells[t]] += leastShare * area; stages[t] == Outside {
			areas[regions.Find(int32(t))] += area
		}
	}
	for t, area := range areas {
		least[s.shells[t]] = max(least[s.shells[t]], rivalShare*area)
	}
	// A sealed void has no outside, once a ring has shown that it is there.
	for t, shell := range s.shells {
		if s.voids[shell] && stages[t] != Outside {
			least[shell] = math.Inf(1)
		}
	}
	for t, stage := range stages {
		if stage == Outside && areas[regions.Find(int32(t))] < least[s.shells[t]] {
			stages[t] = Enclosed
		}
	}
}

func (d *division) components() []int32 {
	components, count := slices.Repeat([]int32{None}, len(d.areas)), int32(0)
	for t := range int32(len(components)) {
		if d.free(t) && components[t] == None {
			for _, member := range append(d.flood([]int32{t}, d.free), t) {
				components[member] = count
			}
			count++
		}
	}
	return components
}
