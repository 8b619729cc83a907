// Package ui is the window. It holds widgets only: they show the state of an
// app.Document and send it commands.
package ui

import (
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"syscall"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"

	"featurelens/app"
	"featurelens/assets"
	"featurelens/render/opengl"
	_ "featurelens/ui/locale" // must be initialised before Fyne
)

const appID = "app.featurelens"

// Run shows a part or a project, or a sample for the empty path, and returns when the window is closed.
func Run(path string) error {
	w, err := Launch(path)
	if err != nil {
		return err
	}
	return w.Run()
}

// Launch makes the application and its window, which opens a path once it runs. Call it on the main goroutine.
func Launch(path string) (*Window, error) {
	if err := opengl.Probe(); err != nil {
		return nil, fmt.Errorf("the window cannot be opened, though analyze, explain and export still work: %w", err)
	}
	icon := fyne.NewStaticResource("icon.png", assets.Icon)
	fyneapp.SetMetadata(fyne.AppMetadata{ID: appID, Name: "FeatureLens", Icon: icon, Migrations: map[string]bool{"fyneDo": true}})
	application := fyneapp.NewWithID(appID)
	w := New(application, userDir(), fyne.Do)
	spareMemory(w.doc)
	application.Lifecycle().SetOnStarted(func() {
		w.stage.view.Start()
		w.closeOnSignal()
		w.dialogs.Report("The settings could not be read", w.prefs.problem)
		w.files.Greet(path)
	})
	return w, nil
}

// Run shows the window until it is closed.
func (w *Window) Run() error {
	w.window.ShowAndRun()
	w.doc.Close()
	if err := w.prefs.store.Flush(); err != nil {
		// The user's work is safe, so this is no reason to fail.
		fyne.LogError("the settings could not be saved", err)
	}
	return nil
}

// closeOnSignal takes over from Fyne, which would tear down OpenGL under the viewport. Unsaved work is offered back next time.
func (w *Window) closeOnSignal() {
	signals := make(chan os.Signal, 1)
	signal.Reset(os.Interrupt, syscall.SIGTERM)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-signals
		signal.Stop(signals)
		w.doc.Tasks.Dispatch(w.window.Close)
	}()
}

// userDir returns where settings, samples and unsaved work are kept.
func userDir() string {
	if dir, err := filepath.Abs(os.Getenv("FEATURELENS_HOME")); err == nil && os.Getenv("FEATURELENS_HOME") != "" {
		return dir
	}
	base, err := os.UserConfigDir()
	if err != nil {
		base = os.TempDir()
	}
	return filepath.Join(base, "featurelens")
}

// spareMemory has garbage collected sooner while a large part is open. By default the heap may grow to twice
// what is in use, which on 30,000 faces passes 1 GB. A GOGC that the user has set stands.
func spareMemory(doc *app.Document) {
	const largePart, usualPercent, sparingPercent = 10_000, 100, 30
	if os.Getenv("GOGC") != "" {
		return
	}
	doc.Subscribe(app.PartChanged, func() {
		percent := usualPercent
		if len(doc.Result().Part.Faces) > largePart {
			percent = sparingPercent
		}
		debug.SetGCPercent(percent)
	})
}
