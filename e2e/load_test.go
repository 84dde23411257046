package e2e

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"strongadversary/internal/simtest"
	"strongadversary/internal/webtest"
)

// Each benchmark here is one bounded experiment on loopback: run with -benchtime 1x.

// browserStart is how long Chromium's own start can keep both cores busy.
const browserStart = 5 * time.Second

// BenchmarkClickToPaint times real clicks in Chromium, from the click event
// until the frame that shows the move is painted. The pointer arrives first, as a hand's does.
// A mouse button is held for a moment; a tap on a trackpad presses and releases at once,
// so its move waits behind the frame that draws the press.
func BenchmarkClickToPaint(b *testing.B) {
	const mouse, tap = 70 * time.Millisecond, 0
	for _, c := range []struct {
		step int
		held time.Duration
	}{{50, mouse}, {5000, mouse}, {50, tap}, {5000, tap}} {
		step := c.step
		b.Run(fmt.Sprintf("move%d/held%v", step, c.held), func(b *testing.B) {
			whole := simtest.Endless(3, step+200)
			whole.Target = whole.Run().StateAt(whole.At).TopRound() + 1 // near enough for the meter to have odds
			start := whole
			start.Moves, start.At = whole.Moves[:step], step
			tab := openTab(b, laptop, startLoadServer(b).url+"/play?"+start.Query())
			tab.awaitSocket()
			tab.emulate("", &emulation.MediaFeature{Name: "prefers-reduced-motion", Value: "no-preference"}) // as most people have it
			time.Sleep(browserStart)
			read[bool](tab, `(window.times = [], addEventListener("click", (e) => { window.pressed = e.timeStamp }, true),
				!new MutationObserver(() => requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - pressed))))
					.observe($("[data-step]"), { attributeFilter: ["data-step"] }))`)
			for i, m := range whole.Moves[step:] {
				x, y := tab.aim("[data-move=" + m.String() + "]")
				tab.do(chromedp.MouseEvent(chromedp.MouseMoved, x, y), chromedp.Sleep(80*time.Millisecond),
					chromedp.MouseEvent(chromedp.MousePressed, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)), chromedp.Sleep(c.held),
					chromedp.MouseEvent(chromedp.MouseReleased, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
				time.Sleep(100 * time.Millisecond) // polling would compete with the page
				tab.await("times.length > %d", i)
			}
			var samples []time.Duration
			for _, milliseconds := range read[[]float64](tab, "times") {
				samples = append(samples, time.Duration(milliseconds*float64(time.Millisecond)))
			}
			b.ReportMetric(percentile(samples, 50), "p50-ms")
			b.ReportMetric(percentile(samples, 95), "p95-ms")
		})
	}
}

// BenchmarkOpenLongLink times a link of 10,000 moves from navigation until the page is loaded and painted.
func BenchmarkOpenLongLink(b *testing.B) {
	s := simtest.Endless(3, 10_000)
	s.Target = s.Run().StateAt(s.At).TopRound() + 3
	address := startLoadServer(b).url + "/play?" + s.Query()
	tab := openTab(b, laptop, "about:blank")
	time.Sleep(browserStart)
	var samples []time.Duration
	for range 10 {
		tab.open(address)
		tab.await(`performance.getEntriesByName("first-contentful-paint")[0]`)
		milliseconds := read[float64](tab, `Math.max(performance.getEntriesByType("navigation")[0].duration, performance.getEntriesByName("first-contentful-paint")[0].startTime)`)
		samples = append(samples, time.Duration(milliseconds*float64(time.Millisecond)))
		tab.do(chromedp.Navigate("about:blank"))
	}
	b.ReportMetric(percentile(samples, 100), "worst-ms")
}

// listen reads a guest's socket, and calls seen for each message that holds the text wanted.
func listen(s *webtest.Socket, wanted *atomic.Pointer[string], seen func()) {
	var message bytes.Buffer
	var last *string
	s.SetReadDeadline(time.Time{})
	for {
		_, reader, err := s.NextReader()
		if err != nil {
			return
		}
		message.Reset()
		message.ReadFrom(reader)
		if text := wanted.Load(); text != last && bytes.Contains(message.Bytes(), []byte(*text)) {
			last = text
			seen()
		}
	}
}

// BenchmarkRooms makes 20 moves in every room at once, and times each from the
// presenter's command until each guest has it. Then every guest votes at once.
// Each room has one more guest, who never reads.
func BenchmarkRooms(b *testing.B) {
	for _, size := range [][2]int{{1, 100}, {1, 1000}, {1, 4999}, {100, 30}} {
		rooms, each := size[0], size[1]
		b.Run(fmt.Sprintf("%dx%d", rooms, each), func(b *testing.B) {
			server, whole := startLoadServer(b), simtest.Endless(3, 71)
			start := whole
			start.Moves, start.At = whole.Moves[:50], 50
			idle := server.usage()

			var wanted atomic.Pointer[string]
			arrivals := make(chan time.Time, rooms*each)
			var presenters, guests []*webtest.Socket
			for range rooms {
				v := server.visitor()
				room := v.Present(start.Query())
				presenter := v.Dial(room+"/present/ws", start.Query())
				check(b, presenter.Do("voting every"))
				presenters = append(presenters, presenter)
				v.Dial(room+"/ws", "")
				for range each {
					guest := v.Dial(room+"/ws", "") // without a voter's cookie, each connection is a browser
					guest.HTML, guest.Last = nil, webtest.Patch{}
					guests = append(guests, guest)
					go listen(guest, &wanted, func() { arrivals <- time.Now() })
				}
				go listen(presenter, new(atomic.Pointer[string]), nil)
			}
			position := func(step int) string {
				at := whole
				at.At = step
				return webtest.Position(server.visitor().Get("/play?" + at.Query()).Text)
			}
			// await sends a command on some sockets, and waits until all guests have a text.
			await := func(sockets []*webtest.Socket, do, position, text string) (delays []time.Duration) {
				time.Sleep(250 * time.Millisecond)
				wanted.Store(&text)
				sent := time.Now()
				for _, s := range sockets {
					check(b, s.WriteJSON(map[string]string{"do": do, "pos": position}))
				}
				for timeout := time.After(time.Minute); len(delays) < len(guests); {
					select {
					case at := <-arrivals:
						delays = append(delays, at.Sub(sent))
					case <-timeout:
						b.Fatalf("%s reached %d guests", do, len(delays))
					}
				}
				return delays
			}

			var delays []time.Duration
			for step := 50; step < 70; step++ {
				delays = append(delays, await(presenters, "move "+whole.Moves[step].String(), position(step), fmt.Sprintf(`data-step=\"%d\"`, step+1))...)
			}
			counted := strings.Replace(fmt.Sprint(each, " votes so far"), "000", ",000", 1)
			counted = strings.Replace(counted, "4999", "4,999", 1)
			votes := await(guests, "vote "+whole.Moves[70].String(), position(70), counted)
			full := server.usage()
			b.ReportMetric(percentile(delays, 50), "p50-ms")
			b.ReportMetric(percentile(delays, 99), "p99-ms")
			b.ReportMetric(percentile(votes, 100), "all-votes-shown-ms")
			b.ReportMetric(float64(full.Peak-idle.Resident)/1024/float64(len(guests)), "peak-KB/guest")
		})
	}
}

// solo plays about a move a second until the end. After one move in 20 it cuts
// the connection without a word, and resumes from its link.
func solo(v *webtest.Visitor, seed int, end time.Time) (delays []time.Duration, err error) {
	rng, link := simtest.Rand(seed), ""
	for time.Sleep(time.Duration(rng.IntN(2000)) * time.Millisecond); time.Now().Before(end); {
		if link == "" {
			link = []string{"in=01", "in=011&target=4", "in=0110&reg=atomic", "in=01&reg=safe"}[rng.IntN(4)]
		}
		s, err := v.Connect("/play/ws")
		if err == nil {
			err = s.Ask(map[string]string{"link": link})
		}
		if err == nil && s.Link != link {
			err = fmt.Errorf("%s resumed as %s", link, s.Link)
		}
		for err == nil && link != "" && time.Now().Before(end) && rng.IntN(20) > 0 {
			time.Sleep(time.Duration(500+rng.IntN(1000)) * time.Millisecond)
			moves := webtest.Moves(s.HTML["choices"])
			if len(moves) == 0 {
				link = ""
				break
			}
			sent := time.Now()
			if err = s.Do("move " + moves[rng.IntN(len(moves))]); err == nil && s.Link == link {
				err = errors.New(s.HTML["notice"])
			}
			link, delays = s.Link, append(delays, time.Since(sent))
		}
		if err != nil {
			return nil, err
		}
		s.Close()
	}
	return delays, nil
}

func crowd(b *testing.B, server loadServer, players int, duration time.Duration) (delays []time.Duration) {
	var all sync.WaitGroup
	var mu sync.Mutex
	end := time.Now().Add(duration)
	for seed := range players {
		all.Go(func() {
			own, err := solo(server.visitor(), seed, end)
			if err != nil {
				b.Error(err)
			}
			mu.Lock()
			defer mu.Unlock()
			delays = append(delays, own...)
		})
	}
	all.Wait()
	return delays
}

// BenchmarkSoak is 1,000 solo players for two minutes. Any error fails it.
func BenchmarkSoak(b *testing.B) {
	server := startLoadServer(b)
	before := server.usage()
	delays := crowd(b, server, 1000, 2*time.Minute)
	time.Sleep(70 * time.Second) // the solver keeps its tables for a minute
	after := server.usage()
	b.ReportMetric(float64(len(delays)), "moves")
	b.ReportMetric(percentile(delays, 99), "p99-ms")
	b.ReportMetric(float64(after.Goroutines-before.Goroutines), "goroutines-left")
	b.ReportMetric(float64(before.Heap)/megabyte, "heap-before-MB")
	b.ReportMetric(float64(after.Heap)/megabyte, "heap-after-MB")
	b.ReportMetric(float64(after.Peak)/megabyte, "peak-MB")
}

// BenchmarkSaturated times the moves of 50 players for 40 seconds, while 12
// clients keep asking the solver and the lab for more than they can do.
func BenchmarkSaturated(b *testing.B) {
	server := startLoadServer(b)
	ctx, stop := context.WithCancel(b.Context())
	var hogs sync.WaitGroup
	for hog := range 12 {
		hogs.Go(func() {
			for i := 0; i < 1000 && ctx.Err() == nil; i++ {
				route := fmt.Sprintf(heavyRoutes[hog%len(heavyRoutes)], 9+hog+i)
				request, _ := http.NewRequestWithContext(ctx, http.MethodGet, server.url+route, nil)
				if response, err := http.DefaultClient.Do(request); err == nil {
					if response.StatusCode == http.StatusBadRequest || response.StatusCode == http.StatusNotFound {
						b.Errorf("%s: %s", route, response.Status)
					}
					io.Copy(io.Discard, response.Body)
					response.Body.Close()
				}
				time.Sleep(100 * time.Millisecond)
			}
		})
	}
	delays := crowd(b, server, 50, 40*time.Second)
	stop()
	hogs.Wait()
	b.ReportMetric(percentile(delays, 50), "p50-ms")
	b.ReportMetric(percentile(delays, 99), "p99-ms")
	b.ReportMetric(float64(server.usage().Peak)/megabyte, "peak-MB")
}

var heavyRoutes = []string{
	"/api/odds?in=01101&target=%d",
	"/api/check?in=011011&rounds=%d",
	"/lab?wait=1&odds-n=4&check-in=0111&n=4,8,12&games=10000&target=16&seed=%d",
}
