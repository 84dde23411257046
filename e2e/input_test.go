package e2e

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"strongadversary/internal/simtest"
	"strongadversary/internal/webtest"
	"strongadversary/web"
)

const (
	lockstep  = "/play?in=01&algo=nocoin&reg=atomic&target=50"
	roundTrip = 400 * time.Millisecond
)

func playingSlowly(t testing.TB, s screen, route string) (*webtest.Site, *network, *tab) {
	t.Helper()
	site := webtest.Start(t, web.Config{})
	n := slowNetwork(t, site.URL, roundTrip)
	b := openTab(t, s, n.url+route)
	b.awaitSocket()
	return site, n, b
}

// alternate clicks the steps of A and B in turn, at a steady pace and without looking.
func (b *tab) alternate(clicks int, every time.Duration) {
	var at [2][2]float64
	for i, lane := range []string{"a", "b"} {
		at[i][0], at[i][1] = b.aim("[data-lane=" + lane + "] .choice")
	}
	pace := time.NewTicker(every)
	defer pace.Stop()
	for i := range clicks {
		<-pace.C
		b.do(chromedp.MouseClickXY(at[i%2][0], at[i%2][1]))
	}
}

// key presses a key as a keyboard of any layout reports it.
func (b *tab) key(key, code string, repeat bool) {
	read[bool](b, fmt.Sprintf(`document.activeElement.dispatchEvent(new KeyboardEvent("keydown", {key: %q, code: %q, repeat: %v, bubbles: true}))`, key, code, repeat))
}

func TestEveryClickPlaysInOrderOnASlowNetwork(t *testing.T) {
	simtest.NeedFull(t, "it clicks in real time")
	t.Parallel()
	_, _, b := playingSlowly(t, laptop, lockstep)
	b.alternate(30, 250*time.Millisecond)
	_, want, _ := strings.Cut(simtest.Parse(t, lockstep+"&moves="+strings.Repeat("A-B-", 15)).Query(), "moves=")
	b.awaitLink("moves=" + want)
	b.await(`!$("#notice").textContent && !$("[data-pending]")`)
}

func TestAPressShowsAtOnceAndStopsAtAChoice(t *testing.T) {
	t.Parallel()
	_, n, b := playingSlowly(t, phone, "/play?in=01")
	release := n.hold(t)
	for range 3 {
		b.click("[data-move=A]")
	}
	b.keys("2") // the values that this would pick among are not on screen yet
	b.click("[data-move=B]")
	b.await(`getComputedStyle($("[data-move=A][data-pending]")).outlineStyle == "dashed" && $("[data-step]").dataset.step == 0`)
	release()
	b.awaitText("A has come to a choice")
	b.awaitLink("moves=A-A0r1-B")
}

func TestQuickTapsAllCountButPickNoValue(t *testing.T) {
	_, b := playing(t, phone, "/play?in=01")
	x, y := b.aim("[data-move=A]")
	// Time stands still for the page, so each tap comes before its control could be read.
	read[bool](b, `!!(performance.now = () => 1e12)`)
	for tap := 1; tap <= 3; tap++ {
		b.do(chromedp.MouseClickXY(x-20, y, chromedp.ClickCount(tap)))
		b.awaitStep(min(tap, 2))
	}
	b.awaitText("A has come to a choice")
	b.awaitLink("moves=A-A0r1")
}

func TestInputMadeInAnOutageIsPlayedAfterwards(t *testing.T) {
	needServer(t)
	t.Parallel()
	site, b := playing(t, laptop, "/play?in=011")
	site.Stop()
	b.awaitText("Connection lost")
	b.click("[data-move=A]")
	b.keys("c")
	b.awaitText("Your 2 clicks will be played then.")
	site.Restart()
	b.awaitLink("moves=A-C")
}

func TestAReloadKeepsUnansweredClicks(t *testing.T) {
	t.Parallel()
	_, b := playing(t, laptop, "/play?in=011")
	read[bool](b, `!!(WebSocket.prototype.send = () => {})`)
	b.keys("ba")
	b.do(chromedp.Reload())
	b.awaitLink("moves=B-A")
}

func TestAReloadKeepsAMoveThatIsAnsweredWhileItLoads(t *testing.T) {
	t.Parallel()
	_, _, b := playingSlowly(t, laptop, "/play?in=011")
	b.play("A")
	b.awaitLink("moves=A")
	read[bool](b, fmt.Sprintf(`($("[data-move=B]").click(), setTimeout(() => location.reload(), %d), window.old = true)`, roundTrip.Milliseconds()/2))
	b.await(`!window.old`)
	b.awaitSocket()
	b.awaitLink("moves=A-B")
}

func TestTheGameOutlivesABrowserThatRefusesAddresses(t *testing.T) {
	_, b := playing(t, laptop, "/play?in=011")
	read[bool](b, `!!(history.replaceState = () => { throw new DOMException("too often", "SecurityError") })`)
	b.play("A-B")
	read[bool](b, `delete history.replaceState`)
	b.awaitLink("moves=A-B")
	read[bool](b, `!!(history.replaceState = () => { throw new DOMException("too often", "SecurityError") })`)
	b.play("C")
	b.do(chromedp.Reload())
	b.awaitLink("moves=A-B-C")
}

func TestKeysWorkOnAnyLayoutAndAfterAClickOnABar(t *testing.T) {
	_, b := playing(t, laptop, "/play?in=011")
	b.key("ф", "KeyA", false)
	b.key("β", "KeyB", false)
	b.key("لا", "KeyB", false)
	b.key("a", "KeyQ", false) // a Latin letter means itself wherever it is
	b.key("ш", "KeyC", true)  // a held key makes no move
	b.awaitLink("moves=A-B-B0r1-A0r1")
	b.click("#op0")
	b.keys(kb.ArrowLeft)
	b.awaitStep(3)
}

// BenchmarkSlowNetwork times the last of 30 clicks, and the last repeat of a key
// held for 0.8 s, until the page has painted its step.
func BenchmarkSlowNetwork(b *testing.B) {
	const timer = `(["click", "keydown"].map((type) => addEventListener(type, (e) => { window.pressed = e.timeStamp }, true)),
		!new MutationObserver(() => requestAnimationFrame(() => setTimeout(() => { window.lag = performance.now() - pressed })))
			.observe($("[data-step]"), { attributeFilter: ["data-step"] }))`
	_, _, tab := playingSlowly(b, laptop, lockstep)
	time.Sleep(browserStart)
	read[bool](tab, timer)
	lag := func(step int) float64 {
		time.Sleep(2 * roundTrip) // polling would compete with the page
		tab.awaitStep(step)
		return read[float64](tab, "lag")
	}
	tab.alternate(30, 250*time.Millisecond)
	b.ReportMetric(lag(30), "click-ms")
	repeats := time.NewTicker(time.Second / 30)
	for i := range 24 {
		<-repeats.C
		tab.key("ArrowLeft", "ArrowLeft", i > 0)
	}
	b.ReportMetric(lag(6), "key-ms")
}
