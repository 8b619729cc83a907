package rib

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/base/partition"
)

// claim is a stretch of a strip that belongs to the junction at some end: the strip's own, or that of a rib that runs into it.
type claim struct {
	strip     int32
	low, high float64
	by        endID
}

// junctions says which stretches of the accepted strips are transitions.
type junctions struct {
	strips   []*strip
	verdicts []Verdict
	least    float64
	// sound marks the ends whose sides both lead to ribs.
	sound []bool
	// claimed marks the ends that are in claims.
	claimed []bool
	// claims are in order of strip and distance, and do not overlap once merged. Those of one junction are by the same end.
	claims []claim
}

// findJunctions makes a transition only where ribs and air are all round it. Where ribs meet at a wall or a boss, the corner stays with that.
func findJunctions(strips []*strip, verdicts []Verdict, least float64) *junctions {
	j := &junctions{strips: strips, verdicts: verdicts, least: least, claims: make([]claim, 0, 2*len(strips))}
	j.sound, j.claimed = make([]bool, 2*len(strips)), make([]bool, 2*len(strips))
	sets := partition.New[endID](len(j.sound))
	var brackets []bracket
	for e := range endID(len(j.sound)) {
		if verdicts[e.strip()].Cut {
			brackets = j.stake(e, sets, brackets)
		}
	}
	open := j.closeBrackets(brackets, sets)
	slices.SortFunc(j.claims, func(a, b claim) int {
		if a.strip != b.strip {
			return int(a.strip - b.strip)
		}
		return cmp.Or(cmp.Compare(a.low, b.low), int(a.by-b.by))
	})
	j.merge(sets)
	broken := make([]bool, len(j.sound))
	for _, e := range open {
		broken[sets.Find(e)] = true
	}
	for i := range j.claims {
		c := &j.claims[i]
		c.by = sets.Find(c.by)
		s := strips[c.strip]
		broken[c.by] = broken[c.by] || s.slopes(c.low, c.high)
		for end, reached := range [2]bool{c.low == 0, c.high == s.Length} {
			if reached && !s.closed && s.ends[end].kind == Attached && !j.sound[newEnd(c.strip, end)] {
				broken[c.by] = true
			}
		}
	}
	j.claims = slices.DeleteFunc(j.claims, func(c claim) bool { return broken[c.by] })
	return j
}

// slopes reports whether the top climbs much between two marks. A gusset that low ribs run into is better left whole.
func (s *strip) slopes(from, to float64) bool {
	if from == to {
		return false
	}
	stations := s.between(from, to)
	low, high := math.Inf(1), math.Inf(-1)
	for i := range stations {
		height := stations[i].Crest().Dot(s.Up)
		low, high = min(low, height), max(high, height)
	}
	return high-low > s.Thickness
}

// arrival returns where a route first reaches a rib.
func (j *junctions) arrival(r *route) *landing {
	for i := range r.landings {
		if j.verdicts[r.landings[i].strip].Cut {
			return &r.landings[i]
		}
	}
	return nil
}

// bracket is a landing in the middle of a strip. The junction lies behind it.
type bracket struct {
	*landing
	by endID
}

// stake claims an end if both its sides lead to ribs, and the ends that they reach. It appends the landings that reach no end.
func (j *junctions) stake(e endID, sets partition.Sets[endID], brackets []bracket) []bracket {
	if end := &j.strips[e.strip()].ends[e.end()]; end.abuts && end.onward != noEnd && j.verdicts[end.onward.strip()].Cut {
		j.sound[e], j.sound[end.onward] = true, true
		j.claimEnd(e, e)
		j.claimEnd(end.onward, e)
		sets.Join(e, end.onward)
		return brackets
	}
	routes := &j.strips[e.strip()].ends[e.end()].routes
	arrivals := [2]*landing{j.arrival(&routes[0]), j.arrival(&routes[1])}
	if arrivals[0] == nil || arrivals[1] == nil {
		return brackets
	}
	j.sound[e] = true
	j.claimEnd(e, e)
	for _, l := range arrivals {
		if other := j.strips[l.strip]; l.behind(other) < endSlack*other.Thickness && !other.closed {
			reached := newEnd(l.strip, count(!l.onward))
			sets.Join(e, reached)
			j.claimEnd(reached, e)
		} else {
			brackets = append(brackets, bracket{l, e})
		}
	}
	return brackets
}

