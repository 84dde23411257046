package e2e

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	cdplog "github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

func TestMain(m *testing.M) {
	if os.Getenv(loadServerVariable) != "" {
		serveLoad()
	}
	code := m.Run()
	stopBrowser()
	os.RemoveAll(siteFolder)
	os.Exit(code)
}

// missing skips a test that needs a tool, except in CI, which must have them all.
func missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is missing", what)
	}
	t.Skipf("%s is missing", what)
}

// need returns the first of some programs that is installed.
func need(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	missing(t, names[0])
	return ""
}

var (
	browserOnce sync.Once
	browser     context.Context
	browserErr  error
	stopBrowser = func() {}
)

// lean turns off what Chromium does around a page: drawing its own window, and
// starting processes ahead of need. That is most of what a tab would cost.
var lean = []chromedp.ExecAllocatorOption{
	chromedp.Flag("kiosk", true), chromedp.Flag("disable-software-rasterizer", true), chromedp.Flag("disable-field-trial-config", true),
	chromedp.Flag("disable-site-isolation-trials", true), chromedp.Flag("process-per-site", true),
	chromedp.Flag("disable-features", "Translate,MediaRouter,OptimizationHints,SpareRendererForSitePerProcess,OriginKeyedProcessesByDefault,"+
		"InitialWebUI,PreloadTopChromeWebUI,WebUIReloadButton,WebUIOmniboxPopup,WebUIOmniboxAimPopup"),
}

func startBrowser(t testing.TB) context.Context {
	path := need(t, "chromium", "chromium-browser", "google-chrome", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")
	browserOnce.Do(func() {
		options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path),
			chromedp.Flag("disable-gpu", true), chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
			// A name that is not localhost makes a page as insecure as a lecture hall's address.
			chromedp.Flag("host-resolver-rules", "MAP hall.test 127.0.0.1"))
		options = append(options, lean...)
		allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
		browser, _ = chromedp.NewContext(allocator)
		stopBrowser = func() { chromedp.Cancel(browser); stop() }
		browserErr = chromedp.Do(browser)
	})
	if browserErr != nil {
		t.Fatal(browserErr)
	}
	return browser
}

// screen is a device.
type screen struct{ phone, dark bool }

var (
	laptop = screen{}
	phone  = screen{phone: true}
)

// tab is a browser with cookies and storage of its own. A script error or a
// breach of the content policy in it fails the test.
type tab struct {
	t   testing.TB
	ctx context.Context
}

func openTab(t testing.TB, s screen, address string) *tab {
	t.Helper()
	ctx, cancel := chromedp.NewContext(startBrowser(t), chromedp.WithNewBrowserContext())
	t.Cleanup(cancel)
	b := &tab{t, ctx}
	b.must(chromedp.Listen(ctx, func(event any) {
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			t.Errorf("script error: %s", e.ExceptionDetails.Exception.Description)
		case *cdplog.EventEntryAdded:
			if strings.Contains(e.Entry.Text, "Content Security Policy") {
				t.Error(e.Entry.Text)
			}
		}
	}))
	if s.phone {
		b.do(chromedp.EmulateViewport(390, 720, chromedp.EmulateMobile, chromedp.EmulateTouch))
	} else {
		b.do(chromedp.EmulateViewport(1280, 720))
	}
	_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{
		{Name: "prefers-color-scheme", Value: map[bool]string{true: "dark", false: "light"}[s.dark]},
		{Name: "prefers-reduced-motion", Value: "reduce"},
	}})
	b.must(err)
	b.open(address)
	return b
}

func (b *tab) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	b.must(chromedp.Do(b.ctx, actions...))
}

func (b *tab) open(address string) {
	b.t.Helper()
	onFiles := strings.Contains(address, subPath)
	if !onFiles && strings.HasPrefix(address, "http") {
		needServer(b.t)
	}
	b.do(chromedp.Navigate(address))
	if onFiles {
		b.await(`"started" in document.documentElement.dataset`)
	}
}

// read evaluates an expression, in which $ is document.querySelector.
func read[T any](b *tab, expression string) T {
	b.t.Helper()
	value, err := evaluate[T](b, expression)
	b.must(err)
	return value
}

