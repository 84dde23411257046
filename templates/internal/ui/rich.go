package ui

import (
	"context"
	"io"
	"strings"

	"github.com/a-h/templ"

	"strongadversary/sim"
)

// Rich writes text with each value in it, such as (0,1), as a coloured chip.
// All else is escaped, so a user's text is safe to pass.
func Rich(text string) templ.Component {
	return templ.ComponentFunc(func(_ context.Context, w io.Writer) error {
		var out strings.Builder
		for rest := text; rest != ""; {
			before, after, found := strings.Cut(rest, "(")
			out.WriteString(templ.EscapeString(before))
			rest = after
			if pref, size := valueAt(after); size > 0 {
				out.WriteString(`<b class="chip ` + Tone(pref) + `">(` + after[:size] + `</b>`)
				rest = after[size:]
			} else if found {
				out.WriteByte('(')
			}
		}
		_, err := io.WriteString(w, out.String())
		return err
	})
}

// valueAt measures the "0,12)" that text starts with, if it does.
func valueAt(text string) (pref sim.Pref, size int) {
	for pref := range sim.Bot + 1 {
		if round, found := strings.CutPrefix(text, pref.String()+","); found {
			if rest := strings.TrimLeft(round, "0123456789"); rest != round && strings.HasPrefix(rest, ")") {
				return pref, len(text) - len(rest) + 1
			}
		}
	}
	return 0, 0
}
