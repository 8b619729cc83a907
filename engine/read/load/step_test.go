package load_test

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/kernel"
	"featurelens/engine/model/brep"
	"featurelens/engine/read/cache"
	"featurelens/engine/read/load"
)

// stepText is a STEP file to be edited entity by entity.
type stepText string

func shiftedUp(z float64) geom.Motion { return geom.NewMotion(geom.V(0, 0, 1), 0, geom.V(0, 0, z)) }

// plateAndCube is an assembly whose second component is a cube of 5 mm, placed 20 mm up.
func plateAndCube(t *testing.T, unit string) stepText {
	cube := solid.Box(geom.V(0, 0, 0), geom.V(5, 5, 5)).Named("cube")
	return stepText(modelled(t, solid.Assembly("pair", drilledPlate.Named("plate").Placed(geom.Identity()), cube.Placed(shiftedUp(20))), kernel.STEP, unit))
}

// ids returns the numbers, such as "#12", of the entities whose text begins with a pattern.
func (s stepText) ids(pattern string) (ids []string) {
	for _, match := range regexp.MustCompile(`(?m)^(#\d+) = `+pattern).FindAllStringSubmatch(string(s), -1) {
		ids = append(ids, match[1])
	}
	return ids
}

func (s stepText) last(pattern string) string { return s.ids(pattern)[len(s.ids(pattern))-1] }

// with replaces an entity, or deletes it if the text is empty.
func (s stepText) with(id, text string) stepText {
	if text != "" {
		text = id + " = " + text + ";\n"
	}
	return stepText(regexp.MustCompile(`(?m)^`+id+` = [^;]*;\n`).ReplaceAllLiteralString(string(s), text))
}

func (s stepText) plus(format string, values ...any) stepText {
	end := strings.LastIndex(string(s), "ENDSEC;")
	return s[:end] + stepText(fmt.Sprintf(format, values...)) + "\n" + s[end:]
}

func alerts(part *brep.Part) string { return strings.Join(part.Alerts, "\n") }

func boxOf(part *brep.Part, body int32) geom.Box {
	box := geom.EmptyBox()
	for t, face := range part.TriangleFace {
		if part.Faces[face].Body == body {
			box = box.Union(geom.BoxOf(part.Mesh.Corners(int32(t))))
		}
	}
	return box
}

func assertSpans(t *testing.T, box geom.Box, from, to geom.Vec) {
	t.Helper()
	assert.InDelta(t, 0, box.Min.Dist(from)+box.Max.Dist(to), 1e-4, "%v", box)
}

func TestWhatASTEPFileLosesIsNamed(t *testing.T) {
	clean := plateAndCube(t, "M")
	part := readAfresh(t, []byte(clean.with(clean.last("CLOSED_SHELL"), "")))
	assertIsPlate(t, part, 1)
	assert.Contains(t, alerts(part), "a body that the file declares could not be read")
	assert.Contains(t, alerts(part), clean.last("CLOSED_SHELL")+", which is not there")
	assert.Subset(t, part.Warnings, part.Alerts)

	plate := stepText(modelled(t, drilledPlate, kernel.STEP, "M"))
	unitless := plate.with(plate.last(`\( GEOMETRIC_REPRESENTATION_CONTEXT\(3\)`), "GEOMETRIC_REPRESENTATION_CONTEXT('','',3)")
	part, err := load.Bytes(t.Context(), "part", []byte(unitless), load.Options{Unit: "m", NoCache: true})
	require.NoError(t, err)
	assertIsPlate(t, part, 1)
	assert.Regexp(t, `no unit of length.*the unit assumed is m$`, alerts(part))

	part = readAfresh(t, []byte(clean.with(clean.last(`\( GEOMETRIC_REPRESENTATION_CONTEXT\(3\)`), "GEOMETRIC_REPRESENTATION_CONTEXT('','',3)")))
	assertSpans(t, boxOf(part, 1), geom.V(0, 0, 20), geom.V(5, 5, 25))
	assert.Regexp(t, `no unit of length.*the unit assumed is m$`, alerts(part))
}