// endSlack is how near to an end, in thicknesses, a landing counts as on it.
const endSlack = 0.3

func (j *junctions) claimEnd(e, by endID) {
	if !j.claimed[e] {
		mark := float64(e.end()) * j.strips[e.strip()].Length
		j.claims, j.claimed[e] = append(j.claims, claim{e.strip(), mark, mark, by}), true
	}
}

// behind returns how much of its strip a landing has behind it.
func (l *landing) behind(s *strip) float64 {
	if l.onward {
		return l.mark
	}
	return s.Length - l.mark
}

// closeBrackets claims the stretch between the landings that one junction makes on a strip, or that from a lone landing back to an end.
// It returns the ends whose junctions cannot be closed in either way.
func (j *junctions) closeBrackets(brackets []bracket, sets partition.Sets[endID]) (open []endID) {
	for i := range brackets {
		brackets[i].by = sets.Find(brackets[i].by)
	}
	slices.SortFunc(brackets, func(a, b bracket) int {
		return cmp.Or(int(a.strip-b.strip), int(a.by-b.by), cmp.Compare(a.mark, b.mark))
	})
	for len(brackets) > 0 {
		first, size := brackets[0], 1
		for size < len(brackets) && brackets[size].strip == first.strip && brackets[size].by == first.by {
			size++
		}
		last, host := brackets[size-1], j.strips[first.strip]
		reach := longestRoute * max(host.Thickness, j.strips[first.by.strip()].Thickness)
		if !first.onward && last.onward {
			j.add(first.strip, first.mark, last.mark, first.by)
		} else {
			for _, b := range brackets[:size] {
				if b.behind(host) > reach {
					open = append(open, b.by)
				} else if b.onward {
					j.add(b.strip, 0, b.mark, b.by)
				} else {
					j.add(b.strip, b.mark, host.Length, b.by)
				}
			}
		}
		brackets = brackets[size:]
	}
	return open
}

// add widens a claim over the rise that the other rib makes in the root, and to an end that is close.
func (j *junctions) add(index int32, low, high float64, by endID) {
	s := j.strips[index]
	slack := endSlack * s.Thickness
	low, high = s.pastRise(low, 0), s.pastRise(high, 1)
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
	const gentle = 0.35 // tan 19°
	way := int(sense(end))
	i, _ := slices.BinarySearch(s.marks, mark)
	if end == 0 {
		i--
	}
	for from := mark; i >= 0 && i < len(s.marks) && math.Abs(s.marks[i]-from) < s.Thickness+s.fillet; i += way {
		if before := i - way; math.Abs(s.marks[i]-mark) > speck*s.Thickness && (before < 0 || before == len(s.marks) ||
			s.Stations[before].Foot().Sub(s.Stations[i].Foot()).Dot(s.Up) < max(gentle*math.Abs(s.marks[i]-s.marks[before]), 2*hair*s.Thickness)) {
			break
		}
		mark = s.marks[i]
	}
	return mark
}

// merge makes one of claims that overlap or leave too little between them, and so of their junctions.
func (j *junctions) merge(sets partition.Sets[endID]) {
	merged, first := j.claims[:0], 0
	for _, c := range j.claims {
		s := j.strips[c.strip]
		if n := len(merged); n == 0 || merged[n-1].strip != c.strip {
			merged, first = append(merged, c), n
		} else if last := &merged[n-1]; c.low-last.high < max(j.least, speck*s.Thickness) {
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
}
