package export

import (
	"bytes"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"strongadversary/internal/simtest"
	"strongadversary/sim/gallery"
)

// readPage returns a page's text, and how many of each element it has.
func readPage(t *testing.T, page []byte) (text string, elements map[string]int) {
	t.Helper()
	root, err := html.Parse(bytes.NewReader(page))
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	elements = map[string]int{}
	for n := range root.Descendants() {
		if n.Type == html.TextNode {
			out.WriteString(n.Data)
		} else {
			elements[n.Data]++
		}
	}
	return out.String(), elements
}

func TestEveryDemoIsOneSmallFileWithAllItsNotes(t *testing.T) {
	outside, largest := regexp.MustCompile(`\b(src|href)="[^d]|@import|\bimport |https?:`), 0
	unticked := strings.NewReplacer("[ ] ", "", "[x] ", "")
	for _, demo := range gallery.All() {
		page := render(t, demo.Scenario, "html", "").Content
		if largest = max(largest, len(page)); len(page) >= 200_000 {
			t.Errorf("%s has %d bytes", demo.ID, len(page))
		}
		if found := outside.Find(page); found != nil {
			t.Errorf("%s refers to another file: %s", demo.ID, found)
		}
		text, _ := readPage(t, page)
		for step, note := range demo.Scenario.Notes {
			for line := range strings.SplitSeq(unticked.Replace(note), "\n") {
				if !strings.Contains(text, line) {
					t.Errorf("%s lacks %q of step %d", demo.ID, line, step)
				}
			}
		}
	}
	t.Logf("the largest has %d bytes", largest)
}

func TestAPageKeepsTextAsText(t *testing.T) {
	s := narrated(t)
	text, elements := readPage(t, render(t, s, "html", "").Content)
	if !strings.Contains(text, s.Notes[7]) || strings.Count(text, s.Title) != 2 || elements["script"] != 1 {
		t.Errorf("it has %d scripts, and lacks the note or the title", elements["script"])
	}
}

func TestAPageOpensAtTheCursorUnlessThatIsTheEnd(t *testing.T) {
	for _, c := range []struct{ at, steps, want string }{{"", "", "0"}, {"&at=4", "", "4"}, {"&at=4", "6-9", "6"}, {"", "5", "5"}} {
		if page := render(t, simtest.Parse(t, story+c.at), "html", c.steps).Content; !bytes.Contains(page, []byte(`data-step="`+c.want+`"`)) {
			t.Errorf("%+v opens elsewhere", c)
		}
	}
}

func TestALongRunNeedsARangeToBeAPage(t *testing.T) {
	s := simtest.Endless(3, 1000)
	if _, err := Render(s, "html", ""); err == nil || !strings.Contains(err.Error(), "at most 200 steps, not 1000: set steps to a range such as 901-1000") {
		t.Errorf("got %v", err)
	}
	if text, _ := readPage(t, render(t, s, "html", "901-1000").Content); strings.Count(text, " of 1000") != 100 {
		t.Error("the range does not have its 100 steps")
	}
}

func BenchmarkLargestPage(b *testing.B) {
	s := simtest.Endless(12, maxStepped)
	for b.Loop() {
		file, _ := Render(s, "html", "")
		b.ReportMetric(float64(len(file.Content)), "bytes")
	}
}
