package web

import (
	"bytes"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/gorilla/websocket"
)

// The lengths cross both points at which a frame's header grows.
func TestTheLibraryReadsOurFramesOfEveryLength(t *testing.T) {
	noise := make([]byte, 1<<16+40) // does not compress, so a frame is a few bytes longer
	rand.NewChaCha8([32]byte{}).Read(noise)
	var texts [][]byte
	for n := range 80 {
		texts = append(texts, noise[:80+n], noise[:len(noise)-n])
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if ws, err := (&websocket.Upgrader{EnableCompression: true}).Upgrade(w, r, nil); err == nil {
			defer ws.Close()
			for _, text := range texts {
				ws.NetConn().Write(deflatedFrame(text))
			}
		}
	}))
	defer server.Close()
	ws, _, err := (&websocket.Dialer{EnableCompression: true}).Dial("ws"+server.URL[len("http"):], nil)
	if err != nil {
		t.Fatal(err)
	}
	defer ws.Close()
	for _, want := range texts {
		if _, got, err := ws.ReadMessage(); err != nil || !bytes.Equal(got, want) {
			t.Fatalf("%d bytes came as %d: %v", len(want), len(got), err)
		}
	}
}
