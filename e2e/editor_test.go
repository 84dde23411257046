package e2e

import (
	"fmt"
	"net/url"
	"os"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"strongadversary/internal/simtest"
	"strongadversary/internal/webtest"
	"strongadversary/web"
)

const (
	draftField = `$("[name=draft]")`
	// inkIsTheText is true if the colours behind the field spell what is in it, and wrap as it does.
	inkIsTheText = `[...document.querySelectorAll("#ink code")].map((c) => c.textContent).join("\n") == ` + draftField + `.value && ` +
		draftField + `.scrollHeight <= ` + draftField + `.clientHeight + 1`
)

func editing(t *testing.T, s screen, route string) (*webtest.Site, *tab) {
	site, b := playing(t, s, route)
	b.press("edit")
	b.awaitEditor()
	return site, b
}

func (b *tab) awaitEditor() {
	b.t.Helper()
	b.await(`$(".inked") && getComputedStyle(%s).position == "absolute"`, draftField)
}

// retype selects some of the rule, and types over it.
func (b *tab) retype(old, keys string) {
	b.t.Helper()
	b.await(`((f, at) => (f.focus(), f.setSelectionRange(at, at + %d), at >= 0))(%s, %[2]s.value.indexOf(%q))`, len(old), draftField, old)
	b.keys(keys)
}

func TestOnAPhoneADesignersRuleAndWinAreInView(t *testing.T) {
	_, b := playing(t, phone, "/lessons/repair")
	b.awaitEditor()
	b.await(`((r) => document.elementFromPoint(r.x + 50, r.y + 50) == %[1]s)(%[1]s.getBoundingClientRect())`, draftField)
	b.retype("r - 1", "r - 2")
	b.awaitText("You win")
	read[bool](b, `!$("#right").scrollIntoView()`)
	b.await(`((r) => r.top > 0 && r.bottom <= innerHeight)($(".ending .primary").getBoundingClientRect())`)
}

func TestAnEditedRuleIsJudgedAndItsFailureOpens(t *testing.T) {
	_, b := editing(t, laptop, "/play?"+sample)
	b.awaitText("Safe, and it ends")
	b.await(`document.activeElement == %s`, draftField)
	b.await(`document.documentElement.scrollHeight <= 720 && [$("#code .body"), $("#right .body")].every((e) => e.scrollHeight <= e.clientHeight)`)

	b.retype("r - 2", "r - 1 # mine?")
	b.await(`$("#ink .wrong .t-error") && $("#finding").innerText.includes("Line")`)
	b.retype(" # mine?", kb.Backspace)
	b.awaitText("Agreement breaks in 13 moves")
	b.await(`$("#ink .changed").dataset.line == 5 && location.search.includes("algo=lead1")`)

	b.click("#finding a")
	b.awaitText("Agreement is broken")
	b.await(`$("#ink .guilty").dataset.line == 5`)
	b.await(`(history.back(), true)`)
	b.awaitText("3 processes propose")
	b.press("revert")
	b.await(`location.search == %q && %s.value.includes("r - 2")`, "?"+sample, draftField)
}

func TestAStallOpensWithItsLoopMarkedAndGoesOn(t *testing.T) {
	simtest.NeedFull(t, "a bot plays in real time")
	_, b := editing(t, laptop, "/play")
	b.click("#examples summary")
	b.press("example leapfrog")
	b.awaitText("It may never end")
	b.click("#finding a")
	b.await(`$(".timeline .loop text") && $("#bots summary").innerText.includes("perfect")`)
	b.awaitSocket()
	b.click("#bots summary")
	b.press("speed 20")
	b.keys("p")
	b.awaitText("the race reached round")
}

