package ring

import (
	"slices"

	"featurelens/engine/model/brep"
)

// division is the feature triangles on their way into pieces.
type division struct {
	*surface
	stages []Stage
	tracer tracer
	// rings are the inner rings, those whose Gauss map is nearest to a circle first.
	rings []*innerRing
	// pieces are the candidates for features, and pieceOf gives each triangle's.
	pieces  []*piece
	pieceOf []int32
	// onJoint marks the sides along which the paper's segmentation has cut.
	onJoint []bool
	// visits marks triangles for the flood whose number is flooding.
	visits   []int32
	flooding int32
}

func newDivision(s *surface) *division {
	count := len(s.areas)
	return &division{
		surface: s, tracer: tracer{surface: s}, onJoint: make([]bool, len(s.twins)),
		stages: make([]Stage, count), visits: make([]int32, count), pieceOf: slices.Repeat([]int32{None}, count),
	}
}

// free reports whether a triangle is in a component, and in no piece yet.
func (d *division) free(t int32) bool { return d.stages[t] != Outside && d.pieceOf[t] == None }

// add starts a piece, and returns its number.
func (d *division) add(p *piece) int32 {
	d.pieces = append(d.pieces, p)
	return int32(len(d.pieces) - 1)
}

// piece is a set of triangles that may be a feature.
type piece struct {
	triangles []int32
	// bores are the round walls of a hole; other pieces have none.
	bores []*bore
	// rings are inner rings that lie on the piece alone.
	rings []*innerRing
}

// flood returns the triangles that admit lets in, and that can be reached from those given without crossing a joint.
func (d *division) flood(from []int32, admit func(triangle int32) bool) []int32 {
	return d.spread(from, false, admit)
}

// spread is flood, but may cross the joints. It asks once about each triangle.
func (d *division) spread(from []int32, overJoints bool, admit func(triangle int32) bool) []int32 {
	d.flooding++
	for _, t := range from {
		d.visits[t] = d.flooding
	}
	var reached []int32
	visit := func(t int32) {
		for _, twin := range d.twins[3*t:][:3] {
			if twin < 0 || d.visits[twin/3] == d.flooding || (d.onJoint[twin] && !overJoints) {
				continue
			}
			if d.visits[twin/3] = d.flooding; admit(twin / 3) {
				reached = append(reached, twin/3)
			}
		}
	}
	for _, t := range from {
		visit(t)
	}
	for done := 0; done < len(reached); {
		visit(reached[done])
		done++
	}
	return reached
}

func (d *division) claim(id int32, triangles []int32) {
	d.pieces[id].triangles = append(d.pieces[id].triangles, triangles...)
	for _, t := range triangles {
		d.pieceOf[t] = id
	}
}

// neighbours lists the other pieces that border one.
func (d *division) neighbours(id int32) []int32 {
	var found []int32
	for _, t := range d.pieces[id].triangles {
		for _, twin := range d.twins[3*t:][:3] {
			if other := d.pieceAcross(twin); other != None && other != id && (len(found) == 0 || found[len(found)-1] != other) {
				found = append(found, other)
			}
		}
	}
	return brep.Distinct(found)
}

func (d *division) pieceAcross(twin int32) int32 {
	if twin < 0 {
		return None
	}
	return d.pieceOf[twin/3]
}
