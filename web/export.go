package web

import (
	"cmp"
	"mime"
	"net/http"

	"github.com/go-chi/chi/v5"

	"strongadversary/templates/export"
)

func (a *App) exportRoutes(r chi.Router) {
	for _, format := range []string{"svg", "tex", "json"} {
		r.Get("/export."+format, showExport(format))
	}
	r.Post("/export", a.downloadExport)
}

func showExport(format string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if err := sendExport(w, r, "inline", format, ""); err != nil {
			writeError(w, http.StatusBadRequest, err)
		}
	}
}

// downloadExport answers the form in the Share dialog.
func (a *App) downloadExport(w http.ResponseWriter, r *http.Request) {
	if err := sendExport(w, r, "attachment", r.PostFormValue("format"), r.PostFormValue("steps")); err != nil {
		a.refuse(w, r, http.StatusBadRequest, err)
	}
}

// sendExport writes the request's link as a file, or nothing if the input is bad.
func sendExport(w http.ResponseWriter, r *http.Request, disposition, format, steps string) error {
	g, err := askedGame(r)
	if err != nil {
		return err
	}
	file, err := export.Render(g.ToDraw(), format, cmp.Or(steps, g.Param("steps")))
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", file.MediaType)
	w.Header().Set("Content-Disposition", mime.FormatMediaType(disposition, map[string]string{"filename": file.Name}))
	w.Write(file.Content)
	return nil
}
