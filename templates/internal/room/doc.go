// Package room draws a classroom: the projector's page, the vote and a guest's page.
package room
