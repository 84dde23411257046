// Package engine is what the static site has in place of a server: the pages of
// package routes, and live games, for one visitor.
package engine

import (
	"encoding/json"
	"errors"
	"log"
	"net/http"
	"runtime/debug"
	"time"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"strongadversary/internal/play"
	"strongadversary/internal/routes"
	"strongadversary/server"
	"strongadversary/server/oracle"
	"strongadversary/templates"
)

// searchTime is three times a server's, as WebAssembly is about that much slower.
const searchTime = 90 * time.Second

type engine struct{ *routes.Host }

// New returns the routes of a site whose top is at an absolute address. A page's
// path ends in a slash there, as file servers have it.
func New(top string) chi.Router {
	e := engine{&routes.Host{
		Oracle:    oracle.New(oracle.Limits{Timeout: searchTime}),
		PublicURL: func(*http.Request) string { return top },
		Log:       console{},
	}}
	r := chi.NewRouter()
	r.Use(withoutServer, e.Locate, e.survivePanic)
	r.NotFound(e.NotFound)
	e.Mount(r)
	r.Post("/play/ws", e.live(templates.Solo))
	r.Post("/embed/ws", e.live(templates.Embedded))
	r.Handle("/present", e.needsServer(templates.NoRoomPage))
	r.Handle("/join", e.needsServer(templates.NoJoiningPage))
	r.Handle("/r/*", e.needsServer(templates.NoJoiningPage))
	r.Handle("/mark", e.needsServer(templates.NoMarkingPage))
	for _, question := range []string{"replay", "odds", "check", "prove"} {
		r.Handle("/api/"+question, e.needsServer(templates.NoAPIPage))
	}
	return r
}

type console struct{}

func (console) Error(message string, pairs ...any) { log.Println(message, pairs) }

func (e engine) survivePanic(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if cause := recover(); cause != nil {
				e.Log.Error("panic", cause, string(debug.Stack()))
				e.Refuse(w, r, http.StatusInternalServerError, errors.New("the engine failed on this request; your link still holds your game"))
			}
		}()
		next.ServeHTTP(w, r)
	})
}

func withoutServer(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		next.ServeHTTP(w, r.WithContext(templates.WithoutServer(r.Context())))
	})
}

func (e engine) needsServer(page func(templates.Wish) templ.Component) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		wish := templates.Wish{Route: chi.RouteContext(r.Context()).RoutePath[1:], Challenge: r.URL.Query().Get("challenge")}
		if r.URL.RawQuery != "" {
			wish.Route += "?" + r.URL.RawQuery
		}
		if g, err := routes.PageGame(r); err == nil && r.URL.Query().Has("in") {
			wish.Back = "play?" + g.Query()
		}
		e.Page(w, r, http.StatusNotImplemented, page(wish))
	}
}

// live is a game's socket as one long request: its body brings the messages, and
// each flush of the response is a patch.
func (e engine) live(mode templates.Mode) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		ctx, messages := r.Context(), json.NewDecoder(r.Body)
		send := func(p play.Patch) error {
			w.Write(routes.Encode(p))
			return http.NewResponseController(w).Flush()
		}
		var first play.Message
		if messages.Decode(&first) != nil {
			return
		}
		screen, err := play.Open(first.Saved, play.Options{Mode: mode, Oracle: e.Oracle})
		if err != nil {
			send(play.Farewell(ctx, err))
			return
		}
		commands := make(chan server.Command)
		go func() {
			defer close(commands)
			for m := (play.Message{}); messages.Decode(&m) == nil; m = (play.Message{}) {
				select {
				case commands <- m.Command:
				case <-ctx.Done():
					return
				}
			}
		}()
		screen.Serve(ctx, commands, send) // however it ends, the page dials again
	}
}
