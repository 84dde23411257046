package web

import (
	"net/http"

	"github.com/go-chi/chi/v5"

	"strongadversary/templates/guide"
)

func (a *App) guideRoutes(r chi.Router) {
	r.Get("/guide", func(w http.ResponseWriter, r *http.Request) { a.page(w, r, http.StatusOK, guide.Page()) })
}
