package routes

import (
	"cmp"
	"mime"
	"net/http"

	"github.com/go-chi/chi/v5"

	"strongadversary/internal/resolve"
	"strongadversary/templates"
	"strongadversary/templates/export"
)

func (h *Host) exportRoutes(r chi.Router) {
	for _, format := range []string{"svg", "tex", "html", "json"} {
		r.Get("/export."+format, showExport(format))
	}
	r.Get("/export", h.exportForm)
	r.Post("/export", h.exportForm)
}

func showExport(format string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		g, err := AskedGame(r)
		if err == nil {
			err = sendExport(w, g, "inline", format, g.Param("steps"))
		}
		if err != nil {
			WriteError(w, http.StatusBadRequest, err)
		}
	}
}

// exportForm shows the form of the Share dialog as a page, and answers it with a download.
func (h *Host) exportForm(w http.ResponseWriter, r *http.Request) {
	g, err := AskedGame(r)
	if err != nil {
		h.Refuse(w, r, http.StatusBadRequest, err)
		return
	}
	steps := cmp.Or(r.PostFormValue("steps"), g.Param("steps"))
	if r.Method != http.MethodPost {
		h.Page(w, r, http.StatusOK, templates.ExportPage(g.ToDraw(), steps, nil))
	} else if err := sendExport(w, g, "attachment", r.PostFormValue("format"), steps); err != nil && asksForJSON(r) {
		WriteError(w, http.StatusBadRequest, err)
	} else if err != nil {
		h.Page(w, r, http.StatusBadRequest, templates.ExportPage(g.ToDraw(), steps, err))
	}
}

// sendExport writes a run as a file, or nothing if the input is bad.
func sendExport(w http.ResponseWriter, g resolve.Game, disposition, format, steps string) error {
	file, err := export.Render(g.ToDraw(), format, steps)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", file.MediaType)
	w.Header().Set("Content-Disposition", mime.FormatMediaType(disposition, map[string]string{"filename": file.Name}))
	w.Write(file.Content)
	return nil
}
