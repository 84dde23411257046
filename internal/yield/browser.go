//go:build js

package yield

import (
	"syscall/js"
	"time"
)

// slice is how long searches may keep a click waiting.
const slice = 3 * time.Millisecond

// There is one thread and no preemption, so these need no lock.
var (
	resumed time.Time
	turn    chan struct{} // not nil while searches wait
	port    js.Value
)

// toEventLoop parks every search until a message to ourselves arrives. Go hands the
// thread back only when all goroutines wait, and a timer would cost 4 ms each time.
func toEventLoop() {
	if turn == nil {
		if time.Since(resumed) < slice {
			return
		}
		if port.IsUndefined() {
			listen()
		}
		turn = make(chan struct{})
		port.Call("postMessage", nil)
	}
	<-turn
}

func listen() {
	channel := js.Global().Get("MessageChannel").New()
	port = channel.Get("port2")
	channel.Get("port1").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		close(turn)
		turn, resumed = nil, time.Now()
		return nil
	}))
}
