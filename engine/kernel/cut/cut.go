// Package cut parts a solid into regions and a remainder that share their faces. It runs in the kernel's worker.
//
// A region comes with a closed cell that stands off into the air around it. A
// first split by the cells finds the faces between the regions. A second split,
// of the untouched solid by those faces alone, leaves no trace of the cells.
package cut

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/base/progress"
	"featurelens/engine/geom"
	"featurelens/engine/kernel/occt"
)

// Region is something to cut out.
type Region struct {
	// Structure is the same for regions that touch.
	Structure int32
	// Skin is the region's rough shape, and Volume what it should come to.
	Skin   [][3]geom.Vec
	Volume float64
	// Tries are the ways to cut it, the best first. Every region has as many; one with no cell is passed over.
	Tries []Try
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
	box      geom.Box
}

func boxOf(shape occt.Shape) geom.Box {
	low, high := shape.Box()
	return geom.Box{Min: geom.Vec(low), Max: geom.Vec(high)}
}

func newPiece(shape occt.Shape, owner int32) Piece {
	volume, centroid := shape.Volume()
	return Piece{shape, owner, volume, geom.Vec(centroid), boxOf(shape)}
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
	// Stopped is not empty if a try ran into the kernel's limit of time, and then says so.
	Stopped string
}

// VolumeTolerance is the share of a solid's volume by which its pieces may miss it.
const VolumeTolerance = 1e-5

// mostAtOnce is the most regions in one cut. The kernel's time grows faster than their number, and one that fails spoils the cut for all.
const mostAtOnce = 100

type cutter struct {
	Result
	regions []Region
	report  progress.Func
	// faces are those of the solid as it came.
	faces []occt.Shape
	// cells holds the present try's, and done counts the regions that are cut.
	cells []occt.Shape
	fuzz  float64
	done  int
}

// Solid cuts out as many of the regions as it can. What it returns has always been checked.
func Solid(solid occt.Shape, regions []Region, report progress.Func) Result {
	c := &cutter{regions: regions, report: report, faces: solid.All(occt.Faces), cells: make([]occt.Shape, len(regions))}
	if c.Faulty = !solid.Valid(); c.Faulty {
		if healed, err := solid.Reworked(occt.Heal, 0); err == nil && len(healed.All(occt.Solids)) == 1 && healed.Valid() {
			solid, c.Faulty = healed.All(occt.Solids)[0], false
		}
	}
	c.Pieces, c.Failures = []Piece{newPiece(solid, Remainder)}, slices.Repeat([]string{"it was not tried"}, len(regions))
	c.Volume = c.Pieces[0].Volume
	for try := 0; c.done < len(regions) && try < len(regions[0].Tries); try++ {
		group := c.prepare(try)
		for batches := (len(group) + mostAtOnce - 1) / mostAtOnce; batches > 0; batches-- {
			batch := group[:len(group)/batches]
			c.settle(batch)
			group = group[len(batch):]
		}
	}
	return c.Result
}

// prepare builds one try's cells for the regions that are still uncut, and returns those that have one.
func (c *cutter) prepare(try int) (group []int32) {
	c.fuzz = math.Inf(1)
	for i := range c.regions {
		way := &c.regions[i].Tries[try]
		if c.Failures[i] == "" || len(way.Cell) == 0 {
			continue
		}
		c.tell()
		cell, err := way.build(c.faces)
		if err != nil {
			c.Failures[i] = err.Error()
			continue
		}
		c.cells[i], c.fuzz, group = cell, min(c.fuzz, way.Fuzz), append(group, int32(i))
	}
	slices.SortStableFunc(group, func(a, b int32) int { return int(c.regions[a].Structure - c.regions[b].Structure) })
	return group
}

func (c *cutter) tell() { c.report.Report("Cutting regions", float64(c.done)/float64(len(c.regions))) }

// follow keeps reporting while the kernel makes headway, so that a slow cut is not taken for a hang.
func (c *cutter) follow() (stop func()) { return occt.Follow(func(float64) { c.tell() }) }

// settle cuts a group at one go if it can. Else it takes the regions that are to blame apart from the others, or the group by halves.
func (c *cutter) settle(group []int32) {
	if len(group) == 0 {
		return
	}
	c.tell()
	var pieces []Piece
	var faults faults
	if err := occt.Guarded(func() { pieces, faults = c.attempt(group) }); err != nil {
		faults, c.Stopped = map[int32]string{Remainder: err.Error()}, err.Error()
	}
	if len(faults) == 0 {
		c.Pieces, c.done = pieces, c.done+len(group)
		for _, region := range group {
			c.Failures[region] = ""
		}
		return
	}
	blamed, others := faults.divide(group)
	switch {
	case len(others) == 0 || len(group) == 1:
		for _, region := range group {
			c.Failures[region] = cmp.Or(faults[region], faults[Remainder])
		}
	case len(blamed) == 0:
		c.settle(group[:len(group)/2])
		c.settle(group[len(group)/2:])
	default:
		c.settle(others)
		c.settle(blamed)
	}
}

func (c *cutter) attempt(group []int32) ([]Piece, faults) {
	cells := make([]occt.Shape, len(group))
	for i, region := range group {
		cells[i] = c.cells[region]
	}
	rough, err := c.split(cells)
	if err != nil {
		return nil, faults{Remainder: err.Error()}
	}
	c.assign(rough, group)
	if found := c.checkSizes(rough, group); len(found) > 0 {
		return nil, found
	}
	clean, found := c.recut(rough, group)
	if len(found) == 0 {
		found = c.check(clean, group)
	}
	// The rough cut leaves the cells' traces on the faces around, so it serves only for as few regions as need it.
	if blamed, others := found.divide(group); len(found) == 0 || (len(blamed) > 0 && len(others) > 0) {
		return clean, found
	}
	return rough, c.check(rough, group)
}

// split applies tools to all the pieces so far that they come near, so that they go on sharing faces. What comes of a piece keeps its owner.
func (c *cutter) split(tools []occt.Shape) ([]Piece, error) {
	reaches := make([]geom.Box, len(tools))
	for i, tool := range tools {
		// The kernel widens tolerances as it goes, so the fuzz alone is too little.
		const marginShare = 0.05
		box := boxOf(tool)
		reaches[i] = box.Grown(c.fuzz + marginShare*box.Diagonal())
	}
	var shapes []occt.Shape
	for _, piece := range c.Pieces {
		if piece.Owner == Remainder || slices.ContainsFunc(reaches, piece.box.Overlaps) {
			shapes = append(shapes, piece.Shape)
		}
	}
	whole, err := occt.Compound(shapes...)
	if err == nil {
		stop := c.follow()
		_, err = whole.Boolean(occt.Split, tools, c.fuzz)
		stop()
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