func TestBodiesOfKindsThatAreNotReadAreToldOf(t *testing.T) {
	plate := stepText(modelled(t, drilledPlate, kernel.STEP, "MM"))
	facets := "#9001 = TESSELLATED_SOLID('scan',(#9002),%s); #9002 = TRIANGULATED_FACE('',#9003,3,(),$,(),((1,2,3)));" +
		"#9003 = COORDINATES_LIST('',3,((0.,0.,0.),(1.,0.,0.),(0.,1.,0.)));"
	assert.Contains(t, alerts(readAfresh(t, []byte(plate.plus(facets, "$")))), "tessellated bodies are left out")
	assert.Empty(t, readAfresh(t, []byte(plate.plus(facets, plate.last("MANIFOLD_SOLID_BREP")))).Warnings, "it only repeats the solid")
	swept := plate.plus("#9001 = EXTRUDED_FACE_SOLID('peg',%s,%s,5.);", plate.last("ADVANCED_FACE"), plate.last("DIRECTION"))
	assert.Contains(t, alerts(readAfresh(t, []byte(swept))), "is missing: peg")
}

func TestAUnitMayBeDefinedInAnotherThatIsNotSI(t *testing.T) {
	plate := stepText(modelled(t, drilledPlate, kernel.STEP, "MM"))
	inFeet := plate.with(plate.last(`\( LENGTH_UNIT`), "(CONVERSION_BASED_UNIT('FOOT',#9001) LENGTH_UNIT() NAMED_UNIT(#9005))").
		plus(`#9001 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(12.),#9002);
#9002 = (CONVERSION_BASED_UNIT('INCH',#9003) LENGTH_UNIT() NAMED_UNIT(#9005));
#9003 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9004);
#9004 = (LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
#9005 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);`)
	part := readAfresh(t, []byte(inFeet))
	assertIsPlate(t, part, 304.8)
	assert.Equal(t, "foot", part.Unit)
	assert.Empty(t, part.Warnings)
	undefined := inFeet.with("#9003", "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.),#9002)")
	assert.Contains(t, alerts(readAfresh(t, []byte(undefined))), "no unit of length")
}

func TestTheSpellingOfASTEPFileDoesNotMatter(t *testing.T) {
	clean := string(modelled(t, drilledPlate.Named("plate"), kernel.STEP, "MM"))
	want := readAfresh(t, []byte(clean))
	for name, text := range map[string]string{
		"cut into records": regexp.MustCompile(`.{72}`).ReplaceAllString(strings.ReplaceAll(clean, "\n", ""), "$0\n"),
		"lower case":       strings.ToLower(clean),
		"named sections":   strings.NewReplacer("DATA;", "DATA('a',('S'));", "\n#40 =", "\nENDSEC; /* it's; here */\nDATA('b',('S'));\n#40 =").Replace(clean),
	} {
		assert.Equal(t, want, readAfresh(t, []byte(text)), name)
	}
	line := strings.Count(clean[:strings.Index(clean, "\n#40 =")], "\n") + 2
	assert.Contains(t, alerts(readAfresh(t, []byte(strings.Replace(clean, "\n#40 =", "\n#40 = =", 1)))), fmt.Sprintf("line %d cannot", line))
}

func TestDeletingAnyEntityGivesTheSamePartAWarningOrARefusal(t *testing.T) {
	clean := plateAndCube(t, "INCH")
	want := readAfresh(t, []byte(clean))
	// Points far outnumber the rest, so one entity is drawn from each kind.
	kinds := map[string][]string{}
	for _, match := range regexp.MustCompile(`(?m)^(#\d+) = [( ]*(\w+)`).FindAllStringSubmatch(string(clean), -1) {
		kinds[match[2]] = append(kinds[match[2]], match[1])
	}
	require.Greater(t, len(kinds), 30)
	for kind, ids := range kinds {
		if !*everyEntity {
			ids = ids[rand.New(rand.NewPCG(1, uint64(len(kind)))).IntN(len(ids)):][:1]
		}
		for _, id := range ids {
			t.Run(kind+id, func(t *testing.T) {
				t.Parallel()
				part, err := load.Bytes(t.Context(), "part", []byte(clean.with(id, "")), load.Options{NoCache: true})
				if err != nil || len(part.Alerts) > 0 {
					return
				}
				require.Len(t, part.Faces, len(want.Faces))
				for i := range want.Faces {
					assert.InDelta(t, 0, part.Faces[i].Centroid.Dist(want.Faces[i].Centroid), 1e-6)
					assert.InEpsilon(t, want.Faces[i].Area, part.Faces[i].Area, 1e-6)
				}
			})
		}
	}
}

var everyEntity = flag.Bool("every-entity", false, "delete each entity of the STEP file in turn, and not one of each kind")

