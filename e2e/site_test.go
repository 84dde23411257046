package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"strongadversary/internal/simtest"
	"strongadversary/internal/site"
	"strongadversary/internal/webtest"
	"strongadversary/web"
)

// hugeGame has a safety check that takes as long as a hundred clicks.
const hugeGame = "/play?in=01011"

// enginePieces is how many files a browser fetches the engine in.
const enginePieces = 24

// needSiteFlag keeps the site's slower tests out of an ordinary run.
func needSiteFlag(t testing.TB) {
	t.Helper()
	if !*onSite {
		t.Skip("it runs with -site")
	}
}

func (b *tab) awaitKept() {
	b.t.Helper()
	b.await(`navigator.serviceWorker.controller?.state == "activated"`)
}

// beforeScripts runs a script first in every page.
func (b *tab) beforeScripts(source string) {
	b.t.Helper()
	_, err := chromedp.Call(b.ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: source})
	b.must(err)
}

func TestAWholeFirstVisitIsUnderThreeMegabytes(t *testing.T) {
	e := engine(t)
	if e.Bloat != nil {
		missing(t, fmt.Sprintf("a Go that takes the stand-ins (%v)", e.Bloat))
	}
	files, err := site.Assemble(e)
	if err != nil {
		t.Fatal(err)
	}
	size := files.FirstVisit()
	if t.Logf("%d bytes gzipped, of which the engine has %d", size, len(e.Gzipped)); size >= 3_000_000 || size <= len(e.Gzipped) {
		t.Fail()
	}
}

func TestTheSitePaintsFirstFetchesOnceAndPlaysOffline(t *testing.T) {
	var fetches atomic.Int32
	gate := make(chan struct{})
	release := sync.OnceFunc(func() { close(gate) })
	files := serveFiles(t, builtSite(t), func(http.ResponseWriter) bool { fetches.Add(1); <-gate; return true })
	defer release()
	top := files.URL + subPath
	b := openTab(t, phone, top+"/lessons/first-decision")
	b.awaitText("Lesson 1")
	b.awaitText("Loading the game")
	step := b.step()
	b.click("[data-move=A]")
	b.await(`$("[data-move=A][data-pending]")`)
	release()
	b.awaitStep(step + 1)
	b.await(`$("#engine").hidden`)
	b.awaitKept()

	files.Close()
	b.open(top + "/play?in=011&moves=A-B")
	b.play("C")
	b.awaitLink("in=011&moves=A-B-C")
	if n := fetches.Load(); n != enginePieces {
		t.Errorf("the engine took %d requests", n)
	}
}

func TestAnotherPageCarriesOnWithTheDownload(t *testing.T) {
	needSiteFlag(t)
	for _, name := range []string{"127.0.0.1", "hall.test"} { // the second has only the browser's own cache
		var fetches atomic.Int32
		gate := make(chan struct{})
		release := sync.OnceFunc(func() { close(gate) })
		files := serveFiles(t, builtSite(t), func(http.ResponseWriter) bool {
			if fetches.Add(1) > enginePieces/2 {
				<-gate
			}
			return true
		})
		defer release()
		top := strings.Replace(files.URL, "127.0.0.1", name, 1) + subPath
		b := openTab(t, laptop, top+"/")
		const half = `Math.abs($("#engine progress").value - 0.5) < 0.01`
		b.await(half + ` && $("#engine").checkVisibility() && $("#engine").getBoundingClientRect().bottom <= $("h1").getBoundingClientRect().top`)
		b.do(chromedp.Navigate(top + "/play?in=011&moves=A"))
		b.await(half + ` && /of \d\.\d MB\s+.*fetched once/.test(document.body.innerText)`)
		release()
		b.awaitSocket()
		if n := fetches.Load(); n > enginePieces+3 { // those that were under way
			t.Errorf("at %s the engine took %d requests", name, n)
		}
	}
}

func TestAPageDrawnInAdvanceSharesItsRealAddress(t *testing.T) {
	needSiteFlag(t)
	top := host(t).URL
	b := openTab(t, laptop, top+"/lecture/10-minutes")
	b.await(`$("#link").value.startsWith(%q)`, top+"/lecture?title=")
}

func TestAHostsNotFoundPageMendsAFirstVisitorsAddress(t *testing.T) {
	needSiteFlag(t)
	dir := builtSite(t)
	notFound, err := os.ReadFile(filepath.Join(dir, "404.html"))
	if err != nil {
		t.Fatal(err)
	}
	files := http.StripPrefix(subPath, http.FileServer(http.Dir(dir)))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, err := os.Stat(dir + strings.TrimPrefix(r.URL.Path, subPath)); err == nil {
			files.ServeHTTP(w, r)
			return
		}
		w.WriteHeader(http.StatusNotFound)
		w.Write(notFound)
	}))
	t.Cleanup(server.Close)
	b := openTab(t, laptop, "about:blank")
	b.beforeScripts("delete Navigator.prototype.serviceWorker") // each visit is a first one
	for route, text := range map[string]string{"/lessons/inversion.": "New, then old", "/Play?in=011&moves=A-B": "step 2 of 2", "/a/b/c": "Start a new game"} {
		read[string](b, fmt.Sprintf("location.href = %q", server.URL+subPath+route))
		b.awaitText(text)
		b.await(`"started" in document.documentElement.dataset && !location.pathname.includes("lost")`)
	}
}

