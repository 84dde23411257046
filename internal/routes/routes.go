// Package routes answers every address that needs nobody but its visitor. The
// server mounts it, and so does the engine of the static site, in the browser.
package routes

import (
	"errors"
	"net/http"

	"github.com/go-chi/chi/v5"

	"strongadversary/server/oracle"
)

// Host is what the pages need of whoever serves them.
type Host struct {
	Oracle    *oracle.Oracle
	PublicURL func(*http.Request) string // the absolute address of the top, ending in a slash
	Log       interface {
		Error(message string, pairs ...any)
	}
}

// Mount adds the pages to a router that uses [Host.Locate].
func (h *Host) Mount(r chi.Router) {
	r.Get("/", h.home)
	r.Get("/play", h.showGame(playPage))
	r.Post("/play", h.stepGame(playPage))
	r.Get("/embed", h.showGame(embedPage))
	r.Post("/embed", h.stepGame(embedPage))
	r.Get("/new", h.newGame)

	r.Get("/guide", h.guide)
	r.Get("/gallery", h.gallery)
	r.Get("/lessons", h.lessons)
	r.Get("/{section:gallery|lessons}/{id}", h.named)
	r.Get("/lecture", h.lecture)
	r.Get("/lecture/{plan}", h.lecture)
	r.Get("/challenge", h.challenge)
	r.Post("/challenge", h.challenge)

	h.exportRoutes(r)
	h.labRoutes(r)
}

// NotFound answers an address that has no route.
func (h *Host) NotFound(w http.ResponseWriter, r *http.Request) {
	h.Refuse(w, r, http.StatusNotFound, errors.New("there is no page at this address"))
}
