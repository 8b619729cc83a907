// Command generate models the samples and writes them, packed, to the samples folder.
// With "waffle N FILE" it writes instead, as BREP, a part of N × N waffles of 12 × 12 cells.
package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"io"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"strconv"

	"featurelens/assets"
	"featurelens/assets/shapes"
	"featurelens/engine/base/atomicfile"
	"featurelens/engine/kernel"
	"featurelens/engine/read/formats"
)

func main() {
	log.SetFlags(0)
	ctx := context.Background()
	if len(os.Args) == 4 && os.Args[1] == "waffle" {
		if err := writeWaffle(ctx, os.Args[2], os.Args[3]); err != nil {
			log.Fatal(err)
		}
		return
	}
	for _, sample := range assets.Samples {
		if err := writeSample(ctx, sample); err != nil {
			log.Fatalf("%s: %v", sample.Name, err)
		}
	}
}

func writeWaffle(ctx context.Context, bays, path string) error {
	n, err := strconv.Atoi(bays)
	if err != nil {
		return err
	}
	data, err := kernel.BuildFile(ctx, shapes.WaffleBays(12, n), kernel.BREP, "")
	if err != nil {
		return err
	}
	return atomicfile.WriteFile(ctx, path, data)
}

func writeSample(ctx context.Context, sample assets.Sample) error {
	data, err := model(ctx, sample)
	if err != nil {
		return err
	}
	return atomicfile.Write(ctx, filepath.Join("samples", sample.FileName+".gz"), func(w io.Writer) error {
		packer, _ := gzip.NewWriterLevel(w, gzip.BestCompression)
		if _, err := packer.Write(data); err != nil {
			return err
		}
		return packer.Close()
	})
}

// timeStamp is dropped, so that a sample's file changes only when its shape does.
var timeStamp = regexp.MustCompile(`\d{4}-\d\d-\d\dT[\d:]{8}`)

func model(ctx context.Context, sample assets.Sample) ([]byte, error) {
	shape := shapes.ByName[sample.Name]()
	if filepath.Ext(sample.FileName) == ".step" {
		data, err := kernel.BuildFile(ctx, shape, kernel.STEP, "MM")
		return timeStamp.ReplaceAll(data, nil), err
	}
	part, err := kernel.Build(ctx, shape)
	if err != nil {
		return nil, err
	}
	var data bytes.Buffer
	err = formats.WriteSTL(&data, &part.Mesh)
	return data.Bytes(), err
}
