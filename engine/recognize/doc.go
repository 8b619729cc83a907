// Package recognize gathers the methods, one to a folder, and the merge that settles between them.
// Each takes the tables and their measures, and gives features and a trail of checks. It may import measure and all below it.
package recognize
