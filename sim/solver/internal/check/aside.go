package check

import (
	"fmt"
	"runtime/debug"
)

// aside starts work on a goroutine of its own. Call wait once: it returns when
// work has, and repeats a panic of work where the search's caller can recover it.
func aside(work func()) (wait func()) {
	done := make(chan string, 1)
	go func() {
		defer close(done)
		defer func() {
			if cause := recover(); cause != nil {
				done <- fmt.Sprintf("%v\n%s", cause, debug.Stack())
			}
		}()
		work()
	}()
	return func() {
		if failure, panicked := <-done; panicked {
			panic(failure)
		}
	}
}
