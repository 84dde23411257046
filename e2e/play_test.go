package e2e

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"strongadversary/internal/simtest"
	"strongadversary/internal/webtest"
	"strongadversary/web"
)

func playing(t testing.TB, s screen, route string) (*webtest.Site, *tab) {
	t.Helper()
	site := host(t)
	b := openTab(t, s, site.URL+route)
	b.awaitSocket()
	return site, b
}

func (b *tab) awaitLink(end string) {
	b.t.Helper()
	b.await("location.search.endsWith(%q)", end)
}

func TestANewcomerPlaysToADecision(t *testing.T) {
	b := openTab(t, laptop, host(t).URL+"/")
	b.click(".ways .button[href*=play]")
	b.awaitSocket()
	b.awaitText("7/8")
	read[bool](b, "window.samePage = true")
	b.play("A-A0r1-Anr0-Anr0-Bx-Cx-A-A0r2-Anr0-Anr0")
	b.awaitText("A decided 0 in round 2; B and C crashed.")
	b.awaitText("You lose")
	b.await(`window.samePage && document.querySelectorAll("#timeline .crash").length == 2 && $("#timeline .decision")`)
}

func TestOldValueFlipBackAndShare(t *testing.T) {
	site := host(t)
	b := openTab(t, laptop, strings.Replace(site.URL, "127.0.0.1", "hall.test", 1)+"/play?moves=A-B-A0r1-A1r1-B0r1-B1r1-B-A-Anr1")
	b.awaitSocket()
	b.play("Anr1-Af")
	b.await(`$("#timeline .coin") && /-Af[01]$/.test(location.search)`)
	b.await(`$("[data-move=B0r1]").innerText.includes("old")`)
	b.play("B0r1")
	b.awaitText("That is an old value")
	b.press("undo")
	b.awaitLink("-B0r1&at=11")

	read[bool](b, `!addEventListener("copy", () => { window.copied = document.activeElement.value })`)
	b.click("[popovertarget=share]")
	b.await(`!navigator.clipboard && window.copied == location.href.replace("/?", "?")`)
	second := openTab(t, phone, read[string](b, "window.copied"))
	second.awaitStep(11)
	second.press("redo")
	second.awaitText("That is an old value")
}

func TestPointingAtAChoiceShowsItsWrite(t *testing.T) {
	_, b := playing(t, laptop, "/play?moves=A-A0r1")
	b.keys("a", kb.Tab)
	b.await(`$("g.on[data-preview='move A1r1'] .halo") && $(".overlap.on") && !$(".on[data-preview='move Anr0']")`)
	b.awaitText("If A reads (1,1)")
	x, y := b.aim("[data-moves=B-B0r1-B1r1]")
	b.do(chromedp.MouseEvent(chromedp.MouseMoved, x, y))
	b.await(`document.querySelectorAll("g.on .halo").length == 2 && !$(".on[data-preview='move A1r1']")`)
	b.awaitText("3 moves: B writes (1,1), then reads (0,1) from R[A] and (1,1) from R[B]. So it pauses.")

	b.do(chromedp.MouseClickXY(x, y))
	b.awaitStep(5)
	b.await(`$(".choice:hover")`)
	if read[bool](b, `new Promise((painted) => requestAnimationFrame(() => painted(!!$(".callout.on"))))`) {
		t.Error("a pointer that rests where it clicked covers the story with a preview")
	}
	b.do(chromedp.MouseEvent(chromedp.MouseMoved, x+10, y))
	b.await(`$(".callout.on")`)
}

func TestSelectionIsLinked(t *testing.T) {
	_, b := playing(t, laptop, "/play?moves=A-A0r1-A1r1-A")
	b.press("tab log")
	b.click("#op4")
	b.await(`$(%q).ariaPressed == "true" && $(%q).ariaPressed == "true"`, control("step 4"), control("line 10"))
	b.press("line 1")
	b.await(`document.querySelectorAll(".overlay > .halo").length == 2 && $(%q).ariaPressed == "true"`, control("step 1"))
}

