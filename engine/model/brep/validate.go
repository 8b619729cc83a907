package brep

import (
	"fmt"
	"math"
)

// Validate returns the first way in which a part breaks the conventions of this package, or nil.
func (p *Part) Validate() error {
	uses := make([]int, 2*len(p.Edges))
	for id := range p.Faces {
		face := &p.Faces[id]
		if !(face.Area >= 0) || !face.Centroid.Finite() {
			return fmt.Errorf("face %d has no area or no centroid", id+1)
		}
		for _, loop := range face.Loops {
			for i, trim := range loop {
				if uses[trim]++; p.FaceOf(trim) != FaceID(id) {
					return fmt.Errorf("face %d uses the wrong side of edge %d", id+1, trim.Edge().Number())
				}
				if p.End(trim) != p.Start(loop[(i+1)%len(loop)]) {
					return fmt.Errorf("a loop of face %d breaks after edge %d", id+1, trim.Edge().Number())
				}
			}
		}
	}
	for id := range p.Edges {
		edge := &p.Edges[id]
		if len(edge.Samples)%2 == 0 || len(edge.Points) < 2 {
			return fmt.Errorf("edge %d has %d samples and %d points", id+1, len(edge.Samples), len(edge.Points))
		}
		for side, face := range edge.Faces {
			if face != NoFace && uses[NewTrim(EdgeID(id), side)] != 1 {
				return fmt.Errorf("edge %d is not once in the loops of face %d", id+1, face.Number())
			}
			if face != NoFace && !(math.Abs(edge.Middle().Sides[side].Normal.Len()-1) < 1e-6) {
				return fmt.Errorf("edge %d has no normal on face %d", id+1, face.Number())
			}
		}
	}
	return nil
}

// Volume returns the volume that the triangles enclose.
func (p *Part) Volume() float64 {
	volume := 0.0
	for triangle := range int32(len(p.Mesh.Triangles)) {
		volume += p.Mesh.Centroid(triangle).Sub(p.Mesh.Points[0]).Dot(p.Mesh.AreaVector(triangle)) / 3
	}
	return volume
}
