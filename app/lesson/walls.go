package lesson

import (
	"fmt"
	"slices"

	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/render"
	"featurelens/render/overlay"
)

var wallsLesson = Lesson{
	Method:  param.Walls,
	Summary: "A moulding as thin walls that meet.",
	Source:  "FeatureLens's own method",
	finding: "thin wall", sample: "housing", example: largestRibWall, teach: teachWalls,
	subjectAt: func(r *pipeline.Result, hit render.Hit) int { return int(r.Walls.Of[hit.Face]) },
}

// largestRibWall prefers a large rib with several kinds of border.
func largestRibWall(r *pipeline.Result) int {
	return best(len(r.Walls.Walls), func(i int) float64 {
		w := &r.Walls.Walls[i]
		if len(w.Faces) == 0 || r.Tables.OnCopy(w.Faces[0]) {
			return 0
		}
		if w.Role == wall.Rib {
			return ranked(1, w.Area)
		}
		return ranked(0, w.Area)
	})
}

// roleWords completes "This wall is ...".
var roleWords = map[wall.Role]string{wall.Shell: "part of the shell", wall.Rib: "a rib's wall", wall.Tube: "a tube", wall.Lip: "a lip"}

// wallWalk follows one wall.
type wallWalk struct {
	*Walk
	walls  *wall.Result
	wall   *wall.Wall
	points []geom.Vec
}

func teachWalls(w *Walk, subject int) {
	t := wallWalk{Walk: w, walls: w.result.Walls, wall: &w.result.Walls.Walls[subject]}
	t.points = w.pointsOf(t.wall.Faces...)
	w.About = fmt.Sprintf("%s wall, %s", mm(t.wall.Thickness), evidence.NameFaces(t.wall.Faces))
	w.lookAt(t.wall.Faces, geom.Vec{})
	t.question()
	t.skins()
	t.borders()
	t.role()
	t.wholeBody()
	t.tryIt(subject)
}

func (t *wallWalk) question() {
	s := t.step("Why look for walls?").faces("The wall that we follow", subjectColor, t.wall.Faces...).outline(t.wall.Faces...)
	s.say("A moulding is not a block with cuts in it. It is thin [walls] that meet, and its hollow is what they leave between them.")
	s.say("Seen from close by, an outer wall and a [rib] look alike. So we first find all the walls, and ask how each is held by the others.")
}

func (t *wallWalk) skins() {
	gauge := t.wall.Gauge
	s := t.step("Two skins").frame(tight, cube(gauge[0], 6*t.wall.Thickness)...)
	s.faces("One skin", subjectColor, t.wall.Skins[0]...).faces("The opposite skin", overlay.Blue, t.wall.Skins[1]...)
	s.marks("A ray through the wall", overlay.Wine, evidence.Mark{Kind: evidence.Span, From: gauge[0], To: gauge[1]})
	// The cut runs through the ray and, if the wall has a free edge, up to that.
	ray := gauge[1].Sub(gauge[0]).Unit()
	along, _ := ray.Basis()
	if i := slices.IndexFunc(t.walls.Panels, func(p wall.Panel) bool { return p.Gauge == gauge && p.Height > 0 }); i >= 0 {
		along = ray.Cross(t.walls.Panels[i].Up)
	}
	s.cut(gauge[0], along, t.wall.Thickness/20, 0.5)
	s.say("Rays go into the material from points all over the surface. " +
		"Where they soon come out through an opposite face, the two faces are the [skins] of a wall.")
	s.say("That needs no clean edge, so a nick or a window cannot hide a wall. Ours is %s thick, over %s.",
		mm(t.wall.Thickness), evidence.Area.Format(t.wall.Area))
}

