// Package meshing gathers the meshers. It takes the regions and the walls of a part, and gives elements and their quality.
// It may import decompose, kernel and all below them.
package meshing
