package moulding

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"featurelens/engine/base/wording"
)

// Rule is one of the checks.
type Rule struct {
	// Name is the rule's key in files and reports.
	Name string
	// Unit follows its values: "mm", "°", "mm²", or nothing for a ratio.
	Unit string
	// most and least are the sides on which it can be broken. Most rules have one.
	most, least *bound
	// gravity ranks the rules by what breaking them costs: a side action in the mould, a flawed part, or only a harder mould to make.
	gravity float64
}

// bound is a limit, with the words for a place that breaks it. Those may hold {subject}, {measured} and {limit}, and for
// a ratio the lengths {size} and {base} that it is made of and the size {cure} that would meet the limit.
type bound struct {
	limit       Limit
	title, text string
	// titleAtZero and textAtZero are for a place that has none of what is measured.
	titleAtZero, textAtZero string
}

// The rules.
var (
	Undercut = &Rule{Name: "undercut", Unit: "mm²", gravity: 4, most: &bound{
		limit: MostUndercut, title: "Undercut",
		text: "Neither mould half reaches {measured} here, so the part would lock in the mould; the limit is {limit}. " +
			"Open it towards one half, or plan for a slide or a lifter.",
	}}
	WallThickness = &Rule{Name: "wall_thickness", Unit: "mm", gravity: 2,
		most: &bound{
			limit: ThickestWall, title: "Thick wall",
			text: "This wall is {measured} thick, so it cools slowly and may sink or hold voids. Coring it out to {limit} or less would meet the limit.",
		},
		least: &bound{
			limit: ThinnestWall, title: "Thin wall",
			text: "This wall is {measured} thick, and may freeze before it has filled. At least {limit} would meet the limit.",
		},
	}
	RibThickness = &Rule{Name: "rib_thickness", gravity: 2, most: &bound{
		limit: ThickestRib, title: "Thick rib",
		text: "This rib is {measured} times as thick as its wall, and may leave a sink mark. At most {cure} would meet the limit of {limit}.",
	}}
	BossWall = &Rule{Name: "boss_wall", gravity: 2, most: &bound{
		limit: ThickestBossWall, title: "Thick boss wall",
		text: "This boss's wall is {measured} times as thick as the wall under it, and may leave a sink mark. At most {cure} would meet the limit of {limit}.",
	}}
	Sink = &Rule{Name: "sink", gravity: 2, most: &bound{
		limit: MostSink, title: "Sink under a {subject}",
		text: "A ball {measured} times as wide as the wall is thick fits under this {subject}; so much material cools last, and draws the far side in. " +
			"Thinning or coring it until {cure} fits would meet the limit of {limit}.",
	}}
	Draft = &Rule{Name: "draft", Unit: "°", gravity: 1, least: &bound{
		limit: LeastDraft, title: "Little draft", titleAtZero: "No draft",
		text:       "This surface has {measured} of draft, and may scuff or stick as it is ejected. At least {limit} would meet the limit.",
		textAtZero: "This surface has no draft, and may scuff or stick as it is ejected. Leaning it {limit} or more from the pull would meet the limit.",
	}}
	ThicknessChange = &Rule{Name: "thickness_change", gravity: 1, most: &bound{
		limit: MostThicknessChange, title: "Change of thickness",
		text: "The {base} wall drops by {size} here, a share of {measured}; walls that cool unevenly warp. A drop of at most {cure} would meet the limit of {limit}.",
	}}
	RibSpacing = &Rule{Name: "rib_spacing", gravity: 0.7, least: &bound{
		limit: LeastRibGap, title: "Ribs close together",
		text: "These ribs are {measured} wall thicknesses apart, which leaves a thin blade of steel that is hard to cool. " +
			"A gap of at least {cure} would meet the limit of {limit}.",
	}}
	RibHeight = &Rule{Name: "rib_height", gravity: 0.7, most: &bound{
		limit: TallestRib, title: "Tall rib",
		text: "This rib is {measured} times as high as its wall is thick, and may not fill or release. At most {cure} would meet the limit of {limit}.",
	}}
	BossHeight = &Rule{Name: "boss_height", gravity: 0.7, most: &bound{
		limit: TallestBoss, title: "Tall boss",
		text: "This boss is {measured} times as high as it is wide, and is hard to fill, cool and eject. At most {cure} would meet the limit of {limit}.",
	}}
	RootRadius = &Rule{Name: "root_radius", gravity: 0.3, least: &bound{
		limit: LeastRootRadius, title: "Small fillet on a {subject}", titleAtZero: "No fillet on a {subject}",
		text: "The fillet at this {subject}'s foot is {measured} times its wall's thickness, and a crack may start there. " +
			"A radius of at least {cure} would meet the limit of {limit}.",
		textAtZero: "This {subject} has no fillet at its foot, and a crack may start there. A radius of at least {cure} would meet the limit of {limit}.",
	}}

	// Rules lists them, the gravest first.
	Rules = []*Rule{Undercut, WallThickness, RibThickness, BossWall, Sink, Draft, ThicknessChange, RibSpacing, RibHeight, BossHeight, RootRadius}
)

// RuleNamed returns the rule with a name, or nil.
func RuleNamed(name string) *Rule {
	if i := slices.IndexFunc(Rules, func(rule *Rule) bool { return rule.Name == name }); i >= 0 {
		return Rules[i]
	}
	return nil
}

// hundredths is how finely values are told.
const hundredths = 100

// Format writes a value with its unit: "0.9", "1.25 mm", "0.3°".
func (r *Rule) Format(value float64) string { return withUnit(value, r.Unit, hundredths) }

func withUnit(value float64, unit string, steps float64) string {
	if value >= hundredths {
		steps /= hundredths
	}
	return strings.TrimSpace(strings.Replace(wording.Number(math.Round(value*steps)/steps)+" "+unit, " °", "°", 1))
}

// Title names the fault in a few words: "Thick rib".
func (f *Finding) Title() string {
	title := f.bound.title
	if f.isZero() {
		title = cmp.Or(f.bound.titleAtZero, title)
	}
	return strings.Replace(title, "{subject}", string(f.Subject), 1)
}

func (f *Finding) isZero() bool { return math.Round(f.Value*hundredths) == 0 }

// Text gives the measured value, the limit, why it matters and what would cure it.
func (f *Finding) Text() string {
	text := f.bound.text
	if f.isZero() {
		text = cmp.Or(f.bound.textAtZero, text)
	}
	// The cure is rounded to the safe side, and a value that breaks its limit must not read the same as it.
	cure, steps := math.Floor(f.Limit*f.Base*hundredths*(1+slack/2))/hundredths, float64(hundredths)
	if f.bound == f.Rule.least {
		cure = math.Ceil(f.Limit*f.Base*hundredths*(1-slack/2)) / hundredths
	}
	if f.Rule.Format(f.Value) == f.Rule.Format(f.Limit) {
		steps *= hundredths
	}
	mm := func(length float64) string { return withUnit(length, "mm", hundredths) }
	return strings.NewReplacer(
		"{subject}", string(f.Subject), "{measured}", withUnit(f.Value, f.Rule.Unit, steps), "{limit}", withUnit(f.Limit, f.Rule.Unit, steps),
		"{size}", mm(f.Value*f.Base), "{base}", mm(f.Base), "{cure}", mm(cure),
	).Replace(text)
}
