package main

import (
	"cmp"

	"strongadversary/internal/report"
	"strongadversary/sim/scenario"
	"strongadversary/templates/export"
)

type exportCommand struct {
	Format string `default:"svg" env:"-" help:"One of svg, tikz and json."`
	Steps  string `placeholder:"A-B" env:"-" help:"Only these steps, instead of the run up to its cursor."`
	Link   string `arg:"" help:"The run."`
}

func (e *exportCommand) Run(c console) error {
	s, err := report.Parse(e.Link)
	if err != nil {
		return err
	}
	file, err := export.Render(s, e.Format, cmp.Or(e.Steps, scenario.Param(e.Link, "steps")))
	if err != nil {
		return err
	}
	if _, err := c.out.Write(file.Content); err != nil {
		return exit{exitFailed, err}
	}
	return nil
}
