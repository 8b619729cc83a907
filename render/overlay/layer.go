package overlay

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"featurelens/engine/base/wording"
	"featurelens/engine/pipeline"
	"featurelens/render"
)

// Layer is a set of layers; one constant is a set of one.
type Layer uint32

// The layers, in the order in which they are listed. A later one covers an earlier one.
const (
	Features Layer = 1 << iota
	Walls
	FaceGroups
	BlendGroups
	Convexity
	SingleLoops
	VirtualLoops
	MultivirtualLoops
	Ribs
	Segments
	Transitions
	SlicingFaces
	Exploded
	Rings
	BadEdges
	Thickness

	// DefaultLayers is calm: the part and its features, and its flaws if it has any.
	DefaultLayers = Features | BadEdges
	AllLayers     = Thickness<<1 - 1
)

// recipe says how one layer is made. Its functions are called only when there is a result.
type recipe struct {
	name, title, help string
	// unit is what the layer counts, unless its title says so.
	unit string
	// legend returns the layer's count and colours. It must be quick.
	legend func(*Canvas) (int, []render.LegendEntry)
	// paint colours faces and triangles, for every scene.
	paint func(*Canvas)
	// draw adds geometry, which is kept for as long as inputs returns the same.
	draw   func(*Canvas)
	inputs func(*pipeline.Result, *State) inputs
}

// recipes is in the order of the constants.
var recipes = []recipe{
	featuresRecipe, wallsRecipe, faceGroupsRecipe, blendGroupsRecipe, convexityRecipe,
	singleLoopsRecipe, virtualLoopsRecipe, multivirtualLoopsRecipe,
	ribsRecipe, segmentsRecipe, transitionsRecipe, slicingFacesRecipe, explodedRecipe,
	ringsRecipe, badEdgesRecipe, thicknessRecipe,
}

func (l Layer) recipe() *recipe { return &recipes[bits.TrailingZeros32(uint32(l))] }

// Has reports whether the sets share a layer.
func (l Layer) Has(other Layer) bool { return l&other != 0 }

// With returns the set with some layers switched on or off.
func (l Layer) With(other Layer, on bool) Layer {
	if on {
		return l | other
	}
	return l &^ other
}

// Each lists the layers of the set.
func (l Layer) Each() []Layer {
	var layers []Layer
	for one := Layer(1); one < AllLayers; one <<= 1 {
		if l.Has(one) {
			layers = append(layers, one)
		}
	}
	return layers
}

// Title names one layer as people call it.
func (l Layer) Title() string { return l.recipe().title }

// Help says in a sentence what one layer shows.
func (l Layer) Help() string { return l.recipe().help }

// Names lists the layers as the command line spells them.
func (l Layer) Names() []string {
	names := []string{}
	for _, one := range l.Each() {
		names = append(names, one.recipe().name)
	}
	return names
}

// shorthands are names for several layers, or for none.
var shorthands = map[string]Layer{
	"none": 0, "loops": SingleLoops | VirtualLoops | MultivirtualLoops, "regions": Segments | Transitions, "blends": BlendGroups,
}

// ParseLayers reads names such as "features" and "slicing-faces".
func ParseLayers(names []string) (Layer, error) {
	var layers Layer
	known := AllLayers.Names()
	for _, name := range names {
		plain := strings.ReplaceAll(strings.ToLower(strings.TrimSpace(name)), "_", "-")
		if several, ok := shorthands[plain]; ok {
			layers |= several
		} else if i := slices.Index(known, plain); i >= 0 {
			layers |= 1 << i
		} else {
			return 0, fmt.Errorf("%q is not a layer; choose from %s, or loops, regions or none", name, strings.Join(known, ", "))
		}
	}
	return layers, nil
}

// Legend describes one layer of one result.
type Legend struct {
	Layer Layer
	Count int
	// Entries leaves out the colours that nothing has. An empty layer keeps its first.
	Entries []render.LegendEntry
}

// Counted gives the count with what it counts, where the layer's title does not say. A layer that has no colours to count gives nothing.
func (l Legend) Counted() string {
	switch unit := l.Layer.recipe().unit; {
	case l.Layer == Thickness:
		return ""
	case unit != "":
		return wording.Counted(l.Count, unit)
	default:
		return strconv.Itoa(l.Count)
	}
}

func entry(name string, color render.Color, count int) render.LegendEntry {
	return render.LegendEntry{Name: name, Color: color, Count: count}
}

// tally is the legend of a layer whose count is that of its colours together.
func tally(entries ...render.LegendEntry) (int, []render.LegendEntry) {
	total := 0
	for _, e := range entries {
		total += e.Count
	}
	if total == 0 && len(entries) > 0 {
		return 0, entries[:1]
	}
	return total, slices.DeleteFunc(entries, func(e render.LegendEntry) bool { return e.Count == 0 })
}
