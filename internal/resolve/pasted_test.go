package resolve

import (
	"encoding/base64"
	"encoding/json"
	"errors"
	"html"
	"maps"
	"mime/quotedprintable"
	"net/url"
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim/scenario"
)

func opensAs(t *testing.T, text, clean, how string) {
	t.Helper()
	want, err := One(clean)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := One(text); err != nil || got.Query() != want.Query() {
		t.Errorf("%s: %v\ntext %.400q\ngot  %.200s\nwant %.200s", how, err, text, got.Query(), want.Query())
	}
}

func TestSamples(t *testing.T) {
	for _, line := range simtest.Lines[struct{ Kind, Pasted, Clean string }](t, "testdata/pasted.jsonl") {
		opensAs(t, line.Pasted, line.Clean, line.Kind)
		opensAs(t, "/play?url="+url.QueryEscape(line.Pasted), line.Clean, line.Kind+" in a parameter")
	}
}

type change = func(string) string

func around(before, after string) change {
	return func(link string) string { return before + link + after }
}

func replacing(oldnew ...string) change { return strings.NewReplacer(oldnew...).Replace }

func inParameter(before, after string) change {
	return func(link string) string { return before + url.QueryEscape(link) + after }
}

func broken(width int, mark string) change {
	return func(link string) (out string) {
		for ; len(link) > width; link = link[width:] {
			out += link[:width] + mark
		}
		return out + link
	}
}

var wrappers = map[string]change{
	"scanner":       inParameter("https://safe.example/?url=", "&data=05%7C02&reserved=0"),
	"sign-in":       inParameter("https://sso.example/login?v=2&target=", "&from=mail"),
	"search":        inParameter("https://search.example/url?sa=t&dest=", "&usg=AO"),
	"in a path":     inParameter("https://web.example/1aB_x/", ""),
	"click counter": inParameter("https://track.example/L0/", "/1/0100-abc/Zm9v=331"),
	"archive":       around("https://archive.example/web/2026/", ""),
	"unencoded":     around("https://out.example/away?to=", ""),
	"base64": func(link string) string {
		return "https://search.example/ck/a?p=1&u=a1" + base64.RawURLEncoding.EncodeToString([]byte(link)) + "&ntb=1"
	},
	"hyphens": func(link string) string {
		encoded := replacing("-", "-2D", "_", "-5F", "%2F", "_", "%", "-")(url.QueryEscape(link))
		return "https://defense.example/v2/url?u=" + encoded + "&d=Dw&e="
	},
	"stars": func(link string) string {
		taken := strings.Map(func(r rune) rune {
			if r == '+' || r == '%' {
				return r
			}
			return -1
		}, link)
		return "https://defense.example/v3/__" + replacing("+%", "**A", "+", "*", "%", "*")(link) + "__;" + base64.RawURLEncoding.EncodeToString([]byte(taken)) + "!!Ab!x_y-1$"
	},
}

var spellings = map[string]change{
	"shell":          replacing("?", `\?`, "&", `\&`, "=", `\=`),
	"shell command":  around("curl -s '", "' | jq ."),
	"cmd":            replacing("&", "^&"),
	"continued":      broken(40, "\\\n"),
	"Markdown":       func(l string) string { return "[run](" + replacing("_", `\_`, "-", `\-`, "&", `\&`)(l) + ` "A run")` },
	"Markdown twice": func(l string) string { return "[" + l + "](" + l + ")" },
	"cut label":      func(l string) string { return "[https://example.edu/play?in=0…](" + l + ")" },
	"bold":           around("**", "**"),
	"italic":         around("_", "_"),
	"chat":           func(l string) string { return "<" + html.EscapeString(l) + "|A run>" },
	"JSON": func(l string) string {
		text, _ := json.Marshal(map[string]string{"id": "7", "text": "Hi,\n" + l + "\nThanks"})
		return strings.ReplaceAll(string(text), "/", `\/`)
	},
	"HTML": func(l string) string {
		return `<p class="a"><a href="` + html.EscapeString(l) + `" target="_blank">A</a></p>`
	},
	"HTML text":   func(l string) string { return "<td>" + replacing("&", "&#x26;", "=", "&#61;")(l) + "</td><td>B</td>" },
	"LaTeX":       func(l string) string { return `See \href{` + replacing("&", `\&`, "%", `\%`, "_", `\_`)(l) + `}{A}.` },
	"spreadsheet": around(`7,"Lee, A","`, `",A`),
	"tabs":        around("Lee\t", "\t10"),
	"mail source": func(l string) string {
		var out strings.Builder
		w := quotedprintable.NewWriter(&out)
		w.Write([]byte("Grüße, with n=3:\n" + l + "\n\nBye"))
		w.Close()
		return out.String()
	},
	"PDF": replacing("fl", "ﬂ", "fi", "ﬁ", "-", "‐"),
	"quoted reply": func(l string) string {
		return "On Monday you wrote:\n> " + broken(33, "\r\n> ")(l) + "\n>\n> Any good?"
	},
	"wrapped, signed": func(l string) string { return broken(45, "\n")(l) + "\n-- \nA. Student\nhttps://example.org/~a?x=1" },
	"sentence":        around("Is n=3 enough? Q&A: try ", ", I think it is."),
	"question":        around("Ready? ", "?"),
	"article":         around("Here: ", " A good one, isn't it?"),
	"thanks":          around("Hello\n", "\nThanks"),
	"next line":       around("", "\nsent from my phone"),
	"brackets":        around("My run (see ", ") took 2 hours"),
	"other addresses": around("https://video.example/watch?v=abc https://lms.example/lessons/3 ", " and https://example.edu/play or https://example.edu/guide"),
	"CJK":             around("请看：", "。谢谢"),
}

