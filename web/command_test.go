package web

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"testing"

	"strongadversary/internal/resolve"
	"strongadversary/internal/simtest"
	"strongadversary/sim/scenario"
)

func TestAPanicHarmsOnlyItsRequest(t *testing.T) {
	app, _ := New(Config{})
	defer app.Close()
	app.router.Get("/boom", func(http.ResponseWriter, *http.Request) { panic("boom") })
	for _, c := range []struct {
		route  string
		status int
	}{{"/boom", 500}, {"/play", 200}} {
		w := httptest.NewRecorder()
		if app.ServeHTTP(w, httptest.NewRequest(http.MethodGet, c.route, nil)); w.Code != c.status {
			t.Errorf("%s: status %d", c.route, w.Code)
		}
	}
}

// BenchmarkOpen serves the page of a link of 10,000 moves.
func BenchmarkOpen(b *testing.B) {
	app, _ := New(Config{})
	defer app.Close()
	for _, processes := range []int{3, 12} {
		route := "/play?" + simtest.Endless(processes, scenario.MaxMoves).Query()
		if _, err := resolve.One(route); err != nil {
			b.Fatal(err)
		}
		b.Run(fmt.Sprint(processes, "processes"), func(b *testing.B) {
			for b.Loop() {
				app.ServeHTTP(httptest.NewRecorder(), httptest.NewRequest(http.MethodGet, route, nil))
			}
		})
	}
}
