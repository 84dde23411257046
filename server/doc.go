// Package server runs live games and classroom rooms: commands in, views out.
// It knows neither HTTP nor HTML, and it stores nothing. A browser holds the
// link and a [Memory], from which any server rebuilds the same [Game].
//
// A Game belongs to one goroutine. [Game.Serve] is that goroutine for a game
// behind a socket; a game behind an ordinary request lives for one command.
package server
