package kit

import (
	"cmp"
	"image/color"
	"sort"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Icon names one of the theme's icons, in one of its colours. The zero value is none.
type Icon struct {
	Name  fyne.ThemeIconName
	Color fyne.ThemeColorName
}

// The icons that lists share.
var (
	Checked   = Icon{theme.IconNameCheckButtonChecked, theme.ColorNamePrimary}
	Unchecked = Icon{theme.IconNameCheckButton, Quiet}
	Passed    = Icon{theme.IconNameConfirm, theme.ColorNameSuccess}
	Failed    = Icon{theme.IconNameCancel, theme.ColorNameError}
	Doubtful  = Icon{theme.IconNameWarning, theme.ColorNameWarning}
	Info      = Icon{theme.IconNameInfo, theme.ColorNamePrimary}
	// Blank keeps an icon's room.
	Blank = Icon{Color: Quiet}
)

// Resource returns the icon's picture, or nil.
func (i Icon) Resource() fyne.Resource {
	if i.Name == "" {
		return nil
	}
	source := theme.Icon(i.Name)
	return theme.NewColoredResource(source, cmp.Or(i.Color, theme.ColorNameForeground))
}

// Row is what one line of a List shows.
type Row struct {
	Text string
	// Detail stands at the right, in quieter type.
	Detail string
	// Help is shown while the pointer rests on a row of a list.
	Help  string
	Depth int
	// Icon can be tapped apart from the row. Badge follows it.
	Icon, Badge Icon
	// Swatches are the stripes of a patch of colour before the text. Transparent ones are left out.
	Swatches              Swatches
	Bold, Faint, Selected bool
}

// Swatches holds up to three colours.
type Swatches [3]color.NRGBA

// Swatch returns a patch of one colour.
func Swatch(fill color.NRGBA) Swatches { return Swatches{fill} }

const (
	rowHeight = 19
	indent    = 12
	iconSize  = 16
	gap       = 4
)

// rowWidget is a Line in a List.
type rowWidget struct {
	Line
	list  *List
	index int
}

func (l *Line) iconLeft() float32 { return gap + indent*float32(l.row.Depth) }

// Tapped takes the tap before the list can, which would keep the keyboard for itself.
func (w *rowWidget) Tapped(event *fyne.PointEvent) {
	ReleaseKeys(w)
	Tip(w, "")
	w.list.tapped(w.index, w.row.Icon.Name != "" && event.Position.X < w.iconLeft()+iconSize+gap)
}

// CreateRenderer is for Fyne to call. It draws with bare canvas objects, which are far cheaper than labels.
func (l *Line) CreateRenderer() fyne.WidgetRenderer {
	r := &rowRenderer{widget: l, back: &canvas.Rectangle{CornerRadius: 3}, icon: &widget.Icon{}, badge: &widget.Icon{},
		text: &canvas.Text{}, detail: &canvas.Text{}}
	r.Refresh()
	return r
}

type rowRenderer struct {
	widget                *Line
	back                  *canvas.Rectangle
	swatches              [len(Swatches{})]canvas.Rectangle
	icon, badge           *widget.Icon
	shownIcon, shownBadge Icon
	text, detail          *canvas.Text
}

func (r *rowRenderer) Destroy() {}

func (r *rowRenderer) MinSize() fyne.Size { return fyne.NewSize(80, rowHeight) }

func (r *rowRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.back, r.icon, r.badge, &r.swatches[0], &r.swatches[1], &r.swatches[2], r.text, r.detail}
}

func (r *rowRenderer) Refresh() {
	row := r.widget.row
	r.back.FillColor = color.Transparent
	if row.Selected {
		r.back.FillColor = theme.Color(theme.ColorNameSelection)
	} else if r.widget.hovered {
		r.back.FillColor = theme.Color(theme.ColorNameHover)
	}
	if row.Icon != r.shownIcon {
		r.shownIcon = row.Icon
		r.icon.SetResource(row.Icon.Resource())
	}
	if row.Badge != r.shownBadge {
		r.shownBadge = row.Badge
		r.badge.SetResource(row.Badge.Resource())
	}
	r.text.Color, r.text.TextSize, r.text.TextStyle.Bold = theme.Color(theme.ColorNameForeground), theme.TextSize()-0.5, row.Bold
	if row.Faint {
		r.text.Color = theme.Color(theme.ColorNameDisabled)
	}
	r.detail.Color, r.detail.TextSize, r.detail.Text = theme.Color(Quiet), theme.CaptionTextSize(), row.Detail
	r.Layout(r.widget.Size())
	r.back.Refresh()
}

func (r *rowRenderer) Layout(size fyne.Size) {
	if size.IsZero() {
		return
	}
	row, left := r.widget.row, r.widget.iconLeft()
	// The fill covers the gap between rows.
	Place(r.back, 0, -1, size.Width, size.Height+2)
	Place(r.icon, left, (size.Height-iconSize)/2, iconSize, iconSize)
	if row.Icon != (Icon{}) {
		left += iconSize + gap/2
	}
	Place(r.badge, left, (size.Height-iconSize)/2, iconSize, iconSize)
	if row.Badge != (Icon{}) {
		left += iconSize + gap
	}
	left += r.placeSwatches(left, size.Height)
	detailWidth := r.detail.MinSize().Width
	right := size.Width - 2*gap - detailWidth
	Place(r.detail, right, 0, detailWidth, size.Height)
	r.text.Text = shorten(row.Text, right-left-gap, r.text.TextSize, r.text.TextStyle)
	r.widget.shortened = r.text.Text != row.Text
	Place(r.text, left, 0, right-left, size.Height)
}

// placeSwatches returns the width that they take.
func (r *rowRenderer) placeSwatches(left, height float32) float32 {
	const patch = 12
	var count float32
	for _, fill := range r.widget.row.Swatches {
		count += float32(min(fill.A, 1))
	}
	for i, fill := range r.widget.row.Swatches {
		swatch, width := &r.swatches[i], patch/max(count, 1)
		swatch.FillColor, swatch.Hidden = fill, fill.A == 0
		Place(swatch, left+float32(i)*width, (height-patch)/2, width, patch)
	}
	return min(count, 1) * (patch + gap + 1)
}

// shorten ends a text with an ellipsis if it is wider than width.
func shorten(text string, width, size float32, style fyne.TextStyle) string {
	fits := func(s string) bool { return fyne.MeasureText(s, size, style).Width <= width }
	if text == "" || fits(text) {
		return text
	}
	// Measuring is slow, so the search starts from an estimate.
	letters := []rune(text)
	guess := int(float32(len(letters)) * max(width, 0) / fyne.MeasureText(text, size, style).Width)
	dropped := sort.Search(min(guess, 4), func(n int) bool { return fits(string(letters[:guess-n-1]) + "…") })
	return string(letters[:max(guess-dropped-1, 0)]) + "…"
}

// Folding returns the icon of a line that is unfolded, or of one that is not.
func Folding(open bool) Icon {
	if open {
		return Icon{theme.IconNameArrowDropDown, Quiet}
	}
	return Icon{theme.IconNameMenuExpand, Quiet}
}
