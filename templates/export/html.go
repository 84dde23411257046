package export

import (
	"bytes"
	"context"
	"fmt"
	"regexp"
	"strings"

	"strongadversary/static"
	"strongadversary/templates/internal/reel"
	"strongadversary/templates/internal/words"
)

// maxStepped is far more than anyone steps through, and keeps the cost of a reel small.
const maxStepped = 200

// steppedPage returns the one-file demo. It opens at the cursor, unless that leaves nothing to step to.
func steppedPage(e excerpt) []byte {
	r := reel.Reel{Run: e.run, First: e.first, Last: e.last, At: e.first}
	if e.first < e.At && e.At < e.last {
		r.At = e.At
	}
	var out bytes.Buffer
	demo(e, r).Render(context.Background(), &out) // a Buffer cannot fail
	return out.Bytes()
}

var moduleSyntax = regexp.MustCompile(`(?m)^(import .*\n|export )`)

func inlineScript() string {
	files := static.Files()
	modules := string(files["js/reel.js"]) + string(files["js/slides.js"]) + string(files["js/demo.js"])
	return `<script type="module">` + moduleSyntax.ReplaceAllString(modules, "") + "</script>"
}

func inlineStyles() string {
	files := static.Files()
	return "<style>" + string(files["style.css"]) + string(files["reel.css"]) + string(files["demo.css"]) + "</style>"
}

// scriptlessStyles lets a row of radio buttons do what the script does: they hide
// what begins after the checked one's step, and what ends before it.
func scriptlessStyles(e excerpt) string {
	var rules strings.Builder
	for step := e.first; step <= e.last; step++ {
		fmt.Fprintf(&rules, `:checked~#s%[1]d~* [data-from="%[1]d"],#s%[1]d~:checked~* [data-to="%[1]d"],`, step)
	}
	return "<style>.reel [data-from]:not([data-on]){display:revert}" + strings.TrimSuffix(rules.String(), ",") + "{display:none!important}</style>"
}

// telling is the board's story of a step, for someone who only watches.
func (e excerpt) telling(step int) (headline string, paragraphs []string) {
	state := e.run.StateAt(step)
	headline, paragraphs = words.Headline(e.run, step), words.Explain(e.run, step, state)
	if step == 0 {
		return "The start.", paragraphs[:1] // the rest tells a player how to move
	}
	if e.Rule == nil { // only a rule of one's own is listed
		for i, text := range paragraphs {
			paragraphs[i] = words.WithoutLines(text)
		}
	}
	if step == e.last && state.Over() {
		paragraphs = append(paragraphs, words.Decisions(state))
	}
	return headline, paragraphs
}
