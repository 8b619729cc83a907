package rib

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/partition"
)

// claim is a stretch of a strip that belongs to the junction at some end: the strip's own, or that of a rib that runs into it.
type claim struct {
	strip     int32
	low, high float64
	by        endID
}

// junctions says which stretches of the accepted strips are transitions.
type junctions struct {
	strips   []strip
	verdicts []Verdict
	least    float64
	// sound marks the ends whose sides both lead to ribs.
	sound []bool
	// claims are in order of strip and distance, and do not overlap once merged. Those of one junction are by the same end.
	claims []claim
}

// findJunctions makes a transition only where ribs and air are all round it. Where ribs meet at a wall or a boss, the corner stays with that.
func findJunctions(strips []strip, verdicts []Verdict, least float64) *junctions {
	j := &junctions{strips: strips, verdicts: verdicts, least: least, sound: make([]bool, 2*len(strips)), claims: make([]claim, 0, 6*len(strips))}
	for e := range endID(len(j.sound)) {
		j.sound[e] = verdicts[e.strip()].Accepted && j.stake(e)
	}
	slices.SortFunc(j.claims, func(a, b claim) int {
		if a.strip != b.strip {
			return int(a.strip - b.strip)
		}
		return cmp.Or(cmp.Compare(a.low, b.low), int(a.by-b.by))
	})
	sets := j.merge()
	broken := make([]bool, len(j.sound))
	for i := range j.claims {
		c := &j.claims[i]
		c.by = sets.Find(c.by)
		s := &strips[c.strip]
		for end, reached := range [2]bool{c.low == 0, c.high == s.Length} {
			if reached && !s.closed && s.ends[end].kind == Attached && !j.sound[newEnd(c.strip, end)] {
				broken[c.by] = true
			}
		}
	}
	j.claims = slices.DeleteFunc(j.claims, func(c claim) bool { return broken[c.by] })
	return j
}

// arrival returns where a route first reaches a rib.
func (j *junctions) arrival(r *route) *landing {
	for i := range r.landings {
		if j.verdicts[r.landings[i].strip].Accepted {
			return &r.landings[i]
		}
	}
	return nil
}

// stake adds an end's claims, if both its sides lead to ribs.
func (j *junctions) stake(e endID) bool {
	s := &j.strips[e.strip()]
	a, b := j.arrival(&s.ends[e.end()].routes[0]), j.arrival(&s.ends[e.end()].routes[1])
	if a == nil || b == nil {
		return false
	}
	if a.onward {
		a, b = b, a
	}
	host := &j.strips[a.strip]
	straddles := a.strip == b.strip && !a.onward && b.onward
	switch {
	case straddles && a.mark <= b.mark:
		j.add(a.strip, a.mark, b.mark, e)
	case j.nearEnd(a, s) && j.nearEnd(b, s):
		for _, l := range [2]*landing{a, b} {
			if host = &j.strips[l.strip]; l.onward {
				j.add(l.strip, 0, l.mark, e)
			} else {
				j.add(l.strip, l.mark, host.Length, e)
			}
		}
	default:
		return false
	}
	own := float64(e.end()) * s.Length
	j.claims = append(j.claims, claim{e.strip(), own, own, e})
	return true
}

// nearEnd reports whether a landing has only a little of its strip behind it.
func (j *junctions) nearEnd(l *landing, from *strip) bool {
	behind := l.mark
	if !l.onward {
		behind = j.strips[l.strip].Length - l.mark
	}
	return behind <= longestRoute*from.Thickness
}

// add widens a claim over the rise that the other rib makes in the root, and to an end that is close.
func (j *junctions) add(index int32, low, high float64, by endID) {
	s := &j.strips[index]
	slack := 0.3 * s.Thickness
	switch {
	case high < slack && low == 0:
		high = 0
	case low > s.Length-slack && high == s.Length:
		low = s.Length
	default:
		low, high = s.pastRise(low, 0), s.pastRise(high, 1)
	}
	if low < max(j.least, slack) {
		low = 0
	}
	if s.Length-high < max(j.least, slack) {
		high = s.Length
	}
	j.claims = append(j.claims, claim{index, low, high, by})
}

// pastRise moves a mark towards an end for as long as the root is still coming down from a rib beside it.
func (s *strip) pastRise(mark float64, end int) float64 {
	const gentle = 0.35
	way := int(sense(end))
	i, _ := slices.BinarySearch(s.marks, mark)
	if end == 0 {
		i--
	}
	for from := mark; i >= 0 && i < len(s.marks) && math.Abs(s.marks[i]-from) < s.Thickness+s.fillet; i += way {
		if before := i - way; math.Abs(s.marks[i]-mark) > 0.05*s.Thickness && (before < 0 || before == len(s.marks) ||
			s.Stations[before].Foot().Sub(s.Stations[i].Foot()).Dot(s.Up) < max(gentle*math.Abs(s.marks[i]-s.marks[before]), 0.02*s.Thickness)) {
			break
		}
		mark = s.marks[i]
	}
	return mark
}

// merge makes one of claims that overlap or leave too little between them, and returns which ends thus share a junction.
func (j *junctions) merge() partition.Sets[endID] {
	sets := partition.New[endID](len(j.sound))
	merged, first := j.claims[:0], 0
	for _, c := range j.claims {
		s := &j.strips[c.strip]
		if n := len(merged); n == 0 || merged[n-1].strip != c.strip {
			merged, first = append(merged, c), n
		} else if last := &merged[n-1]; c.low-last.high < max(j.least, 0.05*s.Thickness) {
			last.high = max(last.high, c.high)
			sets.Join(last.by, c.by)
		} else {
			merged = append(merged, c)
		}
		if s.closed && c.high == s.Length && merged[first].low == 0 {
			sets.Join(merged[first].by, c.by)
		}
	}
	j.claims = merged
	return sets
}
