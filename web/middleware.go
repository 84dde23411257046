package web

import (
	"context"
	"errors"
	"net/http"
	"runtime/debug"
	"time"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"
)

// observe logs each request, and keeps a panic from harming any other. It logs
// routes and not addresses, which hold users' text and room codes.
func (a *App) observe(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		start, recorder := time.Now(), middleware.NewWrapResponseWriter(w, r.ProtoMajor)
		defer func() {
			route := chi.RouteContext(r.Context()).RoutePattern()
			if cause := recover(); cause != nil {
				a.config.Log.Error("panic", "route", route, "cause", cause, "stack", string(debug.Stack()))
				if recorder.Status() == 0 && r.Header.Get("Upgrade") == "" {
					a.pages.Refuse(recorder, r, http.StatusInternalServerError, errors.New("the server failed on this request; your link still holds your game"))
				}
			}
			a.config.Log.Debug("request", "method", r.Method, "route", route, "status", recorder.Status(), "took", time.Since(start))
		}()
		next.ServeHTTP(recorder, r)
	})
}

const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'"

// oneFilePolicy lets a page that holds its own script and styles run them, in an origin of its own.
const oneFilePolicy = "sandbox allow-scripts; default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:"

func secure(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h := w.Header()
		switch chi.RouteContext(r.Context()).RoutePath {
		case "/embed":
			h.Set("Content-Security-Policy", contentPolicy)
		case "/export.html":
			h.Set("Content-Security-Policy", oneFilePolicy)
		default:
			h.Set("Content-Security-Policy", contentPolicy+"; frame-ancestors 'none'")
			h.Set("X-Frame-Options", "DENY")
		}
		h.Set("X-Content-Type-Options", "nosniff")
		h.Set("Referrer-Policy", "strict-origin") // a long link would double every request
		h.Set("Cache-Control", "no-cache")
		next.ServeHTTP(w, r)
	})
}

// bindToLife ends a request's work when the app closes.
func (a *App) bindToLife(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		ctx, cancel := context.WithCancel(r.Context())
		defer cancel()
		defer context.AfterFunc(a.life, cancel)()
		next.ServeHTTP(w, r.WithContext(ctx))
	})
}
