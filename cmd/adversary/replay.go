package main

import (
	"context"
	"fmt"
	"text/tabwriter"

	"strongadversary/internal/report"
	"strongadversary/server"
	"strongadversary/server/oracle"
	"strongadversary/templates"
)

type replayCommand struct {
	JSON bool `help:"Print JSON."`
	linkArgument
}

func (r *replayCommand) Run(ctx context.Context, c console) error {
	g, err := r.open(c)
	if err != nil {
		return err
	}
	s := g.Scenario
	o := oracle.New(oracle.Limits{})
	replay, err := report.NewReplay(ctx, s, o)
	if err != nil {
		return exit{exitUnknown, fmt.Errorf("the goal cannot be judged: %w", err)}
	}
	if r.JSON {
		return c.printJSON(replay)
	}
	game, err := server.Open(replay.Scenario, server.Memory{}, o)
	if err != nil {
		return err
	}
	game.Settle(ctx, false)
	_, err = fmt.Fprint(c.out, templates.Account(game.View()))
	return err
}

type lessonsCommand struct {
	JSON bool `help:"Print JSON, with a solution for each lesson that has one."`
}

func (l *lessonsCommand) Run(c console) error {
	if l.JSON {
		return c.printJSON(report.Lessons())
	}
	table, chapter, number := tabwriter.NewWriter(c.out, 0, 0, 2, ' ', 0), "", 0
	for _, entry := range report.Lessons() {
		if entry.Chapter != chapter {
			chapter = entry.Chapter
			fmt.Fprintln(table, chapter)
		}
		if entry.Optional {
			fmt.Fprintf(table, "\t%s (optional)\t/lessons/%s\n", entry.Title, entry.ID)
			continue
		}
		number++
		fmt.Fprintf(table, "  %2d\t%s\t/lessons/%s\n", number, entry.Title, entry.ID)
	}
	return table.Flush()
}
