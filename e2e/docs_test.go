package e2e

import (
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/webtest"
	"strongadversary/web"
)

var (
	docRoute   = regexp.MustCompile("(?:[\\s(`'\"<]|:8080)(/(?:play|embed|lessons|gallery|lecture|lab|guide|api/replay|export\\.\\w+)\\b[^\\s`'\")|>\\]]*)")
	docCommand = regexp.MustCompile(`adversary [a-z]+ [^'\n]*'(in=[^']*)'`)
	docFile    = regexp.MustCompile(`\]\(([\w.][\w./@-]*)?(?:#([^)]+))?\)`)
	docHeading = regexp.MustCompile(`(?m)^#+ (.+)$`)
	// What a heading loses on the way to its anchor.
	punctuation = regexp.MustCompile(`[^\pL\pN_ -]`)
	// A route such as /lessons/ID stands for many, and is no link.
	placeholder = regexp.MustCompile(`…|\.\.\.|\b(ID|LINK)\b`)
)

const readme = "../README.md"

// manual returns the text of the README and of each page, by its path.
func manual(t *testing.T) map[string]string {
	t.Helper()
	files, _ := filepath.Glob("../docs/*.md")
	if len(files) == 0 {
		t.Fatal("found no pages")
	}
	pages := map[string]string{}
	for _, file := range append(files, readme) {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		pages[file] = string(text)
	}
	return pages
}

func TestTheManualIsShort(t *testing.T) {
	const limit = 11_000
	words := 0
	for _, text := range manual(t) {
		words += len(strings.Fields(text))
	}
	if words >= limit {
		t.Errorf("the manual has %d words, and must stay under %d", words, limit)
	}
}

func TestTheReadmeListsEveryPage(t *testing.T) {
	pages := manual(t)
	for file := range pages {
		if cell := "](docs/" + filepath.Base(file) + ") |"; file != readme && !strings.Contains(pages[readme], cell) {
			t.Errorf("the README's table lacks %s", file)
		}
	}
}

func TestEveryFileAndHeadingThatTheDocsLinkToExists(t *testing.T) {
	pages, anchors := manual(t), 0
	for file, text := range pages {
		for _, found := range docFile.FindAllStringSubmatch(text, -1) {
			target, anchor := file, found[2]
			if found[1] != "" {
				target = filepath.Join(filepath.Dir(file), found[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", file, err)
			}
			if anchor == "" {
				continue
			}
			anchors++
			if !slices.ContainsFunc(docHeading.FindAllStringSubmatch(pages[target], -1), func(heading []string) bool {
				return strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(heading[1]), ""), " ", "-") == anchor
			}) {
				t.Errorf("%s: %s has no heading for #%s", file, target, anchor)
			}
		}
	}
	if anchors == 0 {
		t.Error("found no link to a heading")
	}
}

func TestEveryLinkInTheDocsOpens(t *testing.T) {
	v := webtest.NewVisitor(t, webtest.Start(t, web.Config{}).URL)
	opened := 0
	for file, text := range manual(t) {
		var routes []string
		for _, found := range docRoute.FindAllStringSubmatch(text, -1) {
			routes = append(routes, strings.TrimRight(found[1], ".,;:"))
		}
		for _, found := range docCommand.FindAllStringSubmatch(text, -1) {
			routes = append(routes, "/play?"+found[1])
		}
		for _, route := range routes {
			if placeholder.MatchString(route) {
				continue
			}
			opened++
			if page := v.Get(route); page.StatusCode != http.StatusOK || strings.Contains(page.Text, `id="problem"`) {
				t.Errorf("%s: %s does not open whole (%s)", file, route, page.Status)
			}
		}
	}
	if opened < 20 {
		t.Errorf("found only %d links", opened)
	}
}
