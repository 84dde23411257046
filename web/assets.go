package web

import (
	"io"
	"net/http"
	"path"

	"github.com/go-chi/chi/v5"

	"strongadversary/static"
)

func health(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, "ok\n") }

// assetTypes is fixed, as package mime asks the host, and Windows' registry is sometimes wrong.
var assetTypes = map[string]string{".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".svg": "image/svg+xml"}

func (a *App) asset(w http.ResponseWriter, r *http.Request) {
	name := chi.URLParam(r, "*")
	content, found := static.Files()[name]
	if !found {
		http.NotFound(w, r)
		return
	}
	// A page of another release gets today's file, which must not be kept under its name.
	if chi.URLParam(r, "version") == static.Version() {
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	w.Header().Set("Content-Type", assetTypes[path.Ext(name)])
	w.Write(content)
}
