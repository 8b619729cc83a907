package lesson_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app"
	"featurelens/app/apptest"
	"featurelens/app/lesson"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
)

// class is a document with a player that is in sight.
type class struct {
	*lesson.Player
	t    *testing.T
	doc  *app.Document
	loop *apptest.Loop
}

func classOn(t *testing.T, sample string) class {
	loop := apptest.NewLoop()
	doc := app.New(t.TempDir(), loop.Dispatch)
	t.Cleanup(doc.Close)
	c := class{lesson.NewPlayer(doc, func(bool) {}), t, doc, loop}
	c.SetShown(true)
	c.open(sample)
	return c
}

func (c class) settle() { c.loop.RunUntil(c.t, c.doc.Tasks.Settled) }

func (c class) open(sample string) {
	c.doc.Files.Open(fixture.SampleFile(c.t, sample), func(err error) { require.NoError(c.t, err) })
	c.settle()
}

func (c class) start(name string) {
	c.Start(named(c.t, name))
	c.settle()
}

func (c class) move(steps int) {
	c.Move(steps)
	c.settle()
}

func (c class) set(id param.ID, value float64) {
	require.NoError(c.t, c.doc.Tuning.SetParameter(id, value))
	c.settle()
}

func (c class) click(face brep.FaceID) {
	c.doc.Selection.SelectFaces(face)
	c.settle()
}

// doExercise does what the last step asks: it lowers the lesson's parameter bit by bit, or clicks face after face.
func (c class) doExercise() {
	if id, ok := map[param.Methods]param.ID{param.Blends: param.BlendRadius, param.Ribs: param.TMax, param.Rings: param.Planes}[c.Lesson().Method]; ok {
		value, _ := c.doc.Tuning.Parameter(id)
		c.set(id, 1.1*value)
		require.False(c.t, c.Outcome().Done, "raising it is not the answer")
		for ; value > 0.01 && !c.Outcome().Done; value /= 2 {
			c.set(id, value)
		}
		return
	}
	wrong := 0
	for face := brep.FaceID(0); int(face) < len(c.doc.Result().Part.Faces) && !c.Outcome().Done; face++ {
		if c.click(face); !c.Outcome().Done {
			assert.Contains(c.t, c.Outcome().Remark, "Try another")
			wrong++
		}
	}
	assert.Positive(c.t, wrong, "not every face is the answer")
}

func samePicture(a, b *render.Scene) bool {
	return slices.Equal(a.Faces, b.Faces) && slices.Equal(a.Triangles, b.Triangles) &&
		reflect.DeepEqual(a.Drawings, b.Drawings) && reflect.DeepEqual(a.Section, b.Section)
}

func TestEveryLessonPlaysToItsEndOnItsSampleAndOnASecondPart(t *testing.T) {
	second := map[string]string{
		"moulding": "housing",
		"blends":   "housing", "loops": "housing", "points": "block", "hints": "block", "walls": "ribs", "ribs": "housing", "rings": "block",
	}
	for _, l := range lesson.All {
		for _, part := range []string{l.Sample().Name, second[l.Name()]} {
			t.Run(l.Name()+" on "+part, func(t *testing.T) {
				c := classOn(t, part)
				plain := c.doc.View.Scene()
				if c.start(l.Name()); c.Walk().Off {
					require.NoError(t, c.SwitchOn())
					c.settle()
				}
				require.Empty(t, c.Walk().Problem)
				require.GreaterOrEqual(t, len(c.Walk().Steps), 6)
				assertReadable(t, c.Walk())
				for before := plain; ; c.move(1) {
					scene := c.doc.View.Scene()
					assert.NotEmpty(t, scene.Legend, c.Step().Title)
					assert.Equal(t, c.Step().Legend, scene.Legend)
					assert.False(t, samePicture(before, scene), "%q shows nothing new", c.Step().Title)
					assert.Equal(t, !c.CanMove(1), c.Step().Exercise != nil)
					if before = scene; !c.CanMove(1) {
						break
					}
				}
				require.False(t, c.Outcome().Done)
				c.doExercise()
				assert.True(t, c.Outcome().Done)
				assert.Empty(t, unfit.FindString(c.Outcome().Remark))
				assert.Empty(t, c.doc.Warnings())
			})
		}
	}
}

func TestTheStepsFollowTheSelectionAndTheParameters(t *testing.T) {
	c := classOn(t, "ribs")
	c.start("ribs")
	c.move(3)
	assert.Contains(t, textOf(c.Step()), "is 2.00 mm; tmax is")

	candidates := c.doc.Result().Ribs.Candidates
	c.click(candidates[slices.IndexFunc(candidates, func(c rib.Candidate) bool { return c.Thickness > 5.9 })].Sides[0][0])
	assert.Equal(t, "Thin enough?", c.Step().Title)
	assert.Contains(t, textOf(c.Step()), "is 6.00 mm; tmax is")

	c.set(param.TMax, 4.5)
	assert.Contains(t, textOf(c.Step()), "is 6.00 mm; tmax is 4.50 mm")

	c.move(len(c.Walk().Steps) - 1 - c.Index())
	assert.Contains(t, textOf(c.Step()), "Raise it until the outlined wall becomes a rib")
	c.set(param.TMax, 5.9)
	assert.False(t, c.Outcome().Done)
	c.set(param.TMax, 6)
	assert.True(t, c.Outcome().Done)

	c.move(-5)
	assert.Contains(t, textOf(c.Step()), "and is a rib")
}

func TestTheSceneIsTheUsersAgainOnceTheLessonIsOutOfSight(t *testing.T) {
	c := classOn(t, "points")
	own := c.doc.View.Scene()
	c.start("points")
	c.move(3)
	require.NotNil(t, c.doc.View.Scene().Section)

	c.SetShown(false)
	c.settle()
	assert.True(t, samePicture(own, c.doc.View.Scene()))
	assert.False(t, c.doc.Files.Dirty())

	c.SetShown(true)
	c.settle()
	assert.Equal(t, 3, c.Index())
	assert.NotNil(t, c.doc.View.Scene().Section)
}

func TestAResultThatComesLateDoesNotTakeTheUserOffTheExercise(t *testing.T) {
	c := classOn(t, "ribs")
	c.start("ribs")
	c.move(len(c.Walk().Steps) - 2)
	before := c.doc.Result()
	require.NoError(t, c.doc.Tuning.SetParameter(param.TMax, 4))
	c.loop.RunUntil(t, func() bool { return c.doc.Result() != before })
	c.move(1)
	assert.Contains(t, textOf(c.Step()), "tmax is 4.00 mm. Lower it")
}

func TestAnotherPartStartsTheLessonAfresh(t *testing.T) {
	c := classOn(t, "rings")
	c.start("rings")
	c.move(4)
	c.open("hints")
	assert.True(t, c.Walk().Off)
	assert.Contains(t, textOf(c.Step()), "meant for meshes")
	assert.False(t, c.CanMove(1))
}
