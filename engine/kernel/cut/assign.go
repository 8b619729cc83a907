package cut

import (
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/kernel/occt"
)

// A contact is a face that two pieces share.
type contact struct {
	face   occt.Shape
	pieces [2]int
}

func contactsOf(pieces []Piece) []contact {
	var contacts []contact
	seenIn := map[occt.Identity]int{}
	for i, piece := range pieces {
		for _, face := range piece.Shape.All(occt.Faces) {
			if other, seen := seenIn[face.Identity()]; seen {
				contacts = append(contacts, contact{face, [2]int{other, i}})
			}
			seenIn[face.Identity()] = i
		}
	}
	return contacts
}

// assign gives the pieces inside the cells to their regions. It must directly follow the split by those cells.
func (c *cutter) assign(pieces []Piece, group []int32) {
	claims := map[occt.Identity][]int32{}
	for _, region := range group {
		for _, image := range c.cells[region].Images() {
			claims[image.Identity()] = append(claims[image.Identity()], region)
		}
	}
	for i := range pieces {
		// Cells overlap at a sharp junction, where one's margin bites into the next rib.
		if piece, claimants := &pieces[i], claims[pieces[i].Shape.Identity()]; piece.Owner == Remainder && len(claimants) > 0 {
			piece.Owner = c.nearest(claimants, piece.centroid)
		}
	}
	adoptCrumbs(pieces, contactsOf(pieces))
}

// nearest returns the region that a point lies deepest in, or else nearest to.
func (c *cutter) nearest(regions []int32, point geom.Vec) int32 {
	best, least := regions[0], math.Inf(1)
	for _, region := range regions {
		distance, crossings := math.Inf(1), 0
		for _, t := range c.regions[region].Skin {
			distance = min(distance, point.Dist(geom.NearestOnTriangle(point, t[0], t[1], t[2])))
			if _, _, hit := geom.RayTriangle(point, geom.Skew, t[0], t[1], t[2]); hit {
				crossings++
			}
		}
		if crossings%2 == 1 {
			distance = -distance
		}
		if distance < least {
			best, least = region, distance
		}
	}
	return best
}

// adoptCrumbs hands each bit that is cut off from the bulk of its owner to the neighbour that it touches most.
// A large bit of the remainder, such as a boss that only ribs hold, stays what it is.
func adoptCrumbs(pieces []Piece, contacts []contact) {
	for range 3 {
		sets := partition.New[int](len(pieces))
		for _, touch := range contacts {
			if pieces[touch.pieces[0]].Owner == pieces[touch.pieces[1]].Owner {
				sets.Join(touch.pieces[0], touch.pieces[1])
			}
		}
		lumps, lumpOf := sets.Groups()
		volumes, bulk := make([]float64, len(lumps)), map[int32]float64{}
		for i, piece := range pieces {
			volumes[lumpOf[i]] += piece.Volume
			bulk[piece.Owner] = max(bulk[piece.Owner], volumes[lumpOf[i]])
		}
		isBulk := func(piece int) bool { return volumes[lumpOf[piece]] == bulk[pieces[piece].Owner] }
		adopter, touching := map[int32]int32{}, make([]float64, len(lumps))
		for _, touch := range contacts {
			for side, crumb := range touch.pieces {
				host, lump := touch.pieces[1-side], lumpOf[crumb]
				if isBulk(crumb) || !isBulk(host) || (pieces[crumb].Owner == Remainder && volumes[lump] > leastShare*volumes[lumpOf[host]]) {
					continue
				}
				if area, _ := touch.face.Area(); area > touching[lump] {
					adopter[lump], touching[lump] = pieces[host].Owner, area
				}
			}
		}
		if len(adopter) == 0 {
			return
		}
		for i := range pieces {
			if owner, adopted := adopter[lumpOf[i]]; adopted {
				pieces[i].Owner = owner
			}
		}
	}
}

// recut splits the pieces so far by just the faces that part the group's regions in a rough cut.
func (c *cutter) recut(rough []Piece, group []int32) (pieces []Piece, found faults) {
	tools, err := partingFaces(rough, group)
	if err == nil {
		pieces, err = c.split(tools)
	}
	if err != nil {
		return nil, faults{Remainder: err.Error()}
	}
	found = faults{}
	volumes, moments := map[int32]float64{}, map[int32]geom.Vec{}
	for _, piece := range rough {
		volumes[piece.Owner] += piece.Volume
		moments[piece.Owner] = moments[piece.Owner].Step(piece.centroid, piece.Volume)
	}
	for _, region := range group {
		volume := volumes[region]
		match := slices.IndexFunc(pieces, func(piece Piece) bool {
			return piece.Owner == Remainder && math.Abs(piece.Volume-volume) < sameVolume*volume &&
				piece.centroid.Dist(moments[region].Scale(1/volume)) < 2*sameVolume*math.Cbrt(volume)
		})
		if match < 0 {
			found[region] = notParted
		} else {
			pieces[match].Owner = region
		}
	}
	return pieces, found
}

// partingFaces returns the new faces between different owners, those between the same two joined where they can be.
func partingFaces(pieces []Piece, group []int32) ([]occt.Shape, error) {
	var pairs [][2]int32
	faces := map[[2]int32][]occt.Shape{}
	for _, touch := range contactsOf(pieces) {
		a, b := pieces[touch.pieces[0]].Owner, pieces[touch.pieces[1]].Owner
		isNew := func(owner int32) bool { return slices.Contains(group, owner) }
		// A face against an earlier region is there already.
		if a == b || (a != Remainder && !isNew(a)) || (b != Remainder && !isNew(b)) {
			continue
		}
		pair := [2]int32{min(a, b), max(a, b)}
		if faces[pair] == nil {
			pairs = append(pairs, pair)
		}
		faces[pair] = append(faces[pair], touch.face)
	}
	var tools []occt.Shape
	for _, pair := range pairs {
		tool, err := occt.Compound(faces[pair]...)
		if err == nil {
			tool, err = tool.Reworked(occt.Copy, 0)
		}
		if err != nil {
			return nil, err
		}
		if joined, err := tool.Reworked(occt.Unify, 0); err == nil {
			tool = joined
		}
		tools = append(tools, tool)
	}
	return tools, nil
}
