package web

import (
	"runtime"
	"sync"
	"weak"

	"github.com/gorilla/websocket"

	"strongadversary/internal/play"
	"strongadversary/internal/view"
)

// frameMessages holds the socket message of each frame for as long as a room holds
// the frame, so that it is encoded and compressed once for all guests.
var frameMessages = struct {
	sync.Mutex
	of map[weak.Pointer[view.Frame]]*websocket.PreparedMessage
}{of: map[weak.Pointer[view.Frame]]*websocket.PreparedMessage{}}

func frameMessage(f *view.Frame) (message *websocket.PreparedMessage, err error) {
	key := weak.Make(f)
	frameMessages.Lock()
	defer frameMessages.Unlock()
	if message = frameMessages.of[key]; message != nil {
		return message, nil
	}
	message, err = websocket.NewPreparedMessage(websocket.TextMessage, encode(play.Patch{HTML: f.HTML, Redial: f.Away}))
	frameMessages.of[key] = message
	runtime.AddCleanup(f, forgetFrame, key)
	return message, err
}

func forgetFrame(key weak.Pointer[view.Frame]) {
	frameMessages.Lock()
	defer frameMessages.Unlock()
	delete(frameMessages.of, key)
}

func (c *conn) sendFrame(f *view.Frame) error {
	message, err := frameMessage(f)
	if err != nil {
		return err
	}
	return c.write(func() error { return c.ws.WritePreparedMessage(message) })
}
