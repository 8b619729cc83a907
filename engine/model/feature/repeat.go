package feature

import (
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// Repeat returns a method's findings on the original bodies, followed by the same on their copies. Each finding must name a face.
func Repeat(tables *brep.Tables, findings []Feature) []Feature {
	return brep.Repeat(tables, findings, func(f *Feature) brep.FaceID { return f.Faces[0] }, func(f *Feature, onto *brep.Copy, place func(int32) int32) {
		f.Faces, f.Walls, f.Base = onto.Faces(f.Faces), onto.Faces(f.Walls), onto.Faces(f.Base)
		if f.Origin != (geom.Vec{}) || f.Axis != (geom.Vec{}) {
			f.Origin, f.Axis = onto.Point(f.Origin), onto.Direction(f.Axis)
		}
		if f.Parent > 0 {
			f.Parent = ID(place(int32(f.Parent-1)) + 1)
		}
	})
}
