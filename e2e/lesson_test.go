package e2e

import (
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"strongadversary/internal/outcome"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
)

func TestLessonsAreWonByTheirSolutions(t *testing.T) {
	for id, s := range map[string]screen{"first-decision": phone, "survivor": phone, "safe-validity": phone, "lead-of-one": laptop, "chosen-coins": laptop} {
		t.Run(id, func(t *testing.T) {
			if id != "first-decision" && id != "chosen-coins" {
				simtest.NeedFull(t, "two lessons stand for all")
			}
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
			// Optional practice is ticked, but does not count towards the course.
			b.await(`$("#done").textContent == +%t && !$("[data-lesson=%s] .done").hidden`, !l.Optional, id)
		})
	}
}

func TestALessonIsWonByKeyboardAlone(t *testing.T) {
	_, b := playing(t, laptop, "/lessons/inversion")
	b.keys("a2aa")
	b.awaitStep(5) // a digit picks among the values on screen
	b.keys("1")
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
	for _, next := range []string{"Hint: the idea", "Hint: the move", "Hint: let A"} {
		b.press("hint")
		b.awaitText(next)
	}
	b.click(".choice.hinted")
	b.awaitText("You win")
}

func TestImpossibleIsEarnedOnTheBoard(t *testing.T) {
	_, b := playing(t, laptop, "/lessons/linearizable-inversion")
	b.press("impossible")
	b.awaitText("Try first")
	b.play("A1r1-A-Anr1-A1r1")
	b.press("impossible")
	b.awaitText("What stopped you?")
	b.click("#op6")
	b.awaitText("Close:")
	b.click("#op3")
	b.awaitText("every run up to round")
	b.await(`location.search.includes("claim=op3") && localStorage["strong-adversary.progress"] == '{"v":1,"done":["linearizable-inversion"],"unaided":["linearizable-inversion"]}'`)
}

// Progress as format 1 stores it must open in every later release.
func TestStoredProgressOpens(t *testing.T) {
	site, b := playing(t, laptop, "/play")
	read[string](b, `localStorage["strong-adversary.progress"] = '{"v":1,"done":["first-decision","inversion"]}'`)
	b.open(site.URL + "/lessons")
	b.await(`$("#done").textContent == 2 && $("#continue").href.endsWith("/unfinished-write")`)
}

func TestProgressTravelsAndMerges(t *testing.T) {
	site, b := playing(t, laptop, "/play")
	read[string](b, `localStorage["strong-adversary.progress"] = '{"v":1,"done":["pause","retired"],"later":{"a":1}}'`)
	b.open(site.URL + "/lessons#done=flip,pause&par=flip")
	b.await(`localStorage["strong-adversary.progress"] == '{"v":1,"done":["pause","retired","flip"],"later":{"a":1},"par":["flip"]}'`)
	b.await(`$("#link").value.replace("/#", "#").endsWith("/lessons#done=pause,retired,flip&par=flip") && $("[data-lesson=flip] .done").textContent == "✓ done · at par"`)

	var path []string
	for _, l := range lesson.All() {
		if !l.Optional {
			path = append(path, l.ID)
		}
	}
	read[bool](b, `!!open(location.pathname + "#done=`+strings.Join(path, ",")+`")`) // another tab
	b.await(`$("#finale").offsetHeight > 0 && $("#recap-3").offsetHeight > 0 && $("#continue").offsetHeight == 0`)
}

// cut lists what does not fit: the page, a panel that scrolls, or a button that clips its label.
const cut = `[document.documentElement, ...document.querySelectorAll(".body, .choice, #head")]
	.filter((e) => e.scrollHeight > e.clientHeight + 2 || e.scrollWidth > e.clientWidth + 2)
	.map((e) => (e.id || e.parentNode.id || e.className) + " by " + (e.scrollHeight - e.clientHeight)).join()`

func TestNoLessonIsCutOnALaptop(t *testing.T) {
	site, b := playing(t, laptop, "/play")
	for i, l := range lesson.All() {
		if i%10 != 0 && !simtest.Full() {
			continue
		}
		check := func(when string) {
			if parts := read[string](b, cut); parts != "" {
				t.Errorf("%s, %s: %s", l.ID, when, parts)
			}
		}
		b.open(site.URL + "/lessons/" + l.ID)
		b.awaitSocket()
		if shown := read[bool](b, `$("#code").offsetHeight > 0`); !shown && l.Chapter != "Registers" {
			t.Errorf("%s hides the algorithm", l.ID)
		}
		read[bool](b, `($("[value=hint]").click(), $("[value=hint]").click(), true)`)
		b.await(`$(".callout") && /move|answer/.test($("[value=hint]").textContent) && !$("#head").textContent.includes("Looking for")`)
		check("with its second hint")
		b.open(site.URL + "/play?" + won(t, l).Query())
		b.await(`$("[data-won]")`)
		check("once won")
	}
}

// won returns a game that wins a lesson, if need be by the shortest attempt and its claim.
func won(t *testing.T, l lesson.Lesson) scenario.Scenario {
	s, found := l.Solved()
	if found {
		return s
	}
	s = l.Scenario
	attempt := slices.Concat(goal.RouteToObstacle(t.Context(), s, outcome.Offers)...)
	s.Moves = slices.Concat(s.Moves, attempt)
	s.At = len(s.Moves)
	h, err := goal.Hear(t.Context(), s, goal.Experts{})
	if err != nil || h.Obstacles == nil {
		t.Fatalf("%s: %+v, %v", s.Query(), h, err)
	}
	s.Claim = h.Obstacles[0].Claim()
	return s
}

func TestAnUnfinishedDesignIsThereWhenItsLessonIsOpenedAgain(t *testing.T) {
	t.Parallel()
	_, b := playing(t, laptop, "/lessons/faster")
	b.click("[name=draft]")
	b.keys("?")
	b.await(`history.state?.lens.includes("?") && $("[name=draft][aria-invalid=true]")`)
	typed := read[string](b, draftField+".value")
	b.click("nav a")
	b.await(`$("[data-lesson=faster]")?.hash`)
	b.click("[data-lesson=faster]")
	b.await(`%s?.value == %q`, draftField, typed)
	b.click("#start-over")
	b.await(`%s?.value == %q`, draftField, strings.Replace(typed, "?", "", 1))
}
