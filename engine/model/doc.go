// Package model gathers what a part is (mesh, brep), what is found on it (feature) and why (evidence).
// It takes the readers' triangles and faces, and gives the types that all later steps share. It may import base, geom and param.
package model
