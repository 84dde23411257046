package web

import (
	"context"
	"encoding/json"
	"html"
	"maps"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"

	"strongadversary/server/oracle"
)

const labSmall = "/lab?odds-rounds=6&n=2&target=5&games=50&check-rounds=4"

func labApp(t *testing.T, config Config) *App {
	t.Helper()
	a, err := New(config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(a.Close)
	return a
}

func labGet(ctx context.Context, a *App, address, accept string) *httptest.ResponseRecorder {
	r, w := httptest.NewRequestWithContext(ctx, http.MethodGet, address, nil), httptest.NewRecorder()
	r.Header.Set("Accept", accept)
	a.ServeHTTP(w, r)
	return w
}

func labExpect(t *testing.T, page string, present bool, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if strings.Contains(page, text) != present {
			t.Errorf("presence of %q should be %v", text, present)
		}
	}
}

func TestLabWithoutScripts(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a := labApp(t, Config{})
		page := labGet(t.Context(), a, labSmall+"&wait=1", "text/html").Body.String()
		labExpect(t, page, true, "<b>1/2</b>", "<b>3/4</b>", "<td>27/64</td>", "linearizable and regular", "× 3/4 a round: exactly the bound",
			"× 1/2 a round: below the bound", "50 games", "agreement breaks in 13 moves", "still tied in round 20", `name="games" value="50"`)
		labExpect(t, page, false, `id="running"`, "…", "style=", "NaN")

		links := regexp.MustCompile(`href="\.(/(?:play\?|gallery/)[^"]+)"`).FindAllStringSubmatch(page, -1)
		if len(links) < 25 {
			t.Errorf("only %d links to runs", len(links))
		}
		for _, link := range links {
			address := strings.Replace(html.UnescapeString(link[1]), "/play", "/api/replay", 1)
			if w := labGet(t.Context(), a, address, "").Result(); w.StatusCode >= http.StatusBadRequest {
				t.Errorf("%s: %s", address, w.Status)
			}
		}
	})
}

func TestLabStreamEndsWithTheWholePage(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a := labApp(t, Config{})
		w := labGet(t.Context(), a, labSmall, "application/json")
		if !w.Flushed || w.Header().Get("X-Accel-Buffering") != "no" {
			t.Error("the stream may be held back")
		}
		shown := map[string]string{}
		for line := range strings.Lines(w.Body.String()) {
			var fragments map[string]string
			if err := json.Unmarshal([]byte(line), &fragments); err != nil {
				t.Fatal(err)
			}
			maps.Copy(shown, fragments)
		}
		labExpect(t, shown["progress"], true, "data-done")
		page := labGet(t.Context(), a, labSmall, "text/html").Body.String()
		for _, id := range []string{"finding", "odds-chart", "games-chart", "grid-chart"} {
			if !strings.Contains(shown[id], `id="`+id+`"`) || !strings.Contains(page, shown[id]) {
				t.Errorf("the streamed %s is not the page's", id)
			}
		}
	})
}

func TestLabStopsWhenTheVisitorHasLeft(t *testing.T) {
	a := labApp(t, Config{})
	left, leave := context.WithCancel(t.Context())
	leave()
	const huge = "/lab?odds-n=4&odds-rounds=20&check-in=0011&check-rounds=12"
	labGet(left, a, huge, "application/json")
	page := labGet(t.Context(), a, huge, "text/html").Body.String()
	labExpect(t, page, true, `id="running"`, "wait=1")
	labExpect(t, page, false, "canceled", "cancelled", "deadline", "✓")
}

func TestLabNeverPassesTheUnknown(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a := labApp(t, Config{Solver: oracle.Limits{MemoryBytes: 1}})
		page := labGet(t.Context(), a, labSmall+"&wait=1", "text/html").Body.String()
		labExpect(t, page, true, "No odds for regular registers", "not solved", "Cannot play", ">unknown<")
		labExpect(t, page, false, "✓", "validity hold")
	})
}

func TestLabRefusesBadSettings(t *testing.T) {
	w := labGet(t.Context(), labApp(t, Config{}), "/lab?games=99999999", "text/html")
	if w.Code != http.StatusBadRequest {
		t.Errorf("status %d", w.Code)
	}
	labExpect(t, w.Body.String(), true, "games needs a whole number from 1 to 10000")
}
