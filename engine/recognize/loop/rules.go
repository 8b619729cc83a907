package loop

import (
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
)

var (
	isBase        = &evidence.Claim{Method: param.Loops, Noun: "the base of a feature"}
	isEnclosed    = &evidence.Claim{Method: param.Loops, Noun: "inside an inner loop"}
	leadsToFarRim = &evidence.Claim{Method: param.Loops, Noun: "a wall that leads from an inner loop to another rim"}
	isHole        = &evidence.Claim{Method: param.Loops, Noun: "part of a hole"}
	isGroove      = &evidence.Claim{Method: param.Loops, Noun: "part of a ring groove"}
	isDepression  = &evidence.Claim{Method: param.Loops, Noun: "part of a pocket or passage"}
	isBoss        = &evidence.Claim{Method: param.Loops, Noun: "part of a boss"}
	isProtrusion  = &evidence.Claim{Method: param.Loops, Noun: "part of a protrusion"}

	runsInward = &evidence.Rule{Name: "inner_loop", Quantity: evidence.Angle,
		Text: "A loop on it runs clockwise, seen {measured} off its normal; within {limit} that makes an inner loop."}
	leavesBase = &evidence.Rule{Name: "leaves_base", Quantity: evidence.Angle,
		Text: "The faces within the loop stand {measured} off its plane; a feature's sides are steeper than the base, at {limit}."}
	rimIsUniform = &evidence.Rule{Name: "uniform_rim", Quantity: evidence.Share,
		Text: "{measured} of the rim turns the same way; a loop across several groups needs {limit}."}
	hasInnerLoop = &evidence.Rule{Name: "enclosing_loops", Quantity: evidence.Count,
		Text: "Inner loops that enclose it: {measured}; a depression or protrusion has at least {limit}."}
	rimIsConvex = &evidence.Rule{Name: "convex_rim", Quantity: evidence.Share,
		Text: "{measured} of the rim is an outside corner; a depression's has at least {limit}."}
	rimIsConcave = &evidence.Rule{Name: "concave_rim", Quantity: evidence.Share,
		Text: "{measured} of the rim is an inside corner; a protrusion's has at least {limit}."}
	staysNearRim = &evidence.Rule{Name: "stays_near_rim", Quantity: evidence.Ratio,
		Text: "Its walls reach {measured} times as far from the axis as its rim; past {limit} they belong to the rest of the part."}
	hasFarRim = &evidence.Rule{Name: "far_rim", Quantity: evidence.Count,
		Text: "Other closed rims of these walls: {measured}; at least {limit} is needed to cut them off from the part."}
	isMinorPart = &evidence.Rule{Name: "minor_part", Quantity: evidence.Share,
		Text: "It makes up {measured} of the body's surface; past {limit} it is the body itself."}
	wallsClose = &evidence.Rule{Name: "walls_close", Quantity: evidence.Angle,
		Text: "The widest angle in which no wall faces is {measured}; past {limit} the shape is open, as a slot or a step is."}
	wallIsRound = &evidence.Rule{Name: "round_wall", Quantity: evidence.Angle,
		Text: "The round wall ({faces}) reaches {measured} about its axis; at least {limit} is needed."}
	hasFloor = &evidence.Rule{Name: "has_floor", Quantity: evidence.Count,
		Text: "Rays along the bore that meet a floor: {measured}; {limit} or more make it blind."}
	hasBrokenFloor = &evidence.Rule{Name: "broken_floor", Quantity: evidence.Count,
		Text: "Pieces of a floor that another cut has left: {measured}; {limit} or more make it blind."}
	hasNoFloor = &evidence.Rule{Name: "has_no_floor", Quantity: evidence.Count,
		Text: "Rays along the bore that meet a floor: {measured}; with up to {limit} it goes through."}
	hasFarMouth = &evidence.Rule{Name: "far_mouth", Quantity: evidence.Count,
		Text: "Openings at its far end: {measured}; with {limit} or more it goes through."}
	hasNoFarMouth = &evidence.Rule{Name: "no_far_mouth", Quantity: evidence.Count,
		Text: "Openings at its far end: {measured}; a blind one has {limit}."}
	standsOnLoop = &evidence.Rule{Name: "stands_upright", Quantity: evidence.Angle,
		Text: "Its axis leans {measured} from the base's normal; a boss leans at most {limit}."}
)
