package e2e

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"strongadversary/sim"
	"strongadversary/sim/lesson"
)

func TestLessonsAreWonByTheirSolutions(t *testing.T) {
	for id, s := range map[string]screen{"first-decision": phone, "survivor": phone, "safe-validity": phone, "lead-of-one": laptop, "chosen-coins": laptop} {
		t.Run(id, func(t *testing.T) {
			l, _ := lesson.Find(id)
			site, b := playing(t, s, "/lessons/"+id)
			for _, m := range l.Solution[l.Scenario.From:] {
				if m.Kind == sim.Flip && l.Scenario.Coins.String() != "choose" {
					m = sim.Unflipped(m.Proc)
				}
				b.play(m.String())
			}
			b.awaitText("You win")
			b.open(site.URL + "/lessons")
			b.await(`$("#done").textContent == 1 && !$("[data-lesson=%s] .done").hidden`, id)
		})
	}
}

func TestALessonIsWonByKeyboardAlone(t *testing.T) {
	_, b := playing(t, laptop, "/lessons/inversion")
	b.keys("a2aaa1")
	b.awaitText("You win")
	b.keys(kb.Tab, kb.Enter)
	b.awaitText("Lesson 4")
}

func TestHintsLeadFromAnyPositionAndBackFromALostOne(t *testing.T) {
	_, b := playing(t, phone, "/lessons/round-one")
	b.play("Bx-A-A0r1-Anr0")
	b.awaitText("can no longer be reached")
	b.click(".callout button")
	b.awaitStep(3)
	b.press("hint")
	b.awaitText("Show the next move")
	for !strings.Contains(read[string](b, "document.body.innerText"), "You win") {
		b.press("hint")
		b.await(`$(".choice.hinted")`)
		b.play(read[string](b, `$(".choice.hinted").dataset.move`))
	}
}

func TestImpossibleIsAnAnswer(t *testing.T) {
	site, b := playing(t, laptop, "/lessons/inversion")
	b.press("impossible")
	b.awaitText("Not so")
	b.open(site.URL + "/lessons/linearizable-inversion")
	b.press("impossible")
	b.awaitText("every run up to round")
	b.await(`localStorage["strong-adversary.progress"] == '{"v":1,"done":["linearizable-inversion"]}'`)
}

// Progress as format 1 stores it must open in every later release.
func TestStoredProgressOpens(t *testing.T) {
	site, b := playing(t, laptop, "/play")
	read[string](b, `localStorage["strong-adversary.progress"] = '{"v":1,"done":["first-decision","inversion"]}'`)
	b.open(site.URL + "/lessons")
	b.await(`$("#done").textContent == 2 && $("#continue").href.endsWith("/unfinished-write")`)
}
