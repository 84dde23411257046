// Package packed is the compact form of a game that both searches run on.
//
// It keeps of a [sim.State] only what can affect the future: the registers, and
// for each process the [Digest]s that its pass over them can have come to. Two
// steps change a [Position]. A process finishes its pass and invokes a write, or
// its write commits, which means that reads invoked later cannot miss it.
//
// Everything else that sim counts as a move is taken at once, because waiting
// never gives the adversary anything:
//
//   - An invocation only lengthens an interval, which adds to what reads may return.
//   - A flip shows the coin sooner, and its write can stay pending.
//   - A process's read of its own register has one result, and so has any
//     operation on a strong register that has taken effect. With those responses
//     out of the way, strong registers are atomic ones.
//   - On a linearizable register, a read that returns the pending write binds
//     later reads just as the write's completion would. So the write may as well
//     commit first, and reads see committed writes only.
//
// None of this depends on the rule, but for its writes moving forward. What does
// is in its digester and its [rule.Facts].
//
// Crashes are left out: the adversary can simply never move a process again.
package packed
