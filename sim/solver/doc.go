// Package solver answers three questions about any position of package sim,
// exactly: how likely the best adversary is to reach a round ([Table]), whether
// any run up to a round breaks agreement, validity or progress ([Check]), and
// whether all runs are safe and end, with no bound on rounds ([Prove]).
//
// It does no I/O and reads no clock. Long searches stop with their context and
// keep within a limit on memory. docs/solver.md explains the methods.
package solver

// defaultMemory stands in for a limit that is not positive.
const defaultMemory = 1 << 30

func orDefault(memoryBytes int64) int64 {
	if memoryBytes <= 0 {
		return defaultMemory
	}
	return memoryBytes
}
