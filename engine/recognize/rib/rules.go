package rib

import (
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
)

var (
	isRib = &evidence.Claim{
		Method: param.Ribs, Noun: "part of a rib",
		Because: "It is a thin wall with parallel sides that stands on other walls.",
	}
	isRegion = &evidence.Claim{
		Method: param.Ribs, Noun: "cut off as a region for hexahedra",
		Because: "It is longer than the smallest element.",
	}
)

// The paper's rules, with the limits that it prints.
var (
	thinEnough = &evidence.Rule{
		Name: "thickness", Quantity: evidence.Length, Parameter: param.TMax, Fault: "it is too thick",
		Text: "Thickness between {faces} is {measured}; tmax is {limit}.",
	}
	parallelEdges = &evidence.Rule{
		Name: "parallel_edges", Quantity: evidence.Angle, Parameter: param.EdgeAngle, Fault: "its top edges are not parallel",
		Text: "The two top edges are {measured} from parallel; {limit} is allowed.",
	}
	planarSides = &evidence.Rule{
		Name: "planar_sides", Fault: "it is curved",
		Text: "Rule 1: curved side faces: {measured}; at most {limit} allowed.",
	}
	concaveEdges = &evidence.Rule{
		Name: "concave_edges", Fault: "it joins fewer than two faces",
		Text: "Rule 2: concave edges on the side face with fewer: {measured}; at least {limit} needed.",
	}
	plainSides = &evidence.Rule{
		Name: "convex_inner_loops", Fault: "something stands out from a side",
		Text: "Rule 3: shapes that stand out from the side faces: {measured}; at most {limit} allowed.",
	}
	adjacentBases = &evidence.Rule{
		Name: "adjacent_bases", Fault: "it does not lie in a corner",
		Text: "Rule 4: pairs of base faces that meet each other: {measured}; at least {limit} needed.",
	}
	sidesApart = &evidence.Rule{
		Name: "sides_apart", Fault: "its sides meet in a knife edge",
		Text: "Rule 5: edges that the two side faces share: {measured}; at most {limit} allowed.",
	}
	parallelSides = &evidence.Rule{
		Name: "parallel_sides", Quantity: evidence.Angle, Parameter: param.FaceAngle, Fault: "its sides are not parallel",
		Text: "Rule 6: the side faces are {measured} from parallel; {limit} is allowed.",
	}
)

// Unless ribs are strict, the first four rules are eased: engineers call curved and free-standing ribs, and those with crush ridges, ribs too.
var (
	easedPlanarSides = &evidence.Rule{
		Name: planarSides.Name, Text: "Rule 1, eased: curved side faces: {measured}. The paper allows none; here a rib may be curved.",
	}
	easedConcaveEdges = &evidence.Rule{
		Name: concaveEdges.Name, Fault: "one of its sides rises from nothing",
		Text: "Rule 2, eased: concave edges on the side face with fewer: {measured}; at least {limit} needed here, and 2 in the paper.",
	}
	easedPlainSides = &evidence.Rule{
		Name: plainSides.Name, Text: "Rule 3, eased: shapes that stand out from the side faces: {measured}. The paper allows none; here they are allowed.",
	}
	easedToBead = &evidence.Rule{
		Name: "bead", Quantity: evidence.Angle,
		Text: "Rules 1 to 6, eased: the paper needs two side faces. Here the top round meets the root fillets ({faces}) at slopes {measured} apart.",
	}
	easedAdjacentBases = &evidence.Rule{
		Name: adjacentBases.Name, Text: "Rule 4, eased: pairs of base faces that meet each other: {measured}. The paper needs 1; here a rib may stand free.",
	}
)

// Our own rules, which tell a rib from other thin shapes.
var (
	// ribWall is worded by what the rest of a strip is.
	ribWall = map[wall.Role]*evidence.Rule{
		"":         roleRule("", ""),
		wall.Shell: roleRule("it is part of the shell", " The rest is the shell."),
		wall.Tube:  roleRule("it is the tube of a boss", " The rest is a tube."),
		wall.Lip:   roleRule("it is a lip on the shell's edge", " The rest is a lip."),
		wall.Hook:  roleRule("it is a snap hook", " The rest is a snap hook."),
	}
	noLettering = &evidence.Rule{
		Name: "no_lettering", Quantity: evidence.Share, Fault: "it is a stroke of lettering",
		Text: "{measured} of its side faces are lettering; above {limit} it is no rib.",
	}
	standsOnFloor = &evidence.Rule{
		Name: "stands_on_floor", Quantity: evidence.Share, Fault: "it does not rise from a floor",
		Text: "It rises from a floor along {measured} of its length; a rib does along at least {limit}.",
	}
	noRival = &evidence.Rule{
		Name: "overlap", Fault: "another rib takes up the same material",
		Text: "Thinner or larger ribs that take up the same material: {measured}; at most {limit} allowed.",
	}
	tallEnough = &evidence.Rule{
		Name: "height", Quantity: evidence.Length, Fault: "it is too low",
		Text: "It is {measured} high; below {limit} it is a pad or lettering.",
	}
	longEnough = &evidence.Rule{
		Name: "slenderness", Quantity: evidence.Ratio, Fault: "it is too short for its thickness",
		Text: "It is {measured} times as long as thick; held as it is, below {limit} it is a pin or a block.",
	}
	meshable = &evidence.Rule{
		Name: "mesh_size", Quantity: evidence.Length, Parameter: param.MinMeshSize, Fault: "it is shorter than the smallest element",
		Text: "It is {measured} long; the smallest mesh size is {limit}.",
	}
	engineersWord = &evidence.Rule{
		Name: "overruled", Overrules: true, Fault: "an engineer said so",
		Text: "An engineer has said whether this is a rib, and that word stands above the rules.",
	}
)

