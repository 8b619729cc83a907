package rib_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"featurelens/assets/shapes"
	"featurelens/engine/blend"
	"featurelens/engine/brep"
	"featurelens/engine/fixture"
	"featurelens/engine/param"
	"featurelens/engine/rib"
)

func BenchmarkChangeOfTMaxOnWaffle26(b *testing.B) {
	survey := rib.NewSurvey(blendsOf(fixture.Read(b, fixture.Shared(b, "made/waffle-26.step")[0])))
	b.ReportAllocs()
	var result *rib.Result
	for tmax := 3.0; b.Loop(); tmax = 7 - tmax {
		result = rib.Recognize(survey, param.Defaults().With(param.TMax, tmax), rib.Edits{})
	}
	require.Len(b, result.Regions, 1300+625)
}

func BenchmarkSurveyAndRules(b *testing.B) {
	for _, name := range []string{"real/moulded/espbox_bottom.step", "real/machined/ribbed_flange.brep", "made/waffle-26.step"} {
		b.Run(name, func(b *testing.B) { surveyAndRules(b, fixture.Read(b, fixture.Shared(b, name)[0])) })
	}
}

func BenchmarkGrowth(b *testing.B) {
	for _, bays := range []int{1, 2, 4} {
		b.Run(fmt.Sprint(8*bays), func(b *testing.B) { surveyAndRules(b, fixture.Build(b, shapes.WaffleBays(8, bays))) })
	}
}

// surveyAndRules leaves out the search tree of the triangles, which all methods share.
func surveyAndRules(b *testing.B, part *brep.Part) {
	blends := blendsOf(part)
	blends.Tables.Index(0)
	b.ReportAllocs()
	for b.Loop() {
		survey := rib.NewSurvey(blends)
		rib.Recognize(survey, param.Defaults().With(param.TMax, survey.SuggestedTMax), rib.Edits{})
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(part.Faces)), "ns/face")
}

func blendsOf(part *brep.Part) *blend.Result {
	smooth := 2.5
	if part.FromMesh {
		smooth = 5
	}
	tables := brep.Tabulate(part, smooth)
	return blend.Recognize(tables, 0.08*tables.Size)
}
