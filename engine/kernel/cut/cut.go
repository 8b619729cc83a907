// Package cut parts a solid into regions and a remainder that share their faces. It runs in the kernel's worker.
//
// A region comes with a closed cell that stands off into the air around it. A
// first split by the cells finds the faces between the regions. A second split,
// of the untouched solid by those faces alone, leaves no trace of the cells.
package cut

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"featurelens/engine/geom"
	"featurelens/engine/kernel/occt"
	"featurelens/engine/progress"
)

// Region is something to cut out.
type Region struct {
	// Structure is the same for regions that touch.
	Structure int32
	// Skin is the region's rough shape, and Volume what it should come to.
	Skin   [][3]geom.Vec
	Volume float64
	// Tries are the ways to cut it, the best first. Every region has as many.
	Tries []Try
}

// Try is one way to cut a region.
type Try struct {
	// Cell is a closed skin that has only the region in common with the solid.
	Cell [][3]geom.Vec
	// Fuzz is the distance within which the cell and the solid count as touching.
	Fuzz float64
}

// Remainder is the owner of a piece that is no region.
const Remainder = -1

// Piece is a solid that the cutting gave.
type Piece struct {
	Shape occt.Shape
	// Owner indexes the regions, or is Remainder.
	Owner    int32
	Volume   float64
	centroid geom.Vec
}

func newPiece(shape occt.Shape, owner int32) Piece {
	volume, centroid := shape.Volume()
	return Piece{shape, owner, volume, geom.Vec(centroid)}
}

// Result is a solid after cutting.
type Result struct {
	Pieces []Piece
	// Volume is that of the solid before.
	Volume float64
	// Failures says, for each region, why it is still in the remainder; it is empty for one that was cut.
	Failures []string
	// Faulty says that the solid failed the kernel's checks before any cutting.
	Faulty bool
}

// VolumeTolerance is the share of a solid's volume by which its pieces may miss it.
const VolumeTolerance = 1e-5

// tryLimit is how long one try may take.
const tryLimit = 40 * time.Second

type cutter struct {
	Result
	regions []Region
	settled int
	report  progress.Func
}

// Solid cuts out as many of the regions as it can. What it returns has always been checked.
func Solid(solid occt.Shape, regions []Region, report progress.Func) Result {
	c := &cutter{regions: regions, report: report}
	if c.Faulty = !solid.Valid(); c.Faulty {
		if healed, err := solid.Reworked(occt.Heal, 0); err == nil && len(healed.All(occt.Solids)) == 1 && healed.Valid() {
			solid, c.Faulty = healed.All(occt.Solids)[0], false
		}
	}
	c.Pieces, c.Failures = []Piece{newPiece(solid, Remainder)}, make([]string, len(regions))
	c.Volume = c.Pieces[0].Volume
	group := make([]int32, len(regions))
	for i := range group {
		group[i] = int32(i)
	}
	slices.SortStableFunc(group, func(a, b int32) int { return int(regions[a].Structure - regions[b].Structure) })
	if len(group) > 0 {
		c.settle(group)
	}
	return c.Result
}

// settle cuts a group at one go if it can, and else by halves. Only the regions of
// one structure are given the worse tries, and together, so that they still meet.
func (c *cutter) settle(group []int32) {
	half, tries := c.divide(group)
	var err error
	for try := range tries {
		c.report.Report("Cutting regions", float64(c.settled)/float64(len(c.regions)))
		var pieces []Piece
		if pieces, err = c.attempt(group, try); err == nil {
			c.Pieces, c.settled = pieces, c.settled+len(group)
			return
		}
	}
	if len(group) == 1 {
		c.Failures[group[0]], c.settled = err.Error(), c.settled+1
		return
	}
	c.settle(group[:half])
	c.settle(group[half:])
}

// divide returns where to halve a group, between two structures if it has several, and how many tries it gets.
func (c *cutter) divide(group []int32) (half, tries int) {
	half, tries = len(group)/2, len(c.regions[group[0]].Tries)
	nearest := math.MaxInt
	for i := 1; i < len(group); i++ {
		if off := max(2*i-len(group), len(group)-2*i); off < nearest && c.regions[group[i]].Structure != c.regions[group[i-1]].Structure {
			half, tries, nearest = i, 1, off
		}
	}
	return half, tries
}

func (c *cutter) attempt(group []int32, try int) ([]Piece, error) {
	defer occt.Limit(tryLimit + time.Duration(len(group))*time.Second/10)()
	cells, fuzz := make([]occt.Shape, len(group)), 0.0
	for i, region := range group {
		way := &c.regions[region].Tries[try]
		cell, err := Sew(way.Cell)
		if err != nil || len(cell.All(occt.Solids)) != 1 {
			return nil, errors.New("its outline does not enclose a solid")
		}
		cells[i], fuzz = cell, max(fuzz, way.Fuzz)
	}
	rough, err := c.split(cells, fuzz)
	if err != nil {
		return nil, err
	}
	if err := c.assign(rough, group, cells); err != nil {
		return nil, err
	}
	if clean, err := c.recut(rough, group, fuzz); err == nil && c.check(clean, group) == nil {
		return clean, nil
	}
	return rough, c.check(rough, group)
}

// split applies tools to all the pieces so far, so that they go on sharing faces. What comes of a piece keeps its owner.
func (c *cutter) split(tools []occt.Shape, fuzz float64) ([]Piece, error) {
	shapes := make([]occt.Shape, len(c.Pieces))
	for i, piece := range c.Pieces {
		shapes[i] = piece.Shape
	}
	whole, err := occt.Compound(shapes...)
	if err == nil {
		_, err = whole.Boolean(occt.Split, tools, fuzz)
	}
	if err != nil {
		return nil, err
	}
	var pieces []Piece
	for _, piece := range c.Pieces {
		for _, image := range piece.Shape.Images() {
			if image == piece.Shape {
				pieces = append(pieces, piece)
			} else {
				pieces = append(pieces, newPiece(image, piece.Owner))
			}
		}
	}
	return pieces, nil
}

// check holds pieces to every promise: one valid solid a region, of about the right size, and no volume lost.
func (c *cutter) check(pieces []Piece, group []int32) error {
	total, counts := 0.0, map[int32]int{}
	for _, piece := range pieces {
		total += piece.Volume
		counts[piece.Owner]++
		if piece.Volume <= 0 {
			return errors.New("the kernel's cut left a solid inside out")
		}
		if piece.Owner != Remainder && counts[piece.Owner] > 1 {
			return errors.New("the kernel's cut left it in several pieces")
		}
	}
	if slices.ContainsFunc(group, func(region int32) bool { return counts[region] == 0 }) {
		return errNothingInside
	}
	if miss := math.Abs(total/c.Volume - 1); miss > VolumeTolerance/2 {
		return fmt.Errorf("the kernel's cut changed the part's volume by %.2g%%", 100*miss)
	}
	for _, piece := range pieces {
		untouched := slices.ContainsFunc(c.Pieces, func(old Piece) bool { return old.Shape == piece.Shape })
		excused := c.Faulty && piece.Owner == Remainder
		if !untouched && !excused && !piece.Shape.Valid() {
			return errors.New("the kernel's cut gave a solid that is not valid")
		}
	}
	return nil
}
