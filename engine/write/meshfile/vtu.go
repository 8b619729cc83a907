package meshfile

import (
	"html"
	"io"
	"slices"
	"strings"

	"featurelens/engine/meshing/volume"
)

// vtuTypes gives VTK's cell type for the first and the second order.
var vtuTypes = map[volume.Shape][2]int32{volume.Tetrahedron: {10, 24}, volume.Pyramid: {14, 27}, volume.Prism: {13, 26}, volume.Hexahedron: {12, 25}}

// vtuArray gives each cell or point the id of the family's set that it is in, or 0.
type vtuArray struct {
	family string
	ids    []int32
}

func mark(arrays []vtuArray, size int, label volume.Label, members []int32) []vtuArray {
	at := slices.IndexFunc(arrays, func(a vtuArray) bool { return a.family == label.Family })
	if at < 0 {
		at, arrays = len(arrays), append(arrays, vtuArray{label.Family, make([]int32, size)})
	}
	for _, member := range members {
		arrays[at].ids[member] = label.ID
	}
	return arrays
}

// WriteVTU writes the mesh as a VTK unstructured grid. VTK has no sets, so each family of sets is an array of ids on the cells,
// and each family of surfaces one on the points. Field data gives each name its id. The cells have their quality too.
func WriteVTU(w io.Writer, m *volume.Mesh) error {
	t := newText(w, " ")
	t.printf(`<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian">
<UnstructuredGrid>
<FieldData>`)
	var onCells, onPoints []vtuArray
	for _, set := range m.Sets {
		t.vtuField(set.Label)
		onCells = mark(onCells, len(m.Elements), set.Label, set.Elements)
	}
	for _, surface := range m.Surfaces {
		t.vtuField(surface.Label)
		onPoints = mark(onPoints, len(m.Nodes), surface.Label, m.NodesOf(surface.Faces))
	}
	t.printf("</FieldData>\n<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n<Points>", len(m.Nodes), len(m.Elements))
	t.printf(`<DataArray type="Float64" Name="points" NumberOfComponents="3" format="ascii">`)
	for _, p := range m.Nodes {
		t.point(p)
	}
	t.printf("</DataArray>\n</Points>")
	t.vtuCells(m)
	t.printf("<PointData>")
	t.vtuIDs(onPoints)
	t.printf("</PointData>\n<CellData Scalars=%q>", onCells[0].family)
	t.vtuIDs(onCells)
	for metric := range volume.Metric(volume.MetricCount) {
		name := strings.ReplaceAll(strings.ToLower(metric.String()), " ", "_")
		t.array("Float32", name, len(m.Elements), func(i int32) { t.printf("%.4g", m.Qualities[i][metric]) })
	}
	t.printf("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>")
	return t.Flush()
}

func (t text) vtuField(label volume.Label) {
	const field = `<DataArray type="Int32" Name="%s" NumberOfTuples="1" format="ascii">%d</DataArray>`
	if t.printf(field, label.Name, label.ID); label.Title != "" {
		t.printf(field, html.EscapeString(label.Name+": "+printable(label.Title)), label.ID)
	}
}

func (t text) vtuIDs(arrays []vtuArray) {
	for _, a := range arrays {
		t.array("Int32", a.family, len(a.ids), func(i int32) { t.integers(0, a.ids[i]) })
	}
}

func (t text) array(kind, name string, count int, line func(i int32)) {
	t.printf(`<DataArray type=%q Name=%q format="ascii">`, kind, name)
	for i := range int32(count) {
		line(i)
	}
	t.printf("</DataArray>")
}

func (t text) vtuCells(m *volume.Mesh) {
	var nodes []int32
	ends := make([]int32, 1, len(m.Elements)+1)
	t.printf("<Cells>")
	t.array("Int32", "connectivity", len(m.Elements), func(i int32) {
		n := usual(m.Elements[i].Shape)
		if m.Elements[i].Shape == volume.Prism && m.Middles == nil {
			// The base of VTK's linear wedge runs the other way round. That of its quadratic one does not.
			n.corners = []int{0, 2, 1, 3, 5, 4}
		}
		nodes = n.appendNodes(nodes[:0], m, i)
		t.integers(0, nodes...)
		ends = append(ends, ends[i]+int32(len(nodes)))
	})
	t.array("Int32", "offsets", len(m.Elements), func(i int32) { t.integers(0, ends[i+1]) })
	t.array("UInt8", "types", len(m.Elements), func(i int32) { t.integers(0, vtuTypes[m.Elements[i].Shape][order(m)]) })
	t.printf("</Cells>")
}
