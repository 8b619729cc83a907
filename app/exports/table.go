package exports

import (
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"

	"featurelens/engine/base/atomicfile"
	"featurelens/engine/base/wording"
	"featurelens/engine/write/export"
	"featurelens/engine/write/report"
)

var tableHeader = []string{
	"id", "type", "label", "parent", "body", "methods", "through", "profile", "form", "hint", "traits",
	"diameter_mm", "depth_mm", "radius_mm", "length_mm", "width_mm", "thickness_mm",
	"origin_x", "origin_y", "origin_z", "axis_x", "axis_y", "axis_z", "faces",
}

// writeTable writes one row for each feature.
func writeTable(ctx context.Context, job *Job, path string) (export.Report, error) {
	r := report.New(job.Result, 0)
	rows := [][]string{tableHeader}
	for i := range r.Features {
		rows = append(rows, tableRow(r, &r.Features[i]))
	}
	return export.Report{Summary: fmt.Sprintf("Features listed: %d.", len(r.Features)), Files: []string{path}}, writeCSV(ctx, path, rows)
}

func writeCSV(ctx context.Context, path string, rows [][]string) error {
	return atomicfile.Write(ctx, path, func(w io.Writer) error {
		// Without the byte-order mark, Excel reads Ø in the system's code page.
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
		return csv.NewWriter(w).WriteAll(rows)
	})
}

func tableRow(r *report.Report, f *report.Feature) []string {
	body, through, parent := "", "", ""
	if len(f.Faces) > 0 {
		body = strings.Join(r.Bodies[r.Faces[f.Faces[0]-1].Body-1].Path, " / ")
	}
	if f.Through != nil {
		through = strconv.FormatBool(*f.Through)
	}
	if f.Parent != 0 {
		parent = strconv.Itoa(f.Parent)
	}
	row := []string{
		strconv.Itoa(f.ID), f.Type, asText(f.Label), parent, asText(body), strings.Join(f.Methods, " "), through,
		f.Profile, f.Form, f.Hint, strings.Join(f.Traits, ", "),
	}
	for _, size := range []float64{f.Diameter, f.Depth, f.Radius, f.Length, f.Width, f.Thickness} {
		if row = append(row, ""); size != 0 {
			row[len(row)-1] = wording.Number(size)
		}
	}
	for _, point := range []*report.Point{f.Origin, f.Axis} {
		if point == nil {
			row = append(row, "", "", "")
		} else {
			row = append(row, wording.Number(point[0]), wording.Number(point[1]), wording.Number(point[2]))
		}
	}
	return append(row, faceNames(f.Faces))
}

// faceNames writes them as FreeCAD does; bare numbers with spaces would be read as one number in some languages.
func faceNames(ids []int) string {
	faces := make([]string, len(ids))
	for i, face := range ids {
		faces[i] = "Face" + strconv.Itoa(face)
	}
	return strings.Join(faces, " ")
}

// asText keeps a spreadsheet from running a name as a formula, also where it splits cells at semicolons or tabs rather than commas.
func asText(text string) string {
	var safe strings.Builder
	startsCell := true
	for _, r := range text {
		if startsCell && strings.ContainsRune("=+-@", r) {
			safe.WriteByte('\'')
		}
		safe.WriteRune(r)
		startsCell = strings.ContainsRune(";\t\r\n", r) || (startsCell && strings.ContainsRune(" \"", r))
	}
	return safe.String()
}
