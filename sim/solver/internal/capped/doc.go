// Package capped turns a game of package sim, whose rounds have no bound, into
// a finite one. Every play of the real game is a play of the finite one, with
// the same coins, decisions and rises of the highest round. Each step says
// whether the real game has it. So what no play can do here cannot happen, and
// what a play can do with real steps really can.
//
// The argument has four parts. The first two lose nothing.
//
// # Moves made at once
//
// Only two kinds of step are left to the adversary: a write commits, or a read
// of another's register returns. All else happens as soon as it can, because
// waiting gives the adversary nothing. An earlier invocation only adds to what
// reads may return, an earlier flip only shows the coin sooner, and a read of
// one's own register has one result. So has a strong register's operation once
// it has taken effect, which makes strong registers atomic. A linearizable read
// that returns a pending write binds later reads as its completion would, so
// that write commits first. Crashes are left out: a process can just be left waiting.
//
// # Digests
//
// Of a pass only its [rule.Digest] is kept, and of an open read the set of
// digests that it can yield. Rounds in a register never fall, so a digest forgets
// its leaders once a register that is still to be read has passed them.
//
// # Capped distances
//
// The rounds in use are those in registers, pending writes and digests. A rule
// only compares them, and cannot tell a distance of K from a greater one. So they
// are renumbered in order, with each gap between neighbours cut down to K, which
// then means "K or more". The distance between any two is still right if it is
// under K, and still at least K if it was. Hence every read gives the same digest
// in all the positions that share a key. A round that falls out of use joins two
// gaps, and the capped sum is known.
//
// Only a write brings in a new round, at most K above one in use. If it lands in
// a capped gap, what is left of that gap is not known. Then there is one step for
// each width that makes a difference, and just one of them is real. No gap lies
// above the highest round, so whether that rises is never in doubt.
//
// # Old values
//
// A read that stays open while its register climbs could collect digests of ever
// more rounds. So a digest whose round is at least K from both the reader's and
// the register's loses that round, and may come back with any that lies as far from
// both, in a step that need not be real. That leaves finitely many keys for any rule.
//
// # Safe registers
//
// A safe read that overlaps a write is given only some of its results: any
// preference, in the reader's own round. Real steps are still
// real, but the finite game no longer covers the real one, and proves nothing.
package capped
