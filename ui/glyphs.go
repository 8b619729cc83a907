package ui

import "featurelens/ui/kit"

// A cube, seen from a corner.
const (
	cubeOutline = "M12 2L21 7V17L12 22L3 17V7Z"
	cubeFront   = "M3 7L12 12L21 7M12 12V22"
)

// The toolbar's icons.
var (
	openGlyph   = kit.Glyph{Lines: "M2 20V5H9L11 7H19V11M2 20L6 11H22L18 20Z", Shade: "M2 20L6 11H22L18 20Z"}
	saveGlyph   = kit.Glyph{Lines: "M4 4H17L20 7V20H4ZM8 4V9H15V4M8 20V14H16V20", Shade: "M8 14H16V20H8Z"}
	exportGlyph = kit.Glyph{Lines: "M4 14V20H20V14M12 16V3M7 8L12 3L17 8"}
	undoGlyph   = kit.Glyph{Lines: "M9 4L4 9L9 14M4 9H14C22 9 22 20 14 20H9"}
	redoGlyph   = kit.Glyph{Lines: "M15 4L20 9L15 14M20 9H10C2 9 2 20 10 20H15"}
	fitGlyph    = kit.Glyph{Lines: "M3 8V3H8M16 3H21V8M21 16V21H16M8 21H3V16", Shade: "M8 8H16V16H8Z"}
	zoomGlyph   = kit.Glyph{Lines: "M3 10C3 1 17 1 17 10C17 19 3 19 3 10ZM15 15L21 21", Shade: "M7 7H13V13H7Z"}
	viewGlyph   = kit.Glyph{Lines: "M2 12C7 3 17 3 22 12C17 21 7 21 2 12ZM9 12C9 8 15 8 15 12C15 16 9 16 9 12Z",
		Shade: "M9 12C9 8 15 8 15 12C15 16 9 16 9 12Z"}
	shadingGlyph    = kit.Glyph{Lines: cubeOutline + cubeFront, Shade: "M3 7L12 12L21 7V17L12 22L3 17Z"}
	explodeGlyph    = kit.Glyph{Lines: "M2 9H6V15H2ZM18 9H22V15H18ZM9 2H15V6H9ZM9 18H15V22H9Z", Shade: "M9 9H15V15H9Z"}
	sectionGlyph    = kit.Glyph{Lines: "M4 4H20V20H4ZM4 12L12 4M4 20L20 4M12 20L20 12"}
	seeThroughGlyph = kit.Glyph{Lines: "M3 3H15V15H3ZM9 9H21V21H9Z", Shade: "M9 9H21V21H9Z"}
	measureGlyph    = kit.Glyph{Lines: "M2 16L16 2L22 8L8 22ZM6 12L9 15M9 9L11 11M12 6L15 9"}
	thicknessGlyph  = kit.Glyph{Lines: "M9 3V21M15 3V21M1 12H8M5 9L8 12L5 15M23 12H16M19 9L16 12L19 15", Shade: "M9 3H15V21H9Z"}
)
