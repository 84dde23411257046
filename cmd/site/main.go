// Command site writes Strong Adversary as static files, which any file server can host.
//
//	go run ./cmd/site DIR
package main

import (
	"fmt"
	"os"
	"strings"

	"strongadversary/internal/site"
)

const usage = `usage: go run ./cmd/site DIR

Writes the course as static files. DIR must be new, be empty, or hold an earlier site.`

func main() {
	if len(os.Args) != 2 || os.Args[1] == "" || strings.HasPrefix(os.Args[1], "-") {
		fmt.Fprintln(os.Stderr, usage)
		os.Exit(2)
	}
	if err := run(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "site:", err)
		os.Exit(1)
	}
}

func run(dir string) error {
	if err := site.CheckFolder(dir); err != nil { // before the wait for the compiler
		return err
	}
	engine, err := site.Compile()
	if err != nil {
		return err
	}
	if engine.Bloat != nil {
		fmt.Fprintln(os.Stderr, "site: the engine works, but holds unused code that this installation of Go cannot leave out:", engine.Bloat)
	}
	files, err := site.Assemble(engine)
	if err != nil {
		return err
	}
	if err := files.Write(dir); err != nil {
		return err
	}
	fmt.Printf("Wrote %d files to %s. A first visit fetches %.2f MB.\n", len(files), dir, float64(files.FirstVisit())/1e6)
	return nil
}
