package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"sync"
	"time"

	"github.com/gorilla/websocket"
	"golang.org/x/time/rate"

	"strongadversary/internal/play"
	"strongadversary/internal/routes"
	"strongadversary/server"
	"strongadversary/templates"
)

// Limits of one socket.
const (
	maxMessage   = 1 << 20  // a game with its branches
	maxCommand   = 16 << 10 // every later message
	commandRate  = 200      // a second; far beyond a held-down key
	commandBurst = 1000

	heartbeat    = 10 * time.Second // some gateways drop a socket that is quiet for longer
	readTimeout  = 35 * time.Second
	writeTimeout = 10 * time.Second
)

var writeBuffers sync.Pool

// conn is a socket. One goroutine reads it into the channels, and any may write.
type conn struct {
	ws       *websocket.Conn
	greeting chan play.Saved // the game that the first message brings
	commands chan server.Command
	deflates bool // the browser takes compressed messages
	writing  sync.Mutex
}

// finalError ends a socket for a reason that reconnecting will not cure.
type finalError struct{ error }

// limitError ends a socket that broke a limit, with the close code for it.
type limitError struct {
	error
	code int
}

// socket makes a handler that runs serve on an upgraded connection. root is as
// seen from the page that opened it. The context ends with the connection or the app.
func (a *App) socket(root string, serve func(context.Context, *conn, *http.Request) error) http.HandlerFunc {
	upgrader := websocket.Upgrader{
		CheckOrigin:       func(*http.Request) bool { return true }, // checkOrigin has, and explains its refusals
		EnableCompression: true, ReadBufferSize: 1024, WriteBufferPool: &writeBuffers,
		Error: func(w http.ResponseWriter, _ *http.Request, status int, reason error) {
			routes.WriteError(w, status, reason)
		},
	}
	return func(w http.ResponseWriter, r *http.Request) {
		if err := a.checkOrigin(r); err != nil {
			refuseSocket(w, r, http.StatusForbidden, err)
			return
		}
		if a.life.Err() != nil || !a.closing.TryRLock() {
			refuseSocket(w, r, http.StatusServiceUnavailable, errShutdown)
			return
		}
		defer a.closing.RUnlock()
		defer a.sockets.Add(-1)
		if a.sockets.Add(1) > int64(a.config.Connections) {
			refuseSocket(w, r, http.StatusServiceUnavailable, fmt.Errorf("this server is at its limit of %d connections", a.config.Connections))
			return
		}
		if isProbe(r) {
			w.WriteHeader(http.StatusNoContent)
			return
		}
		ws, err := upgrader.Upgrade(w, r, nil)
		if err != nil {
			a.noteLostUpgrade(r)
			return // the upgrader has answered
		}
		ws.EnableWriteCompression(false) // conn.write does it
		c := &conn{ws: ws, deflates: offersDeflate(r), greeting: make(chan play.Saved, 1), commands: make(chan server.Command)}
		ctx, cancel := context.WithCancelCause(templates.WithSite(a.life, root, a.publicURL(r)))
		var helpers sync.WaitGroup
		defer helpers.Wait()
		defer ws.Close()
		defer cancel(nil)
		helpers.Go(func() { cancel(c.read(ctx)) })
		helpers.Go(func() { c.keepAlive(ctx) })
		err = serve(ctx, c, r)
		if ctx.Err() != nil {
			err = context.Cause(ctx)
		}
		c.close(ctx, err)
	}
}

func (c *conn) read(ctx context.Context) error {
	extend := func(string) error { return c.ws.SetReadDeadline(time.Now().Add(readTimeout)) }
	c.ws.SetPongHandler(extend)
	c.ws.SetReadLimit(maxMessage)
	extend("")
	m, err := c.next(maxMessage)
	if err != nil {
		return err
	}
	c.greeting <- m.Saved
	for limiter := rate.NewLimiter(commandRate, commandBurst); limiter.Allow(); {
		if m, err = c.next(maxCommand); err != nil {
			return err
		}
		select {
		case c.commands <- m.Command:
		case <-ctx.Done():
			return nil
		}
	}
	return limitError{fmt.Errorf("the limit is %d commands a second", commandRate), websocket.ClosePolicyViolation}
}

// next limits what it reads itself, as the library counts only compressed bytes.
func (c *conn) next(limit int64) (m play.Message, err error) {
	_, reader, err := c.ws.NextReader()
	if err != nil {
		return m, err
	}
	text, err := io.ReadAll(io.LimitReader(reader, limit+1))
	switch {
	case err != nil:
	case int64(len(text)) > limit:
		err = limitError{fmt.Errorf("the limit of this message is %d bytes", limit), websocket.CloseMessageTooBig}
	case json.Unmarshal(text, &m) != nil:
		err = limitError{errors.New("a message must be a JSON object"), websocket.CloseUnsupportedData}
	}
	return m, err
}

// keepAlive pings, for the server to notice a dead browser, and sends an empty
// patch, for a script to notice a dead server: scripts cannot see pings.
func (c *conn) keepAlive(ctx context.Context) {
	for {
		select {
		case <-time.After(heartbeat):
			if c.ping() != nil || c.send(play.Patch{}) != nil {
				c.ws.Close()
			}
		case <-ctx.Done():
			c.ws.NetConn().SetWriteDeadline(time.Now().Add(time.Second)) // frees a write to a browser that does not read
			return
		}
	}
}

// close tells the browser why the socket ends, as far as it still listens.
func (c *conn) close(ctx context.Context, cause error) {
	code, reason := websocket.CloseNormalClosure, ""
	if f, final := errors.AsType[finalError](cause); final {
		c.send(play.Farewell(ctx, f))
	} else if v, broke := errors.AsType[limitError](cause); broke {
		code, reason = v.code, v.Error()
	} else if errors.Is(cause, errShutdown) {
		code, reason = websocket.CloseServiceRestart, cause.Error()
	} else if errors.Is(cause, errCrowded) {
		code, reason = websocket.CloseTryAgainLater, cause.Error()
	}
	c.ws.WriteControl(websocket.CloseMessage, websocket.FormatCloseMessage(code, reason), time.Now().Add(time.Second))
}
