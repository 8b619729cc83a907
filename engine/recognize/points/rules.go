package points

import (
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
)

var (
	aHole      = &evidence.Claim{Method: param.Points, Noun: "part of a hole"}
	aBoss      = &evidence.Claim{Method: param.Points, Noun: "part of a boss"}
	anUndercut = &evidence.Claim{Method: param.Points, Noun: "part of an undercut"}
)

var (
	reachesRound = &evidence.Rule{Name: "wall_reaches_round", Quantity: evidence.Angle,
		Text: "The wall ({faces}) reaches {measured} round its axis; a hole's or a boss's reaches at least {limit}."}
	tubeInWalls = &evidence.Rule{Name: "tube_in_walls", Quantity: evidence.Angle,
		Text: "The wall ({faces}) goes {measured} round a hole, and runs into other walls on both sides; a boss merged with them shows at least {limit}."}
	rimsClassified = &evidence.Rule{Name: "rims_classified",
		Text: "The test failed at {measured} rims, where the points disagree or the body is open; a valid wall has {limit}."}
	noRimBuried = &evidence.Rule{Name: "hole_no_rim_inside",
		Text: "The test points are inside the solid at {measured} of its rims; a hole has {limit}."}
	bothRimsOpen = &evidence.Rule{Name: "hole_through",
		Text: "The test points are outside the solid at {measured} rims of {faces}; a hole that is clear from end to end has {limit}."}
	oneRimOpen = &evidence.Rule{Name: "hole_blind",
		Text: "The test points are outside the solid at {measured} of the rims of {faces}; a hole with a floor has {limit}, and they lie on that floor at the other."}
	noRimOpen = &evidence.Rule{Name: "undercut_closed",
		Text: "The test points are outside the solid at {measured} rims of {faces}; an undercut has {limit}, since they lie on its shoulders."}
	hasWayIn = &evidence.Rule{Name: "undercut_way_in",
		Text: "{measured} faces lead into it ({faces}); with fewer than {limit} it is a sealed void."}
	oneRimBuried = &evidence.Rule{Name: "boss_foot_inside",
		Text: "The test points are inside the solid at {measured} of its rims; a boss has {limit}, its foot."}
	oneRimCapped = &evidence.Rule{Name: "boss_top_on",
		Text: "The test points are on the solid at {measured} of its rims; a boss has {limit}, its top."}
	standsOnBase = &evidence.Rule{Name: "boss_has_base",
		Text: "Its foot makes an inside corner with {measured} faces ({faces}); at least {limit} is needed."}
	minorPart = &evidence.Rule{Name: "boss_minor_part", Quantity: evidence.Share,
		Text: "It has {measured} of the body's surface; over {limit} it is the body itself."}
)
