package e2e

import (
	"maps"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"strongadversary/internal/webtest"
	"strongadversary/web"
)

// withoutPopovers renames them in every page, style and script, so that Chromium knows them no better than Safari 16 does.
func withoutPopovers(app http.Handler) http.Handler {
	rename := strings.NewReplacer("popover", "unknown", "Popover", "Unknown")
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Upgrade") != "" {
			app.ServeHTTP(w, r)
			return
		}
		r.Header.Del("Accept-Encoding")
		answer := httptest.NewRecorder()
		app.ServeHTTP(answer, r)
		maps.Copy(w.Header(), answer.Header())
		w.WriteHeader(answer.Code)
		rename.WriteString(w, answer.Body.String())
	})
}

func TestDialogsAndKeysWorkWithoutPopovers(t *testing.T) {
	site := webtest.Start(t, web.Config{})
	site.Wrap = withoutPopovers
	site.Restart()
	b := openTab(t, laptop, site.URL+"/play?in=01")
	b.awaitSocket()
	awaitOpen := func(id string) {
		t.Helper()
		b.await(`[...document.querySelectorAll("[role=dialog]")].filter((d) => d.checkVisibility()).map((d) => d.id).join() == %q`, id)
	}
	awaitOpen("")

	b.click("[unknowntarget=share]")
	awaitOpen("share")
	b.await(`((r) => r.top > 0 && r.bottom < 720 && r.left + r.right == 1280)($("#share").getBoundingClientRect())`)
	b.keys(kb.Escape)
	awaitOpen("")
	b.await(`document.activeElement.matches("[unknowntarget=share]")`)

	b.keys("?")
	awaitOpen("keys")
	b.keys("a", kb.Enter) // no move, and then the Close button
	awaitOpen("")
	b.keys("b")
	b.awaitLink("moves=B")

	b.keys("?")
	b.click("#keys dd")
	awaitOpen("keys")
	b.do(chromedp.MouseClickXY(3, 400))
	awaitOpen("")
}
