package lettering

import (
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
)

var (
	isLettering = &evidence.Claim{Method: param.Walls, Noun: "part of some lettering",
		Because: "It belongs to a run of thin, winding shapes in low relief, as text and logos are."}

	lowForItsWall = &evidence.Rule{Name: "relief_under_wall", Quantity: evidence.Length, Fault: "its relief is too high for the wall that it is on",
		Text: "It is raised by {measured}; on a wall of this thickness, lettering is raised by at most {limit}."}
	lowForItsSize = &evidence.Rule{Name: "relief_under_size", Quantity: evidence.Share, Fault: "its relief is too high for its size",
		Text: "Its relief is {measured} of its size; a letter's is at most {limit}."}
	smallOnItsBody = &evidence.Rule{Name: "glyph_size", Quantity: evidence.Share, Fault: "it is too large",
		Text: "Its shapes are {measured} as large as the body; a letter or a logo is at most {limit}."}
	carriesNoText = &evidence.Rule{Name: "carries_no_text", Fault: "it is the recess or the pad that the text is on",
		Text: "Runs of text that stand on it: {measured}; lettering itself carries {limit}."}
	isIntricate = &evidence.Rule{Name: "intricate_outline", Quantity: evidence.Share, Fault: "its shapes are too plain, or all alike",
		Text: "The outlines of its different shapes wind {measured} more than plain ones would; text or a logo like this winds at least {limit} more."}
	likeOtherText = &evidence.Rule{Name: "like_other_text", Quantity: evidence.Ratio, Fault: "it is plain, and unlike the part's other lettering",
		Text: "Its size and its strokes are within {measured} times those of a letter of the same relief ({faces}); one font's are within {limit}."}
)
