package web

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"math"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/gorilla/websocket"

	"strongadversary/internal/play"
	"strongadversary/internal/routes"
)

// Safari drops a socket on a compressed message that is split over several
// WebSocket frames, and the library splits at its buffer, which for a shared
// message is always 4 KiB. So compressed messages are framed here.

// minDeflated is the length from which a message is worth compressing.
const minDeflated = 128

// message is a patch on its way out. It is compressed once, however many sockets send it.
type message struct {
	text     []byte
	deflated func() []byte // a whole WebSocket frame
}

func newMessage(p play.Patch) *message {
	text := routes.Encode(p)
	return &message{text, sync.OnceValue(func() []byte { return deflatedFrame(text) })}
}

var deflaters = sync.Pool{New: func() any {
	w, _ := flate.NewWriter(nil, flate.BestSpeed) // the level is valid
	return w
}}

// deflatedFrame follows RFC 6455, section 5.2, and RFC 7692, section 7.2.1.
func deflatedFrame(text []byte) []byte {
	var packed bytes.Buffer
	w := deflaters.Get().(*flate.Writer)
	defer deflaters.Put(w)
	w.Reset(&packed)
	w.Write(text) // a buffer cannot fail
	w.Flush()
	payload := bytes.TrimSuffix(packed.Bytes(), []byte{0, 0, 0xff, 0xff})

	const final, compressed = 0x80, 0x40
	frame := []byte{final | compressed | websocket.TextMessage}
	switch n := len(payload); {
	case n < 126:
		frame = append(frame, byte(n))
	case n <= math.MaxUint16:
		frame = binary.BigEndian.AppendUint16(append(frame, 126), uint16(n))
	default:
		frame = binary.BigEndian.AppendUint64(append(frame, 127), uint64(n))
	}
	return append(frame, payload...)
}

// offersDeflate reports whether a handshake asks for compression, which the upgrader then grants.
func offersDeflate(r *http.Request) bool {
	for offer := range strings.SplitSeq(strings.Join(r.Header.Values("Sec-WebSocket-Extensions"), ","), ",") {
		if name, _, _ := strings.Cut(offer, ";"); strings.TrimSpace(name) == "permessage-deflate" {
			return true
		}
	}
	return false
}

func (c *conn) send(p play.Patch) error { return c.write(newMessage(p)) }

func (c *conn) write(m *message) error {
	c.writing.Lock()
	defer c.writing.Unlock()
	deadline := time.Now().Add(writeTimeout)
	if !c.deflates || len(m.text) < minDeflated {
		c.ws.SetWriteDeadline(deadline)
		return c.ws.WriteMessage(websocket.TextMessage, m.text) // uncompressed, it is never split
	}
	// A connection does one Write at a time, so the library's control frames cannot cut in.
	c.ws.NetConn().SetWriteDeadline(deadline)
	_, err := c.ws.NetConn().Write(m.deflated())
	if err != nil {
		c.ws.Close() // nothing may follow half a frame
	}
	return err
}

// ping waits its turn, or its deadline would prolong a write that is stuck.
func (c *conn) ping() error {
	c.writing.Lock()
	defer c.writing.Unlock()
	return c.ws.WriteControl(websocket.PingMessage, nil, time.Now().Add(writeTimeout))
}
