// Command adversary serves the game, and replays, solves and exports its links.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/alecthomas/kong"
)

const description = `Play the adversary against randomized consensus on weak registers.

Examples:

	adversary                                      play at the address that it prints
	adversary serve --addr 0.0.0.0:8080            let a class's phones join
	adversary replay 'in=01&moves=A-A0r1-Anr0'     tell a run step by step
	adversary odds 'in=01&target=4'                exact odds for a perfect adversary
	adversary check --rounds 3 'in=01&algo=lead1'  find the shortest violation
	adversary check --rounds 5 --rule my.txt in=01 attack your own algorithm
	adversary prove in=011                         prove the theorem for all rounds
	adversary export --format svg 'in=0&moves=A'   draw a run
	adversary mark answers.xlsx > marks.csv        mark a class's homework

A LINK is a full URL, a path or a bare query. Quote it, as it contains &.
The address of a lesson or a demo, such as /gallery/inversion, is one too.`

// Exit codes, besides 0.
const (
	exitViolated = 1
	exitFailed   = 1 // to serve, or to write
	exitBadInput = 2
	exitUnknown  = 3
)

// version is set by the release script.
var version = ""

type cli struct {
	Version kong.VersionFlag `help:"Print the version." env:"-"`

	Serve    serveCommand    `cmd:"" default:"withargs" help:"Serve the game (the default)."`
	Replay   replayCommand   `cmd:"" help:"Tell a link's run, and judge its goal."`
	Odds     oddsCommand     `cmd:"" help:"Give the best adversary's exact odds of reaching the target."`
	Check    checkCommand    `cmd:"" help:"Search every run for a violation of agreement, validity or progress."`
	Prove    proveCommand    `cmd:"" help:"Prove or refute safety and termination, for all rounds."`
	Export   exportCommand   `cmd:"" help:"Write a run as SVG, TikZ, a page to step through, or JSON."`
	Simulate simulateCommand `cmd:"" help:"Let a bot play many seeded games."`
	Mark     markCommand     `cmd:"" help:"Judge the links in a file of answers."`
	Lessons  lessonsCommand  `cmd:"" help:"List the course."`
}

// console is where a command writes. A command's Run may take it and a context.
type console struct{ out, err io.Writer }

func (c console) printJSON(value any) error {
	encoder := json.NewEncoder(c.out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// exit ends the program with a code, and a message unless cause is nil. Any
// other error that a command returns is bad input.
type exit struct {
	code  int
	cause error
}

func (e exit) Error() string { return fmt.Sprint(e.cause) }

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal kills
	os.Exit(run(ctx, os.Args[1:], console{os.Stdout, os.Stderr}))
}

func run(ctx context.Context, args []string, c console) int {
	parser := kong.Must(&cli{},
		kong.Name("adversary"), kong.Description(description), kong.DefaultEnvars("ADVERSARY"),
		kong.Vars{"version": "adversary " + buildVersion()}, serveDefaults,
		kong.Writers(c.out, c.err), kong.BindTo(ctx, (*context.Context)(nil)), kong.Bind(c),
		kong.ConfigureHelp(kong.HelpOptions{WrapUpperBound: 100}),
	)
	if len(args) > 0 && args[0] == "help" {
		args = append(args[1:], "--help")
	}
	command, err := parser.Parse(args)
	if err != nil {
		err = fmt.Errorf("%w; see adversary --help", err)
	} else {
		err = command.Run()
	}
	if err == nil {
		return 0
	}
	e, chosen := errors.AsType[exit](err)
	if !chosen {
		e = exit{exitBadInput, err}
	}
	if e.cause != nil {
		fmt.Fprintln(c.err, "adversary:", e.cause)
	}
	return e.code
}

func buildVersion() string {
	if info, known := debug.ReadBuildInfo(); version == "" && known {
		return info.Main.Version
	}
	return version
}
