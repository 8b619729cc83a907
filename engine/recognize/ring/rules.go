package ring

import (
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
)

var (
	isDepression = &evidence.Claim{Method: param.Rings, Noun: "part of a depression that the cutting planes found"}
	isHole       = &evidence.Claim{Method: param.Rings, Noun: "part of a hole"}
	isThrough    = &evidence.Claim{Method: param.Rings, Noun: "part of a feature that goes right through"}
	isPocket     = &evidence.Claim{Method: param.Rings, Noun: "part of a pocket"}
	isSlot       = &evidence.Claim{Method: param.Rings, Noun: "part of a slot"}
)

var (
	crossedRule = &evidence.Rule{Name: "crossed_by_inner_ring", Quantity: evidence.Count,
		Text: "Inner rings, which have air inside and material all round, cross {measured} of its triangles; at least {limit} is needed."}
	insideRule = &evidence.Rule{Name: "inside_the_rings", Quantity: evidence.Share,
		Text: "{measured} of it lies in a depression that inner rings mark out; {limit} is needed."}
	hollowRule = &evidence.Rule{Name: "walls_face_each_other", Quantity: evidence.Angle,
		Text: "Its most opposed walls face {measured} apart; from {limit} on, they enclose a depression and are not just a corner."}
	roundRule = &evidence.Rule{Name: "wall_is_round", Quantity: evidence.Length,
		Text: "Its wall strays {measured} from a true cylinder or cone; {limit} is allowed."}
	coverRule = &evidence.Rule{Name: "wall_goes_round", Quantity: evidence.Angle,
		Text: "Its wall goes {measured} round the axis; at least {limit} is needed."}
	openingsRule = &evidence.Rule{Name: "openings", Quantity: evidence.Count,
		Text: "Its outer edges form openings: {measured}. A through feature has at least {limit}."}
	cappedRule = &evidence.Rule{Name: "axis_is_clear", Quantity: evidence.Count,
		Text: "Floors of its own that lie across its axis: {measured}. A through hole has {limit}."}
	walledRule = &evidence.Rule{Name: "walled_all_round", Quantity: evidence.Count,
		Text: "Rings found that run round its walls without touching the floor: {measured}. {limit} shows a wall on every side."}
	flatMouthRule = &evidence.Rule{Name: "opening_is_flat", Quantity: evidence.Length,
		Text: "Its opening strays {measured} from a plane; a pocket's may stray {limit}."}
	openSideRule = &evidence.Rule{Name: "open_to_a_side", Quantity: evidence.Length,
		Text: "Its opening strays {measured} from a plane; from {limit} on, it is open to a side as well."}
)
