// Package points tells holes, bosses and undercuts apart by where points near their rims lie,
// after Ismail and Abu Bakar, "Boundary representation-based feature recognition".
//
//	4.1, step 5      the points and their classes      classify.go
//	4.1, steps 6, 7  the features and their sizes      hole.go, boss.go
//
// A rim is one end of a round wall. A point just within it is outside the solid, on it, or inside it: that is the rim's class.
// Two outside make a through hole; outside and on, a blind one; on and inside, a boss; two on, an undercut.
package points

import (
	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// Class is where a point lies against the solid. The numbers are the paper's.
type Class uint8

// The classes.
const (
	Failed Class = iota
	Outside
	On
	Inside
)

func (c Class) String() string { return [...]string{"failed", "outside", "on", "inside"}[c] }

// Verdict is what a wall's two rims make of it.
type Verdict uint8

// The verdicts. A Bar has air beyond both ends, and a Neck material.
const (
	Invalid Verdict = iota
	ThroughHole
	BlindHole
	Undercut
	Boss
	Bar
	Neck
)

func (v Verdict) String() string {
	return [...]string{"invalid", "through hole", "blind hole", "undercut", "boss", "bar", "neck"}[v]
}

// Point is one test point.
type Point struct {
	At    geom.Vec
	Class Class
}

// Rim is one end of a wall, with the class that most of its points have.
type Rim struct {
	Points []Point
	Class  Class
}

// Test is the record of one cylinder or cone.
type Test struct {
	Wall *shape.Round
	// Rims are those at the wall's Low and High ends.
	Rims    [2]Rim
	Verdict Verdict
}

// Marks draws the test points by their classes.
func (t *Test) Marks() []evidence.Mark {
	kinds := [...]evidence.MarkKind{Failed: evidence.Dot, Outside: evidence.DotOutside, On: evidence.DotOn, Inside: evidence.DotInside}
	marks := make([]evidence.Mark, 0, len(t.Rims[0].Points)+len(t.Rims[1].Points))
	for _, rim := range t.Rims {
		for _, point := range rim.Points {
			marks = append(marks, evidence.Mark{Kind: kinds[point.Class], From: point.At})
		}
	}
	return marks
}

// Result holds the method's stages and findings.
type Result struct {
	// Tests has one entry for each wall that reaches far enough round its axis.
	Tests    []Test
	Features []feature.Feature
	Trail    evidence.Trail
}

type finder struct {
	*Result
	*brep.Tables
	rounds *shape.Rounds
}

// Recognize runs the method on the whole part.
func Recognize(rounds *shape.Rounds) *Result {
	f := finder{&Result{}, rounds.Blends.Tables, rounds}
	for i := range rounds.Bores {
		f.findHole(&rounds.Bores[i])
	}
	for _, coaxial := range rounds.Walls {
		for i := range coaxial {
			switch wall := &coaxial[i]; {
			case !wall.Surface.Hollow:
				f.findBoss(wall)
			case wall.Coverage < shape.LeastCoverage:
				f.Trail.Try(aHole, f.FacesOf(wall.Patches...)...)
				f.Trail.AtLeast(reachesRound, wall.Coverage, shape.LeastCoverage, f.FacesOf(wall.Patches...)...)
			}
		}
	}
	return f.Result
}

// check records how many of a wall's rims have a class, with the test points.
func (f *finder) check(rule *evidence.Rule, test *Test, class Class, want int) bool {
	passed := f.Trail.Exactly(rule, test.count(class), want, f.FacesOf(test.Wall.Patches...)...)
	f.Trail.Draw(test.Marks()...)
	return passed
}
