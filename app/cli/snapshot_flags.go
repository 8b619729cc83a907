package cli

import (
	"errors"
	"fmt"
	"image"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"featurelens/engine/geom"
	"featurelens/engine/param"
	"featurelens/render"
	"featurelens/render/overlay"
)

// The limits of a snapshot.
const (
	smallestSide = 64
	largestSide  = 4096
	mostViews    = 8
)

// Views are directions from the part to the eye, one for each --view.
type Views []geom.Vec

// Decode is for the parser, whose own lists would take -1,0,0 for a flag.
func (v *Views) Decode(ctx *kong.DecodeContext) error {
	var text string
	if err := ctx.Scan.PopValueInto("view", &text); err != nil {
		return err
	}
	direction, err := render.ParseDirection(text)
	*v = append(*v, direction)
	return err
}

// shot is what the picture's flags say, once they are read.
type shot struct {
	layers     overlay.Layer
	directions []geom.Vec
	size       image.Point
	at         geom.Vec
	// cutAway is the section's normal, or zero. cutAt is its coordinate on that axis, or nil for the middle.
	cutAway geom.Vec
	cutAt   *float64
}

// parse runs before the file is read, so that a bad value is refused at once.
func (p *Picture) parse() (*shot, error) {
	s := &shot{layers: overlay.DefaultLayers, directions: p.View}
	var err error
	if len(p.Layers) > 0 {
		if s.layers, err = overlay.ParseLayers(p.Layers); err != nil {
			return nil, fmt.Errorf("--layers: %w", err)
		}
	}
	s.layers = s.layers.With(overlay.Rings, s.layers.Has(overlay.Rings) || p.Plane > 0)
	if p.At != "" {
		if s.at, err = render.ParsePoint(p.At); err != nil {
			return nil, fmt.Errorf("--at: %w", err)
		}
	}
	return s, errors.Join(p.checkRanges(), s.parseSize(p.Size), s.parseSection(p.Section))
}

func (p *Picture) checkRanges() error {
	switch {
	case len(p.View) > mostViews:
		return fmt.Errorf("--view: at most %d views fit in a picture", mostViews)
	case p.Explode < 0 || p.Explode > 1:
		return errors.New("--explode must be from 0 to 1")
	case p.Span < 0:
		return errors.New("--span must be above 0")
	case p.Plane < 0:
		return errors.New("--plane counts from 1")
	case p.Zoom && len(p.Highlight)+len(p.Feature) == 0:
		return errors.New("--zoom needs --highlight or --feature")
	default:
		return nil
	}
}

func (s *shot) parseSize(text string) error {
	width, height, _ := strings.Cut(strings.NewReplacer("X", "x", "×", "x").Replace(text), "x")
	var errX, errY error
	s.size.X, errX = strconv.Atoi(strings.TrimSpace(width))
	s.size.Y, errY = strconv.Atoi(strings.TrimSpace(height))
	if errX != nil || errY != nil || min(s.size.X, s.size.Y) < smallestSide || max(s.size.X, s.size.Y) > largestSide {
		return fmt.Errorf("--size: %q is not a size such as 1200x900, with each side from %d to %d", text, smallestSide, largestSide)
	}
	return nil
}

func (s *shot) parseSection(text string) error {
	if text == "" {
		return nil
	}
	name, place, placed := strings.Cut(strings.ToLower(text), "=")
	name, flipped := strings.CutPrefix(name, "-")
	axis, ok := map[string]geom.Vec{"x": {X: 1}, "y": {Y: 1}, "z": {Z: 1}}[name]
	if s.cutAway = axis; flipped {
		s.cutAway = axis.Neg()
	}
	if placed {
		value, err := param.ParseNumber(place)
		s.cutAt, ok = &value, ok && err == nil
	}
	if !ok {
		return fmt.Errorf("--section: %q is not a plane such as x, y=12.5 or -z=3", text)
	}
	return nil
}

func (s *shot) section(model *render.Model) *render.Plane {
	switch {
	case s.cutAway == geom.Vec{}:
		return nil
	case s.cutAt == nil:
		return &render.Plane{Point: model.Bounds.Center(), Normal: s.cutAway}
	default:
		return &render.Plane{Point: geom.V(1, 1, 1).Scale(*s.cutAt), Normal: s.cutAway}
	}
}
