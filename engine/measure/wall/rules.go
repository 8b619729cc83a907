package wall

import (
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
)

var (
	isTube     = &evidence.Claim{Method: param.Walls, Noun: "the wall of a tube", Because: "It closes round a narrow bore."}
	isStanding = &evidence.Claim{
		Method: param.Walls, Noun: "a wall that stands on others", Because: "It is rooted on other walls, with the same air on both sides.",
	}
	isOnEdge = &evidence.Claim{Method: param.Walls, Noun: "a thinner wall on the shell's edge", Because: "It carries the shell's free edge on."}
	isLip    = &evidence.Claim{Method: param.Walls, Noun: "part of a lip", Because: "It carries the shell's free edge on with a thinner wall."}
)

// The rules of a tube.
var (
	closesRound = &evidence.Rule{
		Name: "closes_round_axis", Quantity: evidence.Angle, Fault: "it does not go far enough round",
		Text: "Its round side goes {measured} round its axis; a tube goes at least {limit}.",
	}
	narrowBore = &evidence.Rule{
		Name: "narrow_bore", Quantity: evidence.Length, Fault: "its bore is too wide",
		Text: "Its bore has a radius of {measured}; above {limit}, a ring of this height and thickness is a curved wall and no tube.",
	}
	walledRound = &evidence.Rule{
		Name: "walled_round", Quantity: evidence.Share, Fault: "it is only a hole near an edge",
		Text: "{measured} of its bore has an opposite skin behind it; below {limit} it is a hole near an edge, and no tube.",
	}
	smallerThanBody = &evidence.Rule{
		Name: "smaller_than_body", Quantity: evidence.Share, Fault: "it is the side of a round shell",
		Text: "It is {measured} as wide as the whole body; above {limit} it is the side of a round shell.",
	}
)

// The rules that tell a wall which stands on the shell from the shell itself.
var (
	isRooted = &evidence.Rule{
		Name: "rooted", Quantity: evidence.Share, Fault: "it is not rooted on another wall",
		Text: "{measured} of it is rooted on other walls and has a free edge; below {limit} it is part of the shell.",
	}
	ownSkins = &evidence.Rule{
		Name: "own_skins", Quantity: evidence.Share, Fault: "it is a stretch of a larger wall",
		Text: "Its larger side belongs for {measured} to walls that are not rooted; above {limit} it is a stretch of those.",
	}
	notOutside = &evidence.Rule{
		Name: "not_outside", Quantity: evidence.Share, Fault: "it is an outer wall",
		Text: "{measured} of it runs on into the shell with one side on the part's outside; above {limit} it is an outer wall.",
	}
	noEnclosure = &evidence.Rule{
		Name: "enclosure", Quantity: evidence.Share, Fault: "it is an outer wall on a flange",
		Text: "With nothing before one side, it faces walls as tall as itself in {measured} of the directions from the other; " +
			"above {limit} it is an outer wall on a flange.",
	}
	noDeck = &evidence.Rule{
		Name: "no_deck", Quantity: evidence.Ratio, Fault: "it is a deck or an ear",
		Text: "It lies square to the way in which the other walls rise, and juts out {measured} thicknesses; above {limit} it is a deck or an ear.",
	}
	noFrame = &evidence.Rule{
		Name: "no_frame", Quantity: evidence.Share, Fault: "it is the floor of a recess",
		Text: "{measured} of its free edge faces a hole in its own middle; above {limit} it is the floor of a recess.",
	}
	noBarb = &evidence.Rule{
		Name: "no_barb", Quantity: evidence.Share, Fault: "it is a snap hook",
		Text: "Its free edge juts out sideways along {measured} of it; above {limit} it is a snap hook.",
	}
	aboveShell = &evidence.Rule{
		Name: "above_shell", Quantity: evidence.Share, Fault: "it is the land between two openings",
		Text: "{measured} of it has no floor on one side, and the shell's own skin for its top; above {limit} it is the land between two openings.",
	}
)

// The rules of a lip.
var (
	onShellsEdge = &evidence.Rule{
		Name: "on_edge_of_shell", Quantity: evidence.Share, Fault: "it does not stand on the edge of the shell",
		Text: "{measured} of it stands on the edge of a thicker outer wall, or carries such a lip on; a lip has at least {limit}.",
	}
	endsFree = &evidence.Rule{
		Name: "ends_free", Quantity: evidence.Share, Fault: "it has no free edge",
		Text: "{measured} of it ends in a free edge; below {limit} it is only a thinner stretch of the wall.",
	}
	risesWithWalls = &evidence.Rule{
		Name: "rises_with_walls", Quantity: evidence.Share, Fault: "it lies in a floor",
		Text: "It lies for {measured} across the way in which the walls rise; above {limit} it is a thinner stretch of a floor.",
	}
	runsAlongEdge = &evidence.Rule{
		Name: "runs_along_edge", Quantity: evidence.Ratio, Fault: "it is only a tab",
		Text: "It runs along the edge for {measured} times its height; below {limit} it is a tab and no lip.",
	}
	lowForItsBase = &evidence.Rule{
		Name: "low_lip", Quantity: evidence.Length, Fault: "it is too high",
		Text: "It is {measured} high; above {limit} it is a thinner wall and no lip.",
	}
)
