package e2e

import (
	"fmt"
	"html"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"strongadversary/internal/simtest"
	"strongadversary/templates/export"
)

// onDisk saves a page and returns its address.
func onDisk(t *testing.T, page string) string {
	path := filepath.Join(t.TempDir(), "page.html")
	if err := os.WriteFile(path, []byte(page), 0o644); err != nil {
		t.Fatal(err)
	}
	return "file://" + filepath.ToSlash(path)
}

// oneFile returns a demo of three steps, the second of which has a note.
func oneFile(t *testing.T) string {
	s := simtest.Parse(t, "in=01&moves=A-A0r1-A1r1")
	s.SetNote(2, "Look <b>here</b>")
	file, err := export.Render(s, "html", "")
	if err != nil {
		t.Fatal(err)
	}
	return string(file.Content)
}

func TestTheOneFileDemoStepsFromADisk(t *testing.T) {
	t.Parallel()
	b := openTab(t, phone, onDisk(t, oneFile(t)))
	b.await(`$(".live")`)
	b.click("button.primary")
	b.keys(kb.PageDown)
	b.awaitStep(2)
	b.awaitText("Look <b>here</b>")
	b.keys(kb.ArrowRight, kb.ArrowRight)
	b.awaitText("Step 3 of 3")
	b.await(`!document.body.innerText.includes("Look")`)
	b.keys(kb.PageUp, kb.ArrowLeft)
	b.awaitStep(1)
	b.click("button")
	b.awaitStep(0)
}

func TestTheOneFileDemoAsksBeforeItAnswers(t *testing.T) {
	t.Parallel()
	s := simtest.Parse(t, "in=01&moves=A&at=0")
	s.SetNote(0, "Who wins?\n[ ] You\n[x] They\nThe coins see to it.")
	file, err := export.Render(s, "html", "0-1")
	if err != nil {
		t.Fatal(err)
	}
	b := openTab(t, laptop, onDisk(t, string(file.Content)))
	b.await(`$(".live") && $(".callout").innerText.includes("1. You\n2. They") && !/\[|Answer:|coins/.test($(".callout").innerText)`)
	b.click("summary")
	b.awaitText("Answer: 2. They\nThe coins see to it.")
	b.keys(kb.PageDown)
	b.awaitStep(1)
	b.awaitText("Answer: 2. They")
}

func TestTheOneFileDemoWorksInASandboxedSlide(t *testing.T) {
	simtest.NeedFull(t, "it opens three slides")
	t.Parallel()
	slide := func(sandbox string) string {
		return onDisk(t, fmt.Sprintf(`<script>got = []; onmessage = (e) => got.push(e.data); onkeydown = (e) => got.push(e.key)</script>
			<iframe width="900" height="600" sandbox="%s" srcdoc="%s"></iframe>`, sandbox, html.EscapeString(oneFile(t))))
	}
	const inside = `$("iframe").contentDocument`

	b := openTab(t, laptop, slide("allow-scripts allow-same-origin"))
	b.await(inside + `.querySelector(".live")`)
	b.click("iframe")
	b.keys(kb.PageDown, kb.PageDown, kb.PageDown)
	b.await(inside + `.querySelector("[data-step='3']") && !got.length`)
	b.keys(kb.PageDown)
	b.await(`got == "PageDown"`)

	b.open(slide("allow-scripts"))
	for range 200 { // the frame cannot be looked into, so press until it has loaded and answers
		if b.click("iframe"); read[bool](b, "got.some((data) => data[0] == '{')") {
			break
		}
		b.keys(kb.PageDown)
	}
	b.await(`got.includes('{"method":"next","key":"PageDown"}')`)

	// Without scripts. The test needs the same origin to look inside, and the demo does not.
	b.open(slide("allow-same-origin"))
	shows := func(step, bars int) {
		b.t.Helper()
		b.await(`%s.body.innerText.match(/Step \d/g) == "Step %d" && [...%[1]s.querySelectorAll(".bar")].filter((e) => e.getBoundingClientRect().width).length == %[3]d`, inside, step, bars)
	}
	shows(0, 2)
	read[bool](b, `![...`+inside+`.querySelectorAll("label.primary")].find((e) => e.checkVisibility()).click()`)
	shows(1, 3)
	read[bool](b, `!`+inside+`.querySelector(":checked").focus()`)
	b.keys(kb.ArrowRight, kb.ArrowRight)
	shows(3, 5)
	b.keys(kb.ArrowLeft)
	shows(2, 4)
}
