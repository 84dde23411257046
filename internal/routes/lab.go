package routes

import (
	"context"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/go-chi/chi/v5"

	"strongadversary/internal/fragment"
	"strongadversary/internal/lab"
	labpage "strongadversary/templates/lab"
)

const (
	labHeadStart = 80 * time.Millisecond // lets the first paint have the quick results
	labWait      = 20 * time.Second      // for a browser without scripts
	labWriteTime = 30 * time.Second

	// Frames come less often to a crowd, or drawing them would starve the work that they show.
	labFrame          = 300 * time.Millisecond
	labFramePerStream = 20 * time.Millisecond
	labSlowestFrame   = 8 * time.Second
)

// labRoutes serves the page and its stream of fragments at one address, so that
// both have the same settings and the same relative links.
func (h *Host) labRoutes(r chi.Router) {
	shared := lab.New(h.Oracle)
	var streams atomic.Int64
	r.Get("/lab", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Add("Vary", "Accept")
		settings, err := lab.ParseSettings(r.URL.Query())
		switch {
		case err != nil:
			h.Refuse(w, r, http.StatusBadRequest, err)
		case r.Header.Get("Accept") == "application/json":
			h.streamLab(w, r, shared.Open(settings), &streams)
		default:
			h.showLab(w, r, shared.Open(settings))
		}
	})
}

func (h *Host) showLab(w http.ResponseWriter, r *http.Request, visit *lab.Visit) {
	patience := labHeadStart
	if r.URL.Query().Has(labpage.WaitName) {
		patience = labWait
	}
	ctx, cancel := context.WithTimeout(r.Context(), patience)
	defer cancel()
	visit.Work(ctx)
	h.Page(w, r, http.StatusOK, labpage.Page(visit.Results()))
}

// streamLab works until all is done or the visitor leaves, and meanwhile sends
// lines of JSON with the fragments that changed. Empty ones keep proxies patient.
func (h *Host) streamLab(w http.ResponseWriter, r *http.Request, visit *lab.Visit, streams *atomic.Int64) {
	streams.Add(1)
	defer streams.Add(-1)
	ctx, cancel := context.WithCancel(r.Context())
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		visit.Work(ctx)
	}()
	defer func() {
		cancel()
		<-ended
	}()

	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("X-Accel-Buffering", "no")
	control := http.NewResponseController(w)
	defer control.SetWriteDeadline(time.Time{})
	var shown map[string]string
	for {
		results := visit.Results()
		html, err := labpage.Changes(ctx, nil, results)
		if err != nil {
			h.Failed(w, r, err)
			return
		}
		control.SetWriteDeadline(time.Now().Add(labWriteTime))
		if _, err := w.Write(Encode(fragment.Changed(shown, html))); err != nil || control.Flush() != nil || results.Progress() == 1 {
			return
		}
		shown = html
		select {
		case <-ctx.Done():
			return
		case <-ended:
		case <-time.After(min(labFrame+labFramePerStream*time.Duration(streams.Load()), labSlowestFrame)):
		}
	}
}
