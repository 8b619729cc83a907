// Package enginetest gathers what only tests use. It takes a test, and gives parts and their results.
// It may import every other folder of the engine.
package enginetest
