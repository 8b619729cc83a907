package pipeline_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/assets/shapes"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/explain/why"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/rib"
	"featurelens/engine/write/report"
)

// assemblyOf reads a file in which some parts take turns, each instance turned another way.
func assemblyOf(t testing.TB, instances int, parts ...solid.Solid) *brep.Part {
	var placed []solid.Solid
	for i := range instances {
		k := float64(i)
		placed = append(placed, parts[i%len(parts)].Placed(geom.NewMotion(geom.V(1, k, 2-k), 0.7*k, geom.V(200*float64(i%5), 200*float64(i/5), 3*k))))
	}
	part := fixture.Read(t, fixture.File(t, solid.Assembly("rack", placed...)))
	require.EqualValues(t, (instances-1)%len(parts), part.Bodies[instances-1].Original)
	return part
}

// separately returns the same bodies, each its own original.
func separately(part *brep.Part) *brep.Part { return part.Moved(geom.Identity()) }

// unnumbered spells out the loops, the groups and the regions in an order of their own, since those of the copies are numbered last.
func unnumbered(result *pipeline.Result) []string {
	var lines []string
	for _, loop := range result.Loops.Loops {
		var groups [][]brep.FaceID
		for _, g := range loop.Groups {
			groups = append(groups, result.Loops.Groups[g].Faces)
		}
		line := fmt.Sprint(loop.Kind, loop.Trims, groups)
		if loop.Inner {
			line += fmt.Sprint(loop.Rim.Base, spelt(loop.Rim.Center, loop.Rim.Normal, loop.Rim.Corner.Point))
		}
		lines = append(lines, line)
	}
	for _, region := range result.Ribs.Regions {
		line := fmt.Sprintf("%s %.3f %s", region.Kind, region.Volume+roundingShift, spelt(region.Center))
		for _, i := range region.SlicingFaces {
			face := &result.Ribs.SlicingFaces[i]
			line += fmt.Sprint(face.Key, face.Doubt, spelt(face.Points...))
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return lines
}

// roundingShift keeps designed sizes away from the steps of the rounding.
const roundingShift = 0.000137

func spelt(points ...geom.Vec) (text string) {
	for _, p := range points {
		text += fmt.Sprintf("(%.3f %.3f %.3f)", p.X+roundingShift, p.Y+roundingShift, p.Z+roundingShift)
	}
	return text
}

func explained(result *pipeline.Result, face brep.FaceID) (lines []string, marks []evidence.Mark) {
	e := why.Face(result, face)
	lines = append(lines, e.Summary(), fmt.Sprint(e.Facts))
	for _, verdict := range e.Verdicts {
		lines = append(lines, fmt.Sprint(verdict.Headline, verdict.Trial.Subject))
		for _, check := range verdict.Trial.Checks {
			lines = append(lines, fmt.Sprintf("%s %t %.3f %v %v", check.Rule.Name, check.Passed, check.Measured+roundingShift, check.Faces, check.Edges))
			marks = append(marks, check.Marks...)
		}
	}
	search := result.Hints.From(face)
	for _, node := range search.Nodes {
		lines = append(lines, fmt.Sprint(node.Faces, node.Level, node.Role))
	}
	return append(lines, fmt.Sprint(search.Links)), marks
}

func TestCopiesGetWhatTheyWouldOnTheirOwn(t *testing.T) {
	part := assemblyOf(t, 6, shapes.Housing(), shapes.Block(), shapes.Points())
	got, want := runDefault(t, part), runDefault(t, separately(part))
	require.Len(t, want.Blends.Features, 2*len(got.Blends.Features), "the copies are not recognised again")
	require.NotEmpty(t, got.Ribs.Regions)
	assert.Equal(t, want.Params, got.Params)
	assert.InDelta(t, want.Survey.Wall, got.Survey.Wall, 1e-6)
	assert.Equal(t, unnumbered(want), unnumbered(got))

	wantReport, gotReport := timeless(want), timeless(got)
	assert.Equal(t, wantReport.Faces, gotReport.Faces)
	spell := func(r *report.Report) ([]string, []float64) { return placeless(&report.Report{Features: r.Features}) }
	wantWords, wantSizes := spell(wantReport)
	gotWords, gotSizes := spell(gotReport)
	require.Equal(t, wantWords, gotWords)
	assert.InDeltaSlice(t, wantSizes, gotSizes, 1e-4)
	for i, f := range want.Features.Features {
		assert.Equal(t, spelt(f.Origin, f.Axis), spelt(got.Features.Features[i].Origin, got.Features.Features[i].Axis), f.Label())
	}

	for face := range brep.FaceID(len(part.Faces)) {
		wantLines, wantMarks := explained(want, face)
		gotLines, gotMarks := explained(got, face)
		require.Equal(t, wantLines, gotLines)
		require.Len(t, gotMarks, len(wantMarks))
		for i, mark := range wantMarks {
			assert.Equal(t, spelt(mark.From, mark.To), spelt(gotMarks[i].From, gotMarks[i].To), "face %d, mark of kind %d", face.Number(), mark.Kind)
		}
	}
}

func TestAnEditOfOneCopyLeavesTheOthersAlone(t *testing.T) {
	part := assemblyOf(t, 3, shapes.Waffle(2))
	first := runDefault(t, part)
	segmentsByBody := func(result *pipeline.Result) (counts [3]int) {
		for _, region := range result.Ribs.Regions {
			if region.Kind == rib.Segment {
				counts[part.Faces[result.Ribs.Candidates[region.Candidate].Top[0]].Body]++
			}
		}
		return counts
	}
	require.Equal(t, [3]int{4, 4, 4}, segmentsByBody(first))
	last := &first.Ribs.Candidates[first.Ribs.Regions[11].Candidate]
	crest := last.Stations[0].Crest().Lerp(last.Stations[len(last.Stations)-1].Crest(), 0.5)
	edits := rib.Edits{Overrules: []rib.Overrule{{Point: crest}}}
	assert.Equal(t, [3]int{4, 4, 3}, segmentsByBody(run(t, pipeline.Request{Part: part, Params: param.Defaults(), Edits: edits, Previous: first})))

	cut := first.Ribs.Regions[11].Ends[0].Face
	edits = rib.Edits{Moves: []rib.CutMove{{Key: first.Ribs.SlicingFaces[cut].Key, Offset: 1}}}
	for i, face := range run(t, pipeline.Request{Part: part, Params: param.Defaults(), Edits: edits, Previous: first}).Ribs.SlicingFaces {
		assert.Equal(t, i == int(cut), face.Offset == 1, face.Key)
	}
}
