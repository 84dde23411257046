package e2e

import (
	"fmt"
	"testing"
)

func TestAnAnswerIsHandedInAndMarked(t *testing.T) {
	site, b := playing(t, phone, "/play?in=00&goal=decide&hints=off&title=Week+1")
	b.await(`!$('[value=hint], [value=play]')`)
	b.play("A-A0r1-A0r1")
	b.click("[popovertarget=hand-in].primary")
	b.await(`$("#handed").textContent && $("#answer").value.endsWith("A-A0r1-A0r1")`)
	link := read[string](b, `$("#answer").value`)
	needServer(t)
	b.open(site.URL + "/mark")
	read[string](b, fmt.Sprintf(`$("#answers [name=text]").value = %q`, "student 1\t"+link))
	b.click("#answers button")
	b.awaitText("1 won")
	b.await(`$("#marks a").href == %q && document.documentElement.scrollWidth <= innerWidth`, link)
}
