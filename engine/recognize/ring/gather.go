package ring

import (
	"slices"
)

// gather finds the triangles that belong to some feature, and separates them into connected components.
func (a *analysis) gather() {
	count := len(a.areas)
	a.Stages, a.visits, a.pieceOf = make([]Stage, count), make([]int32, count), slices.Repeat([]int32{None}, count)
	for t := range a.Stages {
		if a.cuts.firstThrough(int32(t)) < a.Planes {
			a.Stages[t] = Crossed
		}
	}
	a.rankRings()
	a.dilate()
	a.traverse()
	a.separate()
}

// rankRings sorts in coarse steps, so that rounding does not change the order.
func (a *analysis) rankRings() {
	var ranks [64][]*innerRing
	for plane, rings := range a.cuts.inner[:a.Planes] {
		a.OuterRings += a.cuts.outer[plane]
		for i := range rings {
			rank := min(int(rings[i].scatter/0.0107), len(ranks)-1)
			ranks[rank] = append(ranks[rank], &rings[i])
		}
	}
	a.rings = slices.Concat(ranks[:]...)
	a.InnerRings = len(a.rings)
}

// dilate completes the walls and floors that the rings crossed a fair share of, since on a fine mesh they stop short of the rim.
func (a *analysis) dilate() {
	const fairShare = 0.3
	surplus := make([]float64, slices.Max(a.sheets)+1)
	for t, sheet := range a.sheets {
		if surplus[sheet] -= fairShare * a.areas[t]; a.Stages[t] == Crossed {
			surplus[sheet] += a.areas[t]
		}
	}
	for t, sheet := range a.sheets {
		if a.Stages[t] == Outside && surplus[sheet] > 0 {
			a.Stages[t] = Dilated
		}
	}
}

// traverse walks the rest of the surface. The largest region of each shell is its outside, and so is any that rivals it.
// The others are shut in by forbidden edges: floors, and the tops of what stands on them.
func (a *analysis) traverse() {
	const rivalShare, leastShare = 0.25, 0.05
	regions := a.join(func(side, twin int32) bool { return a.Stages[side/3] == Outside && a.Stages[twin/3] == Outside })
	areas, least := make([]float64, len(a.areas)), make([]float64, slices.Max(a.shells)+1)
	for t, area := range a.areas {
		if least[a.shells[t]] += leastShare * area; a.Stages[t] == Outside {
			areas[regions.Find(int32(t))] += area
		}
	}
	for t, area := range areas {
		least[a.shells[t]] = max(least[a.shells[t]], rivalShare*area)
	}
	for t, stage := range a.Stages {
		if stage == Outside && areas[regions.Find(int32(t))] < least[a.shells[t]] {
			a.Stages[t] = Enclosed
		}
	}
}

func (a *analysis) separate() {
	a.Components = slices.Repeat([]int32{None}, len(a.areas))
	count := int32(0)
	for t, stage := range a.Stages {
		if stage == Outside || a.Components[t] != None {
			continue
		}
		a.Components[t] = count
		for _, member := range a.flood([]int32{int32(t)}, func(other int32) bool { return a.Stages[other] != Outside }) {
			a.Components[member] = count
		}
		count++
	}
}
