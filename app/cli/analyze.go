package cli

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"featurelens/engine/base/progress"
	"featurelens/engine/read/load"
	"featurelens/engine/write/report"
)

type analyzeCommand struct {
	Files      []string `arg:"" name:"file" help:"Parts, projects, or folders to search for parts."`
	JSON       bool     `help:"Write one JSON object a file, each on its own line."`
	Parameters `embed:"" group:"Parameters"`
}

// outcome is one file's share of the output.
type outcome struct {
	output   []byte
	warnings []string
	features int
	err      error
}

// Run analyses the files side by side, and prints them in the order given.
func (c *analyzeCommand) Run(ctx context.Context, console *Console) error {
	paths, err := partsIn(c.Files)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer cancel()

	bar := console.newBar()
	outcomes := make([]chan outcome, len(paths))
	start := func(i int) {
		if i >= len(paths) {
			return
		}
		var show progress.Func
		if len(paths) == 1 {
			show = bar.show
		}
		outcomes[i] = make(chan outcome, 1)
		workers.Go(func() { outcomes[i] <- c.analyzeFile(ctx, paths[i], show) })
	}
	ahead := runtime.GOMAXPROCS(0)
	for i := range ahead {
		start(i)
	}
	failed, features := 0, 0
	for i, path := range paths {
		bar.show(fmt.Sprintf("%d of %d: %s", i+1, len(paths), filepath.Base(path)), float64(i)/float64(len(paths)))
		result := <-outcomes[i]
		bar.clear()
		if result.err != nil && (len(paths) == 1 || ctx.Err() != nil) {
			return result.err
		}
		start(i + ahead)
		if result.err != nil {
			console.say("featurelens: %v", result.err)
			failed++
		}
		console.warn(path, result.warnings)
		features += result.features
		if _, err := console.Stdout.Write(result.output); err != nil {
			return fmt.Errorf("cannot write the results: %w", err)
		}
	}
	if len(paths) > 1 {
		console.say("Analysed %d of %d files and found %d features.", len(paths)-failed, len(paths), features)
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d files could not be analysed", failed, len(paths))
	}
	return nil
}

func (c *analyzeCommand) analyzeFile(ctx context.Context, path string, show progress.Func) outcome {
	// partsIn leaves a folder in the list only if it found nothing there.
	if _, err := os.ReadDir(path); err == nil {
		return outcome{err: fmt.Errorf("the folder %s holds no file that ends in %s", path, strings.Join(load.Endings, " "))}
	}
	a, err := c.analyze(ctx, path, show)
	if err != nil {
		return outcome{err: err}
	}
	var output bytes.Buffer
	if c.JSON {
		err = writeJSON(&output, a.report(path))
	} else {
		err = writeTable(&output, path, a)
	}
	return outcome{output.Bytes(), a.warnings(), len(a.result.Features.Features), err}
}

func (a *analysis) report(path string) *report.Report {
	r := report.New(a.result, a.read)
	r.File, r.Warnings = path, append(r.Warnings, a.opened.Notices...)
	for i, entry := range a.sheet.Entries {
		r.SlicingFaces[i].Status, r.SlicingFaces[i].Note = string(entry.Status), entry.Note
	}
	return r
}

// partsIn picks the parts out of folders. A file that is named outright is read whatever its ending.
func partsIn(paths []string) ([]string, error) {
	var parts []string
	for _, root := range paths {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			parts = append(parts, root)
			continue
		}
		before := len(parts)
		// The separator makes the walk enter a root that is a link. A folder that cannot be read is listed, and then fails as a file does.
		err := filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			if err != nil || (!entry.IsDir() && slices.Contains(load.Endings, strings.ToLower(filepath.Ext(path)))) {
				parts = append(parts, path)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		if len(parts) == before {
			parts = append(parts, root)
		}
	}
	return parts, nil
}
