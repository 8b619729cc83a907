package cut

import (
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

func claim(noun, because string) *evidence.Claim {
	return &evidence.Claim{Method: param.Cuts, Noun: noun, Because: because}
}

// rule declares a check. One that has no fault is a statement: it tells by what a name was chosen, and cannot fail.
func rule(name string, quantity evidence.Quantity, fault, text string) *evidence.Rule {
	return &evidence.Rule{Name: name, Quantity: quantity, Fault: fault, Text: text}
}

var (
	aChamfer    = claim("a chamfer", "It is a narrow strip in place of the edge between two faces.")
	aHollow     = claim("in a hollow that can be rebuilt face by face", "")
	aCut        = claim("a wall or floor of a cut", "")
	severalCuts = claim("in a hollow that can be taken apart floor by floor", "")
	aGroove     = claim("part of a ring groove", "It runs all the way round, between two banks.")
	standsOut   = claim("part of a boss or a protrusion", "It stands on one face, and its foot is a closed loop there.")
	aVoid       = claim("part of a pocket", "It is a void that is sealed inside the body.")
	ledByHint   = claim("in a feature that a hint led to", "")
)

// kind is what sets the names apart.
type kind struct {
	feature.Type
	through bool
}

// named holds what the trial of a cut has shown, once the cut has a name.
var named = map[kind]*evidence.Claim{
	{feature.Hole, true}:    claim("part of a hole", "Its wall is hollow and round, and it is open at both ends."),
	{feature.Hole, false}:   claim("part of a hole", "Its wall is hollow and round, and one end is closed."),
	{feature.Passage, true}: claim("part of a passage", "Its walls close all round, and it is open at both ends."),
	{feature.Pocket, false}: claim("part of a pocket", "Its walls close all round, and one end is closed."),
	{feature.Slot, true}:    claim("part of a slot", "Its walls face each other, and it runs out at both ends."),
	{feature.Slot, false}:   claim("part of a slot", "Its walls face each other, and it is closed at one end."),
	{feature.Step, true}:    claim("part of a step", "It takes away a whole edge, and no two of its walls face each other."),
	{feature.Step, false}:   claim("part of a step", "It takes away a corner, and no two of its walls face each other."),
}

// Chamfers.
var (
	squareCorner = rule("chamfer_square_corner", evidence.Angle, "it lies unevenly between faces that are not square",
		"{faces} would meet {measured} off a right angle; an uneven chamfer allows {limit}.")
	evenCorner = rule("chamfer_even_corner", evidence.Angle, "the faces beside it would meet too sharply",
		"The strip lies evenly between {faces}, which turn by {measured}; at most {limit} is allowed.")
	notALand = rule("chamfer_not_a_land", evidence.Angle, "it is the land between two chamfers",
		"The strip is turned {measured} from the part's main faces; under {limit} it is one of them, between two chamfers.")
	offStockEdge = rule("chamfer_on_stock_edge", evidence.Count, "",
		"The strip lies evenly across the outside edge of {faces}, which are square to the part's main faces, so it may have any width.")
	oddCorner = rule("chamfer_odd_corner", evidence.Count, "",
		"The strip lies evenly in the inside corner of {faces}, which make the same corner at their far sides, so it may have any width.")
	narrowStrip = rule("chamfer_narrow", evidence.Length, "it is too wide", "The strip is {measured} wide; beside {faces} a chamfer is at most {limit}.")
	longStrip   = rule("chamfer_long", evidence.Length, "it is wider than it is long",
		"It fills an inside corner for {measured}; under its width, {limit}, it is a wall.")
	endsAtWall = rule("chamfer_ends_at_wall", evidence.Area, "it is the wall of a corner step",
		"It ends at {faces}, of {measured}; under {limit} that is the floor of a corner step.")
	narrowAtWall = rule("chamfer_narrow_at_wall", evidence.Length, "it is too wide to end at a wall",
		"It runs into {faces} and is {measured} wide; over {limit} it is the wall of a cut.")
)

// Is it a cut?
var (
	fewFaces = rule("cut_few_faces", evidence.Count, "the hollow has too many faces",
		"Inside corners tie {measured} faces together here; more than {limit} are a cavity, not a cut.")
	wallsUpright = rule("cut_walls_upright", evidence.Angle, "its walls lean too much",
		"The walls lean {measured} from the direction that suits them best; draft up to {limit} is allowed.")
	wallsFaceIn = rule("cut_walls_face_in", evidence.Share, "its walls close round material, not round air",
		"{measured} of its walls faces their middle; with less than {limit} they are the outside of something.")
	sharpCrease = rule("cut_sharp_crease", evidence.Angle, "its two faces are nearly in line",
		"{faces} turn by {measured}; under {limit} they are a crease, not a cut.")
	noJog = rule("step_no_jog", evidence.Area, "it is only a slight jog in a main face",
		"Its slanted wall ({faces}) has {measured}; under {limit} it is only a jog in the face beside it.")
	wideArc = rule("cut_wide_arc", evidence.Angle, "its round wall is too flat",
		"The round wall ({faces}) reaches {measured} about its axis; a cut's reaches at least {limit}.")
	standsFree = rule("cut_stands_free", evidence.Count, "it is the side of something that stands there",
		"{measured} of its faces stand on an inner loop of a face; with more than {limit} they are the side of a protrusion.")
	fewBulges = rule("cut_few_bulges", evidence.Share, "its walls bulge out",
		"{measured} of its walls bulges out; over {limit} it is the side of something that stands there.")
	squareLevels = rule("cut_square_levels", evidence.Count, "the hollow has faces that no end mill leaves",
		"Inside corners tie it to {measured} faces that bulge or lie askew; with more than {limit} it cannot be taken apart floor by floor.")
	centredNeck = rule("slot_centred_neck", evidence.Length, "its neck is off the middle",
		"The neck ({faces}) lies {measured} off the middle of the channel under it; a T-slot's is within {limit}.")
	noSliver = rule("cut_no_sliver", evidence.Length, "it is finer than any tool",
		"It is {measured} across at its least; under {limit} it is a mismatch between two faces.")
	solidBehind = rule("cut_from_solid", evidence.Length, "it is the inside of a thin shell",
		"There is {measured} of material or more behind one of its faces; with less than {limit} it is the inside of a thin shell.")
	walledAlong = rule("slot_walled_along", evidence.Share, "it is a face between lugs",
		"It is wide and shallow, with walls along {measured} of its sides; under {limit} it is a face between lugs.")
	withinBase = rule("raised_within_base", evidence.Length, "it is wider than the face that it stands on",
		"It spreads {measured} from its middle; past the {limit} of {faces}, it is the body and not something on it.")
	hintedShare = rule("cut_led_by_hint", evidence.Share, "no whole hint leads to it, so the cuts alone found it",
		"Hints led to {measured} of its area; from {limit} on, it counts as found by its hint.")
)

// Which cut is it?
var (
	wallsClose = rule("cut_walls_close", evidence.Count, "", "Its walls close all round, or would but for other cuts.")
	hasFloor   = rule("cut_has_floor", evidence.Count, "", "The walls rise from a floor ({faces}), so it is blind.")
	lostFloor  = rule("cut_lost_floor", evidence.Count, "", "One end breaks into another cut, with material beyond. That cut took its floor, so it is blind.")
	lostSides  = rule("cut_lost_sides", evidence.Count, "",
		"Sides that break into other cuts, with material beyond, count as closed; it has {measured}.")
	flushWall = rule("cut_flush_wall", evidence.Count, "",
		"It begins right at an edge of the face that it was cut in, so it is open there, though the body spreads lower down and leaves {faces}.")
	sidesApart = rule("step_sides_apart", evidence.Angle, "",
		"The wall comes out at faces {measured} apart. Between opposite faces it takes a whole edge, and between neighbours a corner.")
	pocketSides  = rule("pocket_open_sides", evidence.Count, "", "Its box is open on {measured} of its six sides, as a pocket's is.")
	passageSides = rule("passage_open_sides", evidence.Count, "", "Its box is open on {measured} opposite sides, as a passage's is.")
	slotSides    = rule("slot_facing_walls", evidence.Count, "", "Its box is open on {measured} sides, and two walls face each other, as a slot's do.")
	stepSides    = rule("step_facing_walls", evidence.Count, "", "Its box is open on {measured} sides, and no walls face each other, as in a step.")
	comesOut     = rule("slot_comes_out", evidence.Count, "", "It has {measured} walls, but they do not close: they come out at a face, as a slot's do.")
	axisInside   = rule("hole_axis_inside", evidence.Count, "", "The axis of {faces} lies on no outer face, so it is what other cuts have left of a hole.")
	axisOnCorner = rule("step_axis_on_corner", evidence.Count, "", "The axis of {faces} lies on {measured} outer faces, so it takes a corner.")
	cornerArc    = rule("step_corner_arc", evidence.Angle, "", "The round wall ({faces}) reaches only {measured} about its axis, so it takes a corner.")
	roundWall    = rule("hole_round_wall", evidence.Angle, "", "Its hollow wall ({faces}) reaches {measured} about its axis, and nothing fills its middle.")
	sealed       = rule("void_sealed", evidence.Volume, "", "Its faces have no edge in common with the outside, and close round {measured} of air.")
	standsHigh   = rule("raised_height", evidence.Length, "", "It stands {measured} high on {faces}.")
)

// Grooves.
var (
	evenWidth = rule("groove_even_width", evidence.Length, "its floor is not of even width",
		"The floor ({faces}) is up to {measured} wide; a groove of even width would be at most {limit}.")
	levelBanks = rule("groove_level_banks", evidence.Count, "its two rims lie on different surfaces",
		"{measured} of its rims lie on one outer surface ({faces}); both {limit} must.")
	shaftBeyond = rule("groove_shaft_beyond", evidence.Count, "the shaft does not go on beyond it",
		"{measured} of the shoulders ({faces}) lead up to the shaft again; both {limit} must.")
	shortNeck = rule("groove_short_neck", evidence.Length, "it is longer than it is thick",
		"With its shoulders, the narrow stretch ({faces}) is {measured} long; over its diameter, {limit}, it is the shaft itself.")
)