func cleanLinks(t *testing.T) (links []string) {
	const text = "if r == top and not any(q.round >= r - 1 and q.pref != x for q in others): decide(x) else: write(flip(), r + 1)"
	ruled := simtest.Parse(t, "rule="+url.QueryEscape(text))
	for _, query := range []string{
		"in=011", "in=011&reg=atomic", "in=011&moves=A-A0r1-Anr0-B", "in=01&moves=A-B&at=1", "in=01&goal=first:2", "in=01&goal=decide:a,1",
		"in=01&lesson=slow-read", "in=01&title=Week+3%3A+A%26B+%28new%29", "in=01&title=3D+view&note1=a%3Db&moves=A",
		ruled.Query(), ruled.Query() + "&moves=A-A-A", simtest.Endless(3, 310).Query(),
	} {
		links = append(links, "https://example.edu/play?"+query)
	}
	return append(links, "https://example.edu/lessons/slow-read", "https://example.edu/app/gallery/pause-and-flip?at=3")
}

func TestEveryKindOnEveryLink(t *testing.T) {
	for _, link := range cleanLinks(t) {
		for _, changes := range []map[string]change{wrappers, spellings} {
			for how, do := range changes {
				opensAs(t, do(link), link, how)
			}
		}
	}
}

func TestKindsCombined(t *testing.T) {
	rng := simtest.Rand(0)
	pick := func(changes map[string]change) string {
		return slices.Sorted(maps.Keys(changes))[rng.IntN(len(changes))]
	}
	for _, link := range cleanLinks(t) {
		for range 40 {
			text, how := link, ""
			for range 1 + rng.IntN(3) {
				name := pick(wrappers)
				text, how = wrappers[name](text), how+name+", "
			}
			name := pick(spellings)
			opensAs(t, spellings[name](text), link, how+name)
		}
	}
}

func TestNarrationThatLooksLikeALinkStaysText(t *testing.T) {
	rng := simtest.Rand(0)
	parts := strings.Split(`3D|=|&|in=1|&amp;|%26|%|https://h/play?in=0|/lessons/flip|/v3/__|__;!!|_|-|~|.|…|\n|\|#|(|)|"|+| |®=|aHR0cHM6|Thanks|ﬂ|?`, "|")
	text := func() (out string) {
		for range 1 + rng.IntN(6) {
			out += parts[rng.IntN(len(parts))]
		}
		return out
	}
	for range 300 {
		s := scenario.Default()
		if err := errors.Join(s.SetTitle(text()), s.SetNote(0, strings.Repeat(text()+"\n", rng.IntN(3)))); err != nil {
			t.Fatal(err)
		}
		for _, link := range []string{s.Query(), "https://h/play?" + s.Query(), wrappers["scanner"]("https://h/play?" + s.Query())} {
			if g, err := One(link); err != nil || g.Query() != s.Query() || len(g.Notices) > 0 {
				t.Errorf("%s opens as %s: %v %v", link, g.Query(), err, g.Notices)
			}
		}
	}
}

func TestWhereALinkEnds(t *testing.T) {
	for text, want := range map[string]string{
		"/play?in=011&moves=A-B%20thanks":             "in=011&moves=A-B",
		"/play?in=0 1 1&moves=A B A0r1 thanks":        "in=011&moves=A-B-A0r1",
		"/play?in=011&moves=A-A0 r1-B ok":             "in=011&moves=A-A0r1-B",
		"/play?in=011&moves=A-\nB thanks":             "in=011&moves=A-B",
		"/play?in=011&moves=A-B\nBob":                 "in=011&moves=A-B",
		"/play?in=011&moves=A-B👍":                     "in=011&moves=A-B",
		"/play?in=011&moves=A-B—see?":                 "in=011&moves=A-B",
		"/play?in=011&moves=A-B - a tie":              "in=011&moves=A-B",
		"/play?in=011&moves=A-A0r1\n2 things to note": "in=011&moves=A-A0r1",
		"/play?in=011 1 more thing":                   "in=011",
		"/play?in=011&target=4\n2 things":             "in=011&target=4",
		"/play?in=011&reg=ato\nmic\nthanks":           "in=011&reg=atomic",
		"/play?in=011&reg=ato mic&mo ves=A":           "in=011&reg=atomic&moves=A",
		"/play?in=011&title=My run, by Lee&moves=A":   "in=011&title=My+run%2C+by+Lee&moves=A",
		"reg =safe":                                      "reg=safe",
		"/play?target=1\n\n2":                            "target=12",
		"/play?reg=safe\n\nthanks":                       "reg=safe",
		"/play?z=b 3":                                    "z=b3",
		"/play?title=My run":                             "title=My+run",
		"/play?in=011&moves=A Tom & Jerry":               "in=011&moves=A",
		"Hello\nin=011&moves=A":                          "in=011&moves=A",
		"try in=011 please":                              "in=011",
		"with in=01 it fails, but see /play?in=011":      "in=011",
		"/lessons/slow\nread\nthanks":                    "/lessons/slow-read",
		"/play?ref=https://news.example/?a=b&reg=atomic": "reg=atomic",
		"https://h/play?in%3D011%26moves%3DA":            "in=011&moves=A",
		"https://h/play？in＝011＆moves＝A":                  "in=011&moves=A",
	} {
		opensAs(t, text, want, "end")
	}
}

