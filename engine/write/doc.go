// Package write gathers the exports and the reports. It takes a pipeline.Result, and gives files and JSON.
// It may import every other folder of the engine but enginetest.
package write
