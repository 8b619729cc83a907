package lesson

import "strings"

// Term is an entry of the glossary.
type Term struct{ Name, Meaning string }

// Glossary lists the terms that the lessons use, in alphabetical order.
var Glossary = []Term{
	{"B-rep", "Boundary representation: a solid stored as its faces, the edges between them and the vertices where those end. " +
		"It does not record which faces belong together."},
	{"base", "A face that a feature stands on, runs into or opens into."},
	{"blend", "A face that rounds off an edge or a corner. Also called a fillet or a round."},
	{"chain", "Things that continue each other end to end: blends of one radius, or trims that close into a loop."},
	{"concave", "Bending towards the air, as in an inside corner of a room."},
	{"convex", "Bending away from the air, as on an outside corner of a box."},
	{"cross edge", "A tangent edge across a blend, where it runs on into the next one."},
	{"cuts", "Our own method for slots, steps and pockets. It names what the hints found, and finds what spoilt hints hide."},
	{"depression", "A feature that is material taken away, such as a hole, a pocket or a slot."},
	{"draft", "The angle by which a face leans from the pull direction, so that it comes clear of the steel at once."},
	{"edge elimination", "The hint of a feature that took a whole edge away. Two faces that no longer touch would meet in it."},
	{"edge partition", "The hint of a feature that took a bite out of an edge. Two faces now share two edges where they shared one."},
	{"face graph", "A graph with a node for each face, and an arc for each edge that two faces share."},
	{"face partition", "The hint of a feature that cut a face in two. The pieces still lie on one surface."},
	{"forbidden edge", "An edge of the mesh that an inner ring crosses. A walk over the outside of the part may not step over it."},
	{"Gauss map", "The normals of a surface, each drawn as the point of a sphere to which it points. It keeps how a shape faces, and forgets its place and size."},
	{"Gaussian curvature", "How a surface bends in two directions at once. " +
		"It is positive on a dome or in a bowl, zero on a plane or a cylinder, and negative on a saddle."},
	{"group", "Faces that act as one: blends that touch, or other faces that are tangent to each other."},
	{"hint", "The trace that a feature leaves on the faces, edges and vertices of the shape it was cut from or added to."},
	{"hybrid", "Features that are combined: one contains another, they are fused into one, or they intersect and spoil each other's hints."},
	{"inner loop", "A loop that bounds a gap in a face or a group. Seen from the air it runs clockwise, whereas an outline runs anticlockwise."},
	{"inner ring", "A ring with air inside it and material all round. Only a depression can give one."},
	{"internal loop", "The hint of a feature that lies wholly within a face. It leaves an inner loop there."},
	{"level", "The least number of arcs of the face graph between a face and the one at which a search began."},
	{"lip", "A thinner strip that carries on the free edge of the shell, most often to locate the other half of a housing."},
	{"loop", "A closed chain of trims."},
	{"mesh", "A surface stored as triangles alone, with no faces, curves or equations."},
	{"multivirtual loop", "An inner loop that crosses a sharp edge or a blend, and so appears only when groups are merged."},
	{"normal", "The direction that stands square on a surface and points out of the material."},
	{"parting line", "The line on a moulding at which the two halves of its mould meet."},
	{"protrusion", "A feature that stands out from its base, such as a boss or a pad."},
	{"pull direction", "The direction in which the two halves of a mould, the core and the cavity, move apart."},
	{"rib", "A thin wall that stiffens a part: two nearly parallel sides with a narrow top, on a floor."},
	{"rim", "The edges at which a feature, or a round wall, ends."},
	{"ring", "A closed curve in which a plane cuts a mesh."},
	{"segment", "A stretch of a rib between junctions. Its two sides match, so it can be filled with hexahedra."},
	{"shell", "The connected sheet of outer walls on which the rest of a moulding stands."},
	{"single loop", "A loop on one face, as the file records it."},
	{"sink mark", "A dimple opposite thick material, which cools last and shrinks after the surface has set."},
	{"skin", "One of the two sides of a wall: a face, or several that nearly lie in one plane."},
	{"slicing face", "A cut that parts a segment or a transition from its neighbour or from the rest of the part."},
	{"spring edge", "A tangent edge along a blend, where the rolling ball touched a support."},
	{"support", "A face on which a blend's ball rolled."},
	{"tangent", "Meeting without a corner: the two faces' normals agree to within the smooth angle."},
	{"terminating edge", "A sharp edge at which a blend is cut off."},
	{"tmax", "The greatest thickness that a rib may have."},
	{"transition", "The block of material in which ribs meet."},
	{"trim", "One face's use of an edge. An edge has two, which run opposite ways, each with its own face on its left."},
	{"tube", "A wall that closes round an axis, as that of a screw boss does."},
	{"undercut", "A wider stretch inside a bore, with a shoulder at each end. In a moulding, any surface that neither mould half can reach."},
	{"vertex blend", "A blend that rounds off the corner where other blends meet."},
	{"vertex elimination", "The hint of a feature that took a corner away. Three faces still border each other, but their edges stop short of meeting."},
	{"virtual loop", "A loop that runs across several tangent faces of one group."},
	{"wall", "A stretch of material between two opposite skins that lie close together."},
}

// termNamed takes a name in either case and in the plural too. It returns nil for a word that is no term.
func termNamed(name string) *Term {
	for i := range Glossary {
		if term := &Glossary[i]; strings.EqualFold(name, term.Name) || strings.EqualFold(name, term.Name+"s") {
			return term
		}
	}
	return nil
}