func TestNamesAndSeparatorsFromTypesetText(t *testing.T) {
	const want = "in=011&reg=atomic&algo=lead1&moves=A-B"
	for _, text := range []string{
		"/play?in=011&reg=atomic&al- go=lead1&mo- ves=A-B", "/play?in=011&reg=atomic&al-\ngo=lead1&moves=A-B",
		"/play？in=011＆reg=atomic＆algo=lead1＆moves=A-B", "/play?in=011%EF%BC%86reg=atomic&algo=lead1&moves=A-B",
	} {
		if g, err := One(text); err != nil || g.Query() != want {
			t.Errorf("%q opened as %s: %v", text, g.Query(), err)
		}
	}
}

func TestNoOtherGameOpensSilently(t *testing.T) {
	for _, text := range []string{
		"/play?moves=A-oops-B", "/play?moves=A B Q7 A", "/play?moves=A B oops A0r1", "/play?moves=A;B", "/play?moves=A-B…",
		"/play?moves=A-B\nA good run", "/play?in=011 2&moves=A", "in=011 reg=atomic", "/play?in=011;reg=atomic", "/play?in=011?reg=atomic",
		"/play?in=011#1&moves=A", "/play?in=011%26reg%3Dweak", "/play?goal=break\n:agrement", "/play?moves=A-B&at=1\n9",
		"/play?in=011 or /play?in=00", "/lessons/flip\n/lessons/pause", "in=011\nin=00", "/play?alg=lead1", "/play?move=A",
		"/play?in=011&…&moves=A-B", "/play?in=01&...4&moves=A", "/play?in=01&target=4\n\n12", "/play?in=01\n\n1",
		"I set target=4 and lost", "n=3", "Ready?", "Q&A", "/play?url=hello", "/play?url=https://example.org/", "https://wiki.example/?title=Paxos",
	} {
		if g, err := One(text); err == nil && len(g.Notices) == 0 {
			t.Errorf("%q opened as %s", text, g.Query())
		}
	}
}

func TestDepthAndWorkAreBounded(t *testing.T) {
	text := "https://example.edu/play?in=011"
	for range 40 {
		text = "/?u=" + url.QueryEscape(text)
	}
	opensAs(t, text, "in=011", "40 wrappers")
	if _, err := One("/?u=" + url.QueryEscape(text)); err == nil || !strings.Contains(err.Error(), "40 wrappers") {
		t.Errorf("41 wrappers: %v", err)
	}
	if _, err := One(strings.Repeat("/play?in=1 ", 20_000)); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("20,000 links: %v", err)
	}
}

func BenchmarkLongestTexts(b *testing.B) {
	for _, unit := range []string{"a", "a=b ", "a=b&", "/", "?", "%25", "&amp;", `\`, "\n", "a\n", "/play?in=1 ", "u=/x?", "/v3/__", "(", "http://", "title=(&", "moves=A A&"} {
		text := "?" + strings.Repeat(unit, scenario.MaxLinkBytes/len(unit)-1)
		b.Run(url.QueryEscape(unit), func(b *testing.B) {
			for b.Loop() {
				One(text)
			}
		})
	}
}

func BenchmarkCleanLink(b *testing.B) {
	link := "/play?in=011&algo=custom&rule=" + url.QueryEscape(typed) + "&moves=A-B-A-A-A"
	for b.Loop() {
		One(link)
	}
}

func FuzzOne(f *testing.F) {
	for _, changes := range []map[string]change{wrappers, spellings} {
		for _, do := range changes {
			f.Add(do("https://example.edu/play?in=011&title=a+b&moves=A-A0r1"))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, err := One(text)
		if g.Lesson = ""; err != nil { // any word passes as a lesson
			return
		}
		if again, err := One(g.Query()); err != nil || again.Query() != g.Query() || len(again.Notices) > 0 {
			t.Fatalf("%s opens as %s: %v, %v", g.Query(), again.Query(), err, again.Notices)
		}
	})
}
