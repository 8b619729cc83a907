package export

import (
	"context"
	"errors"
	"fmt"
	"image/color"
	"math"

	"featurelens/engine/base/wording"
	"featurelens/engine/kernel"
	"featurelens/engine/recognize/rib"
)

// ErrNoRibs says that there is nothing to cut.
var ErrNoRibs = errors.New("no ribs were found, so there is nothing to cut")

var (
	segmentColor    = color.NRGBA{0xf2, 0xa0, 0x1e, 0xff}
	transitionColor = color.NRGBA{0x2b, 0x7b, 0xd6, 0xff}
	remainderColor  = color.NRGBA{0xc4, 0xc8, 0xce, 0xff}
	slicingColor    = color.NRGBA{0x12, 0xa4, 0x7c, 0xff}
)

// SplitSolids cuts the part into a solid for each region whose slicing faces are all approved,
// and the remainder. The path ends in .step, which has names and colours, or in .brep.
func SplitSolids(ctx context.Context, in Input, path string) (Report, error) {
	format, err := formatOf(path)
	if err != nil {
		return Report{}, err
	}
	s, err := in.split(ctx, format, path)
	if err != nil {
		return Report{}, err
	}
	s.report.Files = []string{path}
	return s.report, in.write(ctx, path, s.File)
}

// A splitting is the kernel's result, and which of the ribs' regions its own are.
type splitting struct {
	*kernel.SplitResult
	regions []int32
	report  Report
}

func (in Input) split(ctx context.Context, format kernel.Format, targets ...string) (*splitting, error) {
	source, err := in.source(targets...)
	if err != nil {
		return nil, err
	}
	ribs, s := in.Result.Ribs, &splitting{}
	if len(ribs.Regions) == 0 {
		return nil, ErrNoRibs
	}
	request := kernel.SplitRequest{Remainder: kernel.Style{Name: "remainder", Color: remainderColor}, Name: in.name(), Format: format}
	for id := range int32(len(ribs.Regions)) {
		if why := ribs.Regions[id].Unapproved(in.Approved); why != "" {
			s.leaveOut(ribs.RegionKey(id), why)
			continue
		}
		s.regions, request.Regions = append(s.regions, id), append(request.Regions, in.cutting(id))
	}
	if len(s.regions) == 0 {
		return nil, rib.ErrNothingApproved
	}
	if s.SplitResult, err = kernel.Split(ctx, source, request, in.Progress); err != nil {
		return nil, fmt.Errorf("cannot cut %s: %w", in.Source, err)
	}
	s.summarise(ribs)
	return s, nil
}

func (in Input) approves(face int32) bool { return int(face) < len(in.Approved) && in.Approved[face] }

func (s *splitting) leaveOut(what, why string) {
	s.report.LeftOut = append(s.report.LeftOut, Omission{what, why})
}

func (s *splitting) summarise(ribs *rib.Result) {
	written, volume := len(s.regions), 0.0
	for i, failure := range s.Failures {
		if failure != "" {
			s.leaveOut(ribs.RegionKey(s.regions[i]), failure)
			written--
		}
	}
	for _, body := range s.Faulty {
		s.leaveOut(fmt.Sprintf("the check of body %d's remainder", body+1), "the body fails the kernel's checks as it stands in the file")
	}
	if s.Stopped != "" {
		s.leaveOut("a try at cutting", s.Stopped)
	}
	for _, solid := range s.Solids {
		volume += solid.Volume
	}
	s.report.Summary = fmt.Sprintf("Cut %d of %s, making %s whose volumes add up to the part's within %.1g.",
		written, wording.Counted(len(ribs.Regions), "region"), wording.Counted(len(s.Solids), "solid"), max(math.Abs(volume/max(s.Volume, 1e-300)-1), 1e-12))
}

// SlicingFaces writes the approved slicing faces alone, to a .step or .brep file. It works for a mesh too.
func SlicingFaces(ctx context.Context, in Input, path string) (Report, error) {
	format, err := formatOf(path)
	if err != nil {
		return Report{}, err
	}
	faces, report := in.Result.Ribs.SlicingFaces, Report{Files: []string{path}}
	if len(faces) == 0 {
		return Report{}, ErrNoRibs
	}
	request := kernel.SheetsRequest{Name: in.name(), Format: format}
	for id := range faces {
		style := kernel.Style{Name: fmt.Sprint("slicing_face_", id+1), Color: slicingColor}
		if in.approves(int32(id)) {
			request.Sheets = append(request.Sheets, kernel.Sheet{Style: style, Triangles: faces[id].Triangles})
		} else {
			report.LeftOut = append(report.LeftOut, Omission{style.Name, "it is not approved"})
		}
	}
	if len(request.Sheets) == 0 {
		return Report{}, errors.New("no slicing face is approved")
	}
	data, err := kernel.WriteSheets(ctx, request, in.Progress)
	if err != nil {
		return Report{}, fmt.Errorf("cannot write %s: %w", path, err)
	}
	report.Summary = fmt.Sprintf("Wrote %d of %s.", len(request.Sheets), wording.Counted(len(faces), "slicing face"))
	return report, in.write(ctx, path, data)
}
