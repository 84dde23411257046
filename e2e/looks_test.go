package e2e

import (
	"flag"
	"fmt"
	"os"
	"testing"

	"github.com/chromedp/chromedp"

	"strongadversary/internal/simtest"
	"strongadversary/internal/webtest"
	"strongadversary/web"
)

const sample = "in=010&target=4&moves=B-B0r1-A-A0r1-C-C0r1-B1r1-B0r1-B-B0r1-Anr1-Cnr1-A0r1-C0r1-C-Bnr1-C0r1-A-Bnr1-Bf1-Cnr1-Anr1-B"

// scene is a page, after some clicks.
type scene struct {
	route  string
	clicks []string
	ready  string // text that shows once the page has settled
}

func scenes() []scene {
	game := "/play?" + sample
	return []scene{
		{route: "/"}, {route: "/lessons"}, {route: "/gallery"}, {route: "/guide"}, {route: "/lab"}, {route: "/nope"},
		{route: "/mark"}, {route: "/lecture"}, {route: "/lecture/50-minutes"}, {route: "/lecture/10-minutes?go=2"}, {route: "/gallery/inversion?at=5"},
		{route: "/play?reg=weak"}, {route: "/play?moves=A-Z"}, {route: "/r/ACFH2346"}, {route: "/challenge?" + sample}, {route: "/embed?" + sample},
		{route: "/play?in=0"}, {route: "/lessons/first-decision"}, {route: "/lessons/seven-eighths"}, {route: "/gallery/inversion"},
		{route: "/play?in=01&reg=atomic&goal=decide&moves=A-A-A-A-A-A"},
		{route: "/play?" + simtest.Endless(12, 2000).Query()},
		{route: "/play?in=01&reg=safe&moves=A-A0r1", clicks: []string{".picker summary"}},
		{route: "/play?in=00&reg=safe&moves=A-A0r1-A1r2-A-A1r2-A0r0", clicks: []string{control("tab proof")}, ready: "not yet relevant"},
		{game, []string{control("odds"), control("tab log"), control("tab linearize")}, "Linearizable"},
		{game, []string{control("undo"), "[data-move=A1r1],[data-move=Cnr1]", control("tab branches"), control("tab odds")}, "Mistake"},
		{game, []string{control("tab notes"), "#bots summary"}, "Who plays"},
		{game, []string{"[popovertarget=setup]"}, ""}, {game, []string{"[popovertarget=share]"}, ""}, {game, []string{"[popovertarget=legend]"}, ""},
	}
}

func (b *tab) stage(top string, s scene) {
	b.t.Helper()
	b.open(top + s.route)
	b.await(`!$("#transport noscript")`)
	for _, selector := range s.clicks {
		step := read[string](b, `$("#game").innerHTML`)
		b.click(selector)
		if read[bool](b, fmt.Sprintf(`!!$(%q)?.matches("[name=do]")`, selector)) {
			b.await(`$("#game").innerHTML != %q`, step)
		}
	}
	b.awaitText(s.ready)
}

// smallTargets lists the controls under 44 px, but for links within a sentence.
const smallTargets = `[...document.querySelectorAll("button, summary, .button, select, input:not([type=radio], [type=checkbox])")]
	.filter((e) => e.checkVisibility() && !e.matches(".link") && Math.min(e.offsetHeight, e.offsetWidth + 20) < 44).map((e) => e.outerHTML.slice(0, 90))`

func (b *tab) inspect(name, axe string, s screen) {
	b.t.Helper()
	_, err := chromedp.Run(b.ctx, chromedp.Evaluate[chromedp.Void](axe))
	b.must(err)
	faults := read[[]string](b, `(scrollTo(0, 0), axe.run().then((r) => r.violations.flatMap((v) => v.nodes.map((n) => v.id + ": " + n.html.slice(0, 120) + n.failureSummary))))`)
	if read[bool](b, "document.documentElement.scrollWidth > "+map[bool]string{true: "390", false: "1280"}[s.phone]) {
		faults = append(faults, "it overflows sideways")
	}
	if s.phone {
		faults = append(faults, read[[]string](b, smallTargets)...)
	}
	for _, fault := range faults {
		b.t.Errorf("%.60s: %s", name, fault)
	}
}

func TestEveryPageIsAccessibleAndFits(t *testing.T) {
	axe, err := os.ReadFile("../node_modules/axe-core/axe.min.js")
	if err != nil {
		missing(t, "axe-core (run npm ci)")
	}
	screens := []screen{laptop, {phone: true, dark: true}}
	if simtest.Full() {
		screens = append(screens, screen{dark: true}, phone)
	}
	for turn, s := range screens {
		t.Run(fmt.Sprintf("%+v", s), func(t *testing.T) {
			t.Parallel()
			site := webtest.Start(t, web.Config{})
			b := openTab(t, s, "about:blank")
			for i, scene := range scenes() {
				if simtest.Full() || i%8 == 1+3*turn {
					b.stage(site.URL, scene)
					b.inspect(scene.route, string(axe), s)
				}
			}
			if !simtest.Full() {
				return
			}
			presenter := openTab(t, screen{dark: s.dark}, site.URL+"/play?"+sample)
			b.open(presenter.present())
			presenter.press("voting every")
			b.click(".chart button")
			presenter.awaitText("1 vote")
			b.inspect("a guest", string(axe), s)
			presenter.inspect("the presenter", string(axe), laptop)
		})
	}
}

func TestAGameOfThreeFitsALaptop(t *testing.T) {
	_, b := playing(t, laptop, "/play?"+sample)
	b.await(`document.documentElement.scrollHeight <= 720 && $("#code .body").scrollHeight <= $("#code .body").clientHeight`)
}

var retake = flag.Bool("screenshots", false, "retake the screenshots in docs/img")

func TestScreenshots(t *testing.T) {
	if !*retake {
		t.Skip("pass -screenshots to retake them")
	}
	save := func(b *tab, name string) {
		picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
		b.must(err)
		b.must(os.WriteFile("../docs/img/"+name+".png", picture, 0o644))
	}
	site := webtest.Start(t, web.Config{PublicURL: "https://example.edu"})
	b := openTab(t, laptop, site.URL+"/play?"+sample)
	b.awaitSocket()
	b.press("odds")
	b.awaitText("50%")
	b.keys("a")
	b.awaitText("If A reads")
	save(b, "play")

	b.open(site.URL + "/play?in=01&target=4")
	join := b.present()
	guest := openTab(t, screen{phone: true, dark: true}, site.URL+join[len("https://example.edu"):])
	b.press("onward")
	guest.press("vote B")
	b.awaitText("1 vote so far")
	for _, next := range []string{"Play the winner", "Next vote", "Vote: what happens next?"} {
		b.press("onward")
		b.awaitText(next)
	}
	save(b, "room")
}
