package e2e

import (
	"testing"

	"strongadversary/internal/simtest"
)

// Each game shows the longest text of one fate: all three have flipped, or may yet.
func TestTheRaceOfThreeFitsALaptop(t *testing.T) {
	simtest.NeedFull(t, "it opens four pages")
	const tied = "/play?in=011&reg=atomic&moves=A-B-C-A-A-A-B-B-B-C-C-C-A-B-C-A-A-A-B-B-B-C-C-C"
	site := host(t)
	b := openTab(t, laptop, "about:blank")
	for route, text := range map[string]string{
		tied:                  "Unless a coin",
		tied + "-Af0-Bf0":     "Nobody but C",
		tied + "-Af0-Bf0-Cf1": "not enough",
		tied + "-Af0-Bf0-Cf0": "You are doomed",
	} {
		b.stage(site.URL, scene{route: route, ready: text})
		if cut := read[int](b, `$("#right .body").scrollHeight - $("#right .body").clientHeight`); cut > 0 {
			t.Errorf("%q: %d px of the panel are cut", text, cut)
		}
	}
}
