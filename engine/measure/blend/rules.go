package blend

import (
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
)

var (
	isEdgeBlend = &evidence.Claim{Method: param.Blends, Noun: "an edge blend",
		Because: "It is a narrow curved face that runs tangent into a flatter one, in place of a sharp edge."}
	isVertexBlend = &evidence.Claim{Method: param.Blends, Noun: "a vertex blend",
		Because: "It fills the corner where other blends meet."}

	meetsSmoothly = &evidence.Rule{Name: "meets_smoothly", Quantity: evidence.Angle, Parameter: param.SmoothAngle, Fault: "it is tangent to no other face",
		Text: "It meets {faces} at {measured}; up to {limit} counts as tangent."}
	hasSpringEdges = &evidence.Rule{Name: "has_spring_edges", Fault: "it runs tangent along none of its sides",
		Text: "Sides along which it runs tangent into another face: {measured}; a blend has at least {limit}."}
	hasFlatterSupport = &evidence.Rule{Name: "has_flatter_support", Fault: "it rolls on no flatter face",
		Text: "Flatter faces on which it rolls: {measured}; a blend has at least {limit}."}
	isSlenderCone = &evidence.Rule{Name: "slender_cone", Quantity: evidence.Angle, Fault: "it is the corner of a chamfer",
		Text: "As a cone it opens by {measured} a side; past {limit} it is a chamfer's corner, not a drafted blend."}
	sweepsLittle = &evidence.Rule{Name: "sweep", Quantity: evidence.Angle, Fault: "it goes too far round",
		Text: "It turns through {measured}; past {limit} it is the wall of a hole, a slot's end or a boss."}
	sweepsEnough = &evidence.Rule{Name: "bends", Quantity: evidence.Angle, Fault: "it is as good as flat",
		Text: "From one side to the other it bends by {measured}; a blend bends by at least {limit}."}
	isLongRound = &evidence.Rule{Name: "long_full_round", Quantity: evidence.Ratio, Fault: "it is the end of a lug",
		Text: "This half round is {measured} times as long as it is wide; under {limit} it is the end of a lug, not a rounded edge."}
	isNarrow = &evidence.Rule{Name: "narrow", Quantity: evidence.Length, Fault: "it is too wide for its radius",
		Text: "It is {measured} wide; a blend of its radius and bend is at most {limit}."}
	radiusIsSmall = &evidence.Rule{Name: "radius", Quantity: evidence.Length, Parameter: param.BlendRadius, Fault: "its radius is too large",
		Text: "Its radius is {measured}; the largest blend radius is {limit}."}
	blendsMeet = &evidence.Rule{Name: "blends_meet", Fault: "too few blends run into it",
		Text: "Blends that run into it: {measured}; a vertex blend joins at least {limit}."}
	isCornerSized = &evidence.Rule{Name: "corner_sized", Quantity: evidence.Area, Fault: "it is too large for a corner",
		Text: "Its area is {measured}; a corner between those blends has at most {limit}."}
)
