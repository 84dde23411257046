package lab

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/a-h/templ"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
	"strongadversary/templates/internal/ui"
	"strongadversary/templates/internal/words"
)

// pending stands for a result that is still to come.
const pending = "…"

// across is the x coordinate at a fraction of a chart's width.
func across(fraction float64) string { return fmt.Sprintf("%.4g%%", 100*fraction) }

// up is the y coordinate of a probability, on a plot of some height whose top is at 0.
func up(p float64, height int) float64 { return math.Round(10*(1-p)*float64(height)) / 10 }

// percent has the two decimals that one game in 10,000 needs, only where it needs them.
func percent(p float64) string {
	decimals := 1
	if nearest := min(p, 1-p); nearest == 0 {
		decimals = 0
	} else if nearest < 0.001 {
		decimals = 2
	}
	return strconv.FormatFloat(100*p, 'f', decimals, 64) + "%"
}

func registerName(kind sim.RegisterKind) string {
	name, _ := words.Registers(kind)
	return name
}

func variantName(c sim.Config) string {
	if c.Rule != nil {
		return "your rule"
	}
	name, _ := words.Algo(c.Algo)
	return name
}

func playURL(ctx context.Context, s scenario.Scenario) templ.SafeURL {
	return ui.URL(ctx, "play?"+s.Query())
}
