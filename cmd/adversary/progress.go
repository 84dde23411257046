package main

import (
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// showProgress keeps a count of long work on a terminal until done is called.
// total is -1 if it is not known.
func (c console) showProgress(unit string, total int64, count func() int64) (done func()) {
	if file, is := c.err.(*os.File); !is || !term.IsTerminal(int(file.Fd())) {
		return func() {}
	}
	stop := make(chan struct{})
	var painter sync.WaitGroup
	painter.Go(func() {
		bar := progressbar.NewOptions64(total,
			progressbar.OptionSetWriter(c.err), progressbar.OptionSetDescription(unit+" (Ctrl-C stops)"),
			progressbar.OptionShowCount(), progressbar.OptionClearOnFinish(), progressbar.OptionSetSpinnerChangeInterval(0))
		defer bar.Finish()
		for {
			select {
			case <-stop:
				return
			case <-time.After(200 * time.Millisecond):
				bar.Set64(count())
			}
		}
	})
	return func() {
		close(stop)
		painter.Wait()
	}
}
