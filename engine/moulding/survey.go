package moulding

import (
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/measure/thickness"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/pipeline"
)

// survey holds the readings that depend on neither the pull nor a limit. Only thin-walled bodies have any.
type survey struct{ readings []Reading }

// surveyor measures on the walls.
type surveyor struct {
	*brep.Tables
	walls    *wall.Result
	features *feature.List
}

// placed is a reading before it is joined with the others of its place.
type placed struct {
	Reading
	walls [2]wall.ID
}

func newSurvey(recognised *pipeline.Result) *survey {
	s := &surveyor{recognised.Tables, recognised.Walls, recognised.Features}
	if len(s.walls.Panels) == 0 {
		return &survey{}
	}
	stands := slices.Concat(s.ribs(), s.bosses(recognised.Rounds))
	return &survey{s.join(slices.Concat(s.readStands(stands), s.readCrossings(stands), s.readShell()))}
}

// join makes one reading of those that have one value and lie on one wall or touch, as the pieces of a lattice do.
func (s *surveyor) join(all []placed) (readings []Reading) {
	type onWalls struct {
		kind  int
		walls [2]wall.ID
	}
	type onFace struct {
		kind int
		face brep.FaceID
	}
	// kinds holds the first reading of each rule, subject and value.
	var kinds []int
	sets, byWalls, byFace := partition.New[int](len(all)), map[onWalls]int{}, map[onFace]int{}
	for i, one := range all {
		kind := slices.IndexFunc(kinds, func(k int) bool {
			return all[k].Rule == one.Rule && all[k].Subject == one.Subject && sameValue(all[k].Value, one.Value)
		})
		if kind < 0 {
			kind, kinds = len(kinds), append(kinds, i)
		}
		key := onWalls{kind, [2]wall.ID{min(one.walls[0], one.walls[1]), max(one.walls[0], one.walls[1])}}
		if other, seen := byWalls[key]; seen && key.walls[0] != wall.None {
			sets.Join(i, other)
		}
		byWalls[key] = i
		for _, face := range one.Faces {
			for _, near := range slices.AppendSeq([]brep.FaceID{face}, neighbours(s.Part, face)) {
				if other, seen := byFace[onFace{kind, near}]; seen {
					sets.Join(i, other)
				}
			}
			byFace[onFace{kind, face}] = i
		}
	}
	places, _ := sets.Groups()
	for _, members := range places {
		reading := all[members[0]].Reading
		reading.Faces = nil
		for _, i := range members {
			reading.Faces = append(reading.Faces, all[i].Faces...)
		}
		reading.Faces = brep.Distinct(reading.Faces)
		reading.Center = centreOf(s.Part, reading.Faces)
		readings = append(readings, reading)
	}
	return readings
}

// bodyOf returns what the walls say of a face's body.
func (s *surveyor) bodyOf(face brep.FaceID) *wall.Body { return &s.walls.Bodies[s.Faces[face].Body] }

func (s *surveyor) skinUnder(triangle int32) wall.SkinID {
	return s.walls.SkinOf[s.TriangleFace[triangle]]
}

// roleOf returns that of a face's wall, or nothing.
func (s *surveyor) roleOf(face brep.FaceID) wall.Role {
	if w := s.walls.Get(s.walls.Of[face]); w != nil {
		return w.Role
	}
	return ""
}

// spot is a point of the true surface, with its outward normal.
type spot struct {
	point, normal geom.Vec
	face          brep.FaceID
}

// spotAt carries a point of a triangle over to its face's surface. Triangles cut across a curve by more than the 2% that a reading may be off.
func spotAt(part *brep.Part, triangle int32, point geom.Vec) spot {
	face := part.TriangleFace[triangle]
	surface := &part.Faces[face].Surface
	if surface.Kind == geom.Freeform {
		return spot{point, part.Mesh.AreaVector(triangle).Unit(), face}
	}
	distance, normal := surface.Measure(point)
	return spot{point.Step(normal, -distance), normal, face}
}

// gauge is a wall's thickness at one place: a point of each side.
type gauge [2]geom.Vec

func (g gauge) thickness() float64 { return g[0].Dist(g[1]) }

// gaugeAt measures the wall under a point of a triangle. It fails where the far side is not parallel.
func (s *surveyor) gaugeAt(triangle int32, point geom.Vec) (gauge, bool) {
	reading, ok := thickness.At(s.Basis, triangle, point)
	if !ok || !reading.Parallel {
		return gauge{}, false
	}
	return gauge{spotAt(s.Part, triangle, point).point, spotAt(s.Part, reading.Triangle, reading.To).point}, true
}

// shoot returns where a ray from a face first meets another skin of its body.
func (s *surveyor) shoot(from brep.FaceID, origin, direction geom.Vec, reach float64) (met spot, leaving, ok bool) {
	own := func(triangle int32) bool { return s.skinUnder(triangle) == s.walls.SkinOf[from] }
	hit, ok := s.Index(s.Faces[from].Body).Ray(origin, direction, reach, own)
	if !ok {
		return spot{}, false, false
	}
	return spotAt(s.Part, hit.Triangle, hit.Point), hit.Leaving, true
}

// reach returns how far a ray must go to meet the tangent plane at a spot.
func (s spot) reach(origin, direction geom.Vec) float64 {
	return s.point.Sub(origin).Dot(s.normal) / direction.Dot(s.normal)
}

// quantile returns the item at which a share of the weight is reached, in rising order of value. There must be one.
func quantile[T any](items []T, share float64, weigh func(*T) geom.Weighted) *T {
	order, left := make([]*T, len(items)), 0.0
	for i := range items {
		// Just under the share, so that rounding does not choose between two items.
		order[i], left = &items[i], left+(share-1e-4)*weigh(&items[i]).Weight
	}
	slices.SortStableFunc(order, func(a, b *T) int { return geom.CompareSizes(weigh(a).Value, weigh(b).Value) })
	for _, item := range order {
		if left -= weigh(item).Weight; left <= 0 {
			return item
		}
	}
	return order[len(order)-1]
}

// The shares that quantile is asked for.
const lowerQuartile, median, upperQuartile = 0.25, 0.5, 0.75
