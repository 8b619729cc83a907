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
	"featurelens/engine/base/wording"
	"featurelens/engine/read/load"
)

// outcome is one file's share of the output.
type outcome struct {
	output   []byte
	warnings []string
	// found counts the things that the output lists.
	found int
	err   error
}

// batch is a command that takes parts, projects and folders.
type batch struct {
	*Parameters
	// done and thing word the last line: "Analysed 3 of 3 files and found 40 features."
	done, thing string
	write       func(ctx context.Context, output *bytes.Buffer, path string, a *analysis) (found int, err error)
}

// run works on the files side by side, and prints them in the order given.
func (b batch) run(ctx context.Context, files []string, console *Console) error {
	paths, err := partsIn(files)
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
		workers.Go(func() { outcomes[i] <- b.runOn(ctx, paths[i], show) })
	}
	ahead := runtime.GOMAXPROCS(0)
	for i := range ahead {
		start(i)
	}
	failed, found := 0, 0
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
		found += result.found
		if _, err := console.Stdout.Write(result.output); err != nil {
			return fmt.Errorf("cannot write the results: %w", err)
		}
	}
	if len(paths) > 1 {
		console.say("%s %d of %d files and found %s.", wording.Capitalised(b.done), len(paths)-failed, len(paths), wording.Counted(found, b.thing))
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d files could not be %s", failed, len(paths), b.done)
	}
	return nil
}

func (b batch) runOn(ctx context.Context, path string, show progress.Func) outcome {
	// partsIn leaves a folder in the list only if it found nothing there.
	if _, err := os.ReadDir(path); err == nil {
		return outcome{err: fmt.Errorf("the folder %s holds no file that ends in %s", path, strings.Join(load.Endings, " "))}
	}
	a, err := b.analyze(ctx, path, show)
	if err != nil {
		return outcome{err: err}
	}
	var output bytes.Buffer
	found, err := b.write(ctx, &output, path, a)
	return outcome{output.Bytes(), a.warnings(), found, err}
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