func evaluate[T any](b *tab, expression string) (T, error) {
	return chromedp.Run(b.ctx, chromedp.Evaluate[T]("(($) => "+expression+")((s) => document.querySelector(s))", chromedp.EvalAwaitPromise))
}

// patience only keeps a failure from hanging.
const patience = time.Minute

// pause separates two looks at a page. It grows with the wait, as each look takes time from the page.
func pause(waitingSince time.Time) {
	time.Sleep(min(5*time.Millisecond+time.Since(waitingSince)/4, 200*time.Millisecond))
}

// awaited waits until an expression is truthy, and returns its value.
func awaited[T any](b *tab, expression string) T {
	b.t.Helper()
	for start := time.Now(); ; pause(start) {
		values, err := evaluate[[]T](b, "["+expression+"].filter(Boolean)")
		if len(values) > 0 {
			return values[0]
		}
		if time.Since(start) > patience {
			b.t.Fatalf("never true: %s (%v)\n%s", expression, err, read[string](b, "location.href + '\\n' + document.body.innerText"))
		}
	}
}

func (b *tab) await(format string, args ...any) {
	b.t.Helper()
	awaited[bool](b, "!!("+fmt.Sprintf(format, args...)+")")
}

func (b *tab) awaitText(text string) {
	b.t.Helper()
	b.await("document.body.innerText.includes(%q)", text)
}

func (b *tab) awaitStep(step int) {
	b.t.Helper()
	b.await(`$("[data-step]").dataset.step == %d`, step)
}

// awaitSocket waits until a socket drives the game, which removes the controls for pages without scripts.
func (b *tab) awaitSocket() {
	b.t.Helper()
	b.await(`$("#transport") && !$("#transport noscript") && $("#offline").hidden`)
}

func (b *tab) step() int {
	b.t.Helper()
	return awaited[[1]int](b, `[+$("[data-step]").dataset.step]`)[0]
}

// aimAt gives the middle of an element, once its page has loaded and nothing covers it there.
const aimAt = `((e, r = e.getBoundingClientRect(), middle = [r.x + r.width / 2, r.y + r.height / 2]) => document.readyState == "complete" && !e.disabled &&
	(e.contains(document.elementFromPoint(...middle)) ? middle : void e.scrollIntoView({block: "center"})))($(%q))`

func (b *tab) aim(selector string) (x, y float64) {
	b.t.Helper()
	point := awaited[[2]float64](b, fmt.Sprintf(aimAt, selector))
	return point[0], point[1]
}

// guard swallows a click that misses, as one does if the page moves just after the aim.
const guard = `addEventListener("click", window.guard = (e) => {
	if (window.missed = !e.target.closest(%q)) e.preventDefault(), e.stopImmediatePropagation()
}, {capture: true, once: true})`

func (b *tab) click(selector string) {
	b.t.Helper()
	for range 10 {
		point := awaited[[2]float64](b, fmt.Sprintf(`((point) => point && (`+guard+`, point))(`+aimAt+`)`, selector, selector))
		b.do(chromedp.MouseClickXY(point[0], point[1]))
		// An error means that the click has left the page.
		if missed, _ := evaluate[bool](b, `(removeEventListener("click", window.guard, true), !!window.missed && delete window.missed)`); !missed {
			return
		}
	}
	b.t.Fatalf("%s moves away from every click", selector)
}

func control(command string) string { return fmt.Sprintf("[name=do][value=%q]", command) }

func (b *tab) press(command string) {
	b.t.Helper()
	b.click(control(command))
}

// play clicks moves, joined by dashes. A crash is in its lane's menu.
func (b *tab) play(moves string) {
	b.t.Helper()
	for move := range strings.SplitSeq(moves, "-") {
		step, button := b.step(), "[data-move="+move+"]"
		if !awaited[[1]bool](b, fmt.Sprintf("[$(%q).checkVisibility()]", button))[0] {
			b.click(".menu:has(" + button + ") summary")
		}
		b.click(button)
		b.awaitStep(step + 1)
	}
}

func (b *tab) keys(keys ...string) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(strings.Join(keys, "")))
}