func TestALemmasWitnessesStayInViewOnAPhone(t *testing.T) {
	_, b := playing(t, phone, "/play?moves=A-A0r1-Anr0-A-A0r2-Anr0")
	b.press("tab proof")
	b.click(".proof .holding")
	b.await(`$(".proof [aria-pressed=true]") && (scrollTo(0, 500), scrollY == 500)`)
	b.await(`((r) => r.top >= 0 && r.bottom < $(".dock").getBoundingClientRect().top)($(".overlay > .halo").getBoundingClientRect())`)
}

func TestTheAttackOnALeadOfOneTakesFiveClicks(t *testing.T) {
	_, b := playing(t, phone, "/play?in=01&algo=lead1&coins=choose")
	clicks := []string{"A-A0r1-Anr0", "B-B0r1-B1r1", "B-B0r1-Bnr1", "Bf1", "B-B0r1-B1r2"}
	for _, moves := range clicks {
		b.click("[data-moves=" + moves + "],[data-move=" + moves + "]")
		b.awaitLink(moves)
	}
	b.awaitLink("moves=" + strings.Join(clicks, "-"))
	b.awaitText("Agreement is broken")
	b.do(chromedp.Reload())
	b.press("undo")
	b.awaitStep(10)
	b.keys(kb.ArrowLeft)
	b.awaitStep(9)
	b.keys(kb.End)
	b.click(".ending a")
	b.await(`location.search.startsWith("?in=01&coins=choose&moves=A-A0r1-Anr0-B-")`)
}

func TestASettledGameIsPlayedOut(t *testing.T) {
	_, b := playing(t, laptop, "/play?in=01&target=4&moves=A-A0r1-Anr0-A-A0r2-Anr0")
	b.awaitText("Nothing can reach round 4 now.")
	b.press("finish")
	b.awaitText("You lose")
	b.press("undo")
	b.awaitStep(6)
}

func TestMotionFollowsTheSystemsSetting(t *testing.T) {
	_, b := playing(t, laptop, "/play?in=01")
	read[bool](b, `(window.moved = [], !addEventListener("animationstart", (e) => moved.push(e.animationName)))`)
	b.click("[data-moves=A-A0r1-Anr0]")
	b.await(`$(".causes .old") && $(".traveller") && !document.getAnimations().length && !moved.length`)
	b.emulate("", &emulation.MediaFeature{Name: "prefers-reduced-motion", Value: "no-preference"})
	b.await(`!document.getAnimations().length && !(moved.length = 0)`)
	b.click("[data-moves=A-A0r2-Anr0]")
	b.await(`["grow", "travel", "pop"].every((name) => moved.includes(name))`)
	b.await(`((value, read) => Math.abs(value.right - read.right) < 12)(...["#value6", "#op6"].map((id) => $(id).getBoundingClientRect()))`)
}

func TestNothingIsLostInARestartOrAReload(t *testing.T) {
	site, b := playing(t, laptop, "/play?in=011")
	b.play("A-B")
	b.press("undo")
	b.awaitStep(1)
	b.play("C")
	if !*onSite {
		site.Stop()
		b.awaitText("Connection lost")
		site.Restart()
	}
	b.awaitSocket()
	b.play("B")
	b.do(chromedp.Reload())
	b.awaitSocket()
	b.click("nav a")
	b.awaitText("Start the course")
	read[bool](b, "!history.back()")
	b.awaitSocket()
	b.awaitLink("moves=A-C-B")
	b.press("tab branches")
	b.press("branch 0")
	b.awaitLink("moves=A-B")
}

func TestKeyboardAlone(t *testing.T) {
	_, b := playing(t, laptop, "/play?in=01&coins=choose")
	for step, keys := range []string{"a", "a", "a2", "a", "a", "a2", "a1"} {
		b.keys(keys)
		b.awaitStep(step + 1)
	}
	b.awaitLink("moves=A-A0r1-A1r1-A-Anr1-A1r1-Af1")
	b.await(`document.activeElement.closest("[data-lane=a]") && $("#say").textContent.includes("A flipped its coin and got 1")`)
	b.keys(kb.ArrowLeft, kb.PageUp, kb.PageUp, kb.ArrowRight)
	b.awaitStep(5)
	b.keys(kb.Home, kb.PageDown, "?")
	b.awaitStep(1)
	b.awaitText("Forward one step")
}

