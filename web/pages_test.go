package web_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"strongadversary/internal/report"
	"strongadversary/internal/simtest"
	"strongadversary/internal/webtest"
	"strongadversary/static"
	"strongadversary/web"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func visit(t testing.TB) *webtest.Visitor {
	return webtest.NewVisitor(t, webtest.Start(t, web.Config{}).URL)
}

func must(t testing.TB, errs ...error) {
	t.Helper()
	for _, err := range errs {
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestPagesAnswerAndSayWhyNot(t *testing.T) {
	v := visit(t)
	for _, c := range []struct {
		route  string
		status int
		text   string
	}{
		{"/", 200, "Play now"},
		{"/healthz", 200, "ok"},
		{"/play", 200, `data-step="0"`},
		{"/PLAY/?IN=0,1&amp;MOVES=a%E2%80%93b).", 200, `data-step="2"`},
		{"/play%3Fin%3D01%26moves%3DA", 200, `data-step="1"`},
		{"/play?moves=A-A1r7-B", 200, "Move 2 (&#34;A1r7&#34;) cannot be played"},
		{"/play?moves=A-A1r7-B", 200, `data-step="1"`},
		{"/?in=011&moves=A-B", 200, `data-step="2"`},
		{"/gallery/inversion&at=5", 200, `data-step="5"`},
		{"/api/replay?url=http://h/play?in=011&reg=atomic", 200, `"scenario":"in=011&reg=atomic"`},
		{"/api/check?rounds=3&link=/gallery/lead1", 200, `"verdict":"violated"`},
		{"/play?url=http%3A%2F%2Fh%2Fplay%3Fmoves%3DA-B", 200, `data-step="2"`},
		{"/embed?url=/gallery/inversion&at=5", 200, `data-step="5"`},
		{"/?u=http%3A%2F%2Fh%2Fplay%3Fmoves%3DA-B", 200, `data-step="2"`},
		{"/lessons/slow%E2%80%90read%20by%20Friday", 200, `data-step="2"`},
		{"/play?url=http://h/", 400, "holds no game"},
		{"/play?fbclid=x&flag", 200, `data-step="0"`},
		{"/play?alg=lead1", 200, "Did you mean &#34;algo&#34;?"},
		{"/gallery/inversion?stp=1&step=3", 200, "Did you mean &#34;at&#34;?"},
		{"/present?in=011", 200, `action="./present?in=011"`},
		{"/export?in=011", 200, `action="./export?in=011"`},
		{"/play?reg=weak", 400, "atomic, strong, linearizable, regular or safe"},
		{"/play?goal=fame", 400, "goal"},
		{"/play?lesson=inversion&goal=decide", 200, "not the lesson"},
		{"/embed?moves=A", 200, `data-step="1"`},
		{"/new?n=3&p=1&p=0&p=1&p=1&reg=safe&coins=seed&seed=5&target=4", 200, "play?in=101&amp;reg=safe&amp;coins=5&amp;target=4"},
		{"/new?n=2&p=1&p=0&target=0", 400, "target"},
		{"/lessons", 200, "first-decision"},
		{"/lessons/inversion", 200, "This is impossible"},
		{"/lessons/nope", 404, "no lesson"},
		{"/gallery", 200, "gallery/solo"},
		{"/gallery/nope", 404, "no run"},
		{"/gallery/nope", 404, `href="../gallery">All narrated runs`},
		{"/gallery/inversion?at=5&utm_source=x", 200, `data-step="5"`},
		{"/gallery/inversion?at=99", 400, "from 0 to 16"},
		{"/lab?games=abc", 400, `href="./lab">Back to the lab`},
		{"/join?code=12", 404, "8 letters"},
		{"/r/acfh-2346", 404, "No room has this code"},
		{"/static/x/", 404, ""},
		{"/no/such/page", 404, `href="../../play"`},
		{"/api/replay?in=2", 400, `{"error":"parameter in`},
		{"/api/replay?moves=A-A1r7", 400, `{"error":"move 2`},
		{"/api/odds?in=01&target=4", 200, `"odds":"3/4"`},
		{"/api/prove?in=01&reg=atomic", 200, `"safety":"holds","termination":"holds","expectedRounds":"4"`},
		{"/api/prove?/gallery/nocoin", 200, `"termination":"violated","stall":"/play?in=01&`},
		{"/api/prove?in=2", 400, `{"error":"`},
		{"/api/check?in=01", 400, `{"error":"rounds needs`},
		{"/api/check?rounds=3&in=01", 200, `"verdict":"holds"`},
		{"/api/check?ROUNDS=3&amp;in=00&reg=safe", 200, `"property":"validity","counterexample":"/play?in=00&reg=safe&moves=`},
		{"/api/check?rounds=3&/play?algo=lead1", 200, `"verdict":"violated"`},
		{"/api/check?rounds=3&http://h/play?in=00&algo=lead1", 200, `"scenario":"in=00&algo=lead1","verdict":"holds"`},
		{"/api/check?rounds=3&/gallery/lead1", 200, `"verdict":"violated"`},
		{"/api/check?rounds=3&%2Fplay%3Falgo%3Dlead1", 200, `"verdict":"violated"`},
		{"/api/check?rounds=3&in%3D01%26algo%3Dlead1", 200, `"verdict":"violated"`},
		{"/api/odds?/lessons/one-half", 200, `"odds":"1/2"`},
		{"/api/odds?hello", 400, "not a link"},
		{"/api/replay", 200, `"scenario":"in=01"`},
		{"/export.svg?steps=3-6&/gallery/inversion", 200, "New, then old"},
		{"/api/nope", 404, `{"error":`},
	} {
		if page := v.Get(c.route); page.StatusCode != c.status || !strings.Contains(page.Text, c.text) {
			t.Errorf("%s: status %d, want %d with %q", c.route, page.StatusCode, c.status, c.text)
		}
	}
}

func TestReplayMatchesTheReference(t *testing.T) {
	v := visit(t)
	for _, want := range simtest.Lines[report.Replay](t, "../sim/testdata/runs.jsonl") {
		var got report.Replay
		must(t, json.Unmarshal([]byte(v.Get("/api/replay?"+want.Scenario).Text), &got))
		show := func(r report.Replay) string {
			processes, _ := json.Marshal(r.Processes)
			return fmt.Sprint(string(processes), slices.Sorted(slices.Values(r.Legal)), r.Broken)
		}
		if show(got) != show(want) {
			t.Errorf("%s\ngot  %s\nwant %s", want.Scenario, show(got), show(want))
		}
	}
}

func TestAGamePlaysWithoutScripts(t *testing.T) {
	v := visit(t)
	page := v.Get("/play?in=01")
	submit := func(form url.Values) {
		form.Set("pos", webtest.Position(page.Text))
		page = v.Post(page.Route(), form)
	}
	for _, do := range []string{"move A", "solo B", "tab log", "play"} {
		submit(url.Values{"do": {do}})
	}
	submit(url.Values{"do": {"seek"}, "seek": {"1"}})
	if !strings.Contains(page.Text, `data-step="1"`) || !strings.Contains(page.Route(), "&moves=A-B-B0r1-") {
		t.Fatalf("ended at %s", page.Route())
	}
	if submit(url.Values{"do": {"move A1r9"}}); !strings.Contains(page.Text, "A has not written that") {
		t.Error("an illegal move gave no reason")
	}
	if submit(url.Values{"do": {strings.Repeat("x", 1<<20)}}); page.StatusCode != 400 || !strings.Contains(page.Text, "limit is 1048576 bytes") {
		t.Errorf("an oversized form got status %d", page.StatusCode)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	v := visit(t)
	const hostile = `</title></textarea><img src=x onerror="alert(1)">(0,1)`
	escaped := url.QueryEscape(hostile)
	link := "in=01&title=" + escaped + "&note0=" + escaped + "&v=1"
	for _, page := range []webtest.Page{
		v.Get("/play?" + link), v.Get("/play?" + link + `&view={"left":"notes"}`), v.Get("/embed?" + link),
		v.Get("/play?reg=" + escaped), v.Get("/play?moves=" + escaped), v.Get("/challenge?" + link),
		v.Post("/challenge?in=01", url.Values{"goal": {"decide"}, "title": {hostile}}), v.Post("/present?"+link, nil),
	} {
		if strings.Contains(page.Text, "<img") || !strings.Contains(page.Text, "/title&gt;") {
			t.Errorf("%.40s shows the text as markup, or not at all", page.Route())
		}
	}
}

func TestAChallengeShowsWhatItsAnswerAnswers(t *testing.T) {
	v := visit(t)
	made := v.Post("/challenge?in=01&reg=atomic&moves=A-B&at=1", url.Values{"goal": {"decide"}, "title": {"Week 1."}}).Text
	code := regexp.MustCompile(`Challenge <code>(.*?)<`).FindStringSubmatch(made)[1]
	if !strings.Contains(made, "in 5 moves at best") || !strings.Contains(made, "from=1&amp;title=Week+1%2E&amp;moves=A") {
		t.Fatal(made)
	}
	const rest = "&reg=atomic&goal=decide&from=1&title=Week+1%2E&moves=A-A-A-A-A-A"
	if answer := v.Get("/play?in=01" + rest).Text; !strings.Contains(answer, code) || !strings.Contains(answer, ">Hand in<") {
		t.Error("the answer does not show the challenge's code and its win")
	}
	if strings.Contains(v.Get("/play?in=00"+rest).Text, code) {
		t.Error("a changed setup kept the code")
	}
}

func TestOnlyTheEmbedViewMayBeFramed(t *testing.T) {
	v := visit(t)
	for _, route := range []string{"/", "/play", "/lessons", "/guide", "/lab", "/nope", "/embed"} {
		policy := v.Get(route).Header.Get("Content-Security-Policy")
		if !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") ||
			strings.Contains(policy, "frame-ancestors 'none'") == (route == "/embed") {
			t.Errorf("%s: %s", route, policy)
		}
	}
}

func TestRedirectsStayOnTheSite(t *testing.T) {
	site := webtest.Start(t, web.Config{})
	transport := &http.Transport{DisableKeepAlives: true}
	for _, route := range []string{"/join?code=//elsewhere.test", "/r/%2F%2Facfh2346", "/new?p=0&goal=//elsewhere.test", "/new?p=0&title=%0D%0ALocation:x", "/lessons/inversion/"} {
		request, _ := http.NewRequest(http.MethodGet, site.URL+route, nil)
		response, err := transport.RoundTrip(request)
		must(t, err)
		response.Body.Close()
		if to := response.Header.Get("Location"); !regexp.MustCompile(`^$|^(\.\.?/)+[a-z]`).MatchString(to) {
			t.Errorf("%s leads to %s", route, to)
		}
	}
}

func TestAssetsAreCached(t *testing.T) {
	v := visit(t)
	for name := range static.Files() {
		page := v.Get("/" + static.Path(name))
		if !strings.Contains(page.Header.Get("Cache-Control"), "immutable") || !regexp.MustCompile("css|javascript|svg").MatchString(page.Header.Get("Content-Type")) {
			t.Errorf("%s: %v", name, page.Header)
		}
	}
}

var (
	assetInPage = regexp.MustCompile(static.Path(`([^"]+)`))
	assetInJS   = regexp.MustCompile(`(?:from|import) "\./([^"]+)"`)
)

// loaded returns the gzipped size of each asset that a page names, or that those import.
func loaded(page string) map[string]int {
	sizes := map[string]int{}
	var follow func(text string, pattern *regexp.Regexp, folder string)
	follow = func(text string, pattern *regexp.Regexp, folder string) {
		for _, match := range pattern.FindAllStringSubmatch(text, -1) {
			if name := folder + match[1]; sizes[name] == 0 {
				var packed bytes.Buffer
				w := gzip.NewWriter(&packed)
				w.Write(static.Files()[name])
				w.Close()
				sizes[name] = packed.Len()
				follow(string(static.Files()[name]), assetInJS, "js/")
			}
		}
	}
	follow(page, assetInPage, "")
	return sizes
}

func TestThePlayPageIsSmallAndLoadsTheEditorOnlyWithIt(t *testing.T) {
	v, total, extra := visit(t), 0, map[string]int{}
	playing := loaded(v.Get("/play").Text)
	for name, size := range loaded(v.Get("/play?rule=if").Text) {
		if playing[name] == 0 {
			extra[name] = size
		}
		total += playing[name]
	}
	t.Logf("%d bytes gzipped, and with the editor also %v", total, extra)
	if playing["js/connection.js"] == 0 || extra["editor.css"] == 0 || extra["js/ink.js"] == 0 {
		t.Errorf("it loads %v", playing)
	}
	if total > 25_000 {
		t.Error("over the budget of 25,000")
	}
}
