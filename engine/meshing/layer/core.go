package layer

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/meshing/volume"
)

// Core is the space that the layers leave. A pyramid caps each quadrilateral that faces it, so that its boundary is all triangles.
type Core struct {
	// Points begins with those of the surface.
	Points []geom.Vec
	// Triangles are anticlockwise seen from outside the core.
	Triangles [][3]int32
	origins   []origin
	caps      []volume.Element
	// unsound holds a triangle of each cap that is flat or inside out.
	unsound []int32
}

// origin is what a triangle of the core hangs on: some columns, and perhaps the cap on a quadrilateral.
type origin struct {
	corners []int32
	cap     [4]int32
}

// footNode returns the index of a column's foot. Tied columns share one, unless a layer lies between them.
func (s *Stack) footNode(v int32) int32 {
	if !s.raised(v) {
		return v
	}
	if tie := s.columns[v].tie; tie != none && s.layers%2 == 0 {
		v = min(v, tie)
	}
	return int32(len(s.columns)) + v
}

func (s *Stack) core() *Core {
	core := &Core{Points: slices.Clone(s.points), Triangles: make([][3]int32, 0, len(s.faces)), origins: make([]origin, 0, len(s.faces))}
	for id, face := range s.faces {
		if s.swept(int32(id)) {
			continue
		}
		var feet [4]int32
		for i, v := range face.Corners {
			feet[i] = s.footNode(v)
			// The side of the middle layer shows along the edge of a swept stretch. The lower end of its columns adds it.
			if w := face.Corners[(i+1)%len(face.Corners)]; s.layers%2 == 1 && s.sweptBeyond(v, w) && min(v, w) < min(s.columns[v].tie, s.columns[w].tie) {
				s.cap(core, [4]int32{s.footNode(w), s.footNode(v), s.footNode(s.columns[v].tie), s.footNode(s.columns[w].tie)}, []int32{v, w})
			}
		}
		if len(face.Corners) == 4 {
			s.cap(core, feet, face.Corners)
		} else {
			core.Triangles, core.origins = append(core.Triangles, [3]int32(feet[:3])), append(core.origins, origin{corners: face.Corners})
		}
	}
	return core
}

// sweptBeyond reports whether a swept face has the edge between two vertices.
func (s *Stack) sweptBeyond(v, w int32) bool {
	return slices.ContainsFunc(s.columns[v].faces, func(face int32) bool {
		corners := s.faces[face].Corners
		return corners[(slices.Index(corners, v)+len(corners)-1)%len(corners)] == w && s.swept(face)
	})
}

// cap stands a pyramid on a quadrilateral, which is anticlockwise seen from outside the core.
func (s *Stack) cap(core *Core, quad [4]int32, columns []int32) {
	const height = 0.3 // of the shorter side: two caps then fit in a corner of 70°
	corners := s.cornerPoints(make([]geom.Vec, 0, 4), quad[:])
	area := geom.AreaVector(corners)
	width := area.Len() / max(corners[0].Dist(corners[1]), corners[1].Dist(corners[2]), corners[2].Dist(corners[3]), corners[3].Dist(corners[0]))
	apex := int32(len(core.Points))
	core.Points = append(core.Points, geom.Mean(corners).Step(area.Unit(), -math.Ldexp(height*width, -s.lowered[quad])))
	pyramid := volume.NewElement(quad[3], quad[2], quad[1], quad[0], apex)
	if core.caps = append(core.caps, pyramid); !(pyramid.ScaledJacobian(core.Points) > leastOther/10) {
		core.unsound = append(core.unsound, int32(len(core.Triangles)))
	}
	for i := range quad {
		core.Triangles, core.origins = append(core.Triangles, [3]int32{quad[i], quad[(i+1)%4], apex}), append(core.origins, origin{columns, quad})
	}
}

// AddTo adds the layers and the caps to a mesh whose nodes begin with the core's points. It returns the volume that is swept right through.
func (s *Stack) AddTo(mesh *volume.Mesh, core *Core) (swept float64) {
	half, firsts := int32(s.layers/2), make([]int32, len(s.columns))
	for v := range int32(len(s.columns)) {
		firsts[v] = int32(len(mesh.Nodes))
		for level := int32(1); level < half && s.raised(v); level++ {
			mesh.AddNode(s.points[v].Lerp(*s.foot(v), float64(level)/float64(half)))
		}
	}
	at := func(corners []int32, level int32) []int32 {
		nodes := slices.Clone(corners)
		for i, v := range corners {
			if level == half {
				nodes[i] = s.footNode(v)
			} else if level > 0 && s.raised(v) {
				nodes[i] = firsts[v] + level - 1
			}
		}
		return nodes
	}
	for id, face := range s.faces {
		first := int32(len(mesh.Elements))
		for level := range half {
			if cell := between(at(face.Corners, level), at(face.Corners, level+1)); cell.Shape != 0 {
				mesh.Elements = append(mesh.Elements, cell)
			}
		}
		if !s.swept(int32(id)) {
			continue
		}
		opposite := slices.Clone(face.Corners)
		for i, v := range opposite {
			opposite[i] = s.columns[v].tie
		}
		if s.layers%2 == 1 && slices.Min(face.Corners) < slices.Min(opposite) {
			mesh.Elements = append(mesh.Elements, between(at(face.Corners, half), at(opposite, half)))
		}
		swept += mesh.Volume(first, int32(len(mesh.Elements)))
	}
	mesh.Elements = append(mesh.Elements, core.caps...)
	return swept
}
