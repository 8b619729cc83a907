package cut

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

type chamferFinder struct{ *ledger }

// Angles, in degrees.
const (
	draftedBanks        = 6     // what 3° of draft on each bank does to a corner, and to the difference between a chamfer's two turns
	evenWithin          = 1.5   // the same difference without draft, as a fit gives it
	leastTurn, mostTurn = 9, 81 // a strip that turns less lies nearly in one bank, and is its draft
	widestTurn          = 125   // the corner of a triangular profile, with draft
)

// A chamfer's greatest width, as a share of the body's size. The less even it is, the likelier it is a wall that has those angles by chance.
const widestEven, widestUneven, widestEvenAtWall, widestUnevenAtWall = 0.15, 0.04, 0.12, 0.05

// squareEnd is the turn from which a strip ends against a wall.
const squareEnd = -80

// bevel is a strip that stands for the edge between two faces, its banks.
type bevel struct {
	banks [2]Arc
	sides [2]*brep.Side
	width float64
}

func (b *bevel) turn() float64 { return float64(b.banks[0].Turn + b.banks[1].Turn) }

// uneven returns the difference between the strip's two turns.
func (b *bevel) uneven() float64 { return math.Abs(float64(b.banks[0].Turn - b.banks[1].Turn)) }

// leg returns how much of a bank the strip took away.
func (b *bevel) leg(bank int) float64 {
	return b.width * math.Abs(math.Sin(geom.Radians(float64(b.banks[1-bank].Turn)))/math.Sin(geom.Radians(b.turn())))
}

// cross returns the arc from one bank to the other, or one that leads nowhere if from is no bank.
func (b *bevel) cross(from brep.PatchID) Arc {
	for k, bank := range b.banks {
		if far := b.banks[1-k]; bank.To == from {
			return Arc{To: far.To, Trim: far.Trim, Turn: float32(b.turn()), Concave: b.turn() < 0}
		}
	}
	return Arc{To: brep.NoPatch}
}

// findChamfers runs before the graph is linked, since its arcs step over chamfers.
func (f chamferFinder) findChamfers() {
	perimeters := make([]float64, len(f.Patches))
	for i := range f.Runs {
		for _, patch := range f.Runs[i].Patches {
			if patch != brep.NoPatch {
				perimeters[patch] += f.Runs[i].Length
			}
		}
	}
	var found []brep.PatchID
	for p := range f.Patches {
		if b, ok := f.bevelOf(brep.PatchID(p)); ok && f.isChamfer(brep.PatchID(p), &b, perimeters) {
			kept := b
			f.bevels[p], found = &kept, append(found, brep.PatchID(p))
		}
	}
	for _, patch := range found {
		f.dressing[patch] = true
	}
	f.chainChamfers(found)
}

// bevelOf looks for two opposite sides at which a patch turns the same way by less than a right angle, and between which it lies.
func (f chamferFinder) bevelOf(id brep.PatchID) (best bevel, found bool) {
	patch := &f.Patches[id]
	if kind := patch.Surface.Kind; f.dressing[id] || (kind != geom.Plane && kind != geom.Cone && kind != geom.Freeform) {
		return best, false
	}
	var room [mostBanks]bank
	banks := f.banksOf(patch, room[:0])
	for i, second := range banks {
		for _, first := range banks[:i] {
			b := bevel{banks: [2]Arc{first.Arc, second.Arc}, sides: [2]*brep.Side{first.side, second.side}}
			offSquare := math.Abs(math.Abs(b.turn())-90) - math.Abs(math.Abs(best.turn())-90)
			if first.Turn*second.Turn < 0 || (found && offSquare > identical) {
				continue
			}
			// Of two pairs that turn alike, the narrower has the floor of a notch for a bank.
			if b.width = f.widthBetween(patch, b.sides); b.width > f.Slack && (!found || offSquare < -identical || b.width > best.width+f.Slack) {
				best, found = b, true
			}
		}
	}
	return best, found && (patch.Surface.Kind != geom.Plane || f.liesInStrip(id, &best))
}

