package e2e

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"strongadversary/internal/simtest"
)

// pinned lists what stays on screen while the page scrolls.
const pinned = `[...document.querySelectorAll("main *")]
	.filter((e) => e.checkVisibility() && !e.matches(".toast") && /sticky|fixed/.test(getComputedStyle(e).position)).map((e) => e.outerHTML.slice(0, 60))`

func TestNothingSqueezesTheTimelineAt400PercentZoom(t *testing.T) {
	simtest.NeedFull(t, "it opens four pages")
	site, b := playing(t, laptop, "/play")
	b.do(chromedp.EmulateViewport(320, 180))
	for _, s := range []scene{
		{route: "/lessons/first-decision"}, {route: "/embed?" + sample},
		{route: "/play?" + sample, clicks: []string{control("tab linearize")}, ready: "Linearizable"},
	} {
		b.stage(site.URL, s)
		if parts := read[[]string](b, pinned); len(parts) > 0 {
			t.Errorf("%.30s pins %q", s.route, parts)
		}
		b.await(`document.documentElement.scrollWidth <= 320 && $(".stage").clientHeight >= $("#timeline").offsetHeight`)
	}
	b.await(`[...document.querySelectorAll(".choice")].every((button) => button.scrollWidth <= button.clientWidth)`)
	b.play("Anr1")
}

func (b *tab) emulate(medium string, features ...*emulation.MediaFeature) {
	b.t.Helper()
	features = append([]*emulation.MediaFeature{{Name: "prefers-reduced-motion", Value: "reduce"}}, features...)
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: medium, Features: features})
	b.must(err)
}

func (b *tab) screenshot() image.Image {
	b.t.Helper()
	file, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
	b.must(err)
	picture, err := png.Decode(bytes.NewReader(file))
	b.must(err)
	return picture
}

// contrasting counts the pixels that plainly differ between two pictures.
func contrasting(a, b image.Image) (pixels int) {
	apart := func(p, q uint32) bool { return max(p, q)-min(p, q) > 0x4000 }
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			r1, g1, b1, _ := a.At(x, y).RGBA()
			r2, g2, b2, _ := b.At(x, y).RGBA()
			if apart(r1, r2) || apart(g1, g2) || apart(b1, b2) {
				pixels++
			}
		}
	}
	return pixels
}

func TestMarksShowInForcedColours(t *testing.T) {
	simtest.NeedFull(t, "it compares 14 screenshots")
	for _, scheme := range []string{"light", "dark"} {
		site, b := playing(t, laptop, "/play")
		b.emulate("", &emulation.MediaFeature{Name: "forced-colors", Value: "active"}, &emulation.MediaFeature{Name: "prefers-color-scheme", Value: scheme})
		b.stage(site.URL, scene{"/play?" + sample, []string{control("odds"), control("hint")}, "50%"})
		b.await(`$(".hinted") && !$("[aria-busy=true]")`)
		before := b.screenshot()
		// Taking a mark away must change the picture.
		for _, removal := range []string{
			`$(".hinted").classList.remove("hinted")`,
			`$(".tabs [aria-pressed=true]").ariaPressed = "false"`,
			`$(".code .here").className = ""`,
			`$(".meter progress").value = 0`,
			`$("#registers .chip.v1").classList.replace("v1", "v0")`,
			`$("#timeline").querySelectorAll("rect").forEach((bar) => bar.remove())`,
		} {
			read[bool](b, "("+removal+", true)")
			after := b.screenshot()
			if pixels := contrasting(before, after); pixels < 100 {
				t.Errorf("%s: %s changes %d pixels", scheme, removal, pixels)
			}
			before = after
		}
	}
}

func TestAPrintHasValuesAndNoControls(t *testing.T) {
	simtest.NeedFull(t, "it prints a PDF")
	pdftotext := need(t, "pdftotext")
	_, b := playing(t, screen{dark: true}, "/play?"+sample)
	printed, err := chromedp.Call(b.ctx, page.PrintToPDF, page.PrintToPDFParams{})
	b.must(err)
	file := filepath.Join(t.TempDir(), "game.pdf")
	b.must(os.WriteFile(file, printed.Data, 0o600))
	text, err := exec.Command(pdftotext, file, "-").Output()
	b.must(err)
	for word, want := range map[string]bool{"(0,1)": true, "round 4": true, "Share": false, "Hint": false, "Legend": false, "Forward": false} {
		if strings.Contains(string(text), word) != want {
			t.Errorf("%q is printed: %v", word, !want)
		}
	}
	b.emulate("print", &emulation.MediaFeature{Name: "prefers-color-scheme", Value: "dark"})
	b.await(`getComputedStyle($(".chip")).printColorAdjust == "exact" && getComputedStyle(document.body).backgroundColor == "rgb(255, 255, 255)"`)
	b.await(`getComputedStyle(document.body).color.match(/\d+/g).every((channel) => channel < 64)`)
}
