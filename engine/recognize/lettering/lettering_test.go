package lettering_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

var (
	v     = geom.V
	plate = solid.Box(v(0, 0, -2), v(80, 50, 0))
)

// font gives the corners of block letters that are 4 wide and 6 high.
var font = map[rune][]float64{
	'L': {0, 0, 4, 0, 4, 1, 1, 1, 1, 6, 0, 6},
	'I': {1.5, 0, 2.5, 0, 2.5, 6, 1.5, 6},
	'F': {0, 0, 1, 0, 1, 2.5, 3, 2.5, 3, 3.5, 1, 3.5, 1, 5, 4, 5, 4, 6, 0, 6},
	'T': {1.5, 0, 2.5, 0, 2.5, 5, 4, 5, 4, 6, 0, 6, 0, 5, 1.5, 5},
	'U': {0, 0, 4, 0, 4, 6, 3, 6, 3, 1, 1, 1, 1, 6, 0, 6},
	'O': {0, 0, 4, 0, 4, 6, 0, 6},
}

// text returns the letters of a word between two heights. Their corners are rounded by a radius, unless that is 0.
func text(word string, x, y, low, high, scale, radius float64) (letters []solid.Solid) {
	for i, letter := range word {
		prism := func(corners ...float64) solid.Solid {
			var outline solid.Outline
			for corner := range slices.Chunk(corners, 2) {
				outline = append(outline, solid.Corner{Point: v(x+scale*(5*float64(i)+corner[0]), y+scale*corner[1], low)})
			}
			if radius > 0 {
				outline = outline.Rounded(radius)
			}
			return solid.Prism(outline, v(0, 0, high-low))
		}
		switch letter {
		case ' ':
		case 'O':
			letters = append(letters, prism(font['O']...).Cut(prism(1, 1, 3, 1, 3, 5, 1, 5)))
		default:
			letters = append(letters, prism(font[letter]...))
		}
	}
	return letters
}

func kinds(list *feature.List) (found []string) {
	for _, f := range list.Features {
		if f.Type == feature.Lettering {
			found = append(found, f.Traits[0])
		} else {
			found = append(found, string(f.Type))
		}
	}
	return found
}

func TestARunOfTextIsOneFeature(t *testing.T) {
	drum := func(radius float64) solid.Solid { return solid.Cylinder(v(0, 25, -40), v(80, 0, 0), radius) }
	for name, c := range map[string]struct {
		part solid.Solid
		want []string
	}{
		"raised":                   {plate.Fuse(text("LIFT OUT", 10, 20, -1, 0.5, 1, 0)...), []string{"raised"}},
		"sunk, with fillets":       {plate.Cut(text("FOIL", 10, 20, -0.4, 1, 1, 0.3)...), []string{"sunk"}},
		"with fillets at the foot": {plate.Fuse(text("FIT", 10, 20, -1, 0.5, 1, 0.3)...).Fillet(0.15, solid.Level(0).Concave()), []string{"raised"}},
		"two runs":                 {plate.Fuse(text("FLU", 5, 5, -1, 0.5, 1, 0)...).Cut(text("OUT", 50, 35, -0.5, 1, 1, 0)...), []string{"raised", "sunk"}},
		"a stray letter":           {plate.Cut(slices.Concat(text("OUT", 5, 5, -0.5, 1, 1, 0), text("L", 60, 35, -0.5, 1, 1, 0))...), []string{"sunk", "sunk"}},
		"a ring is no O": {plate.Cut(solid.Cylinder(v(20, 20, -0.5), v(0, 0, 1), 3).Cut(solid.Cylinder(v(20, 20, -0.5), v(0, 0, 1), 2))),
			[]string{"groove"}},
		"a symbol": {plate.Cut(text("U", 10, 20, -0.3, 1, 0.6, 0)...), []string{"sunk"}},
		"in a recess": {
			plate.Cut(solid.Box(v(8, 18, -0.5), v(26, 28, 1))).Fuse(text("FUT", 10, 20, -1, 0, 1, 0)...), []string{"pocket", "raised"},
		},
		"on a drum": {drum(40).Cut(solid.Assembly("text", text("FLUO", 30, 22, -5, 1, 1, 0)...).Cut(drum(39.5))), []string{"sunk"}},
		"beside a hole": {
			solid.Box(v(0, 0, -20), v(80, 50, 0)).Cut(text("FOUL", 10, 20, -1, 1, 1, 0)...).Cut(solid.Cylinder(v(34, 23, -8), v(0, 0, 9), 2)),
			[]string{"hole", "sunk"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			part := fixture.Build(t, c.part).Moved(geom.NewMotion(v(1, 2, -2).Unit(), 1.3, v(50, -80, 9)))
			for _, part := range []*brep.Part{part, fixture.Meshed(t, part)} {
				assert.ElementsMatch(t, c.want, kinds(fixture.Analyze(t, part, param.Defaults()).Features), "from a mesh: %v", part.FromMesh)
			}
		})
	}
}

func TestARunIsMeasuredAndHoldsAllOfItsFaces(t *testing.T) {
	part := fixture.Build(t, plate.Cut(text("LOT", 10, 20, -0.4, 1, 1, 0)...))
	features := fixture.Analyze(t, part, param.Defaults()).Features.Features
	require.Len(t, features, 1)
	assert.Equal(t, "14 × 6 sunk lettering, 0.4 deep", features[0].Label())
	assert.Len(t, features[0].Faces, len(part.Faces)-6)
	assert.InDelta(t, 0, features[0].Origin.Dist(v(17, 23, 0)), 0.01)
	assert.InDelta(t, -1, features[0].Axis.Z, 1e-9)
}

func TestWhatOnlyLooksLikeTextFailsItsCheck(t *testing.T) {
	cross := func(x float64) []solid.Solid {
		return []solid.Solid{solid.Box(v(x-8, 24.5, -1), v(x+8, 25.5, 0.8)), solid.Box(v(x-0.5, 17, -1), v(x+0.5, 33, 0.8))}
	}
	for rule, part := range map[string]solid.Solid{
		"relief_under_wall": plate.Fuse(text("FLU", 10, 20, -1, 3, 2, 0)...),
		"relief_under_size": solid.Box(v(0, 0, -20), v(80, 50, 0)).Cut(text("FLU", 10, 20, -6, 1, 1, 0)...),
		"glyph_size":        plate.Cut(text("U", 20, 3, -0.5, 1, 7.3, 0)...),
		"intricate_outline": plate.Fuse(slices.Concat(cross(20), cross(38), cross(56))...),
	} {
		result := fixture.Analyze(t, fixture.Build(t, part), param.Defaults())
		assert.False(t, slices.ContainsFunc(result.Features.Features, func(f feature.Feature) bool { return f.Type == feature.Lettering }), rule)
		var failed []string
		for _, found := range result.Findings() {
			for _, trial := range found.Trail.Trials {
				if trial.Claim.Noun == "part of some lettering" {
					failed = append(failed, trial.Checks[len(trial.Checks)-1].Rule.Name)
				}
			}
		}
		assert.Equal(t, []string{rule}, failed)
	}
}
