package timeline

import (
	"fmt"
	"testing"

	"strongadversary/internal/simtest"
)

func TestArrowsAreDrawnForTheLatestPassAndForOldValues(t *testing.T) {
	for link, want := range map[string]string{
		"in=01&moves=A-B":                           "",
		"in=01&moves=A-B-A0r1-A1r1-B0r1":            "5 old ",
		"in=01&moves=A-B-A0r1-A1r1-A":               "3 4 ",
		"in=01&moves=A-A0r1-Anr0-A-A0r2-B-A1r1":     "3 old 5 7 ",
		"in=01&moves=A-A0r1-B-Anr0-B0r1":            "4 old 5 old ",
		"in=01&reg=atomic&moves=A-A0r1-Anr0-B-B0r1": "5 ",
		"in=01&reg=safe&moves=A-A0r1-A0r2":          "2 ",
	} {
		run := simtest.Parse(t, link).Run()
		p := Layout(run, run.StateAt(run.Len()), Window{To: run.Len(), Step: run.Len(), LaneHeight: 72})
		got := ""
		for _, c := range p.Causes(run) {
			got += fmt.Sprint(c.Read.Returned, " ") + map[bool]string{true: "old "}[c.Old]
		}
		if got != want {
			t.Errorf("%s: arrows to the reads of steps %q, want %q", link, got, want)
		}
	}
}