func TestAutoplayAndTakingOver(t *testing.T) {
	_, b := playing(t, laptop, "/play?in=01&algo=nocoin&target=1000")
	b.press("play")
	b.awaitStep(2)
	b.click("#menuA summary")
	b.await(`$(%q)`, control("play"))
	b.play("Ax")
	b.awaitLink("-Ax")
}

func TestTypingANoteSurvivesUpdates(t *testing.T) {
	_, b := playing(t, laptop, "/play?moves=A")
	b.press("tab notes")
	b.click("textarea")
	b.keys("a <b> & c.")
	b.awaitLink("note1=a+%3Cb%3E+%26+c%2E&moves=A")
	b.press("undo")
	b.await(`$("textarea").value == ""`)
	b.press("tab story")
	b.press("redo")
	b.awaitText("a <b> & c.")
}

func TestScrollingLoadsMoreAndStaysPut(t *testing.T) {
	simtest.NeedFull(t, "it scrolls through 300 moves")
	_, b := playing(t, laptop, "/play?"+simtest.Endless(3, 2000).Query())
	b.await(`($("#scroller").scrollLeft -= 400, $("#timeline").dataset.earlier < 1700)`)
	const middle = `((r) => document.elementFromPoint(r.x + r.width / 2, r.y + 60).closest(".bar")?.id)($("#scroller").getBoundingClientRect())`
	b.await(`%s || !($("#scroller").scrollLeft -= 20)`, middle)
	before := read[string](b, middle)
	b.keys("a")
	b.awaitStep(2001)
	b.await(`%s == %q && document.querySelectorAll(".bar").length < 130`, middle, before)
	b.click("#latest")
	b.await(`$("#latest").hidden && $("#timeline .now") && $("#scroller").scrollLeft > -1`)
}

func TestTheGamePlaysWhereSocketsAreBlocked(t *testing.T) {
	site := webtest.Start(t, web.Config{})
	site.Wrap = withoutSockets
	site.Restart()
	b := openTab(t, laptop, site.URL+"/play?in=01&target=4")
	b.play("B-A")
	b.awaitLink("moves=B-A")
	b.awaitText("3/4")
	b.await(`$("#offline").hidden`)
}

func TestTheGamePlaysWithoutScripts(t *testing.T) {
	b := openTab(t, laptop, "about:blank")
	_, err := chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	b.must(err)
	b.open(webtest.Start(t, web.Config{}).URL + "/play?in=01")
	b.play("A-A0r1-Bx")
	b.await(`location.search.includes("view=") && location.search.endsWith("A-A0r1-Bx")`)
}

func TestTheSetupFormStartsItsGame(t *testing.T) {
	_, b := playing(t, phone, "/play?in=110")
	b.click("[popovertarget=setup]")
	b.click("[value=safe]")
	b.click("#setup .primary")
	b.awaitLink("?in=110&reg=safe")
	b.play("A-A1r1-A0r2")
	b.awaitText("No regular register could return that")
}

func TestAnEmbeddedBoardSteps(t *testing.T) {
	_, b := playing(t, phone, "/embed?moves=A-B&note1=Look&at=0")
	b.press("redo")
	b.awaitText("Look")
}

func TestAnEmbeddedStoryStaysInItsFrame(t *testing.T) {
	_, b := playing(t, phone, "/embed?moves=A&note1="+strings.Repeat("Look+closely+", 40))
	b.do(chromedp.EmulateViewport(390, 430))
	b.await(`innerHeight == 430 && $("#left").getBoundingClientRect().bottom <= $(".foot").getBoundingClientRect().top`)
	b.await(`$(".foot").getBoundingClientRect().bottom <= innerHeight`)
}
