package e2e

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"maps"
	"os"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"

	"strongadversary/internal/webtest"
	"strongadversary/web"
)

// TestScreenshotsInMotion breaks the lead of one by outcomes, for the top of the README.
func TestScreenshotsInMotion(t *testing.T) {
	if !*retake {
		t.Skip("pass -screenshots to retake it")
	}
	b := openTab(t, laptop, "about:blank")
	b.do(chromedp.EmulateViewport(1100, 640))
	b.open(webtest.Start(t, web.Config{}).URL + "/play?in=01&algo=lead1&goal=break&coins=2")
	b.awaitSocket()
	var frames []image.Image
	var delays []int
	shoot := func(hundredths int) {
		picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
		b.must(err)
		frame, err := png.Decode(bytes.NewReader(picture))
		b.must(err)
		frames, delays = append(frames, frame), append(delays, hundredths)
	}
	for _, command := range []string{"moves A-A0r1-Anr0", "moves B-B0r1-B1r1", "moves B-B0r1-Bnr1", "move Bf", "moves B-B0r1-B1r2"} {
		x, y := b.aim(control(command))
		b.do(chromedp.MouseEvent("mouseMoved", x, y))
		// A screenshot has no pointer, so the button about to be pressed gets a ring.
		read[bool](b, fmt.Sprintf(`!!($(%q).style.boxShadow = "0 0 0 4px var(--gold)")`, control(command)))
		shoot(160)
		step := b.step()
		b.press(command)
		b.await(`$("[data-step]").dataset.step > %d`, step)
		b.do(chromedp.MouseEvent("mouseMoved", 0, 0))
		read[bool](b, `!document.activeElement.blur()`)
		shoot(110)
	}
	b.await(`$(".ending")`)
	delays[len(delays)-1] = 400

	var out bytes.Buffer
	b.must(gif.EncodeAll(&out, animate(frames, delays)))
	if out.Len() > 400_000 {
		t.Fatalf("it has %d bytes", out.Len())
	}
	b.must(os.WriteFile("../docs/img/play.gif", out.Bytes(), 0o644))
}

// animate keeps of each frame only the pixels that changed, which is what makes a GIF small.
func animate(frames []image.Image, delays []int) *gif.GIF {
	palette := append(commonColours(frames, 255), color.Transparent)
	nearest := map[color.Color]uint8{}
	film := &gif.GIF{Delay: delays}
	for i, frame := range frames {
		picture := image.NewPaletted(frame.Bounds(), palette)
		for at := range picture.Pix {
			x, y := at%picture.Stride, at/picture.Stride
			c := frame.At(x, y)
			if _, known := nearest[c]; !known {
				nearest[c] = uint8(palette.Index(c))
			}
			if picture.Pix[at] = nearest[c]; i > 0 && c == frames[i-1].At(x, y) {
				picture.Pix[at] = uint8(len(palette) - 1)
			}
		}
		film.Image = append(film.Image, picture)
	}
	return film
}

func commonColours(frames []image.Image, most int) color.Palette {
	counts := map[color.Color]int{}
	for _, frame := range frames {
		size := frame.Bounds().Size()
		for at := range size.X * size.Y {
			counts[frame.At(at%size.X, at/size.X)]++
		}
	}
	colours := slices.SortedFunc(maps.Keys(counts), func(a, b color.Color) int { return cmp.Compare(counts[b], counts[a]) })
	return colours[:min(most, len(colours))]
}
