package ui

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
	"featurelens/render"
	"featurelens/render/overlay"
)

// harmless lists the commands that neither open a dialog nor leave the part.
func harmless(commands []Command) []Command {
	var found []Command
	for _, c := range commands {
		if c.Items != nil {
			found = append(found, harmless(c.Items())...)
		} else if c.Run != nil && !strings.HasSuffix(c.Label, "…") {
			found = append(found, c)
		}
	}
	return found
}

func randomHit(b bench, random *rand.Rand) render.Hit {
	part := b.doc.Result().Part
	face := brep.FaceID(random.IntN(len(part.Faces)))
	// The picture may be older than the result, so an index may be past its end.
	hits := []render.Hit{
		{},
		{Kind: render.HitFace, Face: face, Triangle: part.Faces[face].Triangles[0], Point: overlay.PointOn(part, face)},
		{Kind: render.HitEdge, Edge: brep.EdgeID(random.IntN(len(part.Edges)))},
		{Kind: render.HitVertex, Vertex: brep.VertexID(random.IntN(len(part.Vertices)))},
		{Kind: render.HitSlicingFace, Index: random.Int32N(40)},
		{Kind: render.HitRegion, Index: random.Int32N(15)},
	}
	return hits[random.IntN(len(hits))]
}

// TestAHastyUserBreaksNothing gives commands in any order, mostly without waiting for their results.
func TestAHastyUserBreaksNothing(t *testing.T) {
	b := newBench(t, t.TempDir(), fixture.SampleFile(t, "ribs"))
	first, random := b.doc.Review.Sheet().Entries, rand.New(rand.NewPCG(1, 2))
	commands := harmless(slices.Concat(b.menu(EditMenu), b.menu(ViewMenu), b.menu(ReviewMenu), b.menu(InspectMenu), b.menu(NoMenu)))
	// A change of theme redraws every widget, and is slow.
	commands = slices.DeleteFunc(commands, func(c Command) bool { return c.Label == "Light" || c.Label == "Dark" || c.Label == "As the System" })
	for range 1500 {
		switch roll := random.IntN(20); {
		case roll < 10:
			b.commands.Do(commands[random.IntN(len(commands))])
		case roll < 14:
			hit := randomHit(b, random)
			b.stage.hover(hit)
			b.stage.pick(hit, []fyne.KeyModifier{0, fyne.KeyModifierShift}[random.IntN(2)])
		case roll < 16:
			id := []param.ID{param.TMax, param.TMax, param.MinMeshSize, param.BlendRadius, param.SmoothAngle}[random.IntN(5)]
			b.doc.Tuning.DragParameter(id, random.Float64()*b.doc.Tuning.SliderTop(id))
		case roll < 17:
			b.tabs.list[random.IntN(len(b.tabs.list))].Show()
		default:
			b.settle()
		}
	}
	for b.doc.History.CanUndo() {
		b.doc.History.Undo()
	}
	b.settle()
	assert.Empty(t, b.doc.Warnings())
	assert.False(t, b.doc.Files.Dirty())
	assert.Equal(t, first, b.doc.Review.Sheet().Entries)
}
