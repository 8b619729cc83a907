package cut

import (
	"cmp"
	"errors"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/kernel/occt"
)

// Try is one way to cut a region.
type Try struct {
	// Cell is a closed skin that, once trimmed, has only the region in common with the solid.
	Cell [][3]geom.Vec
	// Trims are the curved faces of the solid that the cell reaches through. It is cut back to their surfaces.
	Trims []Trim
	// Fuzz is the distance within which the cell and the solid count as touching.
	Fuzz float64
}

// Trim is a face of the solid, by its place among them, and points whose shadow on its surface covers the cell.
type Trim struct {
	Face   int32
	Around []geom.Vec
}

var errNoCell = errors.New("its outline does not enclose a solid")

func (t *Try) build(faces []occt.Shape) (occt.Shape, error) {
	cell, err := Sew(t.Cell)
	if err != nil || len(cell.All(occt.Solids)) != 1 {
		return 0, errNoCell
	}
	for _, trim := range t.Trims {
		var around []occt.Vec
		for _, point := range trim.Around {
			around = append(around, occt.Vec(point))
		}
		sheet, err := faces[trim.Face].Continued(around)
		if err == nil {
			cell, err = cell.Boolean(occt.Split, []occt.Shape{sheet}, 0)
		}
		if err != nil || len(cell.All(occt.Solids)) < 2 {
			return 0, errors.New("the curved face that it stands on cannot be continued under it")
		}
		cell = slices.MaxFunc(cell.All(occt.Solids), func(a, b occt.Shape) int {
			first, _ := a.Volume()
			second, _ := b.Volume()
			return cmp.Compare(first, second)
		})
	}
	return cell, nil
}
