package cut

import (
	"fmt"
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/kernel/occt"
)

// faults says what is wrong with a cut, by the region that is to blame, or under Remainder if none is known to be.
type faults map[int32]string

const (
	grossLoss             = 0.1     // of the part's volume: a boolean that fails drops whole solids
	leastShare, mostShare = 0.25, 2 // of a region's outline: windows make a rib smaller, and its fillets larger
	sameVolume            = 0.01    // two cuts along the same faces agree better than this, and a crumb is smaller
)

const notParted = "the kernel's cut did not part it from the rest"

func (f faults) divide(group []int32) (blamed, others []int32) {
	for _, region := range group {
		if f[region] != "" {
			blamed = append(blamed, region)
		} else {
			others = append(others, region)
		}
	}
	return blamed, others
}

// checkSizes finds the regions that did not come out at about the size that they should.
func (c *cutter) checkSizes(pieces []Piece, group []int32) faults {
	found, volumes, total := faults{}, map[int32]float64{}, 0.0
	for _, piece := range pieces {
		volumes[piece.Owner], total = volumes[piece.Owner]+piece.Volume, total+piece.Volume
	}
	if !(math.Abs(total/c.Volume-1) < grossLoss) {
		return faults{Remainder: "the kernel's cut lost much of the part"}
	}
	for _, region := range group {
		if share := volumes[region] / c.regions[region].Volume; share == 0 {
			found[region] = notParted
		} else if !(share > leastShare && share < mostShare) {
			found[region] = fmt.Sprintf("the kernel's cut gave it %.0f%% of the volume that it should have", 100*share)
		}
	}
	return found
}

// check holds pieces to every promise: one valid solid a region, and no volume lost.
func (c *cutter) check(pieces []Piece, group []int32) faults {
	found, inGroup, old := faults{}, map[int32]bool{}, map[occt.Identity]bool{}
	for _, region := range group {
		inGroup[region] = true
	}
	for _, piece := range c.Pieces {
		old[piece.Shape.Identity()] = true
	}
	blame := func(piece Piece, why string) {
		switch {
		case inGroup[piece.Owner]:
			found[piece.Owner] = why
		case piece.Owner != Remainder || piece.Volume < sameVolume*c.Volume:
			found[c.nearest(group, piece.centroid)] = why
		default:
			found[Remainder] = why
			for _, place := range c.brokenPlaces(piece.Shape) {
				found[c.nearest(group, place)] = why
			}
		}
	}
	total, seen := 0.0, map[int32]bool{}
	for _, piece := range pieces {
		total += piece.Volume
		switch excused := old[piece.Shape.Identity()] || (c.Faulty && piece.Owner == Remainder); {
		case seen[piece.Owner] && piece.Owner != Remainder:
			blame(piece, "the kernel's cut left it, or a neighbour, in several pieces")
		case !excused && (piece.Volume <= 0 || !piece.Shape.Valid()):
			blame(piece, "the kernel's cut gave a solid that is not valid")
		}
		seen[piece.Owner] = true
	}
	if miss := math.Abs(total/c.Volume - 1); len(found) == 0 && !(miss <= 0.9*VolumeTolerance) {
		found[Remainder] = fmt.Sprintf("the kernel's cut changed the part's volume by %.2g%%", 100*miss)
	}
	return found
}

// brokenPlaces returns where a cut spoilt a solid: the middles of its edges that do not lie between
// just two faces or, failing those, of its new faces that are not valid.
func (c *cutter) brokenPlaces(solid occt.Shape) (places []geom.Vec) {
	snapshot, err := solid.Snapshot()
	if err != nil {
		return nil
	}
	balance, uses := make([]int32, len(snapshot.Edges)), make([]int, len(snapshot.Edges))
	for _, face := range snapshot.Faces {
		for _, use := range occt.In(snapshot.Uses, face.Uses) {
			balance[use.Edge] += 1 - 2*(use.Reversed^face.Reversed)
			uses[use.Edge]++
		}
	}
	for i := range snapshot.Edges {
		if samples := occt.In(snapshot.Samples, snapshot.Edges[i].Samples); len(samples) > 0 && (balance[i] != 0 || uses[i] != 2) {
			places = append(places, geom.Vec(samples[len(samples)/2].Point))
		}
	}
	if len(places) > 0 {
		return places
	}
	old := map[occt.Identity]bool{}
	for _, piece := range c.Pieces {
		for _, face := range piece.Shape.All(occt.Faces) {
			old[face.Identity()] = true
		}
	}
	for i, face := range solid.All(occt.Faces) {
		if !old[face.Identity()] && !face.Valid() {
			places = append(places, geom.Vec(snapshot.Faces[i].Centroid))
		}
	}
	return places
}
