package gltf

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"

	"featurelens/engine/base/progress"
	"featurelens/engine/geom"
	"featurelens/engine/kernel"
	"featurelens/engine/model/mesh"
	"featurelens/engine/read/formats"
)

// zUp turns glTF's axes, in which Y is up, into the program's.
var zUp = geom.Motion{X: geom.V(1, 0, 0), Y: geom.V(0, 0, 1), Z: geom.V(0, -1, 0)}

// The specification's codes for a primitive's mode, and the bytes of each type of number.
const triangles, strip, fan = 4, 5, 6

var numberBytes = map[int]int{5120: 1, 5121: 1, 5122: 2, 5123: 2, 5125: 4, 5126: 4}

// A layout lists where a scene puts each primitive.
type layout struct {
	*document
	// primitives holds each that is used, once, and places its index by its mesh and its place in that.
	primitives []primitive
	places     map[[2]int]int
	instances  []instance
	visited    map[int]bool
	// decoded holds the buffers that strips and fans have their indices in.
	decoded   map[int][]byte
	alerts    []string
	triangles int
	points    int
}

type instance struct {
	primitive int
	name      string
	motion    geom.Motion
}

// Read returns the triangles of a text from [Gather], in metres and with Z up.
func Read(ctx context.Context, text []byte, report progress.Func) (*formats.Model, error) {
	l := &layout{places: map[[2]int]int{}, visited: map[int]bool{}, decoded: map[int][]byte{}}
	if err := json.Unmarshal(text, &l.document); err != nil {
		return nil, err
	}
	for _, root := range l.roots() {
		if err := l.visit(root, zUp, ""); err != nil {
			return nil, err
		}
	}
	if len(l.instances) == 0 {
		return nil, errors.New(strings.Join(append([]string{"its scene holds no triangles"}, slices.Compact(l.alerts)...), "; "))
	}
	meshes, err := l.decode(ctx, report)
	if err != nil {
		return nil, err
	}
	model := &formats.Model{Unit: "m", Alerts: slices.Compact(slices.Sorted(slices.Values(l.alerts)))}
	for _, placed := range l.instances {
		if err := model.Place(placed.name, &meshes[placed.primitive], placed.motion); err != nil {
			return nil, err
		}
	}
	return model, nil
}

// roots returns the nodes of the scene that is shown first or, if there is no scene, those that have no parent.
func (l *layout) roots() (roots []int) {
	if len(l.Scenes) > 1 {
		l.alerts = append(l.alerts, fmt.Sprintf("only the default one of the file's %d scenes is read", len(l.Scenes)))
	}
	if has(l.Scenes, l.Scene) {
		return l.Scenes[l.Scene].Nodes
	}
	children := map[int]bool{}
	for _, n := range l.Nodes {
		for _, child := range n.Children {
			children[child] = true
		}
	}
	for i := range l.Nodes {
		if !children[i] {
			roots = append(roots, i)
		}
	}
	return roots
}

func has[T any](items []T, i int) bool { return i >= 0 && i < len(items) }

func (l *layout) visit(id int, outer geom.Motion, name string) error {
	if !has(l.Nodes, id) || l.visited[id] {
		return fmt.Errorf("node %d is missing, or has two parents", id)
	}
	n := &l.Nodes[id]
	l.visited[id] = true
	if visible := n.Extensions.Visibility.Visible; visible != nil && !*visible {
		l.alerts = append(l.alerts, "the nodes that the file marks as invisible are left out")
		return nil
	}
	motion := n.motion().Then(outer)
	if n.Mesh != nil {
		if !has(l.Meshes, *n.Mesh) {
			return fmt.Errorf("mesh %d is used but not defined", *n.Mesh)
		}
		own := &l.Meshes[*n.Mesh]
		morphed := slices.ContainsFunc(slices.Concat(n.Weights, own.Weights), func(w float64) bool { return w != 0 })
		if n.Skin != nil || n.Extensions.Instancing != nil || morphed {
			l.alerts = append(l.alerts, "a mesh that the file bends, morphs or repeats for display is read once, as it was modelled")
		}
		for k := range own.Primitives {
			if err := l.add(*n.Mesh, k, cmp.Or(n.Name, own.Name, name), motion); err != nil {
				return fmt.Errorf("mesh %d: %w", *n.Mesh, err)
			}
		}
	}
	for _, child := range n.Children {
		if err := l.visit(child, motion, cmp.Or(n.Name, name)); err != nil {
			return err
		}
	}
	return nil
}

