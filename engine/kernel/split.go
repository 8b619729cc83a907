package kernel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image/color"

	"featurelens/engine/base/progress"
	"featurelens/engine/kernel/cut"
	"featurelens/engine/kernel/occt"
)

// Style is the name and colour of something that is written. A transparent colour is none.
type Style struct {
	Name  string
	Color color.NRGBA
}

func (s Style) on(shape occt.Shape) occt.Label {
	return occt.Label{Shape: shape, Name: s.Name, Color: s.Color}
}

// Region is something to cut out of one of a part's bodies.
type Region struct {
	cut.Region
	Style
	Body int32
}

// SplitRequest says what to cut, and how to write it.
type SplitRequest struct {
	Regions []Region
	// Remainder styles what is left of a body that was cut, and Name names the whole.
	Remainder Style
	Name      string
	Format    Format
}

// SplitResult is a part in pieces.
type SplitResult struct {
	File []byte
	// Solids are in the file's order: the regions first.
	Solids []SplitSolid
	// Failures says, for each region, why it was not cut; it is empty for one that was.
	Failures []string
	// Faulty lists the bodies that failed the kernel's checks as they were read.
	Faulty []int32
	// Stopped is not empty if a try ran into the kernel's limit of time, and then says so.
	Stopped string
	// Volume is that of the part's solids before the cutting.
	Volume float64
	// Faces and Edges are those of the whole, in the order of their ids in a BREP file. A face lists its edges.
	Faces [][]int32
	Edges []SplitEdge
}

// SplitSolid is one solid of a SplitResult.
type SplitSolid struct {
	// Region indexes the request's, or is cut.Remainder.
	Region int32
	Volume float64
	Faces  []int32
}

// SplitEdge is one edge of a SplitResult.
type SplitEdge struct {
	Ends   [2]int32
	Length float64
}

// Split cuts regions out of a part. The solids of one body share their faces.
func Split(ctx context.Context, source Source, request SplitRequest, report progress.Func) (*SplitResult, error) {
	return splitJob.run(ctx, source, request, report)
}

var splitJob = newPartJob("split", func(bodies []occt.Body, request *SplitRequest, report progress.Func) (*SplitResult, error) {
	result := &SplitResult{Failures: make([]string, len(request.Regions))}
	cutOut := make([]cut.Piece, len(request.Regions))
	var rest, shells []occt.Label
	var restSolids []SplitSolid
	for id, body := range bodies {
		share := 0.9 / float64(len(bodies))
		pieces := result.cutBody(int32(id), body.Shape, request.Regions, report.Span(share*float64(id), share*float64(id+1)))
		style := Style{bodyName(bodies, id), request.Remainder.Color}
		if len(pieces) == 0 {
			shells = append(shells, style.on(body.Shape))
		} else if len(pieces) > 1 {
			style.Name = request.Remainder.Name + " of " + style.Name
		}
		for _, piece := range pieces {
			if piece.Owner == cut.Remainder {
				rest, restSolids = append(rest, style.on(piece.Shape)), append(restSolids, SplitSolid{Region: cut.Remainder, Volume: piece.Volume})
			} else {
				cutOut[piece.Owner] = piece
			}
		}
	}
	var labels []occt.Label
	for i, piece := range cutOut {
		if piece.Shape != 0 {
			labels = append(labels, request.Regions[i].on(piece.Shape))
			result.Solids = append(result.Solids, SplitSolid{Region: int32(i), Volume: piece.Volume})
		}
	}
	labels, result.Solids = append(append(labels, rest...), shells...), append(result.Solids, restSolids...)
	whole, err := compoundOf(labels)
	if err != nil {
		return nil, err
	}
	result.File, err = output{format: request.Format, labels: append(labels, occt.Label{Shape: whole, Name: request.Name})}.write(whole, report.Span(0.9, 1))
	return result, errors.Join(err, result.describe(whole, labels))
})

// cutBody returns a body's pieces, owned by indices into all the regions. An open shell has none.
func (r *SplitResult) cutBody(id int32, body occt.Shape, regions []Region, report progress.Func) []cut.Piece {
	var own []cut.Region
	var indices []int32
	for i := range regions {
		if regions[i].Body == id {
			own, indices = append(own, regions[i].Region), append(indices, int32(i))
			r.Failures[i] = "its body is an open shell"
		}
	}
	if len(body.All(occt.Solids)) == 0 {
		return nil
	}
	done := cut.Solid(body, own, report)
	r.Stopped = cmp.Or(r.Stopped, done.Stopped)
	if r.Volume += done.Volume; done.Faulty {
		r.Faulty = append(r.Faulty, id)
	}
	for i, failure := range done.Failures {
		r.Failures[indices[i]] = failure
	}
	for i, piece := range done.Pieces {
		if piece.Owner != cut.Remainder {
			done.Pieces[i].Owner = indices[piece.Owner]
		}
	}
	return done.Pieces
}

// describe records the topology that a mesher will find.
func (r *SplitResult) describe(whole occt.Shape, labels []occt.Label) error {
	snapshot, err := whole.Snapshot()
	if err != nil {
		return err
	}
	for i := range snapshot.Edges {
		r.Edges = append(r.Edges, SplitEdge{snapshot.Edges[i].Ends, snapshot.Edges[i].Length})
	}
	ids := map[occt.Identity]int32{}
	for id, face := range whole.All(occt.Faces) {
		var edges []int32
		for _, use := range occt.In(snapshot.Uses, snapshot.Faces[id].Uses) {
			edges = append(edges, use.Edge)
		}
		ids[face.Identity()], r.Faces = int32(id), append(r.Faces, edges)
	}
	for i := range r.Solids {
		for _, face := range labels[i].Shape.All(occt.Faces) {
			r.Solids[i].Faces = append(r.Solids[i].Faces, ids[face.Identity()])
		}
	}
	return nil
}

func compoundOf(labels []occt.Label) (occt.Shape, error) {
	shapes := make([]occt.Shape, len(labels))
	for i, label := range labels {
		shapes[i] = label.Shape
	}
	return occt.Compound(shapes...)
}

func bodyName(bodies []occt.Body, id int) string {
	if path := bodies[id].Path; len(path) > 0 {
		return path[len(path)-1]
	}
	return fmt.Sprint("body ", id+1)
}
