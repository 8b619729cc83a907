package wall

import (
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
)

var (
	isTube     = &evidence.Claim{Method: param.Walls, Noun: "the wall of a tube"}
	isStanding = &evidence.Claim{Method: param.Walls, Noun: "a wall that stands on others"}
	isLip      = &evidence.Claim{Method: param.Walls, Noun: "part of a lip"}
)

// The rules of a tube.
var (
	closesRound = &evidence.Rule{
		Name: "closes_round_axis", Quantity: evidence.Angle,
		Text: "Its round side goes {measured} round its axis; a tube goes at least {limit}.",
	}
	narrowBore = &evidence.Rule{
		Name: "narrow_bore", Quantity: evidence.Length,
		Text: "Its bore has a radius of {measured}; above {limit}, a ring of this height and thickness is a curved wall and no tube.",
	}
	smallerThanBody = &evidence.Rule{
		Name: "smaller_than_body", Quantity: evidence.Share,
		Text: "It is {measured} as wide as the whole body; above {limit} it is the side of a round shell.",
	}
)

// The rules that tell a wall which stands on the shell from the shell itself.
var (
	isRooted = &evidence.Rule{
		Name: "rooted", Quantity: evidence.Share,
		Text: "{measured} of it is rooted on other walls and has a free edge; below {limit} it is part of the shell.",
	}
	ownSkins = &evidence.Rule{
		Name: "own_skins", Quantity: evidence.Share,
		Text: "Its larger side belongs for {measured} to walls that are not rooted; above {limit} it is a stretch of those.",
	}
	notOutside = &evidence.Rule{
		Name: "not_outside", Quantity: evidence.Share,
		Text: "{measured} of it runs on into the shell with one side on the part's outside; above {limit} it is an outer wall.",
	}
	noEnclosure = &evidence.Rule{
		Name: "enclosure", Quantity: evidence.Share,
		Text: "With nothing before one side, it faces walls as tall as itself in {measured} of the directions from the other; " +
			"above {limit} it is an outer wall on a flange.",
	}
	noDeck = &evidence.Rule{
		Name: "no_deck", Quantity: evidence.Ratio,
		Text: "It lies square to the way in which the other walls rise, and juts out {measured} thicknesses; above {limit} it is a deck or an ear.",
	}
	noFrame = &evidence.Rule{
		Name: "no_frame", Quantity: evidence.Share,
		Text: "{measured} of its free edge faces a hole in its own middle; above {limit} it is the floor of a recess.",
	}
	noBarb = &evidence.Rule{
		Name: "no_barb", Quantity: evidence.Share,
		Text: "Its free edge juts out sideways along {measured} of it; above {limit} it is a snap hook.",
	}
	aboveShell = &evidence.Rule{
		Name: "above_shell", Quantity: evidence.Share,
		Text: "{measured} of it has no floor on one side, and the shell's own skin for its top; above {limit} it is the land between two openings.",
	}
)

// The rules of a lip.
var (
	onShellsEdge = &evidence.Rule{
		Name: "on_edge_of_shell", Quantity: evidence.Share,
		Text: "{measured} of it stands on the edge of a thicker outer wall, or carries such a lip on; a lip has at least {limit}.",
	}
	risesWithWalls = &evidence.Rule{
		Name: "rises_with_walls", Quantity: evidence.Share,
		Text: "It lies for {measured} across the way in which the walls rise; above {limit} it is a thinner stretch of a floor.",
	}
	lowForItsBase = &evidence.Rule{
		Name: "low_lip", Quantity: evidence.Length,
		Text: "It is {measured} high; above {limit} it is a thinner wall and no lip.",
	}
)
