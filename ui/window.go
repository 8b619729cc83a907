package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"featurelens/app"
	"featurelens/app/settings"
	"featurelens/engine/write/export"
	"featurelens/render/overlay"
	"featurelens/ui/kit"
	"featurelens/ui/viewport"
)

// Window is the program's one window.
type Window struct {
	app     fyne.App
	window  fyne.Window
	doc     *app.Document
	store   *settings.Store
	view    *viewport.Viewport
	dialogs *kit.Dialogs
	// inspector works the tools whose cards float over the viewport.
	inspector *app.Inspector
	cards     fyne.CanvasObject

	menus   menus
	tabs    [2]*container.AppTabs
	panels  []*Tab
	toolbar *fyne.Container
	status  *statusBar
	splits  struct{ left, right, layers, parameters *container.Split }

	pickers     []PickHandler
	contextMenu [][]Command
	whySections []WhySection
	// meshOptions are set in the Mesh tab, and size the exported meshes too.
	meshOptions export.MeshOptions
	// settingsProblem is said once the window is up.
	settingsProblem error
}

// parts lists what the window is made of. Each adds its own tabs, commands and
// subscriptions; tabs and menu items appear in this order.
var parts = []func(*Window){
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
	addPreferences,
	addHelp,
}

// New builds the window, with no part open. It keeps its own files in the absolute folder dir.
// Dispatch queues a function for the UI thread, as fyne.Do does.
func New(application fyne.App, dir string, dispatch func(func())) *Window {
	w := &Window{
		app: application, window: application.NewWindow("FeatureLens"), doc: app.New(dir, dispatch),
		view: viewport.New(dispatch), toolbar: container.NewHBox(), tabs: [2]*container.AppTabs{container.NewAppTabs(), container.NewAppTabs()},
	}
	w.store, w.settingsProblem = settings.Open(dir)
	w.applyTheme()
	w.dialogs, w.status = kit.NewDialogs(w.window.Canvas()), newStatusBar(w)
	for _, add := range parts {
		add(w)
	}
	w.layOut()
	w.installCommands()
	w.doc.Subscribe(app.WorkChanged, w.showTitle)
	w.window.SetCloseIntercept(w.quit)
	w.window.SetOnClosed(func() {
		w.rememberLayout()
		w.view.Stop()
	})
	w.window.SetMaster()
	application.Settings().AddListener(func(fyne.Settings) { w.applyTheme() })
	return w
}

// Document returns the open document.
func (w *Window) Document() *app.Document { return w.doc }

// Viewport returns the 3D view.
func (w *Window) Viewport() *viewport.Viewport { return w.view }

// Dialogs returns what shows the window's dialogs.
func (w *Window) Dialogs() *kit.Dialogs { return w.dialogs }

// Canvas returns the window's canvas.
func (w *Window) Canvas() fyne.Canvas { return w.window.Canvas() }

// Title returns the window's title.
func (w *Window) Title() string { return w.window.Title() }

// AddTools adds objects to the toolbar above the viewport.
func (w *Window) AddTools(objects ...fyne.CanvasObject) {
	for _, object := range objects {
		if button, ok := object.(*kit.Button); ok {
			button.Flat()
		}
	}
	w.toolbar.Objects = append(w.toolbar.Objects, objects...)
}

func (w *Window) layOut() {
	s := &w.splits
	s.layers = container.NewVSplit(w.tabs[Left], newLayersPanel(w))
	s.parameters = container.NewVSplit(w.tabs[Right], newParametersPanel(w))
	// A scroller keeps a long toolbar from setting the window's least width.
	tools := container.NewHScroll(kit.Inset(w.toolbar))
	middle := container.NewBorder(tools, nil, nil, nil, container.NewStack(w.view, newBanner(w), w.cards))
	s.right = container.NewHSplit(middle, s.parameters)
	s.left = container.NewHSplit(s.layers, s.right)
	for _, tabs := range w.tabs {
		tabs.OnSelected = func(*container.TabItem) { w.tabsChanged() }
	}
	w.window.SetPadded(false)
	w.window.SetContent(container.NewBorder(nil, w.status.content, nil, nil, s.left))
	w.arrange(w.store.Get().Layout)
	w.tabsChanged()
}

func (w *Window) arrange(layout settings.Layout) {
	s := &w.splits
	s.left.Offset, s.right.Offset, s.layers.Offset, s.parameters.Offset = layout.Left, layout.Right, layout.Layers, layout.Parameters
	s.left.Refresh()
	w.window.Resize(fyne.NewSize(layout.Width, layout.Height))
}

func (w *Window) rememberLayout() {
	s, size := &w.splits, w.Canvas().Size()
	layout := settings.Layout{Width: size.Width, Height: size.Height, Left: s.left.Offset, Right: s.right.Offset, Layers: s.layers.Offset, Parameters: s.parameters.Offset}
	w.store.Update(func(s *settings.Settings) { s.Layout = layout })
}

func (w *Window) showTitle() {
	title := w.doc.Name() + " – FeatureLens"
	if w.doc.Dirty() {
		title = "*" + title
	}
	if title != w.window.Title() {
		w.window.SetTitle(title)
	}
}

func (w *Window) applyTheme() {
	choice := w.store.Get().Theme
	dark := choice == settings.Dark || (choice == settings.System && w.app.Settings().ThemeVariant() == theme.VariantDark)
	if wanted := kit.NewTheme(dark); w.app.Settings().Theme() != fyne.Theme(wanted) {
		w.app.Settings().SetTheme(wanted)
		w.doc.ChangeView(func(view *overlay.State) { view.Dark = dark })
	}
}