func TestAMirroredPlacementIsHonoured(t *testing.T) {
	clean := plateAndCube(t, "MM")
	mirrored := clean.with(clean.last("ITEM_DEFINED_TRANSFORMATION"), "CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',#9001,#9002,#9004,1.,#9003)").
		plus(`#9001 = DIRECTION('',(-1.,0.,0.)); #9002 = DIRECTION('',(0.,1.,0.)); #9003 = DIRECTION('',(0.,0.,1.));
#9004 = CARTESIAN_POINT('',(1.,2.,30.));`)
	part := readAfresh(t, []byte(mirrored))
	assert.Empty(t, part.Warnings)
	assert.InEpsilon(t, 11497+125, part.Volume(), 1e-3)
	assertSpans(t, boxOf(part, 1), geom.V(-4, 2, 30), geom.V(1, 7, 35))

	source := kernel.Source{Format: kernel.STEP, Data: []byte(mirrored)}
	styled, err := kernel.StyledSTEP(t.Context(), source, kernel.StyledRequest{Faces: make([]kernel.Style, len(part.Faces))}, nil)
	require.NoError(t, err)
	split, err := kernel.Split(t.Context(), source, kernel.SplitRequest{Format: kernel.STEP}, nil)
	require.NoError(t, err)
	simple, err := kernel.Defeature(t.Context(), source, kernel.DefeatureRequest{}, nil)
	require.NoError(t, err)
	for _, written := range [][]byte{styled, split.File, simple.STEP} {
		assertSpans(t, boxOf(readAfresh(t, written), 1), geom.V(-4, 2, 30), geom.V(1, 7, 35))
	}
}

func TestInvisibleBodiesAreLeftOut(t *testing.T) {
	clean := plateAndCube(t, "MM")
	const style = "#9001 = STYLED_ITEM('',(#9002),%s); #9002 = PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.))); #9003 = INVISIBILITY((#9001));"
	const layer = "#9001 = PRESENTATION_LAYER_ASSIGNMENT('tools','',(%s)); #9003 = INVISIBILITY((#9001));"
	for _, marking := range []string{style, layer} {
		part := readAfresh(t, []byte(clean.plus(marking, clean.last("MANIFOLD_SOLID_BREP"))))
		assertIsPlate(t, part, 1)
		assert.Contains(t, alerts(part), "invisible is left out")
	}
	alone := stepText(modelled(t, drilledPlate, kernel.STEP, "MM"))
	part := readAfresh(t, []byte(alone.plus(style, alone.last("MANIFOLD_SOLID_BREP"))))
	assertIsPlate(t, part, 1)
	assert.Contains(t, alerts(part), "invisible is read all the same")
}

// linking returns the plate and cube, with the cube's shape replaced by a link to a file.
func linking(t *testing.T, name string) []byte {
	s := plateAndCube(t, "MM")
	cube, context := s.last("ADVANCED_BREP_SHAPE_REPRESENTATION"), s.last(`\( GEOMETRIC_REPRESENTATION_CONTEXT\(3\)`)
	return []byte(s.with(cube, fmt.Sprintf("SHAPE_REPRESENTATION('',(%s),%s)", s.ids("AXIS2_PLACEMENT_3D")[0], context)).
		with(s.last("MANIFOLD_SOLID_BREP"), "").
		plus(`#9001 = DOCUMENT_FILE('%s','',$,#9002,'',$); #9002 = DOCUMENT_TYPE('');
#9003 = APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('%[1]s',#9004,#9005,(#9001));
#9004 = IDENTIFICATION_ROLE('external document id and location',$); #9005 = EXTERNAL_SOURCE(IDENTIFIER(''));
#9006 = APPLIED_DOCUMENT_REFERENCE(#9001,'',(%s));`, name, s.last(`PRODUCT_DEFINITION\(`)))
}

func TestALinkedAssemblyOpensWhole(t *testing.T) {
	t.Setenv(cache.FolderVariable, t.TempDir())
	top := fixture.Save(t, "top.step", linking(t, `C:\\work\\Middle.STP`))
	put := func(name string, data []byte) {
		require.NoError(t, os.WriteFile(filepath.Join(filepath.Dir(top), name), data, 0o600))
	}
	part := fixture.Read(t, top)
	assertIsPlate(t, part, 1)
	assert.Contains(t, alerts(part), "Middle.STP is missing")

	put("middle.stp", linking(t, "leaf.stp"))
	var hashes []string
	for _, size := range []float64{3, 4} {
		put("leaf.stp", modelled(t, solid.Box(geom.V(0, 0, 0), geom.V(size, size, size)), kernel.STEP, "INCH"))
		part = fixture.Read(t, top)
		require.Len(t, part.Bodies, 3)
		assert.Empty(t, part.Warnings)
		assertSpans(t, boxOf(part, 2), geom.V(0, 0, 40), geom.V(size, size, 40+size))
		hash, _, err := load.Hash(top, load.Options{})
		require.NoError(t, err)
		hashes = append(hashes, hash)
	}
	assert.NotEqual(t, hashes[0], hashes[1])

	put("leaf.stp", linking(t, "top.step"))
	_, err := load.File(t.Context(), top, load.Options{})
	assert.ErrorContains(t, err, "loop: top.step links to middle.stp links to leaf.stp links to top.step")
}