func (t *wallWalk) borders() {
	s := t.step("Free, rooted or going on").frame(near, t.points...)
	kinds := []struct {
		wall.BorderKind
		neighbour string
		color     render.Color
	}{
		{wall.Rooted, "Walls that it is rooted on", overlay.Blue}, {wall.Corner, "Walls that it bends into", overlay.Green},
		{wall.Continues, "Walls that it goes on into", overlay.Violet}, {wall.Free, "", overlay.Wine},
	}
	s.say("Now both skins are followed to each border. If both turn in and meet, the wall is free there. If both turn out, it is rooted on another. " +
		"Otherwise it turns a corner, or continues.")
	for _, kind := range kinds {
		length := 0.0
		for _, border := range t.wall.Borders {
			if border.Kind != kind.BorderKind {
				continue
			}
			// The longest border of each kind comes first, and is labelled.
			if length == 0 {
				s.label(border.At, kind.String())
			}
			if length += border.Length; border.Other != wall.None {
				s.backdrop(kind.neighbour, pale(kind.color), t.walls.Get(border.Other).Faces...)
			}
		}
		if length > 0 {
			s.say("%s: about %.0f mm of its border.", wording.Capitalised(kind.String()), max(length, 1))
		}
	}
	s.faces("Our wall", subjectColor, t.wall.Faces...)
}

// trial returns the one that gave the wall its role: the last about its own faces, of those that went as the role says.
func (t *wallWalk) trial() *evidence.Trial {
	for i := range slices.Backward(t.walls.Trail.Trials) {
		trial := &t.walls.Trail.Trials[i]
		own := !slices.ContainsFunc(trial.Subject, func(face brep.FaceID) bool { return t.walls.Get(t.walls.Of[face]) != t.wall })
		if own && len(trial.Subject) > 0 && trial.Accepted == (t.wall.Role != wall.Shell) {
			return trial
		}
	}
	return &evidence.Trial{}
}

func (t *wallWalk) role() {
	const mostQuoted = 3
	s, trial := t.step("Its role").frame(near, t.points...).outline(t.wall.Faces...), t.trial()
	s.faces(overlay.RoleName(t.wall.Role), overlay.RoleColor(t.wall.Role), t.wall.Faces...)
	s.say("The [shell] is the sheet that the rest stands on, with one skin on the outside. A rib is rooted, and has the same air on both sides. " +
		"A [tube] closes round an axis, and a [lip] carries the shell's edge on more thinly.")
	deciding := checksWhere(trial, func(c *evidence.Check) bool { return c.Passed == trial.Accepted })
	s.say("Ours is %s.", roleWords[t.wall.Role]).quote(deciding[:min(len(deciding), mostQuoted)]...)
}

func (t *wallWalk) wholeBody() {
	s, body := t.step("The whole body"), t.walls.Bodies[t.wall.Body]
	s.layers = overlay.Walls
	for _, role := range wall.Roles {
		if slices.ContainsFunc(t.walls.Walls, func(w wall.Wall) bool { return w.Role == role }) {
			s.key(overlay.RoleName(role), overlay.RoleColor(role))
		}
	}
	s.say("The part has %s. Thin ones make up %s of this body's surface.", wording.Counted(len(t.walls.Walls), "wall"), evidence.Share.Format(body.Share))
	if body.ThinWalled {
		s.say("So it is thin-walled, and its shell is not taken for a slot, a step or a passage. Its rib walls are then tested by the six published rules.")
	} else {
		s.say("That is too little for a thin-walled body, so it is read as a block with features cut from it and added to it.")
	}
}

func (t *wallWalk) tryIt(subject int) {
	all := t.walls.Walls
	differs := func(i int) bool { return all[i].Role != t.wall.Role && len(all[i].Faces) > 0 }
	// The shell is too easy to find, unless there is nothing else.
	found := t.quarry(len(all), subject, func(i int) bool { return differs(i) && all[i].Role != wall.Shell }, func(i int) []brep.FaceID { return all[i].Faces })
	wanted := all[found].Role
	s := t.exercise(byClick(func(face brep.FaceID) (bool, string) {
		w := t.walls.Get(t.walls.Of[face])
		if w == nil {
			return false, "is no skin of a wall, but an edge, a round or part of a lump"
		}
		return w.Role == wanted, fmt.Sprintf("is a skin of a %s wall that is %s", mm(w.Thickness), roleWords[w.Role])
	}))
	s.faces("Our wall", subjectColor, t.wall.Faces...).say("Ours was %s. Now click a side of a wall that is %s.", roleWords[t.wall.Role], roleWords[wanted])
}
