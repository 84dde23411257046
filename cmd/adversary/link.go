package main

import (
	"errors"
	"fmt"

	"strongadversary/internal/resolve"
	"strongadversary/internal/textfile"
	"strongadversary/sim"
)

// maxRuleFile is far above the longest rule in any encoding, so the parser names that limit.
const maxRuleFile = 1 << 20

// linkArgument is what every command that takes a LINK embeds.
type linkArgument struct {
	Rule *string `placeholder:"FILE" env:"-" help:"Replace the link's algorithm by the rule in this file, or with - on standard input."`
	Link string  `arg:"" help:"The game: a URL, a path or a bare query."`
}

// open returns the game, and prints its notices.
func (a linkArgument) open(c console) (resolve.Game, error) {
	g, err := resolve.One(a.Link)
	if a.Rule != nil {
		name, text, readErr := readRule(*a.Rule)
		if readErr != nil {
			return g, fmt.Errorf("--rule: %w", readErr)
		}
		g, err = g.WithRule(text)
		if bad, inRule := errors.AsType[*resolve.RuleError](err); inRule {
			err = fmt.Errorf("%s, %w", name, bad.Cause)
		}
	}
	for _, notice := range g.Notices {
		fmt.Fprintln(c.err, "adversary:", notice)
	}
	return g, err
}

func readRule(path string) (name, text string, err error) {
	name, file, err := openInput(path)
	if err != nil {
		return "", "", err
	}
	defer file.Close()
	parses := func(text string) bool {
		_, err := sim.ParseRule(text)
		return err == nil
	}
	if text, err = textfile.Read(file, maxRuleFile, parses); err != nil {
		err = fmt.Errorf("%s cannot be read: %w", name, err)
	}
	return name, text, err
}