// mostBanks bounds the surfaces that are tried in pairs. A face that leans against more is a main face.
const mostBanks = 16

type bank struct {
	Arc
	side *brep.Side
}

// banksOf appends one side of a patch for each surface that could be a chamfer's bank, into however many pieces slots have cut it.
func (f chamferFinder) banksOf(patch *brep.Patch, banks []bank) []bank {
	for s := range patch.Sides {
		side := &patch.Sides[s]
		if side.Other == brep.NoPatch || !runsAlongStrip(patch.Surface.Kind, f.Runs[side.Run].Curve) {
			continue
		}
		arc := f.overFillets(side)
		if turn := max(arc.Turn, -arc.Turn); arc.To == brep.NoPatch || turn <= leastTurn || turn >= mostTurn {
			continue
		}
		if patch.Surface.Kind != geom.Freeform && slices.ContainsFunc(banks, func(known bank) bool { return f.SurfaceOf[known.To] == f.SurfaceOf[arc.To] }) {
			continue
		}
		if len(banks) == mostBanks {
			return nil
		}
		banks = append(banks, bank{arc, side})
	}
	return banks
}

func runsAlongStrip(kind geom.SurfaceKind, curve brep.CurveKind) bool {
	return (kind == geom.Plane && curve == brep.Line) || (kind == geom.Cone && curve != brep.Line) || kind == geom.Freeform
}

// widthBetween returns the distance across a strip, or 0 if the sides are not its two long ones.
func (f chamferFinder) widthBetween(patch *brep.Patch, sides [2]*brep.Side) float64 {
	a, b := f.sampleOf(sides[0]), f.sampleOf(sides[1])
	switch patch.Surface.Kind {
	case geom.Plane:
		if a.Tangent.Dot(b.Tangent) > -collinear {
			return 0
		}
		return a.Point.Sub(b.Point).Dot(outward(&a))
	case geom.Cone:
		if outward(&a).Dot(patch.Surface.Axis)*outward(&b).Dot(patch.Surface.Axis) > 0 {
			return 0
		}
		return math.Abs(a.Point.Sub(b.Point).Dot(patch.Surface.Axis)) / math.Cos(patch.Surface.HalfAngle)
	default:
		const flat = 0.1 // radians: a strip that bends more across its width is a round
		lengths := [2]float64{f.Runs[sides[0].Run].Length, f.Runs[sides[1].Run].Length}
		width := 2 * patch.Area / (lengths[0] + lengths[1])
		if math.Abs(a.Sides[0].Across)*width > flat || width > min(lengths[0], lengths[1]) {
			return 0
		}
		return width
	}
}

func (f chamferFinder) isChamfer(id brep.PatchID, b *bevel, perimeters []float64) bool {
	faces, banks := f.FacesOf(id), f.FacesOf(b.banks[0].To, b.banks[1].To)
	f.trail.Try(aChamfer, faces...)
	turn, uneven := math.Abs(b.turn()), b.uneven()
	var cornered bool
	if math.Abs(turn-90) <= draftedBanks || uneven > evenWithin {
		cornered = f.trail.AtMost(squareCorner, math.Abs(turn-90), draftedBanks, banks...)
	} else {
		cornered = f.trail.AtMost(evenCorner, turn, widestTurn, banks...)
	}
	f.trail.OnTrims(b.sides[0].Trims)
	f.trail.OnTrims(b.sides[1].Trims)
	if !cornered || !f.isNarrow(id, b, perimeters) || !f.runsOut(id, b) {
		return false
	}
	f.trail.Accept()
	return true
}

