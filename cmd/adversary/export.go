package main

import (
	"cmp"

	"strongadversary/templates/export"
)

type exportCommand struct {
	Format string `default:"svg" env:"-" help:"One of svg, tikz, html and json."`
	Steps  string `placeholder:"A-B" env:"-" help:"Only these steps, instead of the run up to its cursor."`
	linkArgument
}

func (e *exportCommand) Run(c console) error {
	g, err := e.open(c)
	if err != nil {
		return err
	}
	file, err := export.Render(g.ToDraw(), e.Format, cmp.Or(e.Steps, g.Param("steps")))
	if err != nil {
		return err
	}
	if _, err := c.out.Write(file.Content); err != nil {
		return exit{exitFailed, err}
	}
	return nil
}
