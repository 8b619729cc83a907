package kernel

import (
	"context"
	"fmt"

	"featurelens/engine/base/progress"
	"featurelens/engine/geom"
	"featurelens/engine/kernel/convert"
	"featurelens/engine/kernel/cut"
	"featurelens/engine/kernel/occt"
)

// StyledRequest gives each of a part's faces a style, by its id, and the whole a name.
type StyledRequest struct {
	Faces []Style
	Name  string
}

// StyledSTEP returns a part as a STEP file whose faces have names and colours, and keep their ids.
func StyledSTEP(ctx context.Context, source Source, request StyledRequest, report progress.Func) ([]byte, error) {
	return fileOf(styledJob.run(ctx, source, request, report))
}

var styledJob = newPartJob("style", func(bodies []occt.Body, request *StyledRequest, report progress.Func) (*[]byte, error) {
	var labels []occt.Label
	shapes := make([]occt.Shape, len(bodies))
	for i, ids := range convert.FaceIDs(bodies) {
		// Instances of one shape would have to share their styles.
		shape, err := bodies[i].Shape.Reworked(occt.Copy, 0)
		if err != nil {
			return nil, err
		}
		bare, err := shape.Reworked(occt.Unplace, 0)
		if err != nil {
			return nil, err
		}
		shapes[i], labels = shape, append(labels, occt.Label{Shape: shape, Name: bodyName(bodies, i)})
		for k, face := range bare.All(occt.Faces) {
			if int(ids[k]) >= len(request.Faces) {
				return nil, errOtherPart
			}
			labels = append(labels, request.Faces[ids[k]].on(face))
		}
	}
	data, err := writeBodies(shapes, labels, request.Name, report)
	return &data, err
})

// writeBodies writes several bodies as an assembly, and a single one as it is.
func writeBodies(shapes []occt.Shape, labels []occt.Label, name string, report progress.Func) ([]byte, error) {
	whole := shapes[0]
	if len(shapes) > 1 {
		var err error
		if whole, err = occt.Compound(shapes...); err != nil {
			return nil, err
		}
		labels = append(labels, occt.Label{Shape: whole, Name: name})
	}
	return output{format: STEP, labels: labels}.write(whole, report)
}

// Sheet is a surface of triangles.
type Sheet struct {
	Style
	Triangles [][3]geom.Vec
}

// SheetsRequest says which sheets to write, and how.
type SheetsRequest struct {
	Sheets []Sheet
	Name   string
	Format Format
}

// WriteSheets returns a file of sheets. Triangles in one plane become one face.
func WriteSheets(ctx context.Context, request SheetsRequest, report progress.Func) ([]byte, error) {
	return fileOf(sheetsJob.run(ctx, &request, report))
}

var sheetsJob = newJob("sheets", func(request *SheetsRequest, report progress.Func) (*[]byte, error) {
	var sheets, labels []occt.Label
	for i, sheet := range request.Sheets {
		report.Report("Building faces", 0.5*float64(i)/float64(len(request.Sheets)))
		shape, err := cut.Sew(sheet.Triangles)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", sheet.Name, err)
		}
		sheets, labels = append(sheets, sheet.on(shape)), append(labels, sheet.on(shape))
		for _, face := range shape.All(occt.Faces) {
			labels = append(labels, sheet.on(face))
		}
	}
	whole, err := compoundOf(sheets)
	if err != nil {
		return nil, err
	}
	data, err := output{format: request.Format, labels: append(labels, occt.Label{Shape: whole, Name: request.Name})}.write(whole, report.Span(0.5, 1))
	return &data, err
})

func fileOf(data *[]byte, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return *data, nil
}
