package rib_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/measure/blend"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
	"featurelens/engine/recognize/rib"
)

func BenchmarkChangeOfTMaxOnWaffle26(b *testing.B) {
	survey := surveyOfPart(fixture.Read(b, fixture.Shared(b, "made/waffle-26.step")[0]))
	b.ReportAllocs()
	var result *rib.Result
	for tmax := 3.0; b.Loop(); tmax = 7 - tmax {
		result = rib.Recognize(survey, param.Defaults().With(param.TMax, tmax), rib.Edits{})
	}
	require.Len(b, result.Regions, 1300+625)
}

func surveyOfPart(part *brep.Part) *rib.Survey {
	smooth := 2.5
	if part.FromMesh {
		smooth = 5
	}
	tables := brep.NewBasis(part).Tabulate(smooth)
	return rib.NewSurvey(blend.Recognize(tables, 0.08*tables.Size), wall.Find(tables), nil)
}
