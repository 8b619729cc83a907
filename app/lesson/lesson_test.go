package lesson_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app/lesson"
	"featurelens/assets/shapes"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/render"
	"featurelens/render/overlay"
)

func analyze(t testing.TB, part *brep.Part) *pipeline.Result {
	params := param.Defaults()
	params.Methods, params.Planes = param.AllMethods, 600
	return fixture.Analyze(t, part, params)
}

func named(t testing.TB, name string) *lesson.Lesson {
	l, err := lesson.Named(name)
	require.NoError(t, err)
	return l
}

// textOf returns all that a user reads of a step.
func textOf(step *lesson.Step) string {
	lines := []string{step.Title}
	for _, paragraph := range step.Paragraphs {
		lines = append(lines, paragraph.String())
	}
	for _, check := range step.Checks {
		lines = append(lines, check.Text())
	}
	for _, entry := range step.Legend {
		lines = append(lines, entry.Name)
	}
	return strings.Join(lines, "\n")
}

// unfit matches an unrounded number, an internal name, a term that is not in the glossary, and a slip of formatting.
var unfit = regexp.MustCompile(`\d\.\d{4}|\de[-+]\d|NaN|Inf\b|[a-z]_[a-z]|[a-z][A-Z]|[\[\]{}]|%!|\bno face\b[^']|\b1 (faces|edges|features)\b`)

func assertReadable(t *testing.T, walk *lesson.Walk) {
	t.Helper()
	for _, step := range walk.Steps {
		text := textOf(step)
		assert.NotEmpty(t, step.Paragraphs, step.Title)
		assert.Empty(t, unfit.FindString(text), text)
		camera := step.Camera(render.View{Camera: render.NewCamera(), Width: 700, Height: 600})
		assert.True(t, camera.Target.Finite() && camera.Span > 0 && camera.Back.Len() > 0.99, "%s: the camera is %v", step.Title, camera)
	}
}

func sceneOf(builder *overlay.Builder, result *pipeline.Result, step *lesson.Step) *render.Scene {
	var view overlay.State
	step.Adjust(&view)
	canvas := builder.Compose(result, view)
	step.Paint(canvas, result)
	return canvas.Scene()
}

func TestTheSamplesGiveTheirOwnNumbers(t *testing.T) {
	for name, phrases := range map[string][]string{
		"blends": {"2 spring edges, 1 cross edge and 1 terminating edge", "turns by 90.0°", "Its radius is 5.00 mm", "1 vertex blend",
			"Blends that run into it: 3", "drops 1 curved face"},
		"loops": {"removes 2 edges", "2 outlines and 2 inner loops", "loop of 6 trims, across a sharp edge",
			"2 single, 1 virtual and 2 multivirtual", "100% of the rim", "18 × 16 rectangular pocket"},
		"points": {"8 round walls", "22.00 mm across and 14.00 mm long", "“inside” and “on”", "Ø22 boss, 14 high",
			"3 open bores, 2 blind ones, 1 undercut and 2 boss walls"},
		"hints": {"6 nodes", "12 arcs", "after 3 faces", "within 2 levels", "The hint: vertex elimination", "3 edges between", "mends 1 parted face",
			"number 3 of 5", "makes ours a step", "does not need it"},
		"walls": {"1.52 mm thick", "Rooted: about", "Free: about", "Ours is a rib's wall", "So it is thin-walled"},
		"ribs":  {"is 2.00 mm; tmax is", "typically 3.00 mm", "Rule 6", "6 segments", "This part has 2.", "8 on floors, 5 at walls and 7 across ribs", "8 solids"},
		"rings": {"This cut has 5", "5 pieces", "6 features", "has 1 opening", "Ø10 blind hole, 10 deep", "Shut in", "Closed curves part them"},
	} {
		t.Run(name, func(t *testing.T) {
			result := analyze(t, fixture.Sample(t, named(t, name).Sample().Name))
			var text string
			for _, step := range named(t, name).Walk(result, render.NewModel(result.Part), render.Hit{}).Steps {
				text += textOf(step) + "\n"
			}
			for _, phrase := range phrases {
				assert.Contains(t, text, phrase)
			}
		})
	}
}

