package wall

import "featurelens/engine/geom"

// Neighbour is a panel that another leads into, and a point of the border between them.
type Neighbour struct {
	*Panel
	At geom.Vec
}

// Onward lists the panels that a panel continues into, straight on or round a corner.
func (p *Panel) Onward() (onward []Neighbour) {
	for _, l := range p.links {
		if l.leadsOn() {
			onward = append(onward, Neighbour{l.next, l.end.at})
		}
	}
	return onward
}

// Width returns how wide a panel typically is, the shorter way across.
func (p *Panel) Width() float64 { return p.width }
