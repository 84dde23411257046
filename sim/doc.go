// Package sim is Aspnes and Herlihy's randomized consensus algorithm as a game
// for the adversary, on five kinds of register. Line numbers are those of
// Algorithm 1 in Hadzilacos, Hu and Toueg, "Randomized Consensus with Regular
// Registers".
//
// The package is pure: [New] gives a [State], [State.Legal] its moves, and
// [State.Apply] the next state with the events on the way. A coin's outcome is
// part of the move that flips it, so nothing here is random. A [Run] records a
// sequence of moves and answers questions about any step of it.
package sim
