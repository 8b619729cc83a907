package lesson

import (
	"fmt"
	"slices"

	"featurelens/engine/explain/why"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/render"
	"featurelens/render/overlay"
)

// Walk is one lesson on one result. It never changes, so goroutines may share it.
type Walk struct {
	*Lesson
	// About names the feature that the steps follow. It is empty if there is none.
	About string
	// Steps has at least one. Unless there is a Problem, the last has the exercise.
	Steps []*Step
	// Problem says why the part has nothing to walk through, and Off that it is because the method did not run.
	Problem string
	Off     bool

	// missed says that the first step is about a chosen face at which the method found nothing.
	missed bool
	result *pipeline.Result
	model  *render.Model
	// direction leads from the subject to the eye. buried says that the subject can hardly be seen from any.
	direction geom.Vec
	buried    bool
	// body is the subject's, and bystanders are the faces of the others.
	body       int32
	bystanders []brep.FaceID
}

// Walk writes the lesson about the feature at a hit, or about a good example if the hit is on no face.
// The model is that of the result's part. On a large part this takes a moment, so keep it off the UI thread.
func (l *Lesson) Walk(result *pipeline.Result, model *render.Model, hit render.Hit) *Walk {
	w := &Walk{Lesson: l, result: result, model: model, direction: model.BestSide}
	// The other methods step over blends, so those are found whether they are listed or not.
	if w.Off = l.Method != param.Blends && !result.Params.Methods.Running().Has(l.Method); w.Off {
		w.Problem = "This method is switched off, so it has recorded nothing about this part."
		if l.Method == param.Rings && !result.Part.FromMesh {
			w.Problem += " It is meant for meshes, and does not run unasked on a part that has true faces. It can work on this part's triangles all the same."
		}
		w.step("The method is switched off").say("%s", w.Problem)
		return w
	}
	hit = w.whereRecorded(hit)
	subject := w.subjectNear(hit)
	w.missed = subject == none && hit.Kind == render.HitFace
	if subject == none {
		subject = l.example(result)
	}
	if subject == none {
		w.Problem = fmt.Sprintf("This method found no %s on this part.", l.finding)
		s := w.step("Nothing to follow").say("%s The lesson's sample has some.", w.Problem)
		if w.missed {
			w.showMiss(s, hit.Face)
		}
		return w
	}
	if w.missed {
		s := w.step(fmt.Sprintf("Nothing at face %d", hit.Face.Number()))
		s.say("This method found no %s at the face that was chosen, so the next steps follow one elsewhere on the part.", l.finding)
		w.showMiss(s, hit.Face)
	}
	l.teach(w, subject)
	return w
}

// whereRecorded moves a hit on a repeated body to its original, where the methods that work on faces keep their stages.
func (w *Walk) whereRecorded(hit render.Hit) render.Hit {
	if hit.Kind != render.HitFace || w.Method == param.Ribs || w.Method == param.Rings || !w.result.Tables.OnCopy(hit.Face) {
		return hit
	}
	original, _ := w.result.Tables.OriginalOf(hit.Face)
	return HitOn(w.result.Part, original)
}

// subjectNear tries the face that was hit, then the other faces of its feature and of the feature that a fillet or chamfer dresses.
func (w *Walk) subjectNear(hit render.Hit) int {
	const mostTried = 24
	if hit.Kind != render.HitFace {
		return none
	}
	subject, list := w.subjectAt(w.result, hit), w.result.Features
	owner := list.Get(list.Owner[hit.Face])
	if owner != nil && owner.Type.Dresses() && owner.Parent != 0 {
		owner = list.Get(owner.Parent)
	}
	for i := 0; subject == none && owner != nil && i < min(len(owner.Faces), mostTried); i++ {
		subject = w.subjectAt(w.result, HitOn(w.result.Part, owner.Faces[i]))
	}
	return subject
}

// HitOn returns a hit on a face that is known only by its id.
func HitOn(part *brep.Part, face brep.FaceID) render.Hit {
	return render.Hit{Kind: render.HitFace, Face: face, Triangle: -1, Point: overlay.PointOn(part, face)}
}

// showMiss adds the check at which the method gave a face up.
func (w *Walk) showMiss(s *Step, face brep.FaceID) {
	faces := []brep.FaceID{face}
	w.lookAt(faces, geom.Vec{})
	s.direction, s.ghost, s.bystanders = w.direction, w.buried, w.bystanders
	s.faces(evidence.NameFaces(faces), subjectColor, faces...).outline(faces...).frame(around, w.pointsOf(faces...)...)
	for _, verdict := range why.Face(w.result, face).Verdicts {
		if trial := verdict.Trial; trial.Claim.Method == w.Method && !trial.Accepted {
			s.say("%s", verdict.Headline).quote(checksWhere(trial, func(c *evidence.Check) bool { return !c.Passed })...)
			return
		}
	}
}

// step adds a step that shows the whole part from the side of the subject.
func (w *Walk) step(title string) *Step {
	s := &Step{Title: title, part: w.result.Part, direction: w.direction, ghost: w.buried, bystanders: w.bystanders}
	w.Steps = append(w.Steps, s)
	return s
}

// pointsOf returns the corners of some faces' triangles.
func (w *Walk) pointsOf(faces ...brep.FaceID) []geom.Vec {
	var points []geom.Vec
	for _, face := range faces {
		points = append(points, w.cornersOf(w.result.Part.Faces[face].Triangles)...)
	}
	return points
}

func (w *Walk) cornersOf(triangles []int32) []geom.Vec {
	points := make([]geom.Vec, 0, 3*len(triangles))
	for _, t := range triangles {
		a, b, c := w.result.Part.Mesh.Corners(t)
		points = append(points, a, b, c)
	}
	return points
}

// accepted returns the first accepted trial of a face that used a rule. It is empty if there is none.
func accepted(trail *evidence.Trail, face brep.FaceID, rules ...string) *evidence.Trial {
	for i := range trail.Trials {
		if trial := &trail.Trials[i]; trial.Accepted && slices.Contains(trial.Subject, face) && len(checks(trial, rules...)) > 0 {
			return trial
		}
	}
	return &evidence.Trial{}
}

// checks returns a trial's uses of some rules, which are named as in the JSON report.
func checks(trial *evidence.Trial, rules ...string) []*evidence.Check {
	return checksWhere(trial, func(c *evidence.Check) bool { return slices.Contains(rules, c.Rule.Name) })
}

func checksWhere(trial *evidence.Trial, wanted func(*evidence.Check) bool) []*evidence.Check {
	var found []*evidence.Check
	for i := range trial.Checks {
		if wanted(&trial.Checks[i]) {
			found = append(found, &trial.Checks[i])
		}
	}
	return found
}

func mm(length float64) string { return evidence.Length.Format(length) }

func degrees(angle float64) string { return evidence.Angle.Format(angle) }
