package overlay

import (
	"featurelens/engine/model/feature"
	"featurelens/render"
)

// The hues follow Okabe and Ito's and Tol's schemes for colour-blind eyes. Yellow is kept for the selection.
var (
	Blue      = render.RGB(0x2b7bd6)
	Sky       = render.RGB(0x6cc7f5)
	Green     = render.RGB(0x12a47c)
	Orange    = render.RGB(0xf2a01e)
	Vermilion = render.RGB(0xdc5420)
	Pink      = render.RGB(0xd591cd)
	Violet    = render.RGB(0x9a83d0)
	Indigo    = render.RGB(0x5a46c4)
	Wine      = render.RGB(0x9c2a62)
	Olive     = render.RGB(0x9a9a3a)
	Brown     = render.RGB(0x84562e)
	Mint      = render.RGB(0xb0d4b8)
	Sand      = render.RGB(0xe3d3a0)
	Grey      = render.RGB(0x808791)
	Selected  = render.RGB(0xffec3d)
)

var typeColors = map[feature.Type]render.Color{
	feature.Hole: Blue, feature.Passage: Sky, feature.Pocket: render.RGB(0x4bb48f), feature.Slot: Violet, feature.Step: render.RGB(0x2f8590),
	feature.Groove: Indigo, feature.Undercut: Wine, feature.Boss: Vermilion, feature.Protrusion: Pink,
	feature.Rib: Orange, feature.Lip: render.RGB(0x983898), feature.Fillet: Mint, feature.Chamfer: Sand, feature.Interacting: Brown,
	feature.Lettering: Olive,
}

// TypeColor returns the colour of a type of feature. Fillets and chamfers are everywhere, so theirs are pale.
func TypeColor(t feature.Type) render.Color { return typeColors[t] }

// StatusColor returns the colour of a slicing face.
func StatusColor(s Status) render.Color { return [...]render.Color{Blue, Green, Vermilion, Pink}[s] }

// Series returns colour n of an endless series, for things that only need telling apart.
func Series(n int) render.Color {
	series := [...]render.Color{Blue, Orange, Green, Pink, Sky, Vermilion, Violet, Olive, Wine, Indigo, Brown}
	return series[n%len(series)]
}
