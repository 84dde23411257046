// Package web is the HTTP side of the app: the pages of package routes, with rooms,
// the API and the websocket transport.
package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"
	"golang.org/x/time/rate"

	"strongadversary/internal/routes"
	"strongadversary/server"
	"strongadversary/server/oracle"
	"strongadversary/templates"
)

// Defaults of [Config], well above what classes bring.
const (
	DefaultConnections = 10_000
	DefaultRooms       = 500
	DefaultGuests      = 5_000
	DefaultRoomIdle    = 2 * time.Hour
)

// Config sets up an [App]. Its zero value works.
type Config struct {
	PublicURL   string // where users reach the app, if a proxy hides that
	LANURL      string // where phones reach it, for a presenter who came by localhost
	Connections int    // open sockets
	Rooms       int
	Guests      int // in one room
	RoomIdle    time.Duration
	Solver      oracle.Limits
	Log         *slog.Logger
}

// App is the whole site, as an [http.Handler].
type App struct {
	config Config
	public *url.URL // or nil
	router chi.Router
	oracle *oracle.Oracle
	pages  *routes.Host
	rooms  *server.Rooms

	life      context.Context
	stop      context.CancelCauseFunc
	closing   sync.RWMutex // held for reading by each open socket
	sockets   atomic.Int64
	movesHeld atomic.Int64

	originWarning, upgradeWarning rate.Sometimes // every page keeps trying, and would flood the log
}

// New returns an app. Call [App.Close] when done with it.
func New(config Config) (*App, error) {
	config.Connections = cmp.Or(config.Connections, DefaultConnections)
	config.Log = cmp.Or(config.Log, slog.New(slog.DiscardHandler))
	a := &App{config: config, oracle: oracle.New(config.Solver)}
	a.originWarning.Interval, a.upgradeWarning.Interval = time.Minute, time.Minute
	if config.PublicURL != "" {
		u, err := url.Parse(strings.TrimSuffix(config.PublicURL, "/") + "/")
		if err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" || u.RawQuery != "" || u.Fragment != "" {
			return nil, fmt.Errorf("the public URL cannot be %q: it should look like https://example.edu/adversary", config.PublicURL)
		}
		a.public = u
	}
	a.rooms = server.NewRooms(server.RoomLimits{
		Rooms: cmp.Or(config.Rooms, DefaultRooms), Guests: cmp.Or(config.Guests, DefaultGuests), Idle: cmp.Or(config.RoomIdle, DefaultRoomIdle),
	})
	a.life, a.stop = context.WithCancelCause(context.Background())
	a.pages = &routes.Host{Oracle: a.oracle, Log: config.Log, PublicURL: a.publicURL}
	a.router = a.routes()
	return a, nil
}

func (a *App) routes() chi.Router {
	r := chi.NewRouter()
	r.Use(a.observe, a.pages.Locate, secure, middleware.GetHead)
	r.NotFound(a.pages.NotFound)

	r.Get("/play/ws", a.gameSocket(templates.Solo))
	r.Get("/embed/ws", a.gameSocket(templates.Embedded))
	r.Get("/r/{code}/ws", a.socket(guestRoot, a.follow))
	r.Get("/r/{code}/present/ws", a.socket("../../", a.present))
	r.Group(a.markRoutes)

	r.Group(func(r chi.Router) {
		r.Use(middleware.Compress(5), middleware.RequestSize(maxMessage), a.bindToLife)
		a.pages.Mount(r)
		r.Get("/healthz", health)
		r.Get("/static/{version}/*", a.asset)

		r.Get("/present", a.offerRoom)
		r.Post("/present", a.openRoom)
		r.Get("/join", a.joinByCode)
		r.Get("/r/{code}", a.guestPage)
		r.Post("/r/{code}", a.guestRequest)
		r.Get("/r/{code}/try", a.tryAlone)
		r.Get("/r/{code}/present", a.presenterPage)
		r.Get("/r/{code}/present/here", a.presenterHere)

		r.Get("/preview.png", drawPreview)
		r.Get("/api/replay", a.api(a.replay))
		r.Get("/api/odds", a.api(a.odds))
		r.Get("/api/check", a.api(a.check))
		r.Get("/api/prove", a.api(a.prove))
	})
	return r
}

// ServeHTTP serves one request.
func (a *App) ServeHTTP(w http.ResponseWriter, r *http.Request) { a.router.ServeHTTP(w, r) }

var errShutdown = errors.New("the server is restarting")

// Close cancels the work in hand, tells every socket that the server is going,
// and waits for them to end. [http.Server.Shutdown] does none of that.
func (a *App) Close() {
	a.stop(errShutdown)
	a.closing.Lock()
	defer a.closing.Unlock()
	a.rooms.Close()
}
