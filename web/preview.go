package web

import (
	"cmp"
	"net/http"

	"strongadversary/internal/resolve"
	"strongadversary/internal/routes"
	"strongadversary/templates/preview"
)

// previewsAtOnce keeps a flood of crawlers from taking every core from the games.
var previewsAtOnce = make(chan struct{}, 1)

// drawPreview answers with the picture of a link, or of the home page's run.
func drawPreview(w http.ResponseWriter, r *http.Request) {
	g, err := resolve.One("?" + cmp.Or(r.URL.RawQuery, routes.Showcase))
	if err != nil {
		routes.WriteError(w, http.StatusBadRequest, err)
		return
	}
	select {
	case previewsAtOnce <- struct{}{}:
	case <-r.Context().Done():
		return
	}
	picture := func() []byte {
		defer func() { <-previewsAtOnce }()
		return preview.PNG(g.ToDraw())
	}()
	w.Header().Set("Content-Type", "image/png")
	w.Header().Set("Cache-Control", "public, max-age=86400")
	w.Write(picture)
}
