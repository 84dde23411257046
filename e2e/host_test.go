package e2e

import (
	"flag"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/internal/site"
	"strongadversary/internal/webtest"
	"strongadversary/web"
)

var onSite = flag.Bool("site", false, "run the browser tests against the static site, and skip those that need a server")

// subPath is where the file server has the site.
const subPath = "/cs101/course"

// host starts what the suite runs against: the server, or with -site the static files.
func host(t testing.TB) *webtest.Site {
	if *onSite {
		return &webtest.Site{URL: serveFiles(t, builtSite(t), nil).URL + subPath}
	}
	return webtest.Start(t, web.Config{})
}

// needServer skips a test of something that the static site lacks.
func needServer(t testing.TB) {
	t.Helper()
	if *onSite {
		t.Skip("it needs a server")
	}
}

var compileEngine = sync.OnceValues(site.Compile)

func engine(t testing.TB) *site.Engine {
	t.Helper()
	if !*onSite {
		simtest.NeedFull(t, "it compiles the engine")
	}
	e, err := compileEngine()
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func writeSite(e *site.Engine, dir string) error {
	files, err := site.Assemble(e)
	if err != nil {
		return err
	}
	return files.Write(dir)
}

var (
	siteOnce   sync.Once
	siteFolder string // TestMain removes it
	siteErr    error
)

// builtSite returns the folder of a site that all tests share.
func builtSite(t testing.TB) string {
	t.Helper()
	e := engine(t)
	siteOnce.Do(func() {
		if siteFolder, siteErr = os.MkdirTemp("", "site"); siteErr == nil {
			siteErr = writeSite(e, siteFolder)
		}
	})
	if siteErr != nil {
		t.Fatal(siteErr)
	}
	return siteFolder
}

// serveFiles is a plain file server. If beforeEngine is not nil, it is called with each request for the engine.
func serveFiles(t testing.TB, dir string, beforeEngine func(http.ResponseWriter) (proceed bool)) *httptest.Server {
	files := http.StripPrefix(subPath, http.FileServer(http.Dir(dir)))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.Method != http.MethodGet:
			t.Errorf("the site sent %s %s to its file server", r.Method, r.URL)
		case beforeEngine == nil || !strings.Contains(r.URL.Path, "engine.wasm") || beforeEngine(w):
			files.ServeHTTP(w, r)
		}
	}))
	t.Cleanup(server.Close)
	return server
}