func TestTheSiteShowsNoOtherGameWhileItLoadsAndSaysIfItCannot(t *testing.T) {
	needSiteFlag(t)
	gate := make(chan struct{})
	release := sync.OnceFunc(func() { close(gate) })
	var broken atomic.Bool
	broken.Store(true)
	top := serveFiles(t, builtSite(t), func(w http.ResponseWriter) bool {
		if <-gate; broken.Load() {
			fmt.Fprint(w, "a host's own page")
			return false
		}
		return true
	}).URL + subPath
	defer release()
	b := openTab(t, laptop, "about:blank")
	b.beforeScripts(`(function watch() { window.flashed ||= document.querySelector("#game")?.checkVisibility(); requestAnimationFrame(watch) })()`)
	for _, route := range []string{"/lessons/inversion?at=0", "/play?in=0110&moves=D"} {
		b.do(chromedp.Navigate(top + route))
		b.awaitText("Loading the game")
		b.await(`$("nav").checkVisibility() && $("#game") && window.flashed === false`)
	}
	release()
	b.awaitText("missing or incomplete")
	broken.Store(false)
	b.click("#engine button")
	b.awaitSocket()
	b.awaitStep(1)
}

func TestANewReleaseReplacesTheKeptOne(t *testing.T) {
	needSiteFlag(t)
	dir, next := t.TempDir(), *engine(t)
	next.Runtime = slices.Concat(next.Runtime, []byte("\n// a later release"))
	files := serveFiles(t, dir, nil)
	b := openTab(t, laptop, "about:blank")
	b.must(writeSite(engine(t), dir))
	b.open(files.URL + subPath + "/lessons")
	b.awaitKept()
	const release = `$("script[data-sizes]").src.split("/").at(-2)`
	old := read[string](b, release)

	b.must(writeSite(&next, dir))
	b.open(files.URL + subPath + "/guide")
	b.await(`caches.keys().then((names) => window.names = names) && window.names?.length == 1 && !names[0].endsWith(%q)`, old)
	b.awaitKept()
	files.Close()
	b.open(files.URL + subPath + "/lessons/inversion")
	b.awaitSocket()
	b.await(`%s != %q`, release, old)
}

// Plain http has no service worker, and Safari 16.0 cannot inflate.
func TestTheSiteWorksInALectureHallOnAnOldPhone(t *testing.T) {
	needSiteFlag(t)
	b := openTab(t, phone, "about:blank")
	b.beforeScripts("delete window.DecompressionStream")
	b.open(strings.Replace(host(t).URL, "127.0.0.1", "hall.test", 1) + "/play?in=011&moves=A-B")
	b.play("C")
	b.await(`!navigator.serviceWorker && performance.getEntriesByType("resource").some((r) => r.name.endsWith(".plain"))`)
}

func TestTheSiteSaysWhatNeedsAServerAndItsLinksOpenThere(t *testing.T) {
	needSiteFlag(t)
	files, b := playing(t, laptop, "/play?in=011&moves=A-B")
	address := read[string](b, "location.href")
	b.click(".top form button")
	b.awaitText("A room needs a server")
	b.awaitText("adversary serve")
	b.click("main .primary")
	b.awaitSocket()
	b.awaitStep(2)

	server := webtest.Start(t, web.Config{})
	b.do(chromedp.Navigate(strings.Replace(address, files.URL, server.URL, 1)))
	b.awaitSocket()
	b.play("C")
	b.awaitLink("in=011&moves=A-B-C")
}

func TestTheSiteServesWhatItsFileServerCannot(t *testing.T) {
	needSiteFlag(t)
	files, b := playing(t, laptop, "/play")
	b.awaitKept()
	b.open(files.URL + "/Lessons/Inversion.")
	b.awaitText("New, then old")
	b.open(files.URL + "/export.svg?moves=A-B")
	b.await(`$("a[download$='.svg']") && $("img").naturalWidth`)
	b.open(files.URL + "/play?" + simtest.Endless(3, 3000).Query())
	b.awaitStep(3000)
	b.await(`performance.getEntriesByType("navigation")[0].workerStart > 0`)
}

func TestALongSearchBlocksNoMoveAndCanBeCancelled(t *testing.T) {
	simtest.NeedFull(t, "its search takes a core")
	_, b := playing(t, laptop, hugeGame)
	b.press("tab proof")
	b.press("check")
	b.await(`/Searching… [1-9]/.test(document.body.innerText)`)
	b.press("tab log")
	b.awaitText("Each step that you play is listed here")
	b.press("cancel") // it is still searching
	b.await(`!document.body.innerText.includes("Searching…")`)
	b.play("A")
}

func TestAChallengeIsSetAndExported(t *testing.T) {
	simtest.NeedFull(t, "it opens five pages")
	top, b := playing(t, laptop, "/play?in=01&moves=A")
	b.click("[popovertarget=share]")
	b.click("#share a[href*=challenge]")
	b.awaitText("Make the link")
	b.click("form .primary")
	b.awaitText("It can be won")
	link := read[string](b, `$("#link").value`)
	if !strings.HasPrefix(link, top.URL+"/play?") {
		t.Fatalf("the challenge is at %s", link)
	}
	b.open(top.URL + "/export?in=01&moves=A")
	b.click("[name=steps]")
	b.keys("7-9")
	b.click("[value=svg]")
	b.await(`$("[name=steps]").ariaInvalid == "true" && !$("#export-error").hidden`)
	b.open(link)
	b.play("B")
}

func TestTheLabFillsAndStops(t *testing.T) {
	simtest.NeedFull(t, "its games take a core")
	b := openTab(t, laptop, host(t).URL+"/lab")
	b.await(`/[1-9]/.test($("#progress").textContent)`)
	b.click("#stop")
	b.await(`!$("#resume").hidden`)
}
