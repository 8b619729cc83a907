package formats

import (
	"cmp"
	"slices"
	"strings"
)

// A role is what a 3MF volume is for, if it is no part of the model. Slicers keep such volumes as ordinary meshes, and say elsewhere what they are.
type role string

const (
	modifier role = "modifier volumes, which only change how the part is printed,"
	support  role = "supports, and the volumes that place them,"
	other    role = `objects of the type "other"`
	negative role = "negative volumes"
)

func (r role) alert() string {
	if r == negative {
		return "the file's negative volumes are left out, so the holes and cuts that they stand for are missing: export the part as one mesh"
	}
	return "the file's " + string(r) + " are left out"
}

// roles holds the words of the core specification, Bambu Studio and OrcaSlicer, PrusaSlicer, and Cura.
var roles = map[string]role{
	"support": support, "solidsupport": support, "other": other,
	"modifier_part": modifier, "negative_part": negative, "support_blocker": support, "support_enforcer": support,
	"ParameterModifier": modifier, "NegativeVolume": negative, "SupportBlocker": support, "SupportEnforcer": support,
	"infill_mesh": modifier, "cutting_mesh": modifier, "anti_overhang_mesh": support, "support_mesh": support,
}

// slicerSettings is what Bambu Studio says of an object's components, or PrusaSlicer of stretches of its triangles.
type slicerSettings struct {
	Objects []struct {
		ID       string         `xml:"id,attr"`
		Metadata slicerMetadata `xml:"metadata"`
		Parts    []struct {
			ID       string         `xml:"id,attr"`
			Subtype  string         `xml:"subtype,attr"`
			Metadata slicerMetadata `xml:"metadata"`
		} `xml:"part"`
		Volumes []slicerVolume `xml:"volume"`
	} `xml:"object"`
}

type slicerVolume struct {
	First    int            `xml:"firstid,attr"`
	Last     int            `xml:"lastid,attr"`
	Metadata slicerMetadata `xml:"metadata"`
}

type slicerMetadata []struct {
	Key   string `xml:"key,attr"`
	Value string `xml:"value,attr"`
}

func (m slicerMetadata) value(key string) string {
	for _, entry := range m {
		if entry.Key == key {
			return entry.Value
		}
	}
	return ""
}

func (v *slicerVolume) role() role {
	kind := v.Metadata.value("volume_type")
	if kind == "" && v.Metadata.value("modifier") == "1" {
		return modifier
	}
	return roles[kind]
}

// readSlicerSettings gives the root's objects and components their names and roles, and takes out the triangles that have a role.
func (p *package3MF) readSlicerSettings(root *modelPart) {
	var settings slicerSettings
	for _, key := range []string{"/metadata/model_settings.config", "/metadata/slic3r_pe_model.config"} {
		if p.files[key] != nil && p.decode(key, &settings) != nil {
			p.alert("the slicer's settings in the file are damaged, so its modifier and negative volumes may be read as bodies")
		}
	}
	for _, described := range settings.Objects {
		o := root.objects[strings.TrimSpace(described.ID)]
		if o == nil {
			continue
		}
		o.name = cmp.Or(o.name, described.Metadata.value("name"))
		for i, part := range described.Parts {
			// Components that share a mesh share its id too, and are listed in their order.
			if i >= len(o.components) || o.components[i].id != part.ID {
				i = slices.IndexFunc(o.components, func(c reference) bool { return c.id == part.ID })
			}
			if i >= 0 {
				o.components[i].role, o.components[i].name = roles[part.Subtype], part.Metadata.value("name")
			}
		}
		slices.SortFunc(described.Volumes, func(a, b slicerVolume) int { return b.First - a.First })
		for _, v := range described.Volumes {
			if v.role() != "" && v.First >= 0 && v.First <= v.Last && v.Last < len(o.mesh.Triangles) {
				p.alert(v.role().alert())
				o.mesh.Triangles = slices.Delete(o.mesh.Triangles, v.First, v.Last+1)
			}
		}
	}
}
