package web_test

import (
	"net/url"
	"strings"
	"testing"

	"strongadversary/internal/webtest"
	"strongadversary/web"
)

func TestAChallengeKeepsItsNotesAndCanWithholdHints(t *testing.T) {
	v := webtest.NewVisitor(t, webtest.Start(t, web.Config{}).URL)
	const route = "/challenge?in=01&moves=A-B&at=1&note0=Before&note1=Here&note2=Spoiler"
	for want, form := range map[string]url.Values{
		"/play?in=01&goal=pause&from=1&note0=Before&note1=Here&moves=A":            {"goal": {"pause"}},
		"/play?in=01&goal=pause&from=1&note0=Before&moves=A":                       {"goal": {"pause"}, "note": {""}},
		"/play?in=01&goal=pause&from=1&hints=off&note0=Before&note1=Go%2E&moves=A": {"goal": {"pause"}, "note": {"Go."}, "hints": {"off"}},
	} {
		if link := attribute(t, v.Post(route, form).Text, `id="link"[^>]* value`); !strings.HasSuffix(link, want) {
			t.Errorf("%v made %s, want %s", form, link, want)
		}
	}
}

func TestAChallengeThatIsWonOnOpeningGetsNoLink(t *testing.T) {
	v := webtest.NewVisitor(t, webtest.Start(t, web.Config{}).URL)
	for algo, won := range map[string]bool{"paper": true, "lead1": false} {
		page := v.Post("/challenge?in=01&algo="+algo, url.Values{"goal": {"design"}}).Text
		if strings.Contains(page, "would win by opening it") != won || strings.Contains(page, `id="link"`) == won {
			t.Errorf("%s: %s", algo, page)
		}
	}
}
