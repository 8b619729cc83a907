package loop

import "featurelens/engine/model/brep"

// repeat carries the groups and the loops over to the copies of their bodies. The enclosures and the features stay with the originals.
func (f *finder) repeat(inner int) {
	known := len(f.Groups)
	f.Groups = brep.Repeat(f.t, f.Groups, func(g *Group) brep.FaceID { return g.Faces[0] }, func(g *Group, onto *brep.Copy, _ func(int32) int32) {
		g.Faces = onto.Faces(g.Faces)
	})
	if len(f.Groups) == known {
		return
	}
	for g := known; g < len(f.Groups); g++ {
		for _, face := range f.Groups[g].Faces {
			f.GroupOf[face] = int32(g)
		}
	}
	f.Loops = append(f.repeatLoops(f.Loops[:inner]), f.repeatLoops(f.Loops[inner:])...)
}

func (f *finder) repeatLoops(loops []Loop) []Loop {
	return brep.Repeat(f.t, loops, func(l *Loop) brep.FaceID { return f.t.FaceOf(l.Trims[0]) }, func(l *Loop, onto *brep.Copy, _ func(int32) int32) {
		l.Trims = onto.Trims(l.Trims)
		l.Groups = brep.Images(l.Groups, func(g int32) int32 { return f.GroupOf[onto.Face(f.Groups[g].Faces[0])] })
		if l.Inner {
			l.Rim = new(*l.Rim)
			rim := l.Rim
			rim.Center, rim.Normal, rim.Corner, rim.Base = onto.Point(rim.Center), onto.Direction(rim.Normal), rim.Corner.Moved(onto.Motion), onto.Faces(rim.Base)
		}
	})
}
