// Package lesson walks through each method stage by stage, about one feature of a part.
// A lesson recognises nothing itself: its numbers and pictures come from the
// stages and checks that the method recorded. It has no widgets and needs no display.
package lesson

import (
	"cmp"
	"fmt"
	"strings"

	"featurelens/assets"
	"featurelens/engine/geom"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/render"
)

// Lesson teaches one method.
type Lesson struct {
	Method param.Methods
	// Summary says in a line what the method does, and Source whose it is.
	Summary, Source string

	// finding completes "The method found no ...".
	finding string
	// sample names the part to teach on, unless that has the lesson's name.
	sample string
	// name and title are for a lesson that only builds on its method.
	name, title string
	// A subject is an index into one of the method's own lists, or none.
	subjectAt func(*pipeline.Result, render.Hit) int
	example   func(*pipeline.Result) int
	teach     func(w *Walk, subject int)
}

const none = -1

// All lists the lessons. Each builds on those before it.
var All = []*Lesson{&blendsLesson, &loopsLesson, &pointsLesson, &hintsLesson, &wallsLesson, &ribsLesson, &ringsLesson, &mouldingLesson}

// Name is the lesson's on the command line.
func (l *Lesson) Name() string { return cmp.Or(l.name, l.Method.String()) }

// Title is the lesson's as people call it.
func (l *Lesson) Title() string { return cmp.Or(l.title, l.Method.Titles()[0]) }

// Switch returns the method that must be chosen for the lesson's own to run.
func (l *Lesson) Switch() param.Methods {
	// A method's own name is always read.
	method, _ := param.ParseMethods(l.Method.Names())
	return method
}

// Sample returns the small part that was built to show the method.
func (l *Lesson) Sample() assets.Sample {
	sample, _ := assets.SampleNamed(cmp.Or(l.sample, l.Name()))
	return sample
}

// Named returns the lesson with a name or a title, in which hyphens may stand for spaces.
func Named(name string) (*Lesson, error) {
	plain := strings.ReplaceAll(strings.TrimSpace(name), "-", " ")
	var names []string
	for _, l := range All {
		names = append(names, l.Name())
		if strings.EqualFold(plain, l.Name()) || strings.EqualFold(plain, l.Title()) {
			return l, nil
		}
	}
	return nil, fmt.Errorf("%q is not a lesson; choose from %s", name, strings.Join(names, ", "))
}

// best returns the index, below count, with the highest score; none if no score is above zero.
func best(count int, score func(int) float64) int {
	winner, highest := none, 0.0
	for i := range count {
		if s := score(i); s > highest*1.0001 {
			winner, highest = i, s
		}
	}
	return winner
}

// nearest returns the index, below count, of the place that is nearest to a point; none if count is zero.
func nearest(count int, to geom.Vec, place func(int) geom.Vec) int {
	return best(count, func(i int) float64 { return closeness(place(i), to) })
}

func closeness(a, b geom.Vec) float64 { return 1 / (1e-9 + a.Dist(b)) }

// ranked scores a rank of 0 or more, and lets a size decide within the rank.
func ranked(rank int, size float64) float64 { return float64(rank) + size/(size+100) }
