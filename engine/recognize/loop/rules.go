package loop

import (
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
)

var (
	isBase = &evidence.Claim{Method: param.Loops, Noun: "the base of a feature",
		Because: "An inner loop lies on it, and the faces within that loop leave it."}
	isEnclosed = &evidence.Claim{Method: param.Loops, Noun: "inside an inner loop",
		Because: "Cutting the part along its inner loops cuts it off."}
	leadsToFarRim = &evidence.Claim{Method: param.Loops, Noun: "a wall that leads from an inner loop to another rim",
		Because: "It leads from an opening to a second closed rim."}
	isHole = &evidence.Claim{Method: param.Loops, Noun: "part of a hole",
		Because: "It is a hollow round wall, or its floor, that opens through an inner loop."}
	isGroove = &evidence.Claim{Method: param.Loops, Noun: "part of a ring groove",
		Because: "It lies in the ring between a round core and the hollow wall round it."}
	isDepression = &evidence.Claim{Method: param.Loops, Noun: "part of a pocket or passage",
		Because: "An inner loop encloses it, and the rim falls away into the material."}
	isBoss = &evidence.Claim{Method: param.Loops, Noun: "part of a boss",
		Because: "An inner loop encloses it, the rim rises from the base, and its wall is round."}
	isProtrusion = &evidence.Claim{Method: param.Loops, Noun: "part of a protrusion",
		Because: "An inner loop encloses it, and the rim rises from the base."}

	runsInward = &evidence.Rule{Name: "inner_loop", Quantity: evidence.Angle, Fault: "its loop is an outline, and no opening",
		Text: "A loop on it runs clockwise, seen {measured} off its normal; within {limit} that makes an inner loop."}
	leavesBase = &evidence.Rule{Name: "leaves_base", Quantity: evidence.Angle, Fault: "what the loop encloses is flatter than its base",
		Text: "The faces within the loop stand {measured} off its plane; a feature's sides are steeper than the base, at {limit}."}
	rimIsUniform = &evidence.Rule{Name: "uniform_rim", Quantity: evidence.Share, Fault: "its rim turns both ways",
		Text: "{measured} of the rim turns the same way; a loop across several groups needs {limit}."}
	hasInnerLoop = &evidence.Rule{Name: "enclosing_loops", Fault: "no inner loop encloses it",
		Text: "Inner loops that enclose it: {measured}; a depression or protrusion has at least {limit}."}
	rimIsConvex = &evidence.Rule{Name: "convex_rim", Quantity: evidence.Share,
		Text: "{measured} of the rim is an outside corner. From half on, what it encloses is a depression."}
	rimIsConcave = &evidence.Rule{Name: "concave_rim", Quantity: evidence.Share,
		Text: "{measured} of the rim is an outside corner. That is under half, so what it encloses stands out."}
	staysNearRim = &evidence.Rule{Name: "stays_near_rim", Quantity: evidence.Ratio, Fault: "its walls lead on into the rest of the part",
		Text: "Its walls reach {measured} times as far from the axis as its rim; past {limit} they belong to the rest of the part."}
	hasFarRim = &evidence.Rule{Name: "far_rim", Fault: "its walls lead to no other rim",
		Text: "Other closed rims of these walls: {measured}; at least {limit} is needed to cut them off from the part."}
	isMinorPart = &evidence.Rule{Name: "minor_part", Quantity: evidence.Share, Fault: "it is the body itself",
		Text: "It makes up {measured} of the body's surface; past {limit} it is the body itself."}
	wallsClose = &evidence.Rule{Name: "walls_close", Quantity: evidence.Angle, Fault: "it is open to a side",
		Text: "The widest angle in which no wall faces is {measured}; past {limit} the shape is open, as a slot or a step is."}
	wallIsRound = &evidence.Rule{Name: "round_wall", Quantity: evidence.Angle, Fault: "its wall does not go far enough round",
		Text: "The round wall ({faces}) reaches {measured} about its axis; at least {limit} is needed."}
	hasFloor = &evidence.Rule{Name: "has_floor", Quantity: evidence.Count,
		Text: "Of five rays along the bore, {measured} meet a floor; three or more make it blind."}
	hasBrokenFloor = &evidence.Rule{Name: "broken_floor", Quantity: evidence.Count,
		Text: "Pieces of a floor that another cut has left, and that make it blind: {measured}."}
	hasFarMouth = &evidence.Rule{Name: "far_mouth", Quantity: evidence.Count,
		Text: "Openings at its far end: {measured}. A passage has one or more, and a pocket none."}
	standsOnLoop = &evidence.Rule{Name: "stands_upright", Quantity: evidence.Angle, Fault: "it lies along its base",
		Text: "Its axis leans {measured} from the base's normal; a boss leans at most {limit}."}
)
