package browse_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/app/browse"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/rib"
)

// resultOf gives feature n face n, on a part of 20 faces.
func resultOf(features ...feature.Feature) *pipeline.Result {
	for i := range features {
		features[i].ID, features[i].Faces = feature.ID(i+1), []brep.FaceID{brep.FaceID(i)}
	}
	part := &brep.Part{Faces: make([]brep.Face, 20), Edges: make([]brep.Edge, 3)}
	return &pipeline.Result{Part: part, Features: &feature.List{Features: features}, Ribs: &rib.Result{}}
}

func plate() *pipeline.Result {
	return resultOf(
		feature.Feature{Type: feature.Fillet, Radius: 0.5},
		feature.Feature{Type: feature.Hole, Diameter: 8, Depth: 4.2},
		feature.Feature{Type: feature.Hole, Diameter: 4.2, Through: true},
		feature.Feature{Type: feature.Hole, Diameter: 4.2, Through: true},
		feature.Feature{Type: feature.Rib, Thickness: 1.5, Traits: []string{"gusset"}},
	)
}

func TestSearch(t *testing.T) {
	for query, want := range map[string][]string{
		"holes": {"#2", "#3", "#4"}, "Through hole": {"#3", "#4"}, "gusset": {"#5"},
		"4.2": {"#2", "#3", "#4"}, "d4,2": {"#3", "#4"}, "Ø 4.2 mm": {"#3", "#4"}, "hole > 4.2": {"#2"}, "hole >=4.2": {"#2", "#3", "#4"},
		"r<1": {"#1"}, "rib 1..2": {"#5"}, "1-5": {"#3", "#4", "#5"},
		"face 12": {"Face 12"}, "Face12": {"Face 12"}, "edge 3": {"Edge 3"}, "#2": {"#2"}, "8": {"Face 8", "#2"},
		"face 21": nil, "face 0": nil, "face 99999999999999999999": nil, "boss": nil, "(": nil,
	} {
		var got []string
		for _, node := range browse.Search(plate(), query) {
			if node.Features == nil {
				got = append(got, node.Label)
			} else {
				got = append(got, node.Detail)
			}
		}
		assert.Equal(t, want, got, query)
	}
}

func TestTreeGroupsEqualFeaturesAndRevealsOne(t *testing.T) {
	roots, folds := browse.Tree(plate().Features), browse.Folds{}
	assert.Len(t, folds.Lines(roots), 3)

	path := folds.Reveal(roots, 4)
	lines := folds.Lines(roots)
	var labels []string
	for _, line := range lines[:5] {
		labels = append(labels, line.Label+line.Detail)
	}
	assert.Equal(t, []string{"Holes3", "2 × Ø4.2 through hole", "Ø4.2 through hole#3", "Ø4.2 through hole#4", "Ø8 blind hole, 4.2 deep#2"}, labels)
	assert.Equal(t, path, lines[3].Path)
	assert.Empty(t, folds.Reveal(roots, 0))
}

func TestSimilarFeatures(t *testing.T) {
	assert.Equal(t, []feature.ID{3, 4}, browse.SimilarFeatures(plate().Features, 4))
}

func TestCompareCountsRibsOneByOne(t *testing.T) {
	before, after := resultOf(feature.Feature{Type: feature.Fillet}), resultOf(feature.Feature{Type: feature.Boss}, feature.Feature{Type: feature.Boss})
	lattice := []rib.Candidate{{Sides: [2][]brep.FaceID{{10}, {11}}, Top: []brep.FaceID{15}}, {Sides: [2][]brep.FaceID{{12}, {13}}, Top: []brep.FaceID{15}}}
	before.Ribs = &rib.Result{Candidates: lattice, Verdicts: []rib.Verdict{{Accepted: true}, {Accepted: true}}}
	after.Ribs = &rib.Result{Candidates: lattice, Verdicts: []rib.Verdict{{Accepted: true}, {}}}

	delta := browse.Compare(before, after)
	assert.Equal(t, "Gained 2 bosses. Lost 1 rib segment, 1 fillet.", delta.String())
	assert.Equal(t, []brep.FaceID{0, 12, 13}, delta.Lost.Faces(), "the top that the other rib still has is not lost")
	assert.True(t, browse.Compare(after, after).Empty())
}
