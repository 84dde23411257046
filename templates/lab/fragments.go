// Package lab draws the page of experiments: three charts as SVG, each with its
// form and its table.
//
// Charts have no viewBox. Their x coordinates are percentages and their y
// coordinates pixels, so they fill any width while their text keeps its size.
package lab

import (
	"context"
	"strings"

	"github.com/a-h/templ"

	"strongadversary/internal/lab"
)

// Changes renders the parts of the page that differ between two results for the
// same settings, as HTML by element id. If before is nil, that is all that can change.
func Changes(ctx context.Context, before *lab.Results, now lab.Results) (map[string]string, error) {
	html := map[string]string{}
	for _, part := range []struct {
		id    string
		draw  func(lab.Results) templ.Component
		stage func(lab.Results) any
	}{
		{"finding", finding, func(r lab.Results) any { return lab.Progress(r.Finding) }},
		{"odds-chart", oddsChart, func(r lab.Results) any { return lab.Progress(r.Curves) }},
		{"games-chart", gamesChart, func(r lab.Results) any { return lab.Progress(r.Series) }},
		{"grid-chart", gridChart, func(r lab.Results) any { return lab.Progress(r.Cells) }},
		{"progress", progress, func(r lab.Results) any { return [...]any{r.Progress(), r.Busy} }},
	} {
		if before != nil && part.stage(*before) == part.stage(now) {
			continue
		}
		var out strings.Builder
		if err := part.draw(now).Render(ctx, &out); err != nil {
			return nil, err
		}
		html[part.id] = out.String()
	}
	return html, nil
}
