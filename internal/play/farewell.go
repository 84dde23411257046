package play

import (
	"context"

	"strongadversary/templates"
)

// Farewell is the last patch of a live game that reconnecting will not bring back.
func Farewell(ctx context.Context, cause error) Patch {
	html, _ := templates.Notice(ctx, cause.Error()) // without it the page still stops
	return Patch{HTML: html, Stop: true}
}
