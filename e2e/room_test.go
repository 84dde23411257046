package e2e

import (
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// present opens a room from the game on screen, and returns its join link.
func (b *tab) present() string {
	b.t.Helper()
	needServer(b.t)
	b.click(".top form button")
	b.await(`$("[data-join]")`)
	b.awaitSocket()
	return read[string](b, `$("[data-join]").dataset.join`)
}

func TestAClassVotesThroughARestart(t *testing.T) {
	site, presenter := playing(t, laptop, "/play?in=01&target=4")
	join := presenter.present()
	scanner, typist := openTab(t, phone, join), openTab(t, phone, site.URL)
	typist.click("#room-code")
	typist.keys(strings.ToLower(read[string](presenter, `$(".code-word").textContent`)), kb.Enter)
	presenter.awaitText("2 here")

	presenter.keys(kb.PageDown)
	scanner.press("vote A-A0r1")
	typist.press("vote B")
	presenter.awaitText("2 votes so far")
	presenter.keys(kb.PageDown)
	presenter.awaitText("tied")
	scanner.press("vote B")
	presenter.awaitText("leads")
	presenter.keys(kb.PageDown)
	scanner.awaitStep(1)
	typist.awaitText("odds 3/4")

	presenter.keys(kb.PageDown)
	scanner.press("vote A-A0r1-A1r1")
	presenter.awaitText("1 vote so far")
	site.Stop()
	presenter.awaitText("Connection lost")
	typist.press("vote A-A0r1-A1r1")
	site.Restart()
	presenter.awaitText("2 votes so far")
	presenter.do(chromedp.Reload())
	presenter.awaitText("2 votes so far")
	presenter.awaitText("Last vote, at step 0")
	presenter.keys("w")
	scanner.awaitStep(4)

	typist.click(".top .button")
	typist.awaitText("Back to the class")
	typist.awaitSocket()
	typist.play("Bx")
	typist.click(".top .button")
	typist.await(`$("[data-guest]")`)
	typist.awaitStep(4)

	typist.click(`.top [href$=lessons]`)
	typist.click("[data-lesson]")
	typist.awaitText("Lesson 1")
	typist.click(`.top [href$=guide]`)
	typist.awaitText("The paper, in pictures")
	typist.click("#class")
	typist.await(`$("[data-guest]")`)

	presenter.click("#room-menu summary")
	presenter.click("[popovertarget=close]")
	presenter.press("close")
	scanner.awaitText("This room has ended")
	presenter.await(`location.pathname == "/play" && location.search.endsWith("B-A-A0r1-A1r1")`)
	scanner.click(`.top [href$=lessons]`)
	scanner.await(`document.readyState == "complete" && $("#class").hidden`)
}

func TestABadLinkLeavesThePresenterInTheRoom(t *testing.T) {
	_, b := playing(t, laptop, "/play?in=01&moves=A")
	b.present()
	b.click("#room-menu summary")
	b.click("[popovertarget=other]")
	b.click("#other textarea")
	b.keys("/gallery/lead", kb.Enter)
	b.await(`$("#other-error").innerText.includes("no run of this name") && $("[data-join]")`)
	b.keys("1?at=2", kb.Enter)
	b.awaitText("Why a lead of two?")
	b.awaitStep(2)
}

func TestTheQRCodeOnTheProjectorScans(t *testing.T) {
	zbar := need(t, "zbarimg")
	_, b := playing(t, screen{dark: true}, "/play")
	join, file := b.present(), filepath.Join(t.TempDir(), "projector.png")
	picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
	b.must(err)
	b.must(os.WriteFile(file, picture, 0o600))
	if scanned, err := exec.Command(zbar, "--quiet", "--raw", "--nodbus", file).Output(); strings.TrimSpace(string(scanned)) != join {
		t.Fatalf("scanned %q, want %s: %v", scanned, join, err)
	}
}

func TestAPhoneKeepsItsOwnAnswerBesideTheRightOne(t *testing.T) {
	_, presenter := playing(t, laptop, "/play?note0="+url.QueryEscape("Can it?\n[x] Yes\n[ ] No"))
	guest := openTab(t, phone, presenter.present())
	presenter.keys(kb.PageDown)
	guest.press("vote 1")
	presenter.awaitText("1 vote so far")
	presenter.keys(kb.PageDown)
	const outlined = `[...document.querySelectorAll("[data-option]")].filter((row) => getComputedStyle(row).boxShadow != "none").map((row) => row.dataset.option).join() == "1"`
	guest.await(outlined)
	guest.do(chromedp.Reload())
	guest.await(outlined)
}
