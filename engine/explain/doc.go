// Package explain gathers the wording of the evidence. It takes a pipeline.Result and a face, and gives the answer to "why".
// It may import pipeline and all below it.
package explain
