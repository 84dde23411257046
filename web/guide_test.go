package web_test

import (
	"html"
	"net/http"
	"regexp"
	"strings"
	"testing"
)

func TestGuideLinksLeadSomewhere(t *testing.T) {
	v := visit(t)
	guide := v.Get("/guide").Text
	_, main, _ := strings.Cut(guide, "<main>")
	links := regexp.MustCompile(`href="([^"]*)"`).FindAllStringSubmatch(main, -1)
	if len(links) == 0 || strings.Contains(guide, " style=") {
		t.Fatalf("the guide has no links, or a style that the policy blocks:\n%s", guide)
	}
	for _, link := range links {
		if id, within := strings.CutPrefix(link[1], "#"); within {
			if !strings.Contains(main, `id="`+id+`"`) {
				t.Errorf("there is no section %s", id)
			}
		} else if page := v.Get(html.UnescapeString(strings.TrimPrefix(link[1], "."))); page.StatusCode != http.StatusOK {
			t.Errorf("%s: status %d", link[1], page.StatusCode)
		}
	}
}
