package evidence

// arena hands out many short slices from a few blocks, since a part records
// tens of thousands of checks on every move of a slider.
type arena[T any] struct{ block []T }

const smallestBlock, largestBlock = 32, 2048

// extend appends items to a slice that came from the arena, in place if it was the last one handed out.
func (a *arena[T]) extend(slice []T, items ...T) []T {
	if len(items) == 0 {
		return slice
	}
	size := len(slice) + len(items)
	inPlace := len(slice) > 0 && len(a.block) > 0 && &slice[len(slice)-1] == &a.block[len(a.block)-1]
	if !inPlace || cap(a.block)-len(a.block) < len(items) {
		if cap(a.block)-len(a.block) < size {
			a.block = make([]T, 0, max(2*size, smallestBlock, min(2*cap(a.block), largestBlock)))
		}
		a.block = append(a.block, slice...)
	}
	a.block = append(a.block, items...)
	end := len(a.block)
	return a.block[end-size : end : end]
}