func TestBlankedIGESEntitiesAreLeftOut(t *testing.T) {
	sheet := solid.Box(geom.V(0, 0, 20), geom.V(5, 5, 25))
	lines := bytes.Split(modelled(t, solid.Assembly("", drilledPlate, sheet), kernel.IGES, "MM"), []byte("\n"))
	// A directory entry has two lines. The first begins with the type, and its status, in columns 65 to 72, with the blanking.
	var faces [][]byte
	for _, line := range lines {
		if len(line) == 80 && line[72] == 'D' && line[79]%2 == 1 && bytes.HasPrefix(line, []byte("     144")) {
			faces = append(faces, line)
		}
	}
	require.Len(t, faces, 13)
	for _, line := range faces[7:] {
		copy(line[64:], "01")
	}
	part := readAfresh(t, bytes.Join(lines, []byte("\n")))
	assertIsPlate(t, part, 1)
	assert.Contains(t, alerts(part), "6 shapes that the file marks as invisible are left out")
}

func TestAnIGESPlacementIsAppliedOrToldOf(t *testing.T) {
	clean := string(modelled(t, drilledPlate, kernel.IGES, "MM"))
	records := func(section string) [][]int {
		return regexp.MustCompile(`(?m)^.{72}`+section).FindAllStringIndex(clean, -1)
	}
	entry, data := len(records("D"))+1, len(records("P"))+1
	placed := func(matrix string) *brep.Part {
		// The first entity groups the faces. Columns 49 to 56 of its entry point to its placement.
		first, parameters, end := records("D")[0][0], records("P")[0][0], records("T")[0][0]
		return readAfresh(t, []byte(clean[:first+48]+fmt.Sprintf("%8d", entry)+clean[first+56:parameters]+
			fmt.Sprintf("%8d%8d%48s00000000D%07d\n%8d%24d%8d%32sD%07d\n", 124, data, "", entry, 124, 1, 1, "", entry+1)+
			clean[parameters:end]+fmt.Sprintf("%-65s%07dP%07d\n", "124,"+matrix+";", entry, data)+clean[end:]))
	}
	mirrored := placed("1.,0.,0.,100.,0.,-1.,0.,0.,0.,0.,1.,0.")
	assertSpans(t, boxOf(mirrored, 0), geom.V(100, -30, 0), geom.V(140, 0, 10))
	assert.Empty(t, mirrored.Alerts)
	assert.Contains(t, alerts(placed("2.,0.,0.,0.,0.,1.,0.,0.,0.,0.,1.,0.")), "D1 has a placement that distorts it, which is not applied")
}

func TestLooseFacesAreSewnAtEverySizeOfGap(t *testing.T) {
	tray := fixture.Build(t, solid.Box(geom.V(0, 0, 0), geom.V(60, 40, 10)).Cut(solid.Box(geom.V(2, 2, 2), geom.V(58, 38, 10))))
	const size = 72.8
	for share := 4e-6; share < 1e-3; share *= 1.98 {
		random, request := rand.New(rand.NewPCG(1, 1)), kernel.SheetsRequest{Format: kernel.IGES}
		for _, face := range tray.Faces {
			shift := geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()).Unit().Scale(share * size / 2)
			var sheet kernel.Sheet
			for _, triangle := range face.Triangles {
				a, b, c := tray.Mesh.Corners(triangle)
				sheet.Triangles = append(sheet.Triangles, [3]geom.Vec{a.Add(shift), b.Add(shift), c.Add(shift)})
			}
			request.Sheets = append(request.Sheets, sheet)
		}
		file, err := kernel.WriteSheets(t.Context(), request, nil)
		require.NoError(t, err)
		part := readAfresh(t, file)
		assert.True(t, len(part.Bodies) == 1 && part.Bodies[0].Closed, "gaps of %.2g of the size", share)
	}
}
