package rib

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
)

// Recognize applies the rules and cuts the ribs into regions. Of the parameters, only MinMeshSize may be Auto.
func Recognize(survey *Survey, p param.Set, edits Edits) *Result {
	if p.MinMeshSize == param.Auto {
		p.MinMeshSize = survey.SuggestedMeshSize
	}
	r := &Result{MinMeshSize: p.MinMeshSize, Candidates: survey.Candidates, Verdicts: make([]Verdict, len(survey.strips))}
	r.Trail.Reserve(2*len(survey.strips), checksOfATrial/2+1)
	words := survey.wordsOf(edits.Overrules)
	for _, i := range survey.byMerit {
		s, verdict := survey.strips[i], &r.Verdicts[i]
		verdict.Trial = int32(len(r.Trail.Trials))
		thin, fits := judge(&r.Trail, s, &p)
		fits = r.judgeRivals(survey, s, words) && fits
		verdict.Accepted = thin && fits
		if word, given := words[i]; given {
			verdict.Overruled, verdict.Accepted = true, r.Trail.Exactly(engineersWord, count(!word), 0, s.shape.sides...)
		} else if fits {
			r.Thicknesses = append(r.Thicknesses, s.Thickness)
		}
		if verdict.Accepted {
			r.Trail.Accept()
			verdict.Cut = verdict.Overruled || judgeSize(&r.Trail, s, &p)
		}
	}
	slices.Sort(r.Thicknesses)
	newCutter(survey, r, edits.Moves).cut()
	return r
}

// judgeRivals keeps two ribs from overlapping. It relies on the better strips having been judged first.
func (r *Result) judgeRivals(survey *Survey, s *strip, words map[int32]bool) bool {
	if len(s.rivals) == 0 {
		return true
	}
	var faces []brep.FaceID
	winners := 0
	for _, rival := range s.rivals {
		if r.Verdicts[rival].Accepted || words[rival] {
			winners, faces = winners+1, append(faces, survey.strips[rival].shape.sides...)
		}
	}
	return r.Trail.AtMost(noRival, float64(winners), 0, faces...)
}

func count(yes bool) int {
	if yes {
		return 1
	}
	return 0
}

// wordsOf gives each overrule to the strip that its point lies on. A later one replaces an earlier.
func (s *Survey) wordsOf(overrules []Overrule) map[int32]bool {
	words := make(map[int32]bool, len(overrules))
	for _, overrule := range overrules {
		if i := s.CandidateAt(overrule.Point); i != None {
			words[i] = overrule.IsRib
		}
	}
	return words
}

// CandidateAt returns the index of the candidate on whose side or top a point lies, or None. It is the one that an Overrule there would reach.
func (s *Survey) CandidateAt(point geom.Vec) int32 {
	const onSkin = 0.75 // in thicknesses: how far a round or a nose may lie from the cross-sections
	nearest, best := None, math.Inf(1)
	for i := range s.strips {
		c := s.strips[i]
		slack := onSkin*c.Thickness + c.fillet
		if c.end(0).Middle().Dist(point) > 2*(c.Length+c.peak)+slack {
			continue
		}
		distance := math.Inf(1)
		loft(c.Stations, func(a, b, c geom.Vec) { distance = min(distance, geom.NearestOnTriangle(point, a, b, c).Dist(point)) })
		// One face may bound a thin candidate and a thick one, which is then the less likely to be meant.
		if score := distance + speck*c.Thickness; distance <= slack && score < best {
			nearest, best = int32(i), score
		}
	}
	return nearest
}