func roleRule(fault, rest string) *evidence.Rule {
	return &evidence.Rule{
		Name: "rib_wall", Quantity: evidence.Share, Fault: fault,
		Text: "The walls method finds {measured} of it to be a wall that stands on others; a rib has at least {limit}." + rest,
	}
}

// checksOfATrial is how many a plain rib has.
const checksOfATrial = 13

// judge records one strip's trial. It returns whether the strip is thin enough, and whether it passes all else.
func judge(trail *evidence.Trail, s *strip, p *param.Set) (thin, fits bool) {
	trail.Try(isRib, s.shape.subject...)
	fits = judgeRole(trail, s)
	thin = trail.AtMost(thinEnough, s.Thickness, p.TMax, s.shape.sides...)
	left, right := s.gauge()
	trail.Draw(evidence.Mark{Kind: evidence.Span, From: left, To: right})
	fits = trail.AtMost(parallelEdges, s.EdgeAngle, p.EdgeAngle) && fits
	trail.OnEdges(s.shape.edges...)
	fits = judgeSides(trail, s, p) && fits
	across := left.Sub(right).Unit()
	trail.Draw(evidence.Mark{Kind: evidence.Arrow, From: left, To: across}, evidence.Mark{Kind: evidence.Arrow, From: right, To: across.Neg()})
	return thin, judgeShape(trail, s) && fits
}

// judgeRole asks the walls. A strip that lies in no wall of theirs is judged by its own root.
func judgeRole(trail *evidence.Trail, s *strip) bool {
	share, rest, known := s.roles.ribShare()
	if known && !trail.AtLeast(ribWall[rest], share, half, s.shape.sides...) {
		return false
	}
	if s.nearLetters && !trail.AtMost(noLettering, s.lettered, half, s.shape.sides...) {
		return false
	}
	return trail.AtLeast(standsOnFloor, s.afoot/s.span, leastAfoot(known), s.Base...)
}

// judgeSides applies the paper's six rules.
func judgeSides(trail *evidence.Trail, s *strip, p *param.Set) bool {
	c := &s.shape
	curved, concave, outgrowths, bases := float64(c.curvedSides), float64(c.concaveEdges), float64(c.outgrowths), float64(c.adjacentBases)
	var fits bool
	if s.bead && !p.StrictRibs {
		trail.State(easedToBead, s.FaceAngle, c.sides...)
		return true
	}
	if p.StrictRibs {
		fits = all(
			trail.AtMost(planarSides, curved, 0, c.sides...), trail.AtLeast(concaveEdges, concave, 2, c.sides...),
			trail.AtMost(plainSides, outgrowths, 0, c.sides...), trail.AtLeast(adjacentBases, bases, 1, s.Base...),
		)
	} else {
		trail.State(easedPlanarSides, curved, c.sides...)
		fits = trail.AtLeast(easedConcaveEdges, concave, 1, c.sides...)
		trail.State(easedPlainSides, outgrowths, c.sides...)
		trail.State(easedAdjacentBases, bases, s.Base...)
	}
	return all(fits, trail.AtMost(sidesApart, float64(c.sharedEdges), 0, c.sides...), trail.AtMost(parallelSides, s.FaceAngle, p.FaceAngle, c.sides...))
}

func judgeShape(trail *evidence.Trail, s *strip) bool {
	fits := trail.AtLeast(tallEnough, s.peak+s.fillet, s.lowest, s.shape.sides...)
	if s.linksJunctions() {
		return fits
	}
	ratio, least := s.slenderness()
	return trail.AtLeast(longEnough, ratio, least, s.shape.sides...) && fits
}

// judgeSize records whether a rib is long enough for a region. One that links two close junctions is, since it becomes part of them.
func judgeSize(trail *evidence.Trail, s *strip, p *param.Set) bool {
	if s.linksJunctions() && s.Length <= longestRoute*s.Thickness {
		return true
	}
	trail.Try(isRegion, s.shape.subject...)
	fits := trail.AtLeast(meshable, s.Length, p.MinMeshSize, s.shape.sides...)
	if fits {
		trail.Accept()
	}
	return fits
}

func all(checks ...bool) bool {
	for _, passed := range checks {
		if !passed {
			return false
		}
	}
	return true
}
