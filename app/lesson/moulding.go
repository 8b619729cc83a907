package lesson

import (
	"context"
	"fmt"
	"slices"

	"featurelens/engine/base/wording"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/moulding"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/render"
	"featurelens/render/overlay"
)

var mouldingLesson = Lesson{
	Method: param.Walls, name: "moulding", title: "Moulding checks",
	Summary: "Will it leave its mould, and will it look right?",
	Source:  "Moulders' design guides",
	finding: "rib on a thin wall", teach: teachMoulding,
	subjectAt: func(r *pipeline.Result, hit render.Hit) int {
		if id := int(r.Walls.Of[hit.Face]); id != none && isCheckedRib(r, id) {
			return id
		}
		return none
	},
	example: func(r *pipeline.Result) int {
		return best(len(r.Walls.Walls), func(i int) float64 {
			if w := &r.Walls.Walls[i]; isCheckedRib(r, i) {
				return w.Thickness * w.Thickness * w.Area
			}
			return 0
		})
	},
}

func isCheckedRib(r *pipeline.Result, id int) bool {
	w := &r.Walls.Walls[id]
	return w.Role == wall.Rib && len(w.Faces) > 0 && !r.Tables.OnCopy(w.Faces[0]) && r.Walls.Bodies[w.Body].ThinWalled
}

// mouldingWalk checks the part with the default limits, and follows one rib.
type mouldingWalk struct {
	*Walk
	checks *moulding.Result
	mould  *moulding.Mould
	rib    *wall.Wall
	// scratch is painted on only for the legends that the maps return.
	scratch *overlay.Canvas
}

func teachMoulding(w *Walk, subject int) {
	// The default settings are valid, and nothing cancels this.
	checks, _ := moulding.Check(context.Background(), moulding.Request{Recognised: w.result})
	t := mouldingWalk{Walk: w, checks: checks, rib: &w.result.Walls.Walls[subject], scratch: overlay.NewBuilder(w.model).Compose(w.result, overlay.State{})}
	t.mould = &checks.Moulds[slices.IndexFunc(checks.Moulds, func(m moulding.Mould) bool { return m.Body == t.rib.Body })]
	w.About = fmt.Sprintf("%s rib, %s", mm(t.rib.Thickness), evidence.NameFaces(t.rib.Faces))
	w.lookAt(t.rib.Faces, t.mould.Pull)
	t.pull()
	t.undercuts()
	t.draft()
	t.shell()
	t.measure("A rib against its wall", moulding.RibThickness,
		"A [rib] is measured against the wall that it really stands on. Its sides are carried down to the floor, as if it had no fillet.")
	t.measure("Why a thick rib shows", moulding.Sink,
		"The largest ball that fits into the junction tells how much material meets there. It cools last and shrinks, and leaves a [sink mark] on the far side.")
	t.measure("Height", moulding.RibHeight, "A rib is a deep, narrow slot in the steel. The deeper it is, the harder it is to fill, to vent and to polish.")
	t.measure("The foot", moulding.RootRadius, "A sharp inside corner is where a crack starts. A small fillet eases it; a large one only adds to the sink.")
	t.findings()
	t.tryIt()
}

// mapped paints one of the maps of the Checks tab.
func (t *mouldingWalk) mapped(s *Step, paint func(*overlay.Canvas) []render.LegendEntry) *Step {
	for _, entry := range paint(t.scratch) {
		s.key(entry.Name, entry.Color)
	}
	return s.draw(func(c *overlay.Canvas) { paint(c) })
}

func (t *mouldingWalk) pull() {
	s := t.mapped(t.step("Which way does the mould open?"), func(c *overlay.Canvas) []render.LegendEntry { return c.DrawParting(t.checks) })
	s.say("A mould has two halves, which move apart along the [pull direction] and meet at the [parting line].")
	s.say("The part's planes and rounds suggest %s. From points all over the surface we look along each, both ways. "+
		"The one that hides the least wins, and of those that tie, the one with the most [draft]. Here that is the arrow.", wording.Counted(len(t.mould.Trials),
		"direction"))
}

func (t *mouldingWalk) undercuts() {
	s := t.mapped(t.step("What neither half reaches"), func(c *overlay.Canvas) []render.LegendEntry { return c.PaintUndercuts(t.checks) })
	s.ghost = true
	s.say("Each face that looks away from a half casts a shadow on what lies behind it. " +
		"A surface that is in shadow from both ends is an [undercut]: steel there could not be drawn out.")
	t.quoteWorst(s, moulding.Undercut)
}

