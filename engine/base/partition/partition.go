// Package partition joins numbered things into groups (union-find), in an
// order that depends on their numbers alone.
package partition

// Sets is a partition of the numbers 0..n-1.
type Sets[ID ~int32 | ~int] []ID

// New returns n sets of one member each.
func New[ID ~int32 | ~int](n int) Sets[ID] {
	sets := make(Sets[ID], n)
	for i := range sets {
		sets[i] = ID(i)
	}
	return sets
}

// Find returns the lowest member of a's set.
func (s Sets[ID]) Find(a ID) ID {
	for s[a] != a {
		s[a] = s[s[a]]
		a = s[a]
	}
	return a
}

// Join merges the sets of a and b.
func (s Sets[ID]) Join(a, b ID) {
	a, b = s.Find(a), s.Find(b)
	s[max(a, b)] = min(a, b)
}

// Groups lists the sets by their lowest member, each in rising order, and gives each member's place in that list.
func (s Sets[ID]) Groups() (groups [][]ID, groupOf []int32) {
	groupOf = make([]int32, len(s))
	sizes := make([]int32, 0, len(s))
	for i := range s {
		if root := s.Find(ID(i)); root == ID(i) {
			groupOf[i] = int32(len(sizes))
			sizes = append(sizes, 0)
		} else {
			groupOf[i] = groupOf[root]
		}
		sizes[groupOf[i]]++
	}
	groups = make([][]ID, len(sizes))
	store := make([]ID, len(s))
	for g, size := range sizes {
		groups[g], store = store[:0:size], store[size:]
	}
	for i, g := range groupOf {
		groups[g] = append(groups[g], ID(i))
	}
	return groups, groupOf
}
