package browse

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
)

// SearchHelp shows by example what Search understands.
const SearchHelp = "Try: face 212, edge 40, #12, through hole, d4.2, r<1, rib 1..2"

var (
	idQuery   = regexp.MustCompile(`^(face|f|edge|e|feature|#|)\s*(\d+)$`)
	sizeTerm  = regexp.MustCompile(`^([dø⌀rt]?)(<=|>=|<|>|=|)(\d*[.,]?\d+)(?:(?:\.\.|-)(\d*[.,]?\d+))?(?:mm)?$`)
	looseSign = regexp.MustCompile(`([<>=ø⌀])\s+`)
)

// Search finds faces and edges by id, and features by id, by the words of their
// labels and by size. A feature must fit every term of the query.
func Search(result *pipeline.Result, query string) []*Node {
	query = looseSign.ReplaceAllString(strings.ToLower(strings.TrimSpace(query)), "$1")
	var found []*Node
	if id := idQuery.FindStringSubmatch(query); id != nil {
		// A number too large to read is no id, and reads as the largest.
		number, _ := strconv.Atoi(id[2])
		found = byID(result, id[1], number)
		if id[1] != "" {
			return found
		}
	}
	var terms []func(*feature.Feature) bool
	for word := range strings.FieldsSeq(query) {
		if word != "mm" && word != "x" {
			terms = append(terms, parseTerm(word))
		}
	}
	for i := range result.Features.Features {
		f := &result.Features.Features[i]
		if !slices.ContainsFunc(terms, func(fits func(*feature.Feature) bool) bool { return !fits(f) }) {
			found = append(found, featureNode(f))
		}
	}
	return found
}

func byID(result *pipeline.Result, kind string, number int) []*Node {
	var found []*Node
	wants := func(count int, names ...string) bool {
		return number >= 1 && number <= count && (kind == "" || slices.Contains(names, kind))
	}
	if wants(len(result.Part.Faces), "face", "f") {
		label, face := fmt.Sprintf("Face %d", number), brep.FaceID(number-1)
		found = append(found, &Node{Key: label, Label: label, Detail: result.Part.Faces[face].Surface.Kind.String(), Faces: []brep.FaceID{face}})
	}
	if wants(len(result.Part.Edges), "edge", "e") {
		label := fmt.Sprintf("Edge %d", number)
		found = append(found, &Node{Key: label, Label: label, Detail: result.Part.Edges[number-1].Curve.String(), Edges: []brep.EdgeID{brep.EdgeID(number - 1)}})
	}
	if wants(len(result.Features.Features), "feature", "#") {
		node := featureNode(result.Features.Get(feature.ID(number)))
		node.Key = "by id"
		found = append(found, node)
	}
	return found
}

func parseTerm(word string) func(*feature.Feature) bool {
	parts := sizeTerm.FindStringSubmatch(word)
	if parts == nil {
		return func(f *feature.Feature) bool {
			return strings.Contains(strings.ToLower(f.Label()+" "+f.Type.Plural()+" "+strings.Join(f.Traits, " ")), word)
		}
	}
	low, high := sizeRange(parts[2], parts[3], parts[4])
	return func(f *feature.Feature) bool {
		return slices.ContainsFunc(sizes(f, parts[1], parts[2] == "" && parts[4] == ""), func(size float64) bool { return size > 0 && size >= low && size <= high })
	}
}

// shown is half the last digit of a size in a label.
const shown = 0.0051

// sizeRange reads numbers that sizeTerm has already vetted.
func sizeRange(relation, first, second string) (low, high float64) {
	value, _ := param.ParseNumber(first)
	if other, err := param.ParseNumber(second); err == nil {
		return min(value, other) - shown, max(value, other) + shown
	}
	switch relation {
	case "<":
		return 0, value - shown
	case "<=":
		return 0, value + shown
	case ">":
		return value + shown, math.Inf(1)
	case ">=":
		return value - shown, math.Inf(1)
	default:
		return value - shown, value + shown
	}
}

// sizes returns those that a term is held against: a plain number fits any, a comparison the leading one.
func sizes(f *feature.Feature, letter string, plain bool) []float64 {
	switch {
	case letter == "r":
		return []float64{f.Radius}
	case letter == "t":
		return []float64{f.Thickness}
	case letter != "":
		return []float64{f.Diameter}
	case plain:
		return []float64{f.Diameter, f.Radius, f.Thickness, f.Length, f.Width, f.Depth}
	default:
		return []float64{mainSize(f)}
	}
}

// SimilarFeatures lists the features of the same type, profile and leading size as one, itself among them.
func SimilarFeatures(list *feature.List, id feature.ID) []feature.ID {
	model := list.Get(id)
	var similar []feature.ID
	for i := range list.Features {
		if f := &list.Features[i]; f.Type == model.Type && f.Profile == model.Profile && f.Form == model.Form && alike(mainSize(f), mainSize(model)) {
			similar = append(similar, f.ID)
		}
	}
	return similar
}

// SimilarFaces lists the faces of the same kind of surface, area and number of edges as one, itself among them.
func SimilarFaces(tables *brep.Tables, id brep.FaceID) []brep.FaceID {
	model := &tables.Faces[id]
	var similar []brep.FaceID
	for i := range tables.Faces {
		if f := &tables.Faces[i]; f.Surface.Kind == model.Surface.Kind && alike(f.Area, model.Area) && tables.FaceRows[i].Edges == tables.FaceRows[id].Edges {
			similar = append(similar, brep.FaceID(i))
		}
	}
	return similar
}

// alike allows half a percent, by which two tessellations of one face may differ.
func alike(a, b float64) bool { return math.Abs(a-b) <= 0.005*max(a, b) }
