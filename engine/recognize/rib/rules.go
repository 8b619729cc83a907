package rib

import (
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
)

var isRib = &evidence.Claim{Method: param.Ribs, Noun: "part of a rib"}

// The paper's rules. Only strict ribs hold the first four to the limits that it prints.
var (
	thinEnough = &evidence.Rule{
		Name: "thickness", Quantity: evidence.Length, Parameter: param.TMax,
		Text: "Thickness between {faces} is {measured}; tmax is {limit}.",
	}
	parallelEdges = &evidence.Rule{
		Name: "parallel_edges", Quantity: evidence.Angle, Parameter: param.EdgeAngle,
		Text: "The two top edges are {measured} from parallel; {limit} is allowed.",
	}
	planarSides = &evidence.Rule{
		Name: "planar_sides", Text: "Rule 1: curved side faces: {measured}; at most {limit} allowed.",
	}
	concaveEdges = &evidence.Rule{
		Name: "concave_edges", Text: "Rule 2: concave edges on the side face with fewer: {measured}; at least {limit} needed.",
	}
	plainSides = &evidence.Rule{
		Name: "convex_inner_loops", Text: "Rule 3: shapes that stand out from the side faces: {measured}; at most {limit} allowed.",
	}
	adjacentBases = &evidence.Rule{
		Name: "adjacent_bases", Text: "Rule 4: pairs of base faces that meet each other: {measured}; at least {limit} needed.",
	}
	sidesApart = &evidence.Rule{
		Name: "sides_apart", Text: "Rule 5: edges that the two side faces share: {measured}; at most {limit} allowed.",
	}
	parallelSides = &evidence.Rule{
		Name: "parallel_sides", Quantity: evidence.Angle, Parameter: param.FaceAngle,
		Text: "Rule 6: the side faces are {measured} from parallel; {limit} is allowed.",
	}
)

// The rules that tell a rib from other thin shapes.
var (
	standsOnFloor = &evidence.Rule{
		Name: "stands_on_floor", Quantity: evidence.Share,
		Text: "Both sides rise from a floor along {measured} of the length; below {limit} it is an outer wall or a lip.",
	}
	floorBeside = &evidence.Rule{
		Name: "floor_beside", Quantity: evidence.Ratio,
		Text: "On its narrower side the floor is at least {measured} thicknesses wide; below {limit} it is an outer wall.",
	}
	noTongue = &evidence.Rule{
		Name: "pedestal", Quantity: evidence.Ratio,
		Text: "What it stands on is {measured} times as tall as wide; above {limit} it is a lip on the edge of a wall.",
	}
	noEnclosure = &evidence.Rule{
		Name: "enclosure", Quantity: evidence.Share,
		Text: "With nothing before one side, it faces the part's highest walls in {measured} of the directions from the other; " +
			"above {limit} it is an outer wall on a flange.",
	}
	noRival = &evidence.Rule{
		Name: "overlap", Text: "Thinner or larger ribs that take up the same material: {measured}; at most {limit} allowed.",
	}
	tallEnough = &evidence.Rule{
		Name: "height", Quantity: evidence.Length,
		Text: "It is {measured} high; below {limit} it is a pad or lettering.",
	}
	longEnough = &evidence.Rule{
		Name: "slenderness", Quantity: evidence.Ratio,
		Text: "It is {measured} times as long as thick; held as it is, below {limit} it is a pin or a block.",
	}
	noTube = &evidence.Rule{
		Name: "no_tube", Quantity: evidence.Length,
		Text: "It goes round a hole of radius {measured}; below {limit} it is the tube of a boss.",
	}
	meshable = &evidence.Rule{
		Name: "mesh_size", Quantity: evidence.Length, Parameter: param.MinMeshSize,
		Text: "It is {measured} long; the smallest mesh size is {limit}.",
	}
	engineersWord = &evidence.Rule{
		Name: "overruled", Text: "Overrules that say this is not a rib: {measured}. An engineer's word stands above the rules.",
	}
)