func TestEveryLessonTakesEveryFaceOfEverySmallSample(t *testing.T) {
	for _, sample := range lesson.All {
		if sample.Sample().Name != sample.Name() {
			continue
		}
		result := analyze(t, fixture.Sample(t, sample.Name()))
		model := render.NewModel(result.Part)
		builder := overlay.NewBuilder(model)
		for _, l := range lesson.All {
			seen := map[string]bool{}
			for face := range brep.FaceID(len(result.Part.Faces)) {
				walk := l.Walk(result, model, lesson.HitOn(result.Part, face))
				assertReadable(t, walk)
				if !seen[walk.About] {
					seen[walk.About] = true
					for _, step := range walk.Steps {
						assert.Equal(t, step.Legend, sceneOf(builder, result, step).Legend)
					}
				}
			}
			if l == sample {
				assert.Greater(t, len(seen), 3, "%s follows the face that is chosen", l.Name())
			}
		}
	}
}

func TestEveryLessonTakesRealParts(t *testing.T) {
	for _, pattern := range []string{"real/moulded/espbox_*.step", "real/machined/nist_ftc_0*.step", "real/machined/caxif_as1_oc_214.step",
		"real/iges/hammer.igs", "real/mesh/*.ply"} {
		for _, path := range fixture.Shared(t, pattern) {
			result := analyze(t, fixture.Read(t, path))
			model, count := render.NewModel(result.Part), len(result.Part.Faces)
			for _, l := range lesson.All {
				for face := 0; face < count; face += 1 + count/4 {
					assertReadable(t, l.Walk(result, model, lesson.HitOn(result.Part, brep.FaceID(face))))
				}
			}
		}
	}
}

func TestEveryLessonTakesARepeatedBody(t *testing.T) {
	housing := shapes.Housing()
	pair := solid.Assembly("pair", housing.Placed(geom.Identity()), housing.Placed(geom.NewMotion(geom.V(1, 2, 3), 1, geom.V(300, 0, 0))))
	result := analyze(t, fixture.Read(t, fixture.File(t, pair)))
	model, count := render.NewModel(result.Part), brep.FaceID(len(result.Part.Faces))
	for _, l := range lesson.All {
		for face := count / 2; face < count; face += count / 24 {
			require.True(t, result.Tables.OnCopy(face))
			assertReadable(t, l.Walk(result, model, lesson.HitOn(result.Part, face)))
		}
	}
}

func TestAPartWithNothingSaysSo(t *testing.T) {
	result := analyze(t, fixture.Build(t, solid.Box(geom.V(0, 0, 0), geom.V(30, 30, 30))))
	for _, l := range lesson.All {
		walk := l.Walk(result, render.NewModel(result.Part), lesson.HitOn(result.Part, 0))
		assert.Contains(t, walk.Problem, "found no", l.Name())
		assert.Len(t, walk.Steps, 1)
		assertReadable(t, walk)
	}
}

func TestAFaceThatWasRejectedShowsTheCheckThatItFailed(t *testing.T) {
	result := analyze(t, fixture.Sample(t, "blends"))
	wall := result.Points.Features[slices.IndexFunc(result.Points.Features, func(f feature.Feature) bool { return f.Type == feature.Hole })].Faces[0]
	walk := named(t, "blends").Walk(result, render.NewModel(result.Part), lesson.HitOn(result.Part, wall))
	assert.Contains(t, textOf(walk.Steps[0]), "is not an edge blend")
	assert.Contains(t, textOf(walk.Steps[0]), "at 90.0°")
	assert.Contains(t, walk.About, "R5 fillet")
}

func TestEveryTermIsUsedAndInOrder(t *testing.T) {
	used := map[string]bool{}
	for _, l := range lesson.All {
		result := analyze(t, fixture.Sample(t, l.Sample().Name))
		for _, step := range l.Walk(result, render.NewModel(result.Part), render.Hit{}).Steps {
			for _, word := range slices.Concat(step.Paragraphs...) {
				if word.Term != nil {
					used[word.Term.Name] = true
				}
			}
		}
	}
	for _, term := range lesson.Glossary {
		assert.True(t, used[term.Name], term.Name)
	}
	assert.True(t, slices.IsSortedFunc(lesson.Glossary, func(a, b lesson.Term) int { return strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) }))
}

func TestNamed(t *testing.T) {
	assert.Equal(t, param.Rings, named(t, "Cutting-Planes").Method)
	_, err := lesson.Named("holes")
	assert.ErrorContains(t, err, "choose from blends, loops, points, hints, walls, ribs, rings")
}

func BenchmarkWalk(b *testing.B) {
	result := analyze(b, fixture.Sample(b, "housing"))
	model := render.NewModel(result.Part)
	for _, l := range lesson.All {
		b.Run(l.Name(), func(b *testing.B) {
			for b.Loop() {
				l.Walk(result, model, render.Hit{})
			}
		})
	}
}
