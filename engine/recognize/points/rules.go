package points

import (
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
)

var (
	aHole = &evidence.Claim{Method: param.Points, Noun: "part of a hole",
		Because: "It is a hollow round wall, and points just within its rim lie in the air."}
	goesThrough = &evidence.Claim{Method: param.Points, Noun: "open at both ends",
		Because: "Points just within its rims lie in the air at both ends."}
	aBoss = &evidence.Claim{Method: param.Points, Noun: "part of a boss",
		Because: "It is a round wall with material going on below its foot, and a top that ends it."}
	anUndercut = &evidence.Claim{Method: param.Points, Noun: "part of an undercut",
		Because: "It is a wider stretch of a bore, with a shoulder at each end."}
)

var (
	reachesRound = &evidence.Rule{Name: "wall_reaches_round", Quantity: evidence.Angle, Fault: "it does not go far enough round",
		Text: "The wall ({faces}) reaches {measured} round its axis; a hole's or a boss's reaches at least {limit}."}
	showsEnough = &evidence.Rule{Name: "wall_shows", Quantity: evidence.Angle, Fault: "too little of its round wall is left",
		Text: "Ribs, walls, flats and slits leave {measured} of its round wall ({faces}); a boss keeps at least {limit}."}
	partlyOnFloor = &evidence.Rule{Name: "tube_partly_on_floor",
		Text: "Its test points say that it is a bar, but it is a tube whose foot stands in part on {faces}, and overhangs elsewhere."}
	longOnSide = &evidence.Rule{Name: "tube_on_side", Quantity: evidence.Length, Fault: "it is as flat as an ear",
		Text: "It is a tube with two free ends, held by its side, and {measured} long; under {limit} it is an ear."}
	endsOfItsOwn = &evidence.Rule{Name: "tube_own_end", Fault: "it is only a bulge of a wall",
		Text: "Flat faces that end it and nothing else: {measured}; a tube that is held by its side has at least {limit}."}
	rimsClassified = &evidence.Rule{Name: "rims_classified", Fault: "its test points disagree, or the body is open",
		Text: "The test failed at {measured} rims, where the points disagree or the body is open; a valid wall has {limit}."}
	hasOpenRim = &evidence.Rule{Name: "hole_open", Fault: "it is closed at both ends",
		Text: "The test points are outside the solid at {measured} of its two ends; a hole has at least {limit}."}
	bothRimsOpen = &evidence.Rule{Name: "hole_through", Fault: "it has a floor",
		Text: "The test points are outside the solid at {measured} of its two ends; with {limit} it goes through, and otherwise they lie on its floor."}
	rimsOnShoulders = &evidence.Rule{Name: "undercut_closed",
		Text: "The test points lie on the solid at {measured} rims of {faces}, which makes those its shoulders."}
	hasWayIn = &evidence.Rule{Name: "undercut_way_in", Fault: "it is a sealed void",
		Text: "{measured} faces lead into it ({faces}); with fewer than {limit} it is a sealed void."}
	oneRimBuried = &evidence.Rule{Name: "boss_foot_inside", Fault: "it is not rooted at just one end",
		Text: "The test points are inside the solid at {measured} of its rims; a boss has {limit}, its foot."}
	oneRimCapped = &evidence.Rule{Name: "boss_top_on", Fault: "it has no top",
		Text: "The test points are on the solid at {measured} of its rims; a boss has {limit}, its top."}
	standsOnBase = &evidence.Rule{Name: "boss_has_base", Fault: "it stands on nothing",
		Text: "Its foot makes an inside corner with {measured} faces ({faces}); at least {limit} is needed."}
	minorPart = &evidence.Rule{Name: "boss_minor_part", Quantity: evidence.Share, Fault: "it is the body itself",
		Text: "It has {measured} of the body's surface; over {limit} it is the body itself."}
)
