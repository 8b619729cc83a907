// Package base gathers the small tools that know no CAD, one to a folder.
// They take and give plain Go values, and may import nothing else of the engine.
package base
