package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"strongadversary/internal/mark"
	"strongadversary/server/oracle"
)

type markCommand struct {
	JSON      bool          `help:"Print JSON."`
	Challenge []string      `placeholder:"LINK" sep:"none" env:"-" help:"Mark an answer to any other challenge as not won. May be repeated."`
	Timeout   time.Duration `default:"2m" help:"The solver's time for the whole file."`
	File      string        `arg:"" help:"CSV, TSV, xlsx, or links one to a line; - is standard input."`
}

func (m *markCommand) Run(ctx context.Context, c console) error {
	if m.Timeout <= 0 {
		return errors.New("--timeout must be above 0")
	}
	options := mark.Options{Experts: oracle.New(oracle.Limits{}).Experts(), SolverTime: m.Timeout}
	for _, link := range m.Challenge {
		if strings.TrimSpace(link) == "" { // as from a shell variable that is not set
			return errors.New("--challenge needs a link")
		}
		set, err := mark.Challenges(link)
		if err != nil {
			return err
		}
		options.Challenges = append(options.Challenges, set...)
	}
	name, file, err := openInput(m.File)
	if err != nil {
		return err
	}
	defer file.Close()
	table, err := mark.File(ctx, file, options)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	for _, notice := range table.Notices {
		fmt.Fprintln(c.err, "adversary:", notice)
	}
	write := table.WriteCSV
	if m.JSON {
		write = table.WriteJSON
	}
	if err := write(c.out); err != nil {
		return exit{exitFailed, err}
	}
	return nil
}

// openInput opens a file, or for - standard input.
func openInput(path string) (name string, file io.ReadCloser, err error) {
	if path == "-" {
		return "standard input", io.NopCloser(os.Stdin), nil
	}
	file, err = os.Open(path)
	return path, file, err
}
