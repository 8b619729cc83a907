package brep

import "slices"

// Tracer finds the boundaries of sets of faces. One goroutine may use it at a time.
type Tracer struct {
	part *Part
	// next gives the trim that follows each trim in its face's loop.
	next []Trim
	// faceMark and trimMark equal round for the faces of the present set and the trims already traced.
	faceMark, trimMark []int32
	round              int32
	store, scratch     []Trim
}

const noTrim Trim = -1

// NewTracer prepares to trace on a part.
func NewTracer(part *Part) *Tracer {
	trims := 2 * len(part.Edges)
	t := &Tracer{part: part, next: make([]Trim, trims), faceMark: make([]int32, len(part.Faces)), trimMark: make([]int32, trims)}
	for i := range t.next {
		t.next[i] = noTrim
	}
	for i := range part.Faces {
		for _, loop := range part.Faces[i].Loops {
			for k, trim := range loop {
				t.next[trim] = loop[(k+1)%len(loop)]
			}
		}
	}
	return t
}

// Boundary drops the trims that lie between the faces and chains the rest into
// closed loops, with the faces on their left.
func (t *Tracer) Boundary(faces []FaceID) [][]Trim {
	t.round++
	for _, face := range faces {
		t.faceMark[face] = t.round
	}
	var loops [][]Trim
	for _, face := range faces {
		for _, loop := range t.part.Faces[face].Loops {
			for _, trim := range loop {
				if t.trimMark[trim] != t.round && !t.inner(trim) {
					loops = append(loops, t.follow(trim))
				}
			}
		}
	}
	return loops
}

func (t *Tracer) inner(trim Trim) bool {
	other := t.part.FaceOf(trim.Twin())
	return other != NoFace && t.faceMark[other] == t.round
}

func (t *Tracer) follow(trim Trim) []Trim {
	if cap(t.store) < 64 {
		t.store = make([]Trim, 0, 4096)
	}
	loop := t.store
	for trim != noTrim && t.trimMark[trim] != t.round {
		t.trimMark[trim] = t.round
		loop = append(loop, trim)
		trim = t.successor(trim, t.inner)
	}
	t.store = loop[len(loop):]
	return loop[:len(loop):len(loop)]
}

// successor turns about the end of a trim, across inner edges, to the next trim on the boundary.
func (t *Tracer) successor(trim Trim, inner func(Trim) bool) Trim {
	trim = t.next[trim]
	// The count bounds the turn on a damaged part, where it might never come out.
	for range len(t.next) {
		if trim == noTrim || !inner(trim) {
			return trim
		}
		trim = t.next[trim.Twin()]
	}
	return noTrim
}

// Follow returns the one loop of a set's boundary that starts at a trim, or nil if it has more than most trims.
// Its cost is the loop's, however large the set.
func (t *Tracer) Follow(start Trim, within func(FaceID) bool, most int) []Trim {
	inner := func(trim Trim) bool {
		other := t.part.FaceOf(trim.Twin())
		return other != NoFace && within(other)
	}
	t.scratch = append(t.scratch[:0], start)
	for len(t.scratch) <= most {
		next := t.successor(t.scratch[len(t.scratch)-1], inner)
		if next == start {
			return slices.Clone(t.scratch)
		}
		if next == noTrim {
			break
		}
		t.scratch = append(t.scratch, next)
	}
	return nil
}
