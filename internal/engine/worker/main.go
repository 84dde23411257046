//go:build js

// Command worker runs package engine in a browser's worker. It turns the page's
// messages into requests; internal/site/browser/types.d.ts describes them.
package main

import (
	"bytes"
	"context"
	"io"
	"net/http"
	"syscall/js"

	"strongadversary/internal/engine"
)

// mostUnread is above the number of commands that a page leaves unanswered.
const mostUnread = 1024

// call is a request under way: its body, and the writer of its response.
type call struct {
	id     int
	ctx    context.Context
	cancel context.CancelFunc

	chunks chan []byte
	unread []byte

	status int
	header http.Header
	unsent bytes.Buffer
	begun  bool
}

func main() {
	handler := engine.New(js.Global().Get("siteTop").String())
	calls := map[int]*call{} // one thread, so no lock
	js.Global().Set("onmessage", js.FuncOf(func(_ js.Value, args []js.Value) any {
		m := args[0].Get("data")
		id := m.Get("id").Int()
		if m.Get("method").Truthy() {
			c := &call{id: id, chunks: make(chan []byte, mostUnread), status: http.StatusOK, header: http.Header{}}
			c.ctx, c.cancel = context.WithCancel(context.Background())
			calls[id] = c
			go func() {
				defer delete(calls, id)
				c.serve(handler, m)
			}()
		}
		if c := calls[id]; c != nil {
			c.receive(m)
		}
		return nil
	}))
	js.Global().Call("postMessage", map[string]any{"ready": true})
	select {}
}

func (c *call) receive(m js.Value) {
	if body := m.Get("body"); body.Truthy() {
		chunk := make([]byte, body.Length())
		js.CopyBytesToGo(chunk, body)
		c.chunks <- chunk
	}
	if m.Get("last").Truthy() {
		close(c.chunks)
	}
	if m.Get("cancel").Truthy() {
		c.cancel()
	}
}

func (c *call) serve(handler http.Handler, m js.Value) {
	defer c.cancel()
	r, _ := http.NewRequestWithContext(c.ctx, m.Get("method").String(), "/", c) // the browser has checked the method
	r.URL.Path, r.URL.RawQuery, r.ContentLength = m.Get("path").String(), m.Get("query").String(), -1
	for i, headers := 0, m.Get("headers"); i < headers.Length(); i++ {
		r.Header.Add(headers.Index(i).Index(0).String(), headers.Index(i).Index(1).String())
	}
	handler.ServeHTTP(c, r)
	c.post(true)
}

func (c *call) Read(p []byte) (int, error) {
	if len(c.unread) == 0 {
		select {
		case chunk, open := <-c.chunks:
			if !open {
				return 0, io.EOF
			}
			c.unread = chunk
		case <-c.ctx.Done():
			return 0, c.ctx.Err()
		}
	}
	n := copy(p, c.unread)
	c.unread = c.unread[n:]
	return n, nil
}

func (c *call) Header() http.Header         { return c.header }
func (c *call) WriteHeader(status int)      { c.status = status }
func (c *call) Write(p []byte) (int, error) { return c.unsent.Write(p) }
func (c *call) Flush()                      { c.post(false) }

func (c *call) post(last bool) {
	body := js.Global().Get("Uint8Array").New(c.unsent.Len())
	js.CopyBytesToJS(body, c.unsent.Bytes())
	c.unsent.Reset()
	m := map[string]any{"id": c.id, "body": body, "last": last}
	if !c.begun {
		headers := map[string]any{}
		for name := range c.header {
			headers[name] = c.header.Get(name)
		}
		m["status"], m["headers"], c.begun = c.status, headers, true
	}
	js.Global().Call("postMessage", m, []any{body.Get("buffer")})
}
