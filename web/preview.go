package web

import (
	"cmp"
	"net/http"
	"net/url"

	"strongadversary/internal/lecture"
	"strongadversary/internal/resolve"
	"strongadversary/internal/routes"
	"strongadversary/templates/preview"
)

// previewsAtOnce keeps a flood of crawlers from taking every core from the games.
var previewsAtOnce = make(chan struct{}, 1)

// drawPreview answers with the picture of a game or a lecture, or of the home page's run.
func drawPreview(w http.ResponseWriter, r *http.Request) {
	draw, err := pictureOf(r.URL)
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
		return draw()
	}()
	w.Header().Set("Content-Type", "image/png")
	w.Header().Set("Cache-Control", "public, max-age=86400")
	w.Write(picture)
}

func pictureOf(address *url.URL) (draw func() []byte, err error) {
	if address.Query().Has("item") {
		l, err := lecture.Parse(address.RawQuery)
		return func() []byte { return preview.LecturePNG(l) }, err
	}
	g, err := resolve.One("?" + cmp.Or(address.RawQuery, routes.Showcase))
	return func() []byte { return preview.PNG(g.ToDraw()) }, err
}
