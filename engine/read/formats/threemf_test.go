package formats_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/read/formats"
)

const wedgeItem = `<item objectid="1"/>`

func Test3MFVolumesThatAreNoBodiesAreLeftOut(t *testing.T) {
	second := func(attributes, inside string) string {
		return strings.NewReplacer(`id="1"`, `id="2" `+attributes, "<mesh>", inside+"<mesh>").Replace(wedgeObject)
	}
	bambu := func(subtype string) string {
		both := `<object id="3"><components><component objectid="1"/><component objectid="2"/></components></object>`
		return zipped(t, map[string]string{
			rootPart: model("millimeter", wedgeObject+second("", "")+both, `<item objectid="3"/>`),
			"Metadata/model_settings.config": `<config><object id="3"><part id="1" subtype="normal_part"/>` +
				`<part id="2" subtype="` + subtype + `"/></object></config>`,
		})
	}
	prusa := func(kind string) string {
		longer := strings.Replace(wedgeObject, "</triangles>", `<triangle v1="2" v2="1" v3="0"/></triangles>`, 1)
		return zipped(t, map[string]string{
			rootPart: model("millimeter", longer, wedgeItem),
			"Metadata/Slic3r_PE_model.config": `<config><object id="1"><volume firstid="0" lastid="3"/>` +
				`<volume firstid="4" lastid="4"><metadata key="volume_type" value="` + kind + `"/></volume></object></config>`,
		})
	}
	cura := `<metadatagroup><metadata name="cura:infill_mesh">True</metadata></metadatagroup>`
	for name, c := range map[string]struct{ file, alert string }{
		"Bambu modifier": {bambu("modifier_part"), "modifier volumes"},
		"Bambu negative": {bambu("negative_part"), "negative volumes"},
		"Prusa modifier": {prusa("ParameterModifier"), "modifier volumes"},
		"Prusa negative": {prusa("NegativeVolume"), "negative volumes"},
		"Cura modifier":  {packed(t, wedgeObject+second("", cura), wedgeItem+`<item objectid="2"/>`), "modifier volumes"},
		"support":        {packed(t, wedgeObject+second(`type="support"`, ""), wedgeItem+`<item objectid="2"/>`), "supports"},
	} {
		t.Run(name, func(t *testing.T) {
			m := read(t, c.file)
			assert.Equal(t, cornersOf(&wedge), cornersOf(&m.Mesh))
			require.Len(t, m.Alerts, 1)
			assert.Contains(t, m.Alerts[0], c.alert)
		})
	}
}

func Test3MFBodiesTakeTheSlicersNames(t *testing.T) {
	unnamed := strings.Replace(wedgeObject, ` name="wedge"`, "", 1)
	assembly := `<object id="2" type="other"><components><component objectid="1"/><component objectid="1"/></components></object>`
	m := read(t, zipped(t, map[string]string{
		rootPart: model("millimeter", unnamed+assembly, `<item objectid="2"/>`),
		"Metadata/model_settings.config": `<config><object id="2"><metadata key="name" value="Box"/>` +
			`<part id="1"><metadata key="name" value="Nut & bolt"/></part><part id="1"/></object></config>`,
	}))
	assert.Equal(t, []formats.Object{{Name: "Nut & bolt", First: 0}, {Name: "Box", First: 4}}, m.Objects)
	assert.Empty(t, m.Alerts, "an assembly's own type is ignored")
}

func Test3MFNamespacesAndRootNames(t *testing.T) {
	plain := model("millimeter", wedgeObject, wedgeItem)
	with := func(pairs ...string) string {
		return zipped(t, map[string]string{rootPart: strings.NewReplacer(pairs...).Replace(plain)})
	}
	for name, file := range map[string]string{
		"a foreign vertex":    with("<model ", `<model xmlns:v="vendor" `, "<vertices>", `<vertices><v:vertex x="9" y="9" z="9"/>`),
		"a foreign attribute": with("<model ", `<model xmlns:v="vendor" v:unit="furlong" `, `<vertex x="1.5"`, `<vertex v:x="7" x="1.5"`),
		"a foreign default":   with("<build>", `<build><note xmlns="vendor"><item objectid="8"/></note>`),
		"a required p":        with("<model ", `<model requiredextensions="p" `),
		"a root named .xml": zipped(t, map[string]string{
			"_rels/.rels": `<Relationships><Relationship Target="/part.xml" Type="core/3dmodel"/></Relationships>`, "part.xml": plain,
		}),
	} {
		assert.Equal(t, cornersOf(&wedge), cornersOf(&read(t, file).Mesh), name)
	}
	_, err := formats.Decode(t.Context(), []byte(with("<model ", `<model xmlns:b="example/beamlattice" requiredextensions="p b" `)), nil)
	assert.ErrorContains(t, err, `requires the extension "example/beamlattice"`)
}
