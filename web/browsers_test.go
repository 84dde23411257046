package web_test

import (
	"bufio"
	"bytes"
	"compress/flate"
	"encoding/binary"
	"encoding/json"
	"io"
	"log/slog"
	"mime"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/internal/webtest"
	"strongadversary/static"
	"strongadversary/web"
)

func handshake() http.Header {
	return http.Header{
		"Connection": {"Upgrade"}, "Upgrade": {"websocket"}, "Sec-Websocket-Version": {"13"}, "Sec-Websocket-Key": {strings.Repeat("A", 22) + "=="},
	}
}

// firstLongFrame greets a socket, and returns the first byte and the payload of its first frame over 1 KiB.
func firstLongFrame(t *testing.T, address, extensions, link string) (flags byte, payload []byte) {
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil)
	must(t, err)
	request.Header = handshake()
	request.Header.Set("Sec-WebSocket-Extensions", extensions)
	response, err := new(http.Transport).RoundTrip(request)
	must(t, err)
	defer response.Body.Close()
	greeting, _ := json.Marshal(map[string]string{"link": link})
	header := binary.BigEndian.AppendUint16([]byte{0x81, 0x80 | 126}, uint16(len(greeting)))
	_, err = response.Body.(io.Writer).Write(append(append(header, 0, 0, 0, 0), greeting...)) // masked with zeros
	must(t, err)

	frames := bufio.NewReader(response.Body)
	take := func(n int) []byte {
		taken := make([]byte, n)
		_, err := io.ReadFull(frames, taken)
		must(t, err)
		return taken
	}
	for len(payload) <= 1024 {
		start := take(2)
		length := int(start[1])
		switch length {
		case 126:
			length = int(binary.BigEndian.Uint16(take(2)))
		case 127:
			length = int(binary.BigEndian.Uint64(take(8)))
		}
		flags, payload = start[0], take(length)
	}
	return flags, payload
}

// Safari drops a socket on a compressed message of several frames.
func TestAMessageIsOneFrame(t *testing.T) {
	site := webtest.Start(t, web.Config{})
	game, note := simtest.Endless(12, 300), make([]rune, 600)
	for i := range note {
		note[i] = '𠀀' + rune(i*i%40000) // hard to compress
	}
	must(t, game.SetNote(game.At, string(note)))
	v, link := webtest.NewVisitor(t, site.URL), game.Query()
	room := v.Present(link)
	v.Dial(room+"/present/ws", link)
	for _, route := range []string{"/play/ws", room + "/ws"} {
		for extensions, want := range map[string]byte{"permessage-deflate; client_max_window_bits": 0xc1, "x-webkit-deflate-frame": 0x81} {
			flags, text := firstLongFrame(t, site.URL+route, extensions, link)
			if flags != want || len(text) <= 4096 {
				t.Errorf("%s with %s: a frame of %d bytes starts with %#x, want over 4096 and %#x", route, extensions, len(text), flags, want)
			}
			if want == 0xc1 {
				text, _ = io.ReadAll(flate.NewReader(bytes.NewReader(text))) // the stream has no last block
			}
			if !json.Valid(text) {
				t.Errorf("%s with %s: the frame is not a whole patch", route, extensions)
			}
		}
	}
}

func TestContentTypesAreNotTheHosts(t *testing.T) {
	v := visit(t)
	for name, want := range map[string]string{"style.css": "text/css", "js/game.js": "text/javascript", "icon.svg": "image/svg+xml"} {
		must(t, mime.AddExtensionType(name[strings.Index(name, "."):], "text/plain"))
		if got := v.Get("/" + static.Path(name)).Header.Get("Content-Type"); !strings.HasPrefix(got, want) {
			t.Errorf("%s is served as %s", name, got)
		}
	}
}

func TestAProxysFaultIsNamedToThePageAndOnceInTheLog(t *testing.T) {
	probe := func(origin string) http.Header { return http.Header{"X-Page-Origin": {origin}} }
	foreign, stripped := handshake(), handshake()
	foreign.Set("Origin", "https://example.edu")
	foreign.Set("X-Page-Origin", "http://upstream")
	stripped.Del("Upgrade")
	for _, c := range []struct {
		publicURL      string
		header         http.Header
		status         int
		answer, logged string
	}{
		{"", probe("http://upstream"), http.StatusNoContent, "", ""},
		{"https://example.edu/adversary", probe("https://example.edu"), http.StatusNoContent, "", ""},
		{"", probe("https://example.edu"), http.StatusForbidden, "rewrites the Host header; start it with --public-url and the address that users open.", "--public-url"},
		{"https://example.org", probe("https://example.edu"), http.StatusForbidden, "--public-url; open https://example.org/", "origin=https://example.edu host=upstream"},
		{"", foreign, http.StatusForbidden, "--public-url", "--public-url"},
		{"", stripped, http.StatusBadRequest, "Upgrade", "a proxy must pass them on"},
	} {
		var log strings.Builder
		app, err := web.New(web.Config{PublicURL: c.publicURL, Log: slog.New(slog.NewTextHandler(&log, nil))})
		must(t, err)
		for _, route := range []string{"/play/ws", "/embed/ws", "/r/ACFH2346/ws", "/r/ACFH2346/present/ws"} {
			request, answer := httptest.NewRequest(http.MethodGet, "http://upstream"+route, nil), httptest.NewRecorder()
			request.Header = c.header
			if app.ServeHTTP(answer, request); answer.Code != c.status || !strings.Contains(answer.Body.String(), c.answer) {
				t.Errorf("%s with %v: %d %s", route, c.header, answer.Code, answer.Body)
			}
		}
		app.Close()
		if strings.Count(log.String(), "\n") != min(len(c.logged), 1) || !strings.Contains(log.String(), c.logged) {
			t.Errorf("%v is logged as %q", c.header, &log)
		}
	}
}
