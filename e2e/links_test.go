package e2e

import (
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func TestABadRangeGetsItsMessageBesideTheField(t *testing.T) {
	_, b := playing(t, phone, "/play?in=01&moves=A-B")
	b.click("[popovertarget=share]")
	b.click("[name=steps]")
	b.keys("1-9", kb.Enter)
	b.await(`$("#export-error").innerText.includes("within 0-2") && $("[name=steps]").value === "1-9" && $("#game")`)
}
