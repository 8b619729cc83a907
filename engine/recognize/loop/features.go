package loop

import (
	"slices"

	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

// namer turns enclosures into features.
type namer struct {
	*finder
	rounds *shape.Rounds
	// claimed marks the patches that a feature has.
	claimed []bool
}

func (f *finder) nameFeatures(rounds *shape.Rounds) {
	n := namer{finder: f, rounds: rounds, claimed: make([]bool, len(f.t.Patches))}
	f.Features = make([]feature.Feature, 0, len(f.Enclosures)+len(rounds.Bores))
	n.nameHoles()
	n.nameGrooves()
	for _, depressions := range []bool{true, false} {
		for i := range f.Enclosures {
			e := &f.Enclosures[i]
			patches := slices.DeleteFunc(slices.Clone(e.Patches), func(id brep.PatchID) bool { return n.claimed[id] })
			if (n.mouth(e).Rim.Convex >= mostly) != depressions || !slices.ContainsFunc(patches, func(id brep.PatchID) bool { return !f.blends.Is(id) }) {
				continue
			}
			if !depressions {
				n.nameProtrusion(e, patches)
			} else {
				n.namePocket(e, patches)
			}
		}
	}
}

func (n *namer) mouth(e *Enclosure) *Loop { return &n.Loops[e.Loops[0]] }

// open starts a trial with what all features share: loops enclose the faces, and the way in which the rim turns has given their kind.
func (n *namer) open(claim *evidence.Claim, patches []brep.PatchID, loops []int32, depression bool) bool {
	n.Trail.Try(claim, n.t.FacesOf(patches...)...)
	if !n.Trail.AtLeast(hasInnerLoop, float64(len(loops)), 1, n.baseOf(loops)...) {
		return false
	}
	for _, i := range loops {
		n.Trail.OnTrims(n.Loops[i].Trims)
	}
	first := &n.Loops[loops[0]]
	rule := rimIsConvex
	if !depression {
		rule = rimIsConcave
	}
	n.Trail.State(rule, first.Rim.Convex, first.Rim.Base...)
	n.Trail.OnTrims(first.Trims)
	n.Trail.Draw(evidence.NormalsAt(&first.Rim.Corner)...)
	return true
}

func (n *namer) checkRound(w *shape.Round) bool {
	passed := n.Trail.AtLeast(wallIsRound, w.Coverage, shape.LeastCoverage, n.t.FacesOf(w.Patches...)...)
	n.Trail.Draw(evidence.Mark{Kind: evidence.Span, From: w.Middle(), To: w.OnWall()})
	return passed
}

func (n *namer) checkMinor(patches []brep.PatchID, most float64) bool {
	return n.Trail.AtMost(isMinorPart, n.t.AreaOf(patches)/n.t.BodyAreas[n.t.Patches[patches[0]].Body], most, n.t.FacesOf(patches...)...)
}

// accept ends the open trial with a feature of these patches.
func (n *namer) accept(found feature.Feature, patches []brep.PatchID) {
	n.Trail.Accept()
	for _, id := range patches {
		n.claimed[id] = true
	}
	found.Methods, found.Faces = param.Loops, n.t.SortedFaces(patches...)
	n.Features = append(n.Features, found)
}

func (n *namer) baseOf(loops []int32) []brep.FaceID {
	var base []brep.FaceID
	for _, i := range loops {
		base = append(base, n.Loops[i].Rim.Base...)
	}
	return brep.Distinct(base)
}
