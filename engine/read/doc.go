// Package read gathers the way from a file to a part; load is its entrance.
// It takes a path, and gives a brep.Part, the same for a B-rep and a mesh. It may import kernel, model and all below them.
package read
