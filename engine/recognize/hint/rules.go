package hint

import (
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
)

var (
	leftALoop = &evidence.Claim{Method: param.Hints, Noun: "in a feature that left an internal loop",
		Because: "Its rim is a closed loop within one face."}
	partedAnEdge = &evidence.Claim{Method: param.Hints, Noun: "in a feature that parted an edge",
		Because: "It took a bite out of one edge, whose two pieces still line up."}
	tookAVertex = &evidence.Claim{Method: param.Hints, Noun: "in a feature that took away a vertex",
		Because: "Three edges stop short at it, and would meet in a corner."}
	partedAFace = &evidence.Claim{Method: param.Hints, Noun: "in a feature that parted a face",
		Because: "It lies between two pieces of one face."}
	tookAnEdge = &evidence.Claim{Method: param.Hints, Noun: "in a feature that took away an edge",
		Because: "It lies between two faces that would meet in an edge."}
)

// What a rim shows.
var (
	innerLoop    = &evidence.Rule{Name: "hint_internal_loop", Text: "Its rim is an inner loop of {faces}."}
	onOneSurface = &evidence.Rule{Name: "hint_face_partition", Text: "It has {measured} banks that lie on one surface ({faces})."}
	wouldMeet    = &evidence.Rule{Name: "hint_edge_elimination", Quantity: evidence.Angle,
		Text: "Drawn on over it, {faces} would meet in an edge, and turn there by {measured}."}
	furtherRim   = &evidence.Rule{Name: "hint_further_rim", Text: "It also comes out at {faces}, where it left a hint too."}
	piecesInLine = &evidence.Rule{Name: "hint_edge_partition", Quantity: evidence.Angle, Fault: "the two edges that end at it were never one",
		Text: "Two edges between {faces} end at it, {measured} out of line; up to {limit}, they are the pieces of one edge."}
	vertexAhead = &evidence.Rule{Name: "hint_vertex_elimination", Fault: "the three edges that end at it lead away from each other",
		Text: "{measured} edges between {faces} stop short of the point where they would meet; {limit} show a lost vertex."}
	vertexNear = &evidence.Rule{Name: "hint_vertex_near", Quantity: evidence.Length, Fault: "the three edges that end at it would meet too far off",
		Text: "That point lies {measured} beyond the rim; over {limit}, the faces are only drafted."}
)

// What lies behind it.
var (
	closedOff = &evidence.Rule{Name: "hint_closed_off", Fault: "another feature has spoilt its hint",
		Text: "Ways that lead from behind the rim out to the rest of the part: {measured}; a whole hint leaves {limit}."}
	fewFaces = &evidence.Rule{Name: "hint_few_faces", Fault: "too many faces lie behind its rim",
		Text: "Faces behind the rim: {measured}; the search follows at most {limit}."}
	minorPart = &evidence.Rule{Name: "hint_minor_part", Quantity: evidence.Share, Fault: "most of the body lies behind its rim",
		Text: "Those faces have {measured} of the body's surface; over {limit} they are the body itself."}
	slighter = &evidence.Rule{Name: "hint_slighter_than_banks", Quantity: evidence.Area, Fault: "it is as large as the faces beside it",
		Text: "It has {measured}; over {limit} it is a side of the shape like {faces}, and no change to an edge between them."}
)