// motion may also scale, shear and mirror.
func (n *node) motion() geom.Motion {
	if m := n.Matrix; m != nil {
		return geom.Motion{X: geom.V(m[0], m[1], m[2]), Y: geom.V(m[4], m[5], m[6]), Z: geom.V(m[8], m[9], m[10]), Origin: geom.V(m[12], m[13], m[14])}
	}
	s, q, t := cmp.Or(n.Scale, &[3]float64{1, 1, 1}), cmp.Or(n.Rotation, &[4]float64{0, 0, 0, 1}), cmp.Or(n.Translation, &[3]float64{})
	turn := quat.Number{Real: q[3], Imag: q[0], Jmag: q[1], Kmag: q[2]}
	turned := func(v geom.Vec) geom.Vec {
		return geom.Vec(r3.Rotation(quat.Scale(1/quat.Abs(turn), turn)).Rotate(r3.Vec(v)))
	}
	return geom.Motion{X: turned(geom.V(s[0], 0, 0)), Y: turned(geom.V(0, s[1], 0)), Z: turned(geom.V(0, 0, s[2])), Origin: geom.V(t[0], t[1], t[2])}
}

func (l *layout) add(shape, k int, name string, motion geom.Motion) error {
	p := l.Meshes[shape].Primitives[k]
	mode := *cmp.Or(p.Mode, new(triangles))
	switch {
	case mode < triangles || p.Attributes.Position == nil:
		// Points and lines, such as the edges that CAD programs add, bound nothing.
		return nil
	case mode > fan:
		return fmt.Errorf("the mode %d is not known", mode)
	}
	points, err := l.count(*p.Attributes.Position, 3)
	corners := points
	if err == nil && p.Indices != nil {
		corners, err = l.count(*p.Indices, 1)
	}
	if err != nil || corners < 3 {
		return err
	}
	count := corners / 3
	if mode != triangles {
		count = corners - 2
	}
	if l.triangles, l.points = l.triangles+count, l.points+points; l.triangles > formats.MaxTriangles || l.points > formats.MaxPoints {
		return fmt.Errorf("%w: the limit is %d triangles", formats.ErrTooLarge, formats.MaxTriangles)
	}
	place, known := l.places[[2]int{shape, k}]
	if !known {
		if mode != triangles {
			if p = l.asTriangles(p, corners); p.Indices == nil {
				return nil
			}
		}
		place, l.primitives = len(l.primitives), append(l.primitives, p)
		l.places[[2]int{shape, k}] = place
	}
	l.instances = append(l.instances, instance{place, name, motion})
	return nil
}

// count returns how many items of so many numbers an accessor has, once it is sure that they lie in their buffer.
func (l *layout) count(id, numbers int) (int, error) {
	if !has(l.Accessors, id) {
		return 0, fmt.Errorf("accessor %d is used but not defined", id)
	}
	a := l.Accessors[id]
	if a.Sparse != nil || a.BufferView == nil {
		return 0, errors.New("sparse accessors are not read: export it without")
	}
	if has(l.BufferViews, *a.BufferView) && has(l.Buffers, l.BufferViews[*a.BufferView].Buffer) {
		v, size := l.BufferViews[*a.BufferView], numbers*numberBytes[a.ComponentType]
		sizes, room := []int{a.Count, a.ByteOffset, v.ByteOffset, v.ByteLength, v.ByteStride}, l.Buffers[v.Buffer].ByteLength
		if size > 0 && slices.Min(sizes) >= 0 && slices.Max(sizes) <= room && v.ByteOffset+v.ByteLength <= room &&
			a.ByteOffset+(a.Count-1)*max(v.ByteStride, size)+size <= v.ByteLength {
			return a.Count, nil
		}
	}
	return 0, fmt.Errorf("accessor %d reaches outside its buffer: the file is damaged or cut off", id)
}

// decode has the kernel read a scene in which each primitive stands once, on a node of its own.
func (l *layout) decode(ctx context.Context, report progress.Func) ([]mesh.Mesh, error) {
	plain := *l.document
	plain.Asset.Version, plain.Scene, plain.Scenes, plain.Nodes, plain.Meshes = "2.0", 0, []scene{{}}, nil, nil
	for i, p := range l.primitives {
		plain.Scenes[0].Nodes, plain.Nodes = append(plain.Scenes[0].Nodes, i), append(plain.Nodes, node{Mesh: &i})
		plain.Meshes = append(plain.Meshes, shape{Primitives: []primitive{p}})
	}
	text, err := json.Marshal(&plain)
	if err != nil {
		return nil, err
	}
	meshes, err := kernel.ReadGLTF(ctx, text, report)
	if err == nil && len(meshes) != len(l.primitives) {
		err = fmt.Errorf("only %d of its %d sets of triangles can be read", len(meshes), len(l.primitives))
	}
	for i := 0; err == nil && i < len(meshes); i++ {
		// The library passes over a triangle with such an index.
		if p := l.primitives[i]; len(meshes[i].Triangles) != l.Accessors[*cmp.Or(p.Indices, p.Attributes.Position)].Count/3 {
			err = errors.New("a vertex index is out of range")
		}
	}
	return meshes, err
}
