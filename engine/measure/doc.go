// Package measure gathers the one answer to each question of geometry: blends, bores, profiles, sections, walls.
// It takes a part's tables, and gives the sizes and names that the methods share. It may import model and all below it.
package measure
