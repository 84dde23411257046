package e2e

import (
	"fmt"
	"slices"
	"testing"

	"strongadversary/internal/site"
)

func BenchmarkSiteSize(b *testing.B) {
	for b.Loop() {
		compileEngine()
	}
	e := engine(b)
	files, err := site.Assemble(e)
	if err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(files.FirstVisit())/1e6, "MB-first-visit")
	b.ReportMetric(float64(len(e.Gzipped))/1e6, "MB-gzipped")
	b.ReportMetric(float64(len(e.Wasm))/1e6, "MB")
}

// timeMoves plays in a second game of the page's worker, and returns each wait for a reply in milliseconds.
const timeMoves = `(async () => {
	const socket = new WebSocket(new URL("ws", location.href)), times = [];
	const ask = (message) => new Promise((done) => {
		socket.onmessage = ({data}) => JSON.parse(data).reply && done();
		socket.send(JSON.stringify(message));
	});
	await ask({link: %q});
	for (let i = 0; i < %d; i++) {
		await new Promise((done) => setTimeout(done, 20));
		const start = performance.now();
		await ask({do: i %% 2 ? "forward" : "back"});
		times.push(performance.now() - start);
	}
	socket.close();
	return times;
})()`

// BenchmarkSiteMove times a move from the page to the worker and back. Run it with -benchtime 200x.
func BenchmarkSiteMove(b *testing.B) {
	for _, searching := range []bool{false, true} {
		b.Run(fmt.Sprint("searching=", searching), func(b *testing.B) {
			tab := openTab(b, laptop, serveFiles(b, builtSite(b), nil).URL+subPath+"/play?in=01")
			if searching {
				tab.open(read[string](tab, `new URL("..", location.href).href`) + hugeGame[1:])
				tab.press("tab proof")
				tab.press("check")
				tab.await(`/Searching… [1-9]/.test(document.body.innerText)`)
			}
			tab.awaitSocket()
			times := read[[]float64](tab, fmt.Sprintf(timeMoves, sample, b.N))
			if searching && !read[bool](tab, `document.body.innerText.includes("Searching…")`) {
				b.Fatal("the search ended first: ask for fewer moves")
			}
			slices.Sort(times)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(times[len(times)/2], "ms-median")
			b.ReportMetric(times[len(times)*95/100], "ms-p95")
			b.ReportMetric(times[len(times)-1], "ms-max")
		})
	}
}

// BenchmarkSiteOpen times a link from the start of its navigation to a live game, once the site is kept.
func BenchmarkSiteOpen(b *testing.B) {
	address := serveFiles(b, builtSite(b), nil).URL + subPath + "/play?" + sample
	tab := openTab(b, laptop, address)
	tab.awaitKept()
	for b.Loop() {
		tab.open(address)
		tab.awaitSocket()
	}
}
