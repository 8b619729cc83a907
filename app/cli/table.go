package cli

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/recognize/rib"
)

// writeTable lists a part's features for people, each under the one that holds it.
func writeTable(w io.Writer, path string, a *analysis) error {
	result := a.result
	var text strings.Builder
	fmt.Fprintln(&text, printable(path))
	fmt.Fprintf(&text, "%d faces, %d features; the file's unit is %s\n", len(result.Part.Faces), len(result.Features.Features), result.Part.Unit)
	fmt.Fprintf(&text, "blend radius %s", evidence.Length.Format(result.Params.BlendRadius))
	if result.Params.Methods.Has(param.Ribs) {
		segments := 0
		for i := range result.Ribs.Regions {
			if result.Ribs.Regions[i].Kind == rib.Segment {
				segments++
			}
		}
		fmt.Fprintf(&text, ", tmax %s; %d rib segments, %d transitions, %d slicing faces", evidence.Length.Format(result.Params.TMax),
			segments, len(result.Ribs.Regions)-segments, len(result.Ribs.SlicingFaces))
	}
	text.WriteString("\n\n")
	if len(result.Features.Features) > 0 {
		text.WriteString("ID\tFEATURE\tFOUND BY\tON\n")
		writeRows(&text, result.Features, 0, "")
		text.WriteString("\n")
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	if _, err := io.WriteString(table, text.String()); err != nil {
		return err
	}
	return table.Flush()
}

func writeRows(text *strings.Builder, list *feature.List, parent feature.ID, indent string) {
	for _, id := range list.Children(parent) {
		f := list.Get(id)
		place := evidence.NameFaces(f.Faces)
		if len(f.Faces) == 0 {
			place = fmt.Sprintf("%d triangles", len(f.Triangles))
		}
		fmt.Fprintf(text, "%d\t%s%s\t%s\t%s\n", id, indent, f.Label(), f.Methods, place)
		writeRows(text, list, id, indent+"  ")
	}
}
