package moulding

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// Finding is one broken rule at one place.
type Finding struct {
	*Reading
	Limit float64
	// Feature is the one that the place belongs to, or 0.
	Feature feature.ID
	// Acceptance is nil while the finding is open.
	Acceptance *Acceptance

	bound *bound
}

// Setting returns the limit that the finding breaks.
func (f *Finding) Setting() Limit { return f.bound.limit }

// Place reads "faces 3 and 4, at (10.0, 2.5, 6.0)".
func (f *Finding) Place() string {
	tenths := func(value float64) float64 { return math.Round(value*10)/10 + 0 }
	return fmt.Sprintf("%s, at (%.1f, %.1f, %.1f)", evidence.NameFaces(f.Faces), tenths(f.At.X), tenths(f.At.Y), tenths(f.At.Z))
}

// Group is a run of like findings, the worst first.
type Group struct {
	// First is the place of the first in Result.Findings.
	First    int
	Findings []Finding
}

// Title reads "Thick rib, 6 places".
func (g *Group) Title() string {
	if len(g.Findings) == 1 {
		return g.Findings[0].Title()
	}
	return g.Findings[0].Title() + ", " + wording.Counted(len(g.Findings), "place")
}

// Range reads "0.75 to 0.9", or gives the one value that they share.
func (g *Group) Range() string {
	rule, a, b := g.Findings[0].Rule, g.Findings[0].Value, g.Findings[len(g.Findings)-1].Value
	if rule.Format(a) == rule.Format(b) {
		return rule.Format(a)
	}
	return withUnit(min(a, b), "", hundredths) + " to " + rule.Format(max(a, b))
}

// Faces lists those of all the findings, in rising order.
func (g *Group) Faces() []brep.FaceID {
	var faces []brep.FaceID
	for i := range g.Findings {
		faces = append(faces, g.Findings[i].Faces...)
	}
	return brep.Distinct(faces)
}

// Acceptance is the engineer's word that a finding may stay. It names no limit and no id, so it outlasts any retuning.
type Acceptance struct {
	Rule     string
	Center   geom.Vec
	Measured float64
	Note     string
}

// Accept returns the acceptance of a finding.
func (f *Finding) Accept(note string) Acceptance {
	return Acceptance{f.Rule.Name, f.Center, f.Value, note}
}

// Fits reports whether an acceptance is of a finding. It lapses when the place moves, or when its value changes by more than it can be measured.
func (a *Acceptance) Fits(f *Finding) bool {
	const samePlace = 0.01 // mm
	return a.Rule == f.Rule.Name && a.Center.Dist(f.Center) <= samePlace && sameValue(a.Measured, f.Value)
}

// sameValue allows 1%, and the last digit that is told.
func sameValue(a, b float64) bool { return math.Abs(a-b) <= 0.01*max(a, b)+0.5/hundredths }

// slack is the share by which a value may pass its limit, so that a part made to the limit does not fail by a file's last digits.
const slack = 1e-3

// FallsShort reports whether a value breaks a lower limit.
func FallsShort(value, least float64) bool { return value < least*(1-slack) }

// Open counts the findings that are not accepted.
func (r *Result) Open() int {
	if i := slices.IndexFunc(r.Findings, func(f Finding) bool { return f.Acceptance != nil }); i >= 0 {
		return i
	}
	return len(r.Findings)
}

// Summary reads "31 findings in 9 groups, 2 of them accepted."
func (r *Result) Summary() string {
	text := wording.Counted(len(r.Findings), "finding")
	if len(r.Findings) == 0 {
		return "No findings."
	}
	if len(r.Groups) < len(r.Findings) {
		text += " in " + wording.Counted(len(r.Groups), "group")
	}
	if accepted := len(r.Findings) - r.Open(); accepted > 0 {
		text += fmt.Sprintf("; %d accepted", accepted)
	}
	return text + "."
}

func (r *Result) judge(accepted []Acceptance) {
	var findings []Finding
	for _, rule := range Rules {
		for _, reading := range r.Readings(rule) {
			if finding, broken := r.findingAt(reading); broken {
				findings = append(findings, finding)
			}
		}
	}
	for i := range accepted {
		used := false
		for k := range findings {
			if accepted[i].Fits(&findings[k]) {
				findings[k].Acceptance, used = &accepted[i], true
			}
		}
		if !used {
			r.Dormant = append(r.Dormant, accepted[i])
		}
	}
	r.arrange(findings)
}

func (r *Result) findingAt(reading *Reading) (Finding, bool) {
	f, rule := Finding{Reading: reading}, reading.Rule
	switch {
	case rule.most != nil && reading.Value > r.most(reading)*(1+slack):
		f.bound, f.Limit = rule.most, r.most(reading)
	case rule.least != nil && FallsShort(reading.Value, r.Settings.Get(rule.least.limit)):
		f.bound, f.Limit = rule.least, r.Settings.Get(rule.least.limit)
	default:
		return f, false
	}
	f.Feature = r.featureOf(reading.Faces)
	return f, true
}

func (r *Result) most(reading *Reading) float64 {
	limit := r.Settings.Get(reading.Rule.most.limit)
	if reading.Rule == Sink {
		return withFillet(limit, reading.fillet)
	}
	return limit
}

// featureOf returns the feature that owns most of some faces' area, or 0 if more of it is no feature's.
func (r *Result) featureOf(faces []brep.FaceID) (best feature.ID) {
	areas := map[feature.ID]float64{}
	for _, face := range faces {
		owner := r.Recognised.Features.Owner[face]
		if areas[owner] += r.Recognised.Part.Faces[face].Area; geom.CompareSizes(areas[owner], areas[best]) > 0 {
			best = owner
		}
	}
	return best
}

func (f *Finding) excess() float64 { return math.Abs(f.Value - f.Limit) }

// severity is the rule's gravity, times how far the limit is missed, from 0 to 1. An undercut's limit is zero, so its size counts instead.
func (f *Finding) severity() float64 {
	const fairUndercut = 5 // mm², about that of a small catch
	if f.Rule == Undercut {
		return f.Rule.gravity * f.Value / (f.Value + fairUndercut)
	}
	return f.Rule.gravity * f.excess() / max(f.Value, f.Limit)
}

// likeExcess is how many times further past its limit the worst of a group may be than the mildest.
const likeExcess = 4

// arrange groups the findings of one title that miss their limit about as far, and puts the groups in order.
func (r *Result) arrange(findings []Finding) {
	slices.SortStableFunc(findings, func(a, b Finding) int {
		return cmp.Or(closedness(&a)-closedness(&b), geom.CompareSizes(b.severity(), a.severity()))
	})
	type kind struct {
		title  string
		closed int
	}
	var groups [][]Finding
	newest := map[kind]int{}
	for _, f := range findings {
		key := kind{f.Title(), closedness(&f)}
		i, known := newest[key]
		if !known || groups[i][0].excess() > likeExcess*f.excess() {
			i, newest[key], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], f)
	}
	r.Findings = slices.Concat(groups...)
	first := 0
	for _, group := range groups {
		r.Groups = append(r.Groups, Group{first, r.Findings[first : first+len(group)]})
		first += len(group)
	}
}

func closedness(f *Finding) int {
	if f.Acceptance != nil {
		return 1
	}
	return 0
}
