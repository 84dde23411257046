package web

import (
	"runtime"
	"sync"
	"weak"

	"strongadversary/internal/play"
	"strongadversary/internal/view"
)

// frameMessages holds the socket message of each frame for as long as a room holds
// the frame, so that it is encoded and compressed once for all guests.
var frameMessages = struct {
	sync.Mutex
	of map[weak.Pointer[view.Frame]]*message
}{of: map[weak.Pointer[view.Frame]]*message{}}

func frameMessage(f *view.Frame) *message {
	key := weak.Make(f)
	frameMessages.Lock()
	defer frameMessages.Unlock()
	if frameMessages.of[key] == nil {
		frameMessages.of[key] = newMessage(play.Patch{HTML: f.HTML, Redial: f.Away})
		runtime.AddCleanup(f, forgetFrame, key)
	}
	return frameMessages.of[key]
}

func forgetFrame(key weak.Pointer[view.Frame]) {
	frameMessages.Lock()
	defer frameMessages.Unlock()
	delete(frameMessages.of, key)
}
