package hexmesh

import (
	"io"
	"strings"
)

// WriteVTU writes the mesh as a VTK unstructured grid. Each cell has its region's id and its quality; each point has
// the id of a slicing face that it is an interface on, or 0. VTK has no sets, so field data gives each set's name its id.
func (m *Mesh) WriteVTU(w io.Writer) error {
	t := newText(w, " ")
	t.printf(`<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian">
<UnstructuredGrid>
<FieldData>`)
	const field = `<DataArray type="Int32" Name=%q NumberOfTuples="1" format="ascii">%d</DataArray>`
	for _, set := range m.Regions {
		t.printf(field, set.Name, set.Region+1)
	}
	for _, set := range m.Interfaces {
		t.printf(field, set.Name, set.SlicingFace+1)
	}
	t.printf("</FieldData>\n<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n<Points>", len(m.Nodes), len(m.Elements))
	t.printf(`<DataArray type="Float64" Name="points" NumberOfComponents="3" format="ascii">`)
	for _, p := range m.Nodes {
		t.point(p)
	}
	t.printf("</DataArray>\n</Points>")
	m.writeVTUCells(t)
	m.writeVTUData(t)
	t.printf("</Piece>\n</UnstructuredGrid>\n</VTKFile>")
	return t.Flush()
}

func (t text) array(kind, name string, count int, line func(i int)) {
	t.printf(`<DataArray type=%q Name=%q format="ascii">`, kind, name)
	for i := range count {
		line(i)
	}
	t.printf("</DataArray>")
}

func (m *Mesh) writeVTUCells(t text) {
	t.printf("<Cells>")
	t.array("Int32", "connectivity", len(m.Elements), func(i int) {
		if n := m.Elements[i].Nodes(); len(n) == int(Prism) {
			// A VTK wedge's base runs the other way round.
			t.integers(0, []int32{n[0], n[2], n[1], n[3], n[5], n[4]})
		} else {
			t.integers(0, n)
		}
	})
	offset := int32(0)
	t.array("Int32", "offsets", len(m.Elements), func(i int) {
		offset += int32(m.Elements[i].Shape)
		t.integers(0, nil, offset)
	})
	types := map[Shape]int32{Hexahedron: 12, Prism: 13}
	t.array("UInt8", "types", len(m.Elements), func(i int) { t.integers(0, nil, types[m.Elements[i].Shape]) })
	t.printf("</Cells>")
}

func (m *Mesh) writeVTUData(t text) {
	interfaces := make([]int32, len(m.Nodes))
	for _, set := range m.Interfaces {
		for _, node := range m.nodesOf(set.Faces) {
			interfaces[node] = set.SlicingFace + 1
		}
	}
	t.printf("<PointData>")
	t.array("Int32", "interface", len(m.Nodes), func(i int) { t.integers(0, nil, interfaces[i]) })
	t.printf("</PointData>\n<CellData Scalars=\"region\">")
	t.array("Int32", "region", len(m.Regions), func(i int) {
		for range m.Regions[i].End - m.Regions[i].First {
			t.integers(0, nil, m.Regions[i].Region+1)
		}
	})
	for metric := range Metric(MetricCount) {
		name := strings.ReplaceAll(strings.ToLower(metric.String()), " ", "_")
		t.array("Float32", name, len(m.Elements), func(i int) { t.printf("%.4g", m.Qualities[i][metric]) })
	}
	t.printf("</CellData>")
}
