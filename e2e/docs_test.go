package e2e

import (
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"strongadversary/internal/webtest"
	"strongadversary/web"
)

var (
	docRoute   = regexp.MustCompile("(?:[\\s(`'\"<]|:8080)(/(?:play|embed|lessons|gallery|lab|guide|api/replay|export\\.\\w+)\\b[^\\s`'\")|>\\]]*)")
	docCommand = regexp.MustCompile(`adversary [a-z]+ [^'\n]*'(in=[^']*)'`)
	docFile    = regexp.MustCompile(`\]\(([\w./-]+\.(?:md|png|gif|conf|service))(?:#[\w-]*)?\)`)
	// A route such as /lessons/ID stands for many, and is no link.
	placeholder = regexp.MustCompile(`…|\.\.\.|\b(ID|LINK)\b`)
)

func TestEveryLinkInTheDocsOpens(t *testing.T) {
	v := webtest.NewVisitor(t, webtest.Start(t, web.Config{}).URL)
	files, _ := filepath.Glob("../docs/*.md")
	opened := 0
	for _, file := range append(files, "../README.md") {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		var routes []string
		for _, found := range docRoute.FindAllSubmatch(text, -1) {
			routes = append(routes, strings.TrimRight(string(found[1]), ".,;:"))
		}
		for _, found := range docCommand.FindAllSubmatch(text, -1) {
			routes = append(routes, "/play?"+string(found[1]))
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
		for _, found := range docFile.FindAllSubmatch(text, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(file), string(found[1]))); err != nil {
				t.Errorf("%s: %v", file, err)
			}
		}
	}
	if opened < 20 {
		t.Errorf("found only %d links", opened)
	}
}
