package e2e

import (
	"net/url"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"strongadversary/internal/lecture"
	"strongadversary/internal/simtest"
	"strongadversary/internal/webtest"
	"strongadversary/web"
)

func TestALectureIsPutTogetherAndWalkedAlone(t *testing.T) {
	site := webtest.Start(t, web.Config{})
	b := openTab(t, laptop, site.URL+"/lecture")
	for i, pasted := range []string{site.URL + "/play?in=00&title=Mine&moves=A", "/gallery/lead1?at=3"} {
		b.click("[name=paste]")
		b.keys(pasted)
		b.click(".row [value=add]")
		b.await(`document.querySelectorAll(".items li").length == %d`, i+1)
	}
	b.click(`[value="up 2"]`)
	b.await(`$(".items a").textContent == "Why a lead of two?"`)

	student := openTab(t, phone, read[string](b, `$("#link").value`))
	student.click("main .primary")
	student.awaitText("Can B still decide 1?")
	student.click(".answer:last-of-type summary")
	student.awaitText("✕ No. Try another.")
	student.await(`!$("#choices").checkVisibility() && $(".answer[open]").getBoundingClientRect().bottom - $(".answer[open] b").getBoundingClientRect().bottom > 4`)
	student.click(".answer summary")
	student.awaitText("✓ Right. B will see a tie")
	student.await(`$("#choices").checkVisibility()`)
	student.do(chromedp.Reload())
	student.awaitText("1 of 2")
	read[bool](student, `import($("#lecture script").src).then(() => true)`)
	student.keys(kb.PageDown)
	student.awaitText("✓ Right. B will see a tie")
	student.awaitStep(3)
	student.keys(kb.End)
	student.awaitStep(13)
	student.keys(kb.PageDown)
	student.awaitText("2 of 2")
	student.await(`location.search == "?in=00&title=Mine&moves=A"`)
	student.click("[rel=next]")
	student.awaitText("That was the end of the lecture")
}

func TestAClickerGetsPastAQuestionWithTwoRightAnswers(t *testing.T) {
	item := lecture.Item("play?in=01&title=Two&moves=A&at=0&note1=Done&note0=" + url.QueryEscape("Which?\n[x] This\n[x] That"))
	_, b := playing(t, laptop, "/"+lecture.Lecture{Items: []lecture.Item{item}}.Route(0))
	b.await(`$("#lecture script")`)
	read[bool](b, `import($("#lecture script").src).then(() => true)`)
	b.keys(kb.PageDown)
	b.awaitText("✓ Right.")
	b.keys(kb.PageDown)
	b.awaitStep(1)
}

func TestAClassIsSetToWorkThroughARestart(t *testing.T) {
	simtest.NeedFull(t, "it takes three browsers")
	site, presenter := playing(t, laptop, "/lessons/first-decision")
	join := presenter.present()
	quick, wanderer := openTab(t, phone, join), openTab(t, phone, join)
	wanderer.await(`$(".ballot")`)
	wanderer.click(`.top [href$=guide]`)
	wanderer.await(`$("#call")`)
	presenter.press("voting every")
	wanderer.awaitText("A vote is open")
	wanderer.await(`$("#call").getBoundingClientRect().bottom <= $(".top").getBoundingClientRect().top`)
	presenter.awaitText("2 here")
	presenter.press("voting off")
	wanderer.await(`$("#call").hidden`)

	presenter.keys(kb.PageDown)
	for _, guest := range []*tab{quick, wanderer} {
		guest.await(`location.pathname == "/play"`)
		guest.awaitSocket()
	}
	presenter.awaitText("0 of 2 have solved it")
	quick.await(`$(".pointer").getBoundingClientRect().top >= $("#prompt").getBoundingClientRect().bottom`)
	quick.play("A-A0r1-Anr0-A-A0r2-Anr0")
	presenter.awaitText("1 of 2 has solved it")
	quick.awaitText("✓ Counted")

	site.Stop()
	presenter.awaitText("Connection lost")
	site.Restart()
	presenter.awaitSocket()
	presenter.awaitText("1 of 2 has solved it")
	wanderer.await(`location.pathname == "/play"`)

	presenter.keys(kb.PageDown)
	presenter.awaitText("One of your solutions")
	presenter.keys(kb.PageDown)
	for _, guest := range []*tab{quick, wanderer} {
		guest.await(`$("[data-guest]")`)
		guest.awaitStep(1)
	}
}
