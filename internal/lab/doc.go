// Package lab runs experiments on the game: exact odds by round, many seeded
// games by a bot, and exhaustive checks of every register and variant.
//
// An [Experiment] is one bot's games, for any caller. A [Lab] runs all three
// kinds for the visitors of a server, who share the work and its results.
package lab
