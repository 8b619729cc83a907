package load_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/kernel"
	"featurelens/engine/model/brep"
	"featurelens/engine/read/load"
)

const facetsOnly = `ISO-10303-21;
HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF'));ENDSEC;
DATA;
#1=COORDINATES_LIST('',3,((0.,0.,0.),(1.,0.,0.),(0.,1.,0.)));
#2=TRIANGULATED_FACE('',#1,3,(),$,(),((1,2,3)));
ENDSEC;
END-ISO-10303-21;
`

func TestBadFilesNameTheFileAndTheCause(t *testing.T) {
	step := modelled(t, drilledPlate, kernel.STEP, "MM")
	half := func(data []byte) []byte { return data[:len(data)/2] }
	for name, c := range map[string]struct {
		data  []byte
		cause string
	}{
		"empty":          {nil, "it is empty"},
		"blank":          {[]byte("\ufeff \r\n"), "it is empty"},
		"prose":          {[]byte("Dear colleague,\nthe part is attached.\n"), "not a CAD file"},
		"half STEP":      {half(step), "cut off"},
		"half IGES":      {half(modelled(t, drilledPlate, kernel.IGES, "MM")), "cut off"},
		"half BREP":      {half(modelled(t, drilledPlate, kernel.BREP, "")), "cut off"},
		"half gzip":      {half(gzipped(t, step)), "damaged or cut off"},
		"half zip":       {half(zipOf(t, step, "part.step")), "damaged or cut off"},
		"two parts":      {zipOf(t, step, "a.step", "b.step"), "2 part files"},
		"STEP wireframe": {modelled(t, drilledPlate.Wireframe(), kernel.STEP, "MM"), "only a wireframe"},
		"IGES wireframe": {modelled(t, drilledPlate.Wireframe(), kernel.IGES, "MM"), "only a wireframe"},
		"facets":         {[]byte(facetsOnly), "a tessellation only"},
		"no data":        {[]byte("ISO-10303-21;\nnonsense\nEND-ISO-10303-21;"), "syntax is damaged"},
		"pointer":        {[]byte("version https://git-lfs.github.com/spec/v1\n"), "Git LFS"},
	} {
		t.Run(name, func(t *testing.T) {
			path := fixture.Save(t, name+".step", c.data)
			_, err := load.File(t.Context(), path, load.Options{})
			assert.ErrorContains(t, err, path)
			assert.ErrorContains(t, err, c.cause)
		})
	}
	folder := t.TempDir()
	_, err := load.File(t.Context(), folder, load.Options{})
	assert.EqualError(t, err, "cannot read "+folder+": it is a folder")
	_, err = load.File(t.Context(), filepath.Join(folder, "gone.step"), load.Options{})
	assert.ErrorIs(t, err, os.ErrNotExist)
}

func TestInputPastALimitIsRefused(t *testing.T) {
	sparse := fixture.Save(t, "huge.step", nil)
	require.NoError(t, os.Truncate(sparse, load.MaxBytes+1))
	_, err := load.File(t.Context(), sparse, load.Options{})
	assert.ErrorContains(t, err, "the limit is 2048 MB")

	// A gzip file may hold any number of streams in a row.
	_, err = load.Bytes(t.Context(), "packed", bytes.Repeat(gzipped(t, make([]byte, 1<<24)), 129), load.Options{})
	assert.ErrorContains(t, err, "limit of 2048 MB")

	// Each level of this assembly doubles the faces.
	nest := modelled(t, solid.Box(geom.V(0, 0, 0), geom.V(1, 1, 1)), kernel.BREP, "")
	_, err = load.Bytes(t.Context(), "nest", doubled(t, nest, 40), load.Options{})
	assert.ErrorContains(t, err, fmt.Sprint("the limit is ", kernel.MaxFaces))
}

// doubled wraps a BREP file's shape in compounds that each hold the one before twice.
func doubled(t *testing.T, file []byte, levels int) []byte {
	head, shapes, found := bytes.Cut(file, []byte("TShapes "))
	require.True(t, found)
	shift := func(number []byte) []byte {
		var n int
		_, err := fmt.Sscan(string(number), &n)
		require.NoError(t, err)
		return fmt.Append(nil, n+levels)
	}
	count, shapes, _ := bytes.Cut(shapes, []byte("\n"))
	shapes = shapes[:bytes.LastIndexByte(shapes, '*')+2]
	shapes = regexp.MustCompile(`(?m)^[+-].*\*$`).ReplaceAllFunc(shapes, func(line []byte) []byte {
		return regexp.MustCompile(`[+-]\d+`).ReplaceAllFunc(line, func(ref []byte) []byte { return append(ref[:1:1], shift(ref[1:])...) })
	})
	out := slices.Concat(head, []byte("TShapes "), shift(count), []byte("\n"), shapes)
	for level := levels; level > 0; level-- {
		out = fmt.Appendf(out, "Co\n\n1100000\n+%d 0 +%[1]d 0 *\n", level+1)
	}
	return append(out, "\n+1 0\n"...)
}

// damage spoils a file in one of the ways that disks, editors and exporters do.
func damage(data []byte, random *rand.Rand) []byte {
	data = bytes.Clone(data)
	at := random.IntN(len(data))
	end := min(at+1+random.IntN(400), len(data))
	switch random.IntN(5) {
	case 0:
		return slices.Delete(data, at, end)
	case 1:
		return slices.Insert(data, at, bytes.Clone(data[at:end])...)
	case 2:
		for range 5 {
			data[random.IntN(len(data))] = byte(random.Uint32())
		}
	case 3:
		numbers := regexp.MustCompile(`\d+\.\d*`).FindAllIndex(data, -1)
		if len(numbers) > 0 {
			number := numbers[random.IntN(len(numbers))]
			return slices.Replace(data, number[0], number[1], []byte([]string{"0.", "1.E308", "1.E-300", "9.E9", "NaN"}[random.IntN(5)])...)
		}
	default:
		for changed := 0; changed < 4; {
			if i := random.IntN(len(data)); data[i] >= '0' && data[i] <= '9' {
				data[i], changed = byte('0'+random.IntN(10)), changed+1
			}
		}
	}
	return data
}

func TestDamagedFilesGiveAPartOrAnError(t *testing.T) {
	t.Setenv(kernel.PatienceVariable, "10s")
	for _, format := range []kernel.Format{kernel.STEP, kernel.IGES, kernel.BREP, kernel.BinaryBREP} {
		clean := modelled(t, drilledPlate.Fillet(1, solid.Level(10)), format, "MM")
		for seed := range uint64(12) {
			t.Run(fmt.Sprint(format, " ", seed), func(t *testing.T) {
				part, err := load.Bytes(t.Context(), "damaged", damage(clean, rand.New(rand.NewPCG(seed, 1))), load.Options{NoCache: true})
				if err != nil {
					assert.ErrorContains(t, err, "cannot read damaged: ")
					return
				}
				assert.NoError(t, part.Validate())
				assert.NotEmpty(t, brep.NewBasis(part).Tabulate(5).Patches)
			})
		}
	}
}
