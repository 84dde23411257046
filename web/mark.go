package web

import (
	"context"
	"errors"
	"io"
	"net/http"
	"strings"
	"time"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"

	"strongadversary/internal/mark"
	"strongadversary/internal/sheet"
	"strongadversary/internal/work"
	"strongadversary/templates/marks"
)

const (
	// maxMarkForm leaves room for the form's other fields.
	maxMarkForm = sheet.MaxBytes + maxMessage
	// markSolverTime is within the minute after which most proxies give up.
	markSolverTime = 40 * time.Second
	markTime       = 55 * time.Second
	// A file takes many times its size in memory, so few are read at once.
	markJobs, markQueue = 2, 8
)

func (a *App) markRoutes(r chi.Router) {
	r.Use(middleware.Compress(5), middleware.RequestSize(maxMarkForm), a.bindToLife)
	r.Get("/mark", func(w http.ResponseWriter, r *http.Request) {
		a.pages.Page(w, r, http.StatusOK, marks.Page(marks.Form{Challenge: r.URL.Query().Get("challenge")}, nil))
	})
	lane := work.NewLane(markJobs, markQueue)
	r.Post("/mark", func(w http.ResponseWriter, r *http.Request) { a.mark(w, r, lane) })
}

func (a *App) mark(w http.ResponseWriter, r *http.Request, lane *work.Lane) {
	var form marks.Form
	var table mark.Table
	err := lane.Run(r.Context(), markTime, func(ctx context.Context) error {
		file, err := readMarkForm(r, &form)
		if err != nil {
			return err
		}
		options := mark.Options{Experts: a.oracle.Experts(), SolverTime: markSolverTime}
		if options.Challenges, err = mark.Challenges(form.Challenge); err == nil {
			table, err = mark.File(ctx, file, options)
		}
		return err
	})
	w.Header().Set("Cache-Control", "no-store") // it names students
	switch form.Problem = err; {
	case errors.Is(err, sheet.ErrTooLarge):
		form.Text = ""
		a.pages.Page(w, r, http.StatusRequestEntityTooLarge, marks.Page(form, nil))
	case errors.Is(err, work.ErrBusy), errors.Is(err, work.ErrTimeout):
		a.pages.Page(w, r, http.StatusServiceUnavailable, marks.Page(form, nil))
	case err != nil:
		a.pages.Page(w, r, http.StatusBadRequest, marks.Page(form, nil))
	case r.FormValue("format") == "csv":
		w.Header().Set("Content-Type", "text/csv; charset=utf-8")
		w.Header().Set("Content-Disposition", `attachment; filename="marks.csv"`)
		io.WriteString(w, "\ufeff") // without it Excel takes the file for a code page
		table.WriteCSV(w)
	default:
		a.pages.Page(w, r, http.StatusOK, marks.Page(form, &table))
	}
}

// readMarkForm returns the uploaded file, or else the pasted text. Nothing is written to disk.
func readMarkForm(r *http.Request, form *marks.Form) (io.Reader, error) {
	if r.ContentLength > maxMarkForm {
		return nil, sheet.ErrTooLarge
	}
	err := r.ParseMultipartForm(maxMarkForm)
	if _, large := errors.AsType[*http.MaxBytesError](err); large {
		return nil, sheet.ErrTooLarge
	} else if err != nil && !errors.Is(err, http.ErrNotMultipart) {
		return nil, errors.New("the upload did not arrive whole; try again")
	}
	form.Text, form.Challenge = r.FormValue("text"), r.FormValue("challenge")
	if file, header, err := r.FormFile("file"); err == nil {
		form.File = header.Filename
		return file, nil
	}
	if strings.TrimSpace(form.Text) == "" {
		return nil, errors.New("choose a file, or paste the answers")
	}
	return strings.NewReader(form.Text), nil
}
