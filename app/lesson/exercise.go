package lesson

import (
	"fmt"

	"featurelens/engine/model/brep"
	"featurelens/engine/pipeline"
	"featurelens/render"
)

// Exercise judges the newest result of the walk's part, and what the user last clicked.
type Exercise func(result *pipeline.Result, clicked render.Hit) Outcome

// Outcome is how an exercise stands. Remark is empty while there is nothing to say.
type Outcome struct {
	Done   bool
	Remark string
}

// exercise adds the last step.
func (w *Walk) exercise(judge Exercise) *Step {
	s := w.step("Try it")
	s.Exercise = judge
	return s
}

// byClick makes an exercise of finding a face. The answer says whether a face is the right one, and what it is.
func byClick(answer func(brep.FaceID) (right bool, what string)) Exercise {
	return func(_ *pipeline.Result, clicked render.Hit) Outcome {
		if clicked.Kind != render.HitFace {
			return Outcome{}
		}
		right, what := answer(clicked.Face)
		if right {
			return Outcome{true, fmt.Sprintf("Yes: face %d %s.", clicked.Face.Number(), what)}
		}
		return Outcome{false, fmt.Sprintf("Face %d %s. Try another.", clicked.Face.Number(), what)}
	}
}

// quarry picks the finding to ask for: the one of another kind than the subject that is best in sight, or else the subject itself.
func (w *Walk) quarry(count, subject int, differs func(int) bool, faces func(int) []brep.FaceID) int {
	const mostTried = 100
	tried := 0
	found := best(count, func(i int) (seen float64) {
		if !differs(i) || tried == mostTried || w.result.Part.Faces[faces(i)[0]].Body != w.body {
			return 0
		}
		tried++
		for _, s := range w.spotsOn(w.trianglesOf(faces(i)...), 16) {
			if w.sees(s, w.direction) {
				seen++
			}
		}
		return seen
	})
	if found == none {
		return subject
	}
	return found
}
