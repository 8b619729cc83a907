package picker

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/theme"

	"featurelens/ui/kit"
)

// folder is the list of one folder's entries.
type folder struct {
	*picker
	path    string
	all     bool
	entries []entry
	// reading counts the reads, so that a slow one cannot overtake a later one.
	reading int
}

type entry struct {
	name string
	info fs.FileInfo
}

// read lists a folder off the UI thread: it may be on a slow network.
func (f *folder) read(path string) {
	f.reading++
	f.path, f.entries = path, nil
	f.list.Refresh()
	turn, all := f.reading, f.all
	go func() {
		entries, err := f.listing(path, all)
		f.Dispatch(func() {
			if turn != f.reading {
				return
			}
			if f.entries = entries; err != nil {
				f.problem.SetText(err.Error())
			}
			f.list.Refresh()
			f.list.ScrollTo(0)
		})
	}()
}

func (f *folder) listing(path string, all bool) ([]entry, error) {
	found, err := os.ReadDir(path)
	var folders, files []entry
	for _, item := range found {
		// Stat follows links, which DirEntry.Info does not.
		info, err := os.Stat(filepath.Join(path, item.Name()))
		switch {
		case err != nil, !all && strings.HasPrefix(item.Name(), "."):
		case info.IsDir():
			folders = append(folders, entry{item.Name(), info})
		case all || f.listed(item.Name()):
			files = append(files, entry{item.Name(), info})
		}
	}
	byName := func(a, b entry) int { return cmp.Compare(strings.ToLower(a.name), strings.ToLower(b.name)) }
	slices.SortFunc(folders, byName)
	slices.SortFunc(files, byName)
	return append(folders, files...), err
}

func (f *folder) Len() int { return len(f.entries) }

func (f *folder) Row(index int) kit.Row {
	e := f.entries[index]
	if e.info.IsDir() {
		return kit.Row{Text: e.name, Icon: kit.Icon{Name: theme.IconNameFolder, Color: theme.ColorNamePrimary}}
	}
	return kit.Row{
		Text: e.name, Icon: kit.Icon{Name: theme.IconNameDocument, Color: kit.Quiet}, Selected: e.name == f.name.Text,
		Detail: fileSize(e.info.Size()) + "     " + e.info.ModTime().Format("2006-01-02 15:04"),
	}
}

func fileSize(bytes int64) string {
	if bytes < 1e6 {
		return fmt.Sprintf("%d kB", (bytes+999)/1000)
	}
	return fmt.Sprintf("%.1f MB", float64(bytes)/1e6)
}

func (f *folder) Tapped(index int, tap kit.Tap) {
	e := f.entries[index]
	switch {
	case !tap.Double && e.info.IsDir():
		f.enter(filepath.Join(f.path, e.name))
	case !tap.Double:
		f.name.SetText(e.name)
		f.list.Refresh()
	case e.name == f.name.Text:
		f.accept()
	}
}
