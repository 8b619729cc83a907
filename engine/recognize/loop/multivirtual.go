package loop

import (
	"cmp"
	"slices"

	"featurelens/engine/model/brep"
)

// longestMerged bounds the search along a merged outline, in trims. No feature's rim is that long,
// and a large face's outline would be walked once for each neighbour.
const longestMerged = 256

// contact is a stretch of a group's outline that faces one other group, directly or over blends.
type contact struct {
	groups [2]int32
	over   []brep.PatchID
	// after is the trim that follows the stretch on the first group's outline.
	after brep.Trim
}

// findMultivirtualLoops merges groups in pairs: across a sharp edge (the paper's S1), or together
// with the blends between them (S2). Only a pair that touches more than once can close a new loop.
func (f *finder) findMultivirtualLoops() {
	var found []Loop
	var contacts []contact
	for i := range f.outer {
		group := f.outer[i].Groups[0]
		if f.Groups[group].Blend {
			continue
		}
		contacts = f.appendContacts(contacts, &f.outer[i])
		if i+1 == len(f.outer) || f.outer[i+1].Groups[0] != group {
			found, contacts = f.appendAllMerged(found, contacts), contacts[:0]
		}
	}
	// Where two candidates share trims, the tighter one is the rim.
	slices.SortStableFunc(found, func(a, b Loop) int { return cmp.Compare(len(a.Trims), len(b.Trims)) })
	for _, loop := range found {
		if !slices.ContainsFunc(loop.Trims, f.bounds) && f.tryInner(&loop) {
			f.addInner(loop)
		}
	}
}

// appendAllMerged takes the contacts of one group, and merges it with each other group that it meets more than once.
func (f *finder) appendAllMerged(found []Loop, contacts []contact) []Loop {
	slices.SortStableFunc(contacts, func(a, b contact) int { return cmp.Compare(a.groups[1], b.groups[1]) })
	for len(contacts) > 0 {
		count := 1
		for count < len(contacts) && contacts[count].groups == contacts[0].groups {
			count++
		}
		if count > 1 {
			found = f.appendMerged(found, contacts[:count])
		}
		contacts = contacts[count:]
	}
	return found
}

func (f *finder) appendContacts(contacts []contact, loop *Loop) []contact {
	first := len(contacts)
	own, last := loop.Groups[0], int32(-1)
	for i, trim := range loop.Trims {
		crossing, other := f.blends.Across(trim), int32(-1)
		if crossing.Patch != brep.NoPatch && !f.blends.Is(crossing.Patch) {
			other = f.GroupOf[f.t.Patches[crossing.Patch].Faces[0]]
		}
		if other >= 0 && other != last {
			contacts = append(contacts, contact{groups: [2]int32{own, other}})
		}
		if last = other; other >= 0 {
			open := &contacts[len(contacts)-1]
			open.over, open.after = append(open.over, crossing.Over...), loop.Trims[(i+1)%len(loop.Trims)]
		}
	}
	// A stretch that wraps round the start of the loop was counted twice.
	if end := len(contacts) - 1; end > first && last == contacts[first].groups[1] && f.faces(loop.Trims[0], last) {
		contacts[first].over = append(contacts[first].over, contacts[end].over...)
		contacts = contacts[:end]
	}
	return contacts
}

func (f *finder) faces(trim brep.Trim, group int32) bool {
	patch := f.blends.Across(trim).Patch
	return patch != brep.NoPatch && f.GroupOf[f.t.Patches[patch].Faces[0]] == group
}

// appendMerged adds the loops that are left when the trims between a pair of groups drop out.
func (f *finder) appendMerged(found []Loop, contacts []contact) []Loop {
	pair := contacts[0].groups
	var between []brep.PatchID
	for _, c := range contacts {
		between = append(between, c.over...)
	}
	slices.Sort(between)
	within := func(face brep.FaceID) bool {
		if group := f.GroupOf[face]; group == pair[0] || group == pair[1] {
			return true
		}
		_, ok := slices.BinarySearch(between, f.t.FaceRows[face].Patch)
		return ok
	}
	for _, c := range contacts {
		if other := f.t.FaceOf(c.after.Twin()); other == brep.NoFace || within(other) {
			continue
		}
		trims := f.tracer.Follow(c.after, within, longestMerged)
		if trims == nil || f.kindOf(trims) != Multivirtual {
			continue
		}
		// The same loop is met from both groups; the one with the lower number keeps it.
		onOther := slices.ContainsFunc(trims, func(trim brep.Trim) bool { return f.GroupOf[f.t.FaceOf(trim)] == pair[1] })
		if !onOther || pair[0] <= pair[1] {
			found = append(found, f.mergedLoop(trims))
		}
	}
	return found
}

func (f *finder) mergedLoop(trims []brep.Trim) Loop {
	loop := Loop{Kind: f.kindOf(trims), Trims: trims}
	for _, trim := range trims {
		group := f.GroupOf[f.t.FaceOf(trim)]
		if !slices.Contains(loop.Groups, group) {
			loop.Groups = append(loop.Groups, group)
		}
		loop.OverBlends = loop.OverBlends || (f.Groups[group].Blend && loop.Kind == Multivirtual)
	}
	return loop
}
