// Package templates renders the pages, and the fragments of them that change
// during a game. It holds the wording and the geometry, and no rules.
package templates

import (
	"context"

	"strongadversary/templates/internal/ui"
)

// WithSite returns a context for rendering one page. root leads from that page
// to the app's top, such as "../"; public is the top's absolute address.
func WithSite(ctx context.Context, root, public string) context.Context {
	return ui.WithSite(ctx, ui.Site{Root: root, Public: public})
}