func (t *mouldingWalk) draft() {
	s := t.mapped(t.step("Draft"), func(c *overlay.Canvas) []render.LegendEntry { return c.PaintDraft(t.checks) })
	s.say("Plastic shrinks onto the core. A face with [draft] comes clear at the first movement, and one without rubs all the way out.")
	t.quoteWorst(s, moulding.Draft)
}

func (t *mouldingWalk) shell() {
	s := t.step("Even walls")
	for _, reading := range t.checks.Readings(moulding.WallThickness) {
		s.faces("A wall of the shell", pale(overlay.Blue), reading.Faces...)
	}
	s.key("A wall of the shell", pale(overlay.Blue))
	s.say("Each material has a range of walls that fill and cool well: for %s, %s to %s. Walls that continue each other should also be nearly as thick.",
		t.checks.Settings.Material, mm(t.checks.Settings.Get(moulding.ThinnestWall)), mm(t.checks.Settings.Get(moulding.ThickestWall)))
	if f := t.quoteWorst(s, moulding.WallThickness, moulding.ThicknessChange); f != nil {
		s.faces(f.Title(), subjectColor, f.Faces...).marks("What was measured", overlay.Wine, f.Marks...)
	}
}

// quoteWorst returns the worst finding of some rules, or nil.
func (t *mouldingWalk) quoteWorst(s *Step, rules ...*moulding.Rule) *moulding.Finding {
	i := slices.IndexFunc(t.checks.Findings, func(f moulding.Finding) bool { return slices.Contains(rules, f.Rule) })
	if i < 0 {
		s.say("This part has no such finding.")
		return nil
	}
	s.say("The worst here is on %s. %s", evidence.NameFaces(t.checks.Findings[i].Faces), t.checks.Findings[i].Text())
	return &t.checks.Findings[i]
}

func (t *mouldingWalk) isOurs(reading *moulding.Reading) bool {
	return reading.Subject == moulding.Rib && slices.ContainsFunc(reading.Faces, func(face brep.FaceID) bool { return slices.Contains(t.rib.Faces, face) })
}

// measure shows what one rule made of our rib.
func (t *mouldingWalk) measure(title string, rule *moulding.Rule, words string) {
	s := t.step(title).say("%s", words).faces("Our rib", subjectColor, t.rib.Faces...).frame(near, t.pointsOf(t.rib.Faces...)...)
	readings := t.checks.Readings(rule)
	i := slices.IndexFunc(readings, t.isOurs)
	if i < 0 {
		s.say("Our rib has no stretch of root on the shell where this can be measured, so the rule passes over it.")
		return
	}
	reading := readings[i]
	s.key("What was measured", overlay.Selected).draw(func(c *overlay.Canvas) { c.DrawSketch(&reading.Sketch) })
	s.frame(near, cube(reading.At, 2*reading.Base)...)
	if k := slices.IndexFunc(t.checks.Findings, func(f moulding.Finding) bool { return f.Reading == reading }); k >= 0 {
		s.say("%s", t.checks.Findings[k].Text())
	} else {
		s.say("Here it is %s on a wall of %s, a ratio of %s, which is within the limit.", mm(reading.Value*reading.Base),
			mm(reading.Base), rule.Format(reading.Value))
	}
}

func (t *mouldingWalk) findings() {
	s := t.mapped(t.step("The list").key("Within the limits", render.ThemeFor(false).Part), func(c *overlay.Canvas) []render.LegendEntry {
		return c.PaintFindings(t.checks.Findings)
	})
	s.say("Bosses are measured as ribs are, and so are the gaps between ribs. Like findings are grouped, and the worst come first. %s", t.checks.Summary())
	s.say("%s This lesson uses the default limits; the Checks tab has your own.", moulding.Caveat)
}

func (t *mouldingWalk) tryIt() {
	readings := t.checks.Readings(moulding.RibHeight)
	tallest := best(len(readings), func(i int) float64 { return 1 + readings[i].Value })
	s := t.exercise(byClick(func(face brep.FaceID) (bool, string) {
		i := slices.IndexFunc(readings, func(r *moulding.Reading) bool { return slices.Contains(r.Faces, face) })
		if i < 0 {
			return tallest == none && slices.Contains(t.rib.Faces, face), "is no side of a rib whose height was measured"
		}
		ratio := moulding.RibHeight.Format(readings[i].Value)
		return ratio == moulding.RibHeight.Format(readings[tallest].Value), "is on a rib " + ratio + " times as high as its wall is thick"
	}))
	for _, reading := range readings {
		s.faces("The side of a rib", pale(subjectColor), reading.Faces...)
	}
	s.key("The side of a rib", pale(subjectColor)).say("Click a side of the rib that is highest for the wall that it stands on.")
}
