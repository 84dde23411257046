package e2e

import (
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"strongadversary/internal/simtest"
	"strongadversary/internal/webtest"
	"strongadversary/web"
)

func TestTheHomePagesRunPlaysAndIsTakenOverWhereItStands(t *testing.T) {
	t.Parallel()
	site := webtest.Start(t, web.Config{})
	b := openTab(t, laptop, site.URL)
	b.await(`$(".live button").textContent == "Replay" && $(".reel").dataset.step == 23`) // motion is reduced

	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{
		{Name: "prefers-reduced-motion", Value: "no-preference"},
	}})
	b.must(err)
	b.open(site.URL)
	// The page itself presses Pause, so that a slow test cannot miss the run.
	b.await(`$(".live") && ($(".reel button").textContent != "Replay" || $(".reel button").click())`)
	read[bool](b, `new Promise((done) => $(".reel").addEventListener("step", () => setTimeout(() => done(!$(".reel button").click())), {once: true}))`)
	b.awaitText("Resume")
	step, caption := b.step(), read[string](b, `$(".caption [data-on]").innerText`)
	b.click(".reel .figure")
	b.awaitSocket()
	b.awaitStep(step)
	b.await(`$(".headline").innerText == %q && $(".choice")`, caption)
}

func TestThePlayTabReturnsToTheGameInProgress(t *testing.T) {
	simtest.NeedFull(t, "it opens four pages")
	t.Parallel()
	site := webtest.Start(t, web.Config{})
	b := openTab(t, laptop, site.URL+"/play?in=011&moves=A-B")
	b.awaitSocket()
	b.press("undo")
	b.awaitStep(1)
	b.play("C")
	b.press("tab branches")
	b.await(`history.state.branches.length && history.state.lens.includes("branches")`)
	const whole = `location.href + JSON.stringify(history.state)`
	left := read[string](b, whole)

	b.click("nav a:nth-child(2)") // on the game itself, it loses nothing
	b.click("nav a:nth-child(4)")
	b.awaitText("The paper, in pictures")
	b.open(site.URL + "/lessons/first-decision") // a lesson is not that game
	b.awaitSocket()
	b.open(site.URL + "/gallery/solo") // nor is a demo that was only watched
	b.awaitSocket()
	b.press("redo")
	b.awaitStep(1)
	b.open(site.URL + "/lessons")
	b.await(`$("nav a:nth-child(2)").hash`)
	b.click("nav a:nth-child(2)")
	b.await(`%s == %q && $("[value='tab branches']").matches("[aria-pressed=true],[aria-selected=true]")`, whole, left)
	b.awaitStep(2)
}

func TestTheHomePagesLinkToTheEditorShowsItOnAPhone(t *testing.T) {
	t.Parallel()
	b := openTab(t, phone, host(t).URL+"/")
	b.click(".ways [href*=editing]")
	b.await(`$("[name=draft]") && (({x, y}) => document.elementFromPoint(x + 60, y + 10))($("[name=draft]").getBoundingClientRect())?.name == "draft"`)
}
