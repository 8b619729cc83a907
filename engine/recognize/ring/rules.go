package ring

import (
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
)

var (
	isDepression = &evidence.Claim{Method: param.Rings, Noun: "part of a depression that the cutting planes found",
		Because: "Planes through it cut rings that have air inside and material all round."}
	isHole = &evidence.Claim{Method: param.Rings, Noun: "part of a hole",
		Because: "Inner rings cross it, and its wall lies on a cylinder or a cone."}
	isThrough = &evidence.Claim{Method: param.Rings, Noun: "part of a feature that goes right through",
		Because: "It has two openings or more."}
	isPocket = &evidence.Claim{Method: param.Rings, Noun: "part of a pocket",
		Because: "Inner rings cross it, and it has one opening, with a wall on every side."}
	isSlot = &evidence.Claim{Method: param.Rings, Noun: "part of a slot",
		Because: "Inner rings cross it, and its one opening bends round to a side."}
)

var (
	crossedRule = &evidence.Rule{Name: "crossed_by_inner_ring", Fault: "no plane cut an inner ring through it",
		Text: "Inner rings, which have air inside and material all round, cross {measured} of its triangles; at least {limit} is needed."}
	insideRule = &evidence.Rule{Name: "inside_the_rings", Quantity: evidence.Share, Fault: "most of it lies outside the depression",
		Text: "{measured} of it lies in a depression that inner rings mark out; {limit} is needed."}
	hollowRule = &evidence.Rule{Name: "walls_face_each_other", Quantity: evidence.Angle, Fault: "it is only a corner",
		Text: "Its most opposed walls face {measured} apart; from {limit} on, they enclose a depression and are not just a corner."}
	openingsRule = &evidence.Rule{Name: "openings", Fault: "it has no second opening",
		Text: "Its outer edges form openings: {measured}. A through feature has at least {limit}."}
	cappedRule = &evidence.Rule{Name: "axis_is_clear", Fault: "it has a floor",
		Text: "Floors of its own that lie across its axis: {measured}. A through hole has {limit}."}
	flatMouthRule = &evidence.Rule{Name: "opening_is_flat", Quantity: evidence.Length, Fault: "it is open to a side",
		Text: "Its opening strays {measured} from a plane; a pocket's may stray {limit}."}
)

// These are stated, and held to no limit.
var (
	jointsRule = &evidence.Rule{Name: "parted_at_saddles",
		Text: "Closed curves through points of negative Gaussian curvature that part it from its neighbours: {measured}."}
	roundRule = &evidence.Rule{Name: "wall_is_round", Quantity: evidence.Length,
		Text: "Its wall strays {measured} from the cylinder or cone that was fitted to it."}
	coverRule = &evidence.Rule{Name: "wall_goes_round", Quantity: evidence.Angle,
		Text: "Its wall goes {measured} round the axis."}
	walledRule = &evidence.Rule{Name: "walled_all_round",
		Text: "Rings found that run round its walls without touching the floor, and so show a wall on every side: {measured}."}
	openSideRule = &evidence.Rule{Name: "open_to_a_side", Quantity: evidence.Length,
		Text: "Its opening strays {measured} from a plane, so it is open to a side as well."}
)
