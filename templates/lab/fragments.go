// Package lab draws the page of experiments: three charts as SVG, each with its
// form and its table.
//
// Charts have no viewBox. Their x coordinates are percentages and their y
// coordinates pixels, so they fill any width while their text keeps its size.
package lab

import (
	"context"

	"github.com/a-h/templ"

	"strongadversary/internal/fragment"
	"strongadversary/internal/lab"
)

// Changes renders the parts of the page that differ between two results for the
// same settings, as HTML by element id. If before is nil, that is all that can change.
func Changes(ctx context.Context, before *lab.Results, now lab.Results) (map[string]string, error) {
	html, err := fragment.Render(ctx, map[string]templ.Component{
		"finding": finding(now), "odds-chart": oddsChart(now), "games-chart": gamesChart(now), "grid-chart": gridChart(now), "progress": progress(now),
	})
	if err != nil || before == nil {
		return html, err
	}
	old, err := Changes(ctx, nil, *before)
	return fragment.Changed(old, html), err
}
