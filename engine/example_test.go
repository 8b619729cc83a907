package engine_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"featurelens/assets"
	"featurelens/engine"
)

func Example() {
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	sample, _ := assets.SampleNamed("ribs")
	path := filepath.Join(folder, sample.FileName)
	if err := os.WriteFile(path, sample.Bytes(), 0o600); err != nil {
		log.Fatal(err)
	}

	ctx := context.Background()
	part, err := engine.Open(ctx, path, engine.OpenOptions{NoCache: true})
	if err != nil {
		log.Fatal(err)
	}
	for _, tmax := range []float64{engine.Auto, 0} {
		params := engine.DefaultParams()
		params.TMax = tmax
		result, err := engine.Analyze(ctx, part, params)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println("ribs found:", len(result.Report().Regions) > 0)
		if _, err := result.Explain(0); err != nil {
			fmt.Println("faces count from 1")
		}
	}
	// Output:
	// ribs found: true
	// faces count from 1
	// ribs found: false
	// faces count from 1
}
