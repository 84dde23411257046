package main

import (
	"strings"
	"testing"
)

func TestExportCommand(t *testing.T) {
	const link = "in=01&moves=A-A0r1-A1r1-B"
	for _, c := range []struct {
		args []string
		code int
		text string // of the output, or else of the message
	}{
		{[]string{link}, 0, "<svg "},
		{[]string{"--format", "tikz", link}, 0, `\begin{tikzpicture}`},
		{[]string{"--format", "json", link}, 0, `"kind": "judged"`},
		{[]string{"--format", "html", "/gallery/solo"}, 0, `data-step="0"`},
		{[]string{"--format", "svg", link + "&steps=1-2"}, 0, "steps 1–2 of 4"},
		{[]string{"--steps", "2 – 3", link + "&steps=1-2"}, 0, "steps 2–3 of 4"},
		{[]string{"--format", "png", link}, exitBadInput, "svg, tikz, html or json"},
		{[]string{"--steps", "3-9", link}, exitBadInput, "within 0-4"},
		{[]string{"moves=A-A1r7"}, exitBadInput, "move 2"},
	} {
		var out, message strings.Builder
		code := run(t.Context(), append([]string{"export"}, c.args...), console{&out, &message})
		said, silent := out.String(), message.String()
		if c.code != 0 {
			said, silent = silent, said
		}
		if code != c.code || !strings.Contains(said, c.text) || silent != "" {
			t.Errorf("%q: exit %d, want %d with %q; it printed %.80q and %q", c.args, code, c.code, c.text, out.String(), message.String())
		}
	}
}