// isNarrow tells a chamfer from the faces beside it, which turn by the same angles where several edges are chamfered.
func (f chamferFinder) isNarrow(id brep.PatchID, b *bevel, perimeters []float64) bool {
	const besideBank = 0.55 // a little over half of the wider bank, so that of a strip and its bank only one can pass
	squareBanks, reach := 0, 0.0
	for _, bank := range b.banks {
		patch, s := &f.Patches[bank.To], f.MiddleOf(bank.Trim)
		if f.isSquare(bank.To) {
			squareBanks++
		}
		reach = max(reach, 2*s.Point.Sub(patch.Centroid).Dot(outward(&s)), 2*patch.Area/perimeters[bank.To])
	}
	banks := f.FacesOf(b.banks[0].To, b.banks[1].To)
	if strip := &f.Patches[id].Surface; strip.Kind == geom.Plane && !f.trail.AtLeast(notALand, f.stockOf(id).Slant(strip.Axis), exactly) {
		return false
	}
	if squareBanks == 2 && b.turn() > 0 && b.uneven() < 2*exactly {
		return f.told(offStockEdge, squareBanks, b.banks[0].To, b.banks[1].To)
	}
	if regular := f.regularBanks(b); regular == 2 {
		return f.told(oddCorner, regular, b.banks[0].To, b.banks[1].To)
	}
	if b.turn() < -90-draftedBanks {
		// Three walls of a six-sided pocket turn like this too.
		reach /= 2
	}
	widest := widestEven
	if b.uneven() > draftedBanks {
		widest = widestUneven
	}
	return f.trail.AtMost(narrowStrip, b.width, min(besideBank*reach, widest*f.sizeOf(id)), banks...)
}

// regularBanks counts the banks of an even strip in an inside corner that make the same corner, left sharp, at their far side.
func (f chamferFinder) regularBanks(b *bevel) (count int) {
	if b.turn() > 0 || b.uneven() > exactly {
		return 0
	}
	along := f.sampleOf(b.sides[0]).Tangent
	for _, bank := range b.banks {
		if slices.ContainsFunc(f.Patches[bank.To].Sides, func(side brep.Side) bool {
			run := &f.Runs[side.Run]
			return run.Curve == brep.Line && math.Abs(run.Turn-b.turn()) <= exactly && parallel(f.sampleOf(&side).Tangent, along)
		}) {
			count++
		}
	}
	return count
}

// runsOut tells a chamfer that ends at a wall from a corner that was cut down to a floor of its own.
func (f chamferFinder) runsOut(id brep.PatchID, b *bevel) bool {
	if f.Patches[id].Surface.Kind != geom.Plane {
		return true
	}
	if b.turn() < 0 {
		return f.trail.AtLeast(longStrip, f.Patches[id].Area/b.width, b.width)
	}
	// A wall of a cut may turn by a chamfer's angles by chance, but hardly by the same angle twice.
	widest := widestUnevenAtWall
	if b.uneven() < identical {
		widest = widestEvenAtWall
	}
	for _, side := range f.Patches[id].Sides {
		if run := &f.Runs[side.Run]; run.Convexity != brep.SharpConcave || run.Turn > squareEnd {
			continue
		}
		end := f.FacesOf(side.Other)
		if !f.trail.AtLeast(endsAtWall, f.Patches[side.Other].Area, b.leg(0)*b.leg(1), end...) ||
			!f.trail.AtMost(narrowAtWall, b.width, widest*f.sizeOf(id), end...) {
			return false
		}
	}
	return true
}

// isCornerFacet reports whether a patch is the small face where three chamfers meet.
func (f chamferFinder) isCornerFacet(id brep.PatchID) bool {
	patch := &f.Patches[id]
	return !f.dressing[id] && len(patch.Sides) == 3 && !slices.ContainsFunc(patch.Sides, func(side brep.Side) bool {
		if side.Other == brep.NoPatch || f.bevels[side.Other] == nil {
			return true
		}
		b := f.bevels[side.Other]
		return b.banks[0].To == id || b.banks[1].To == id
	})
}
