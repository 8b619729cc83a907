package fit

import (
	"math"

	"featurelens/engine/geom"
)

// The matrices here are tiny and solved millions of times for one mesh, so they live on the stack.

// matrix is 3 by 3.
type matrix [3][3]float64

// addOuter adds a times b transposed.
func (m *matrix) addOuter(a, b geom.Vec) {
	for i, value := range a.Array() {
		m[i][0] += value * b.X
		m[i][1] += value * b.Y
		m[i][2] += value * b.Z
	}
}

func (m *matrix) times(v geom.Vec) geom.Vec {
	return geom.V(m[0][0]*v.X+m[0][1]*v.Y+m[0][2]*v.Z, m[1][0]*v.X+m[1][1]*v.Y+m[1][2]*v.Z, m[2][0]*v.X+m[2][1]*v.Y+m[2][2]*v.Z)
}

// eigen returns a symmetric matrix's eigenvalues, least first, and their unit vectors, by Jacobi rotations.
func (m *matrix) eigen() (values [3]float64, vectors [3]geom.Vec) {
	a := *m
	vectors = [3]geom.Vec{{X: 1}, {Y: 1}, {Z: 1}}
	for range 12 {
		if math.Abs(a[0][1])+math.Abs(a[0][2])+math.Abs(a[1][2]) <= 1e-18*(math.Abs(a[0][0])+math.Abs(a[1][1])+math.Abs(a[2][2])) {
			break
		}
		for r := range 3 {
			p, q := (r+1)%3, (r+2)%3
			if a[p][q] == 0 {
				continue
			}
			theta := (a[q][q] - a[p][p]) / (2 * a[p][q])
			tan := math.Copysign(1, theta) / (math.Abs(theta) + math.Sqrt(theta*theta+1))
			cos := 1 / math.Sqrt(tan*tan+1)
			sin := tan * cos
			a[p][p], a[q][q] = a[p][p]-tan*a[p][q], a[q][q]+tan*a[p][q]
			a[r][p], a[r][q] = cos*a[r][p]-sin*a[r][q], sin*a[r][p]+cos*a[r][q]
			a[p][q], a[q][p], a[p][r], a[q][r] = 0, 0, a[r][p], a[r][q]
			vectors[p], vectors[q] = vectors[p].Scale(cos).Step(vectors[q], -sin), vectors[p].Scale(sin).Step(vectors[q], cos)
		}
	}
	values = [3]float64{a[0][0], a[1][1], a[2][2]}
	for _, i := range [3]int{0, 1, 0} {
		if values[i] > values[i+1] {
			values[i], values[i+1], vectors[i], vectors[i+1] = values[i+1], values[i], vectors[i+1], vectors[i]
		}
	}
	return values, vectors
}

// PrincipalAxes returns the mean of some points and their directions of spread, the narrowest first.
func PrincipalAxes(points []geom.Vec) (centre geom.Vec, axes [3]geom.Vec) {
	centre = geom.Mean(points)
	var spread matrix
	for _, p := range points {
		spread.addOuter(p.Sub(centre), p.Sub(centre))
	}
	_, axes = spread.eigen()
	return centre, axes
}

// mostUnknowns is a torus's number of parameters.
const mostUnknowns = 7

type row [mostUnknowns]float64

// leastSquares accumulates the normal equations of a linear problem.
type leastSquares struct {
	unknowns int
	left     [mostUnknowns]row
	right    row
}

// add asks that the unknowns, each times its coefficient from a to g, add up to value.
func (l *leastSquares) add(value, a, b, c, d, e, f, g float64) {
	// This is much of what finding a mesh's faces costs, so it is written out, and takes its numbers in registers.
	m, r := &l.left, &l.right
	r[0], m[0][0] = r[0]+a*value, m[0][0]+a*a
	r[1], m[1][0], m[1][1] = r[1]+b*value, m[1][0]+b*a, m[1][1]+b*b
	r[2], m[2][0], m[2][1], m[2][2] = r[2]+c*value, m[2][0]+c*a, m[2][1]+c*b, m[2][2]+c*c
	r[3], m[3][0], m[3][1], m[3][2], m[3][3] = r[3]+d*value, m[3][0]+d*a, m[3][1]+d*b, m[3][2]+d*c, m[3][3]+d*d
	r[4], m[4][0], m[4][1], m[4][2], m[4][3], m[4][4] = r[4]+e*value, m[4][0]+e*a, m[4][1]+e*b, m[4][2]+e*c, m[4][3]+e*d, m[4][4]+e*e
	r[5], m[5][0], m[5][1], m[5][2] = r[5]+f*value, m[5][0]+f*a, m[5][1]+f*b, m[5][2]+f*c
	m[5][3], m[5][4], m[5][5] = m[5][3]+f*d, m[5][4]+f*e, m[5][5]+f*f
	if l.unknowns == mostUnknowns {
		r[6], m[6][0], m[6][1], m[6][2] = r[6]+g*value, m[6][0]+g*a, m[6][1]+g*b, m[6][2]+g*c
		m[6][3], m[6][4], m[6][5], m[6][6] = m[6][3]+g*d, m[6][4]+g*e, m[6][5]+g*f, m[6][6]+g*g
	}
}

// solve factorises after raising the diagonal by the fraction damping. An unknown that the equations leave open is 0.
func (l *leastSquares) solve(damping float64) row {
	var lower [mostUnknowns]row
	var inverse, x row
	for i := range l.unknowns {
		pivot, rest := l.left[i][i]*(1+damping), l.right[i]
		for j := range i {
			sum := l.left[i][j]
			for k := range j {
				sum -= lower[i][k] * lower[j][k]
			}
			lower[i][j] = sum * inverse[j]
			pivot -= lower[i][j] * lower[i][j]
			rest -= lower[i][j] * x[j]
		}
		if pivot > 1e-15*l.left[i][i] {
			inverse[i] = 1 / math.Sqrt(pivot)
		}
		x[i] = rest * inverse[i]
	}
	for i := l.unknowns - 1; i >= 0; i-- {
		for j := i + 1; j < l.unknowns; j++ {
			x[i] -= lower[j][i] * x[j]
		}
		x[i] *= inverse[i]
	}
	return x
}

// gain returns by how much a solution lowers the sum of squares.
func (l *leastSquares) gain(x *row) float64 {
	sum := 0.0
	for i := range l.unknowns {
		sum += x[i] * l.right[i]
	}
	return sum
}
