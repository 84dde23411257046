package web_test

import (
	"image"
	"image/color"
	"image/png"
	"net/url"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/net/html"

	"strongadversary/internal/simtest"
	"strongadversary/internal/webtest"
	"strongadversary/web"
)

// card returns a page's meta tags, and the picture that they name.
func card(t *testing.T, v *webtest.Visitor, route string) (tags map[string]string, picture image.Image) {
	t.Helper()
	root, _ := html.Parse(strings.NewReader(v.Get(route).Text))
	tags = map[string]string{}
	for n := range root.Descendants() {
		if n.Data == "meta" && len(n.Attr) == 2 {
			tags[n.Attr[0].Val] = n.Attr[1].Val
		}
	}
	drawn, absolute := strings.CutPrefix(tags["og:image"], "https://example.edu/course")
	picture, err := png.Decode(strings.NewReader(v.Get(drawn).Text))
	if !absolute || err != nil || picture.Bounds().Size() != image.Pt(1200, 630) || tags["twitter:image"] != tags["og:image"] {
		t.Fatalf("%.60s has the picture %.200q: %v", route, tags["og:image"], err)
	}
	return tags, picture
}

func area(picture image.Image, colour color.RGBA) (pixels int) {
	for at := range 1200 * 630 {
		if picture.At(at%1200, at/1200) == colour {
			pixels++
		}
	}
	return pixels
}

func TestASharedLinkHasATitleADescriptionAndAPictureOfItsRun(t *testing.T) {
	v := webtest.NewVisitor(t, webtest.Start(t, web.Config{PublicURL: "https://example.edu/course"}).URL)
	const markup = `"><script>日本語</script>`
	for _, c := range []struct {
		route, title, description string
		coin                      bool // the picture shows one
	}{
		{"/", "Strong Adversary", "Play the adversary", true},
		{"/gallery/lead1", "Why a lead of two?", "A narrated run of 13 steps. The real algorithm", true},
		{"/lecture?title=Week+4&item=gallery/lead1&item=nope" + strings.Repeat("&item=lessons/first-decision", 30), "Week 4", "A lecture of 32 items: Why a lead of two? · A link that cannot be opened · The first decision", false},
		{"/lecture/10-minutes", "Ten minutes", "A lecture of 3 items: ", false},
		{"/lessons/first-decision", "The first decision", "A lesson: Get a process to decide.", false},
		{"/play?" + simtest.Endless(12, 10_000).Query(), "Keep them from deciding.", "Take over at step 10000.", false},
		{"/play?in=01&moves=A-A0r1-A1r1-A-Anr1-Anr0-Af1", "Keep them", "Take over at step 7. A flipped", true},
		{"/embed?in=01&moves=A-A0r1-A1r1-A-Anr1-Anr0-Af1&at=6", "Keep them", "Take over at step 6.", false},
		{"/play?" + url.Values{"title": {markup}, "moves": {"A"}, "at": {"0"}, "note1": {"Done."}, "note0": {markup + strings.Repeat("é", 500)}}.Encode(), markup, "A narrated run of 1 step. " + markup, false},
	} {
		tags, picture := card(t, v, c.route)
		description := tags["og:description"]
		if !strings.HasPrefix(tags["og:title"], c.title) || !strings.HasPrefix(description, c.description) || utf8.RuneCountInString(description) > 200 {
			t.Errorf("%.60s is called %q: %q", c.route, tags["og:title"], description)
		}
		if gold := area(picture, color.RGBA{0xff, 0xd2, 0x4d, 0xff}); gold > 100 != c.coin && len(c.route) < 1000 {
			t.Errorf("%.60s has %d pixels of coin", c.route, gold)
		}
	}
	if page := v.Get("/preview.png?in=7"); page.StatusCode != 400 || !strings.Contains(page.Text, "error") {
		t.Errorf("a bad link gave %s", page.Status)
	}
}
