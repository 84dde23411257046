// Package deploy holds the files for running the app on a server, and tests
// them, the release archive and the manual against the built binary.
package deploy
