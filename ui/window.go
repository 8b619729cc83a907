package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"featurelens/app"
	"featurelens/ui/kit"
	"featurelens/ui/tools"
	"featurelens/ui/viewport"
)

// Window is the program's one window. Its panels reach each other through its parts.
type Window struct {
	window   fyne.Window
	doc      *app.Document
	dialogs  *kit.Dialogs
	status   *statusBar
	commands *commands
	tabs     *tabs
	stage    *stage
	files    *files
	exporter *exporter
	prefs    *preferences
	tools    *tools.Tools
}

// parts lists what the window is made of. Each adds its own tabs, commands and
// subscriptions; tabs and menu items appear in this order.
var parts = []func(*Window){
	addStatusBar,
	addFileCommands,
	addExports,
	addEditCommands,
	addViewport,
	addFeatureTree,
	addNearMisses,
	addInspection,
	addWhy,
	addReview,
	addLearn,
	addPlanes,
	addMesh,
	addChecks,
	addPreferences,
	addHelp,
}

// New builds the window, with no part open. It keeps its own files in the absolute folder dir.
// Dispatch queues a function for the UI thread, as fyne.Do does.
func New(application fyne.App, dir string, dispatch func(func())) *Window {
	window, doc, view := application.NewWindow("FeatureLens"), app.New(dir, dispatch), viewport.New(dispatch)
	w := &Window{window: window, doc: doc, dialogs: kit.NewDialogs(window.Canvas()), prefs: newPreferences(dir, window, doc, view)}
	w.status = &statusBar{}
	w.commands = newCommands(window, doc, w.dialogs, w.status)
	w.tabs = &tabs{doc: doc, columns: [2]*container.AppTabs{container.NewAppTabs(), container.NewAppTabs()}, changed: w.commands.refresh}
	w.stage = &stage{doc: doc, view: view, commands: w.commands, status: w.status, inspector: app.NewInspector(doc)}
	w.files = &files{window: window, doc: doc, dialogs: w.dialogs, store: w.prefs.store, remembered: w.commands.refresh}
	w.exporter = &exporter{doc: doc, dialogs: w.dialogs, files: w.files, tabs: w.tabs}
	for _, add := range parts {
		add(w)
	}
	w.layOut()
	w.commands.install(w.files.quit)
	doc.Subscribe(app.WorkChanged, w.showTitle)
	window.SetCloseIntercept(w.files.quit)
	window.SetOnClosed(func() {
		w.prefs.rememberLayout()
		view.Stop()
	})
	window.SetMaster()
	return w
}

// Document returns the open document.
func (w *Window) Document() *app.Document { return w.doc }

// Viewport returns the 3D view.
func (w *Window) Viewport() *viewport.Viewport { return w.stage.view }

// Dialogs returns what shows the window's dialogs.
func (w *Window) Dialogs() *kit.Dialogs { return w.dialogs }

// Canvas returns the window's canvas.
func (w *Window) Canvas() fyne.Canvas { return w.window.Canvas() }

// Title returns the window's title.
func (w *Window) Title() string { return w.window.Title() }

func (w *Window) layOut() {
	s := &w.prefs.splits
	s.layers = container.NewVSplit(w.tabs.columns[Left], newLayersPanel(w))
	s.parameters = container.NewVSplit(w.tabs.columns[Right], newParametersPanel(w))
	// A scroller keeps a long toolbar from setting the window's least width.
	tools := container.NewHScroll(kit.Inset(w.commands.toolbar))
	middle := container.NewBorder(tools, nil, nil, nil, container.NewStack(w.stage.view, newBanner(w), w.stage.cards))
	s.right = container.NewHSplit(middle, s.parameters)
	s.left = container.NewHSplit(s.layers, s.right)
	for _, tabs := range w.tabs.columns {
		tabs.OnSelected = func(*container.TabItem) { w.tabs.update() }
	}
	w.window.SetPadded(false)
	w.window.SetContent(kit.WithTips(container.NewBorder(nil, w.status.content, nil, nil, s.left)))
	w.prefs.arrange(w.prefs.store.Get().Layout)
	w.tabs.update()
}

func (w *Window) showTitle() {
	title := w.doc.Files.Name() + " – FeatureLens"
	if w.doc.Files.Dirty() {
		title = "*" + title
	}
	if title != w.window.Title() {
		w.window.SetTitle(title)
	}
}
