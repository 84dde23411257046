// Package yield lets a long search give way to other work. It lies below every layer.
package yield

import "runtime"

// Now lets other goroutines run and, in a browser, lets messages in. A search
// calls it at least every few milliseconds.
func Now() {
	runtime.Gosched()
	toEventLoop()
}
