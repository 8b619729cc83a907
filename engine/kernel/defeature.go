package kernel

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"featurelens/engine/base/progress"
	"featurelens/engine/kernel/convert"
	"featurelens/engine/kernel/occt"
	"featurelens/engine/model/brep"
)

// DefeatureRequest lists the features to remove, each as its faces, in clusters of features that touch.
type DefeatureRequest struct {
	Clusters [][]Removal
	Name     string
}

// Removal is one feature. Its Key names it in the result.
type Removal struct {
	Key   int32
	Faces []brep.FaceID
}

// Refusal says why a feature is still there.
type Refusal struct {
	Key int32
	Why string
}

// DefeatureResult is a part without some of its features.
type DefeatureResult struct {
	Part     brep.Part
	STEP     []byte
	Refusals []Refusal
	// Stopped is not empty if a try ran into the kernel's limit of time, and then says so.
	Stopped string
}

// Defeature removes features by extending the faces around them. Every body stays as valid as it was.
func Defeature(ctx context.Context, source Source, request DefeatureRequest, report progress.Func) (*DefeatureResult, error) {
	return defeatureJob.run(ctx, source, request, report)
}

var defeatureJob = newPartJob("defeature", func(bodies []occt.Body, request *DefeatureRequest, report progress.Func) (*DefeatureResult, error) {
	r := newRemover(bodies)
	for _, removal := range slices.Concat(request.Clusters...) {
		if int(slices.Max(removal.Faces)) >= len(r.bodyOf) {
			return nil, errOtherPart
		}
	}
	result := &DefeatureResult{Refusals: r.removeAll(request.Clusters, report.Span(0, 0.8))}
	result.Stopped = r.stopped
	var labels []occt.Label
	for i, shape := range r.shapes {
		labels = append(labels, occt.Label{Shape: shape, Name: bodyName(bodies, i)})
	}
	var err error
	if result.STEP, err = writeBodies(r.shapes, labels, request.Name, report.Span(0.8, 0.85)); err != nil {
		return nil, err
	}
	// The preview is read from the file, so that it shows what will be written.
	part, err := readSource(&staged{Source: Source{Format: STEP, Data: result.STEP}}, report.Span(0.85, 1))
	if err != nil {
		return nil, err
	}
	result.Part = *part
	return result, nil
})

// The slower ways of removing are chosen by counts of faces, and not by time, so that every machine tries the same.
const (
	mostFacesNearby = 4   // of a feature: the box around a longer one takes in much of the part
	mostFacesWhole  = 250 // of a body: a try on the whole takes longer with each
)

// A remover follows each of the part's faces through one removal after another.
type remover struct {
	shapes []occt.Shape
	valid  []bool
	// bodyOf and images are indexed by the faces' ids in the part as it was read.
	bodyOf []int
	images [][]occt.Shape
	tell   func()
	// stopped is the result's Stopped.
	stopped string
}

func newRemover(bodies []occt.Body) *remover {
	r := &remover{}
	for _, body := range bodies {
		r.shapes, r.valid = append(r.shapes, body.Shape), append(r.valid, body.Shape.Valid())
		r.bodyOf = append(r.bodyOf, make([]int, len(body.Numbers))...)
	}
	r.images = make([][]occt.Shape, len(r.bodyOf))
	for body, ids := range convert.FaceIDs(bodies) {
		for i, face := range r.shapes[body].All(occt.Faces) {
			r.bodyOf[ids[i]], r.images[ids[i]] = body, []occt.Shape{face}
		}
	}
	return r
}

// removeAll takes each cluster whole, since blends that meet can only go together. Failing that it
// takes its features one by one, and those that are left once more, now that their neighbours are gone.
func (r *remover) removeAll(clusters [][]Removal, report progress.Func) (refusals []Refusal) {
	for i, cluster := range clusters {
		r.tell = func() { report.Report("Removing features", float64(i)/float64(len(clusters))) }
		try := func(removals ...Removal) error {
			r.tell()
			return r.remove(removals)
		}
		err := try(cluster...)
		if err != nil && len(cluster) > 1 {
			left := slices.DeleteFunc(slices.Clone(cluster), func(one Removal) bool { return try(one) == nil })
			if len(left) < len(cluster) {
				cluster, err = left, try(left...)
			}
		}
		for _, removal := range cluster {
			if err != nil {
				refusals = append(refusals, Refusal{removal.Key, err.Error()})
			}
		}
	}
	return refusals
}

func (r *remover) remove(removals []Removal) error {
	var faces []occt.Shape
	for _, removal := range removals {
		for _, id := range removal.Faces {
			faces = append(faces, r.images[id]...)
		}
	}
	if len(faces) == 0 {
		return nil
	}
	body := r.bodyOf[removals[0].Faces[0]]
	if len(r.shapes[body].All(occt.Solids)) != 1 {
		return errors.New("its body is an open shell")
	}
	var shape occt.Shape
	var err error
	defer occt.Follow(func(float64) { r.tell() })()
	stopped := occt.Guarded(func() {
		shape, err = r.without(body, faces, occt.Neighbours)
		if err != nil && len(faces) <= mostFacesNearby {
			shape, err = r.without(body, faces, occt.Nearby)
		}
		if err != nil && len(r.shapes[body].All(occt.Faces)) <= mostFacesWhole {
			shape, err = r.without(body, faces, occt.Whole)
		}
	})
	if stopped != nil {
		r.stopped = stopped.Error()
	}
	if err = cmp.Or(stopped, err); err != nil {
		return err
	}
	r.shapes[body] = soleSolid(shape)
	for id, before := range r.images {
		if r.bodyOf[id] == body {
			r.images[id] = nil
			for _, face := range before {
				r.images[id] = append(r.images[id], face.Images()...)
			}
		}
	}
	return nil
}

// without removes faces from a body, and checks the result.
func (r *remover) without(body int, faces []occt.Shape, reach occt.Reach) (occt.Shape, error) {
	shape, err := r.shapes[body].Without(faces, reach)
	switch {
	case err != nil || slices.ContainsFunc(faces, func(face occt.Shape) bool { return len(face.Images()) > 0 }):
		return 0, errors.New("the faces around it cannot be extended to close the gap")
	case len(shape.All(occt.Solids)) != 1 || (r.valid[body] && !shape.Valid()):
		return 0, errors.New("without it the solid would not be valid")
	}
	return shape, nil
}
