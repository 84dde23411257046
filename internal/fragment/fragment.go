// Package fragment renders and compares the parts of a page that change while
// it is open. A set of fragments is HTML by element id.
package fragment

import (
	"context"

	"github.com/a-h/templ"
)

// Render renders each part. That is too brief to be worth interrupting, so it ignores cancellation.
func Render(ctx context.Context, parts map[string]templ.Component) (map[string]string, error) {
	fragments, html := make(map[string]string, len(parts)), templ.GetBuffer()
	defer templ.ReleaseBuffer(html)
	ctx = templ.InitializeContext(context.WithoutCancel(ctx))
	for id, part := range parts {
		html.Reset()
		if err := part.Render(ctx, html); err != nil {
			return nil, err
		}
		fragments[id] = html.String()
	}
	return fragments, nil
}

// Changed returns the fragments of after that differ from before.
func Changed(before, after map[string]string) map[string]string {
	changed := map[string]string{}
	for id, html := range after {
		if html != before[id] {
			changed[id] = html
		}
	}
	return changed
}
