package why

import (
	"featurelens/engine/geom"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/evidence"
)

// wallBehind returns the panel that the face bounds in a thin-walled body, or nil.
func (c *faceCase) wallBehind() *wall.Panel {
	if !c.result.Walls.Bodies[c.result.Part.Faces[c.face].Body].ThinWalled {
		return nil
	}
	original, _ := c.result.Tables.OriginalOf(c.face)
	return c.result.Walls.Behind(original)
}

// roleTrial returns the trial that gave the panel behind the face its role.
func (c *faceCase) roleTrial(panel *wall.Panel) *evidence.Trial {
	trial := &c.result.Walls.Trail.Trials[panel.Trial]
	if _, onto := c.result.Tables.OriginalOf(c.face); onto != nil {
		return trial.Onto(onto)
	}
	return trial
}

// plainly says what a face of no feature is, and why it is no more than that. Lead is the trial that the answer rests on, and said its reason.
func (c *faceCase) plainly(lead *evidence.Trial, said string) (what, reason string) {
	switch reason = said; {
	case lead == nil:
		reason = "None of the methods that ran looks at such a face."
	case !lead.Accepted:
		reason = "No method made a feature of it."
	}
	panel := c.wallBehind()
	switch {
	case panel != nil && panel.Role == wall.Shell:
		return "a side of the outer wall, " + evidence.Length.Format(panel.Thickness) + " thick", "That is the shell, the sheet that all the rest stands on."
	case panel != nil:
		return "a side of a wall, " + evidence.Length.Format(panel.Thickness) + " thick", reason
	case c.result.Walls.Edge[c.face] > 0:
		return "a narrow face at the edge of a wall", reason
	case c.result.Part.Faces[c.face].Surface.Kind == geom.Plane:
		return "a flat face of the body", reason
	}
	return "a curved face of the body", reason
}
