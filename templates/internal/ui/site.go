// Package ui has what every page shares: the layout, addresses and value chips.
package ui

import (
	"context"
	"strconv"

	"github.com/a-h/templ"

	"strongadversary/sim"
)

// Site says where the app is, as seen from one page.
type Site struct {
	Root   string // relative, such as "./" or "../", so that any sub-path works
	Public string // absolute and ending in a slash, for addresses that leave the browser
}

type siteKey struct{}

// WithSite returns a context in which components can make addresses.
func WithSite(ctx context.Context, site Site) context.Context {
	return context.WithValue(ctx, siteKey{}, site)
}

func site(ctx context.Context) Site {
	s, _ := ctx.Value(siteKey{}).(Site)
	return s
}

type noServerKey struct{}

// WithoutServer returns a context for the static site's pages.
func WithoutServer(ctx context.Context) context.Context {
	return context.WithValue(ctx, noServerKey{}, true)
}

// HasServer reports whether there are rooms, marking and previews.
func HasServer(ctx context.Context) bool { return ctx.Value(noServerKey{}) == nil }

// URL returns the address of a route, given without its leading slash.
func URL(ctx context.Context, route string) templ.SafeURL {
	return templ.SafeURL(site(ctx).Root + route)
}

// PublicURL is URL for use outside the page.
func PublicURL(ctx context.Context, route string) string { return site(ctx).Public + route }

// Tone is the class that gives an element a value's colour.
func Tone(p sim.Pref) string { return [...]string{"v0", "v1", "vn"}[p] }

// Do spells a command with a number.
func Do(verb string, n int) string { return verb + " " + strconv.Itoa(n) }