func TestTypingNeitherWaitsForTheServerNorIsLost(t *testing.T) {
	simtest.NeedFull(t, "it opens four pages")
	site, b := editing(t, laptop, "/play")
	b.retype("decide(x)", "decide(x) # é <b>")
	b.await(`$("#ink .t-comment")?.textContent == "# é <b>"`)

	site.Stop()
	b.retype("elif x", "elif oops\nx")
	typed := read[string](b, draftField+".value")
	if !read[bool](b, inkIsTheText+` && !!$("#ink .t-comment")`) {
		t.Errorf("without a server, the ink shows %q", read[string](b, `$("#ink").innerText`))
	}
	if !*onSite {
		site.Restart()
	}
	b.do(chromedp.Reload())
	b.await(`%s?.value == %q && $("#ink .t-error")?.textContent == "oops" && %s`, draftField, typed, inkIsTheText)

	b.click("nav a[href$=guide]")
	b.awaitText("The paper, in pictures")
	b.await(`(history.back(), true)`)
	b.await(`%s?.value == %q`, draftField, typed)
	b.press("done")
	b.press("edit")
	b.await(`%s?.value == %q`, draftField, typed)
}

func TestWordsAreTappedInOnAPhone(t *testing.T) {
	_, b := editing(t, phone, "/play")
	b.await(inkIsTheText)
	b.await(`(%s.select(), true)`, draftField)
	for _, key := range []string{"[data-edit=erase]", `[data-before="decide("]`, "[data-before=top]", "[data-edit=erase]", `[data-before="common("]`, "[data-before=others]"} {
		b.click("#word-keys " + key)
	}
	b.await(`%s.value == "decide(common(others))" && %s`, draftField, inkIsTheText)
	b.awaitText("Progress breaks")
}

func TestTheEditorIsAPlainFormWithoutScripts(t *testing.T) {
	site := webtest.Start(t, web.Config{})
	b := openTab(t, laptop, "about:blank")
	_, err := chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	b.must(err)
	b.open(site.URL + "/play")
	b.press("edit")
	b.awaitText("Safe, and it ends")
	b.retype("write(flip(), r + 1)", "write(last, r + 1)")
	b.press("draft")
	b.awaitText("It may never end")
	b.retype("last", "lost")
	b.press("tab proof") // any button keeps the text
	b.awaitText(`did you mean "last"?`)
}

func TestALinkWhoseRuleHasAnErrorOpensInTheEditor(t *testing.T) {
	_, b := playing(t, laptop, "/play?in=011&reg=atomic&algo=custom&rule="+url.QueryEscape("decide(y) # <i>"))
	b.awaitEditor()
	b.retype("y", "x")
	b.await(`location.search == "?in=011&reg=atomic&algo=custom&rule=decide%%28x%%29" && !$("#problem") && %s.value == "decide(x) # <i>"`, draftField)

	b.click("[popovertarget=setup]")
	b.click("#setup [value=safe]")
	b.click("#setup .primary")
	b.await(`location.search.includes("reg=safe&algo=custom&rule=decide")`)
}

func TestTheEditorIsAccessibleAndFits(t *testing.T) {
	simtest.NeedFull(t, "it runs axe four times")
	axe, err := os.ReadFile("../node_modules/axe-core/axe.min.js")
	if err != nil {
		missing(t, "axe-core (run npm ci)")
	}
	for _, s := range []screen{laptop, {phone: true, dark: true}} {
		t.Run(fmt.Sprintf("%+v", s), func(t *testing.T) {
			_, b := editing(t, s, "/play?"+sample)
			b.retype("r - 2", "r - 1")
			b.awaitText("Agreement breaks")
			b.inspect("a broken rule", string(axe), s)
			b.retype("none", "nome")
			b.awaitText("did you mean")
			b.click("#words summary")
			b.inspect("an error, and the words", string(axe), s)
		})
	}
}

func TestAnEditWithAnErrorIsNotTakenForApplied(t *testing.T) {
	_, b := editing(t, laptop, "/play?in=01")
	b.retype("decide", "decid")
	b.awaitText("Line 6,")
	b.press("done")
	b.awaitText("it is not in play")
	b.click("[popovertarget=share]")
	b.awaitText("the link holds the rule from before it")
}
