package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"strongadversary/internal/lecture"
	"strongadversary/internal/simtest"
	"strongadversary/internal/webtest"
	"strongadversary/sim/gallery"
	"strongadversary/web"
)

// projectorFaults lists text under a size in pixels, boxes that cut their content, and what is off the screen.
const projectorFaults = `(least) => {
	const faults = [], texts = document.createTreeWalker($("#game"), NodeFilter.SHOW_TEXT);
	while (texts.nextNode()) {
		const e = texts.currentNode.parentElement, text = texts.currentNode.data.trim();
		if (!text || e.closest(".sr") || !e.checkVisibility()) continue;
		const size = parseFloat(getComputedStyle(e).fontSize) * (e.getScreenCTM?.().a ?? 1);
		if (size < least - 0.01) faults.push(text + " is " + size + " px");
	}
	for (const e of document.querySelectorAll("html, #game, #head, .board, #choices, #told, #right, #right .body, #transport, .chart li > *, .lane")) {
		if (e.checkVisibility() && (e.scrollHeight > e.clientHeight + 1 || e.scrollWidth > e.clientWidth + 1)) faults.push((e.id || e.className || e.tagName) + " is clipped");
	}
	if (!$("#panel-code")?.checkVisibility() || $("#transport").offsetHeight > 3 * least) faults.push("the algorithm is hidden, or the bar wraps");
	return faults.map((fault) => $("h1").textContent + ", " + $("[data-step]").textContent + ": " + fault);
}`

// walkProjector presses Forward to the end, and looks at every screen on the way.
const walkProjector = `(async (faultsNow, least) => {
	const faults = [];
	for (;;) {
		faults.push(...faultsNow(least));
		if ($("[value=onward]").ariaDisabled == "true") return faults;
		$("[value=onward]").click();
		while ($("[data-pending]")) await new Promise((done) => addEventListener("drawn", done, { once: true }));
	}
})(%s, %v)`

func (b *tab) presentLecture(address string) (join string) {
	b.t.Helper()
	needServer(b.t)
	b.open(address)
	b.click("main form[method=post] button")
	b.await(`$("[data-join]")`)
	b.awaitSocket()
	return read[string](b, `$("[data-join]").dataset.join`)
}

func TestEveryDemoIsLegibleAndWholeOnAProjector(t *testing.T) {
	// The other layouts get the demos with the longest text and the most lanes.
	all, fullest := lecture.Lecture{}, lecture.Lecture{Items: []lecture.Item{"gallery/inversion", "gallery/crash-mid-write"}}
	for _, entry := range gallery.All() {
		all.Items = append(all.Items, lecture.Item("gallery/"+entry.ID))
	}
	site := webtest.Start(t, web.Config{})
	b := openTab(t, laptop, "about:blank")
	for _, size := range []struct {
		width, height int64
		least         float64
		joined        bool
		demos         lecture.Lecture
	}{{1024, 768, 16, true, all}, {1024, 768, 16, false, fullest}, {1920, 1080, 22, true, fullest}} {
		if size.joined && !simtest.Full() {
			continue
		}
		demos := size.demos
		b.do(chromedp.EmulateViewport(size.width, size.height))
		if join := b.presentLecture(site.URL + "/lecture?" + demos.Query()); size.joined {
			webtest.NewVisitor(t, site.URL).Dial(strings.TrimPrefix(join, site.URL)+"/ws", "")
			b.await(`$(".join .qr").clientWidth < %v`, 4*size.least*1.2)
		}
		for _, fault := range read[[]string](b, fmt.Sprintf(walkProjector, projectorFaults, size.least)) {
			t.Errorf("%d×%d: %s", size.width, size.height, fault)
		}
		b.awaitText(fmt.Sprintf("%d/%[1]d", len(demos.Items)))
	}
}

func TestAVoteAndItsResultAreLegibleAndWhole(t *testing.T) {
	simtest.NeedFull(t, "it takes two browsers")
	_, b := playing(t, laptop, "/play?in=011&target=4")
	b.do(chromedp.EmulateViewport(1024, 768))
	guest := openTab(t, phone, b.present())
	for _, next := range []string{"Next vote", "Reveal the vote", "Play the winner", "Next vote"} {
		if b.awaitText(next); next == "Reveal the vote" {
			guest.click(".chart button")
			b.awaitText("1 vote so far")
		}
		for _, fault := range read[[]string](b, "("+projectorFaults+")(16)") {
			t.Errorf("before %q: %s", next, fault)
		}
		b.keys(kb.PageDown)
	}
}

func TestFourProcessesLeaveRoomForTheWholeAlgorithm(t *testing.T) {
	_, b := playing(t, laptop, "/play?in=0110&target=3&moves=A-A0r1-Anr0-Anr0-Anr0-A-A0r2-Anr0-Anr0-Anr0")
	b.do(chromedp.EmulateViewport(1024, 768))
	openTab(t, phone, b.present())
	b.awaitText("1 here")
	b.await(`$("#registers .done")?.closest("li") == $("#registers li")`)
	for _, fault := range read[[]string](b, "("+projectorFaults+")(16)") {
		t.Error(fault)
	}
}

func TestAClickerBlanksTheScreenAndMovesNobody(t *testing.T) {
	_, b := playing(t, laptop, "/play?in=01")
	b.present()
	const covered = `document.elementFromPoint(400, 300).id == "blank"`
	for _, key := range []string{"b", "."} {
		b.keys(key)
		b.await(covered)
		b.keys(kb.PageDown)
		b.await("!(" + covered + ")")
	}
	b.keys("aB")
	b.await(`location.search == "?in=01&moves=A-B" && !$(".ballot")`)
}

func TestAnEmbedPassesTheKeyOnAtItsLastStep(t *testing.T) {
	site := webtest.Start(t, web.Config{})
	deck := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintf(w, `<!DOCTYPE html><body style="margin:0"><iframe src="%s/embed?moves=A&at=0" width=900 height=600 onload="window.loaded = true"></iframe>
			<script>var heard = []; onmessage = (e) => heard.push(JSON.parse(e.data).method); onkeydown = (e) => heard.push(e.key)</script>`, site.URL)
	}))
	defer deck.Close()
	b := openTab(t, laptop, deck.URL)
	b.await("window.loaded")
	b.do(chromedp.MouseClickXY(600, 20))
	// The first press is the embed's own, and any that come before its answer.
	b.keys(kb.PageDown)
	if heard := read[string](b, "heard.join()"); heard != "" {
		t.Fatalf("the deck heard %s before the last step", heard)
	}
	for tries := 0; read[string](b, "new Promise((done) => setTimeout(() => done(heard.join()), 200))") == "" && tries < 200; tries++ {
		b.keys(kb.PageDown)
	}
	b.keys(kb.ArrowRight)
	b.await(`heard[0] == "next" && heard.at(-1) == "ArrowRight"`)
}