const (
	// leastLedge and leastHeight are in thicknesses.
	leastLedge, leastHeight     = 0.5, 0.75
	mostPedestal, mostEnclosure = 0.7, 0.8
)

// leastRing is the inner radius from which a ring is a rib, and not the tube of a boss.
func leastRing(thickness, height float64) float64 { return max(8*thickness, 2*height) }

// checksOfATrial is how many a plain rib has.
const checksOfATrial = 14

// judge records one strip's trial. It returns whether the strip is thin enough, and whether it passes all else.
func judge(trail *evidence.Trail, s *strip, p *param.Set) (thin, fits bool) {
	trail.Try(isRib, s.shape.subject...)
	thin = trail.AtMost(thinEnough, s.Thickness, p.TMax, s.shape.sides...)
	left, right := s.gauge()
	trail.Draw(evidence.Mark{Kind: evidence.Span, From: left, To: right})
	fits = trail.AtMost(parallelEdges, s.EdgeAngle, p.EdgeAngle)
	trail.OnEdges(s.shape.edges...)
	fits = judgeSides(trail, s, p) && fits
	across := left.Sub(right).Unit()
	trail.Draw(evidence.Mark{Kind: evidence.Arrow, From: left, To: across}, evidence.Mark{Kind: evidence.Arrow, From: right, To: across.Neg()})
	return thin, judgeShape(trail, s, p) && fits
}

// judgeSides applies the paper's six rules.
func judgeSides(trail *evidence.Trail, s *strip, p *param.Set) bool {
	c := &s.shape
	curved, concave, outgrowths, bases := float64(c.curvedSides), float64(c.concaveEdges), float64(c.outgrowths), float64(c.adjacentBases)
	// Unless ribs are strict, rules 1 and 4 only mark a rib as curved or free-standing, and are recorded where they hold.
	leastConcave, mostOutgrowths := 1.0, 2.0
	if p.StrictRibs {
		leastConcave, mostOutgrowths = 2, 0
	}
	return all(
		!p.StrictRibs && curved > 0 || trail.AtMost(planarSides, curved, 0, c.sides...),
		trail.AtLeast(concaveEdges, concave, leastConcave, c.sides...),
		trail.AtMost(plainSides, outgrowths, mostOutgrowths, c.sides...),
		!p.StrictRibs && bases == 0 || trail.AtLeast(adjacentBases, bases, 1, s.Base...),
		trail.AtMost(sidesApart, float64(c.sharedEdges), 0, c.sides...),
		trail.AtMost(parallelSides, s.FaceAngle, p.FaceAngle, c.sides...),
	)
}

func judgeShape(trail *evidence.Trail, s *strip, p *param.Set) bool {
	fits := trail.AtLeast(standsOnFloor, s.afoot/s.span, leastAfoot, s.Base...) &&
		all(trail.AtLeast(floorBeside, s.ledge, leastLedge, s.Base...), trail.AtMost(noTongue, s.pedestal, mostPedestal, s.Base...))
	if s.enclosure > 0 {
		fits = trail.AtMost(noEnclosure, s.enclosure, mostEnclosure, s.shape.sides...) && fits
	}
	fits = trail.AtLeast(tallEnough, s.peak+s.fillet, s.lowest, s.shape.sides...) && fits
	if s.bore > 0 {
		fits = trail.AtLeast(noTube, s.bore, leastRing(s.Thickness, s.peak), s.shape.sides...) && fits
	}
	// A short piece between two junctions is part of a longer rib.
	between := s.ends[0].meets() && s.ends[1].meets()
	if !between {
		ratio, least := s.slenderness()
		fits = trail.AtLeast(longEnough, ratio, least, s.shape.sides...) && fits
	}
	if !between || s.Length > longestRoute*s.Thickness {
		fits = trail.AtLeast(meshable, s.Length, p.MinMeshSize, s.shape.sides...) && fits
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
