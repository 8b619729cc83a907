package hint

import (
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

func claim(noun string) *evidence.Claim { return &evidence.Claim{Method: param.Hints, Noun: noun} }

func rule(name string, quantity evidence.Quantity, text string) *evidence.Rule {
	return &evidence.Rule{Name: name, Quantity: quantity, Text: text}
}

var (
	aChamfer    = claim("a chamfer")
	aCut        = claim("a wall or floor of a cut")
	severalCuts = claim("in a hollow that can be taken apart floor by floor")
	aGroove     = claim("part of a ring groove")
	standsOut   = claim("part of something that stands on one face")

	shownBy = map[feature.Hint]*evidence.Claim{
		feature.InternalLoop:      claim("in a feature that left an internal loop"),
		feature.EdgePartition:     claim("in a feature that parted an edge"),
		feature.VertexElimination: claim("in a feature that took away a vertex"),
		feature.FacePartition:     claim("in a feature that parted a face"),
		feature.EdgeElimination:   claim("in a feature that took away an edge"),
	}
)

// Chamfers.
var (
	squareCorner = rule("chamfer_square_corner", evidence.Angle, "{faces} would meet {measured} off a right angle; an uneven chamfer allows {limit}.")
	evenCorner   = rule("chamfer_even_corner", evidence.Angle, "The strip lies evenly between {faces}, which turn by {measured}; at most {limit} is allowed.")
	notALand     = rule("chamfer_not_a_land", evidence.Count,
		"The strip is square to the part's main faces, and so are {measured} of {faces}; with fewer than {limit} it is the land between two chamfers.")
	offStockEdge = rule("chamfer_on_stock_edge", evidence.Count,
		"The strip lies evenly across an outside edge, and {measured} of {faces} are square to the part's main faces; with {limit}, any width is a chamfer's.")
	oddCorner = rule("chamfer_odd_corner", evidence.Count,
		"The strip lies evenly in an inside corner, and {measured} of {faces} turn at their far side by as much as that corner; "+
			"with {limit}, any width is a chamfer's.")
	narrowStrip  = rule("chamfer_narrow", evidence.Length, "The strip is {measured} wide; beside {faces} a chamfer is at most {limit}.")
	longStrip    = rule("chamfer_long", evidence.Length, "It fills an inside corner for {measured}; under its width, {limit}, it is a wall.")
	endsAtWall   = rule("chamfer_ends_at_wall", evidence.Area, "It ends at {faces}, of {measured}; under {limit} that is the floor of a corner step.")
	narrowAtWall = rule("chamfer_narrow_at_wall", evidence.Length, "It runs into {faces} and is {measured} wide; over {limit} it is the wall of a cut.")
)

// Cuts.
var (
	fewFaces     = rule("cut_few_faces", evidence.Count, "Inside corners tie {measured} faces together here; more than {limit} are a cavity, not a cut.")
	wallsUpright = rule("cut_walls_upright", evidence.Angle,
		"The walls lean {measured} from the direction that suits them best; draft up to {limit} is allowed.")
	wallsClose = rule("cut_walls_close", evidence.Count, "The walls come out sideways in {measured} places; a pocket's or a passage's do in {limit}.")
	hasFloor   = rule("cut_has_floor", evidence.Count, "The walls rise from a floor in {measured} pieces ({faces}); a blind cut has at least {limit}.")
	lostFloor  = rule("cut_lost_floor", evidence.Count,
		"{measured} end of it breaks into another cut with material beyond, so that cut took its floor; {limit} makes it blind.")
	lostSides = rule("cut_lost_sides", evidence.Count,
		"{measured} of its open sides break into other cuts with material beyond; from {limit} on, such sides count as closed.")
	flushWall = rule("cut_flush_wall", evidence.Count,
		"{measured} of its walls ({faces}) stand exactly under an edge of the face that it was cut in; from {limit} on, it began at that edge, and is open there.")
	sharpCrease = rule("cut_sharp_crease", evidence.Angle, "{faces} turn by {measured}; under {limit} they are a crease, not a cut.")
	sidesApart  = rule("step_sides_apart", evidence.Angle,
		"The wall comes out at faces {measured} apart; from {limit} on it takes a whole edge, and below that a corner.")
	pocketSides  = rule("pocket_open_sides", evidence.Count, "{measured} of the six sides of its box are open; a pocket has at most {limit}.")
	passageSides = rule("passage_open_sides", evidence.Count, "{measured} of the six sides of its box are open, opposite each other; a passage has {limit}.")
	slotSides    = rule("slot_facing_walls", evidence.Count, "Its box has {measured} pair of walls that face each other; a slot has {limit}.")
	stepSides    = rule("step_facing_walls", evidence.Count, "Its box has {measured} pairs of walls that face each other; a step has {limit}.")
	axisOnSides  = rule("hole_axis_inside", evidence.Count,
		"Other cuts have taken the rest of {faces}, whose axis lies on {measured} outer faces; a hole's lies on {limit}.")
	axisOnCorner = rule("step_axis_on_corner", evidence.Count, "The axis of {faces} lies on {measured} outer faces; with {limit} it takes a corner.")
	wideArc      = rule("cut_wide_arc", evidence.Angle, "The round wall ({faces}) reaches {measured} about its axis; a cut's reaches at least {limit}.")
	cornerArc    = rule("step_corner_arc", evidence.Angle, "The round wall ({faces}) reaches {measured} about its axis; up to {limit} it takes a corner.")
	standsFree   = rule("cut_stands_free", evidence.Count,
		"{measured} of its faces stand on an inner loop of {faces}; with more than {limit} they are the side of a protrusion.")
	fewBulges = rule("cut_few_bulges", evidence.Share,
		"{measured} of its walls bulges out ({faces}); over {limit} it is the side of something that stands there.")
	squareLevels = rule("cut_square_levels", evidence.Count,
		"Inside corners tie it to {measured} faces that bulge or lie askew ({faces}); with more than {limit} it cannot be taken apart floor by floor.")
	centredNeck = rule("slot_centred_neck", evidence.Length,
		"The neck ({faces}) lies {measured} off the middle of the channel under it; a T-slot's is within {limit}.")
	noSliver    = rule("cut_no_sliver", evidence.Length, "It is {measured} across at its least; under {limit} it is a mismatch between two faces.")
	solidBehind = rule("cut_from_solid", evidence.Length,
		"There is {measured} of material or more behind one of its faces; with less than {limit} it is the inside of a thin shell.")
	walledAlong = rule("slot_walled_along", evidence.Share,
		"It is wide and shallow, with walls along {measured} of its sides; under {limit} it is a face between lugs.")
	minorPart = rule("raised_minor_part", evidence.Share,
		"What stands on {faces} has {measured} of the body's surface; over {limit} it is the body itself.")
)

// Grooves.
var (
	evenWidth   = rule("groove_even_width", evidence.Length, "The floor ({faces}) is up to {measured} wide; a groove of even width would be at most {limit}.")
	levelBanks  = rule("groove_level_banks", evidence.Count, "{measured} of its rims lie on one outer surface ({faces}); both {limit} must.")
	shaftBeyond = rule("groove_shaft_beyond", evidence.Count, "{measured} of the shoulders ({faces}) lead up to the shaft again; both {limit} must.")
	shortNeck   = rule("groove_short_neck", evidence.Length,
		"The narrow stretch ({faces}) is {measured} long; over its diameter, {limit}, it is the shaft itself.")
)

// Hints.
var (
	hasInternalLoop = rule("hint_internal_loop", evidence.Count, "Its rims are closed loops within {faces}: {measured} in all, and {limit} is enough.")
	hasPartedEdge   = rule("hint_edge_partition", evidence.Count, "{faces} share {measured} edges that end at it; {limit} show that it parted one edge.")
	hasLostVertex   = rule("hint_vertex_elimination", evidence.Count,
		"{measured} edges between {faces} stop short of the point where they would meet; {limit} show a lost vertex.")
	hasPartedFace = rule("hint_face_partition", evidence.Count,
		"{measured} banks of one surface ({faces}) look at each other across it; {limit} show that it parted a face.")
	hasLostEdge = rule("hint_edge_elimination", evidence.Count,
		"Of the {measured} faces round it ({faces}), {limit} no longer touch but would meet in an edge.")
	hintInferred = rule("hint_inferred", evidence.Count,
		"No hint is whole on {faces}. It fits {measured} of the regular profiles; with {limit}, its open sides tell which hint it left.")
)
