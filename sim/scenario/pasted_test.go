package scenario_test

import (
	"fmt"
	"net/url"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

type damage struct {
	name string
	do   func(link string) string
}

func replacing(oldnew ...string) func(string) string { return strings.NewReplacer(oldnew...).Replace }

func around(before, after string) func(string) string {
	return func(link string) string { return before + link + after }
}

// wrapping puts mark after every width characters.
func wrapping(width int, mark string) func(string) string {
	return func(link string) string {
		var b strings.Builder
		for i, r := range []rune(link) {
			if i > 0 && i%width == 0 {
				b.WriteString(mark)
			}
			b.WriteRune(r)
		}
		return b.String()
	}
}

func encodeValues(link string) string {
	pairs := strings.Split(link, "&")
	for i, pair := range pairs {
		if name, value, found := strings.Cut(pair, "="); found {
			plain, _ := url.QueryUnescape(value)
			pairs[i] = name + "="
			for _, b := range []byte(plain) {
				pairs[i] += fmt.Sprintf("%%%02x", b)
			}
		}
	}
	return strings.Join(pairs, "&")
}

// stages is what can befall a query, in the order in which it would.
var stages = [][]damage{
	{
		{"commas", replacing("-", ",")},
		{"commas and spaces", replacing("-", ", ", "in=01", "in=0, 1, ")},
		{"spaces", replacing("-", " ", "in=01", "in=0 1 ")},
		{"plus signs", replacing("-", "+")},
		{"no-break spaces", replacing("-", "\u00a0")},
		{"en dashes", replacing("-", "–", "in=01", "in=0–1–")},
		{"spaced em dashes", replacing("-", " — ")},
		{"no-break hyphens", replacing("-", "\u2011")},
		{"minus signs", replacing("-", "−")},
		{"encoded dashes", replacing("-", "%E2%80%93")},
		{"twice encoded spaces", replacing("-", "%2520")},
		{"a move on each line", replacing("-", "\n")},
		{"encoded line breaks", replacing("-", "%0D%0A")},
		{"every value encoded", encodeValues},
	},
	{
		{"unknown parameters", around("utm_source=chat&flag&", "&fbclid=Iw=AR&notes=x&note-1=y")},
		{"empty parameters", around("&", "&&")},
	},
	{
		{"question mark", around("?", "")},
		{"path", around("/play?", "")},
		{"URL", around("https://example.org:8443/course/play?", "")},
	},
	{
		{"fragment", around("", "#slide=3?x")},
		{"empty fragment", around("", "#")},
	},
	{
		{"HTML", replacing("&", "&amp;")},
		{"HTML twice", replacing("&", "&amp;amp;")},
		{"numeric HTML", replacing("&", "&#38;")},
		{"HTML decoded too eagerly", replacing("&reg=", "®=", "&note", "¬e")},
		{"encoded as a whole", func(link string) string { return strings.ReplaceAll(url.QueryEscape(link), "+", "%20") }},
	},
	{
		{"upper case", strings.ToUpper},
		{"lower case", strings.ToLower},
	},
	{
		{"round brackets", around("(", ")")},
		{"angle brackets", around("<", ">")},
		{"square brackets", around("[", "]")},
		{"quotes", around(`"`, `"`)},
		{"curly quotes", around("“", ".”")},
		{"guillemets", around("«\u00a0", "\u00a0»")},
		{"code span", around("`", "`,")},
		{"full stop", around("", ".")},
		{"brackets and full stop", around("('", "').")},
		{"white space", around("\ufeff \t", " \r\n")},
		{"direction marks", around("\u202a", "\u202c")},
	},
	{
		{"mail", wrapping(72, "\r\n")},
		{"narrow column", wrapping(7, "\n")},
		{"a break after each character", wrapping(1, "\n")},
		{"indented", wrapping(31, " \n    ")},
		{"quoted reply", wrapping(40, "\n> > ")},
		{"word processor", wrapping(50, "\v")},
		{"zero-width spaces", wrapping(10, "\u200b")},
		{"soft hyphens", wrapping(9, "\u00ad")},
	},
}

// cleanLinks have no hyphens but between moves.
func cleanLinks(t *testing.T) []string {
	narrated := simtest.Parse(t, "in=011&reg=safe&algo=lead1&coins=7&target=9&moves=A-A0r1-B-Anr0&at=3")
	narrated.Title, narrated.Notes = "100% sure? A&B (“⊥” #1).", map[int]string{0: "Two\nlines + a=b", 4: "日本語 &amp; more."}
	unplayed := scenario.Default()
	unplayed.Title = "It ends in (brackets)."
	packed := simtest.Endless(3, 400)
	packed.Title = "Long"
	links := []string{"in=011", narrated.Query(), unplayed.Query(), packed.Query()}
	for _, kind := range []sim.RegisterKind{sim.Regular, sim.Strong} {
		// With processes E, F and I, a lost separator can look like Ae, Af or Ai.
		crowd := simtest.Endless(9, 0)
		crowd.Registers, crowd.Manual = kind, kind == sim.Strong
		crowd.Moves, crowd.At = simtest.RandomRun(simtest.Rand(1), crowd.Config, 300).Moves(), 300
		links = append(links, crowd.Query())
	}
	return links
}

func opensAs(t *testing.T, pasted, clean, how string) {
	t.Helper()
	s, err := scenario.Parse(pasted, nil)
	// Only a change of case may change the case of a title or note.
	if got := s.Query(); err != nil || got != clean && !(strings.Contains(how, " case") && strings.EqualFold(got, clean)) {
		t.Fatalf("%s: %v\npasted %.300q\ngot    %.300s\nwant   %.300s", how, err, pasted, got, clean)
	}
}

func TestEachPastedForm(t *testing.T) {
	for _, clean := range cleanLinks(t) {
		for _, stage := range stages {
			for _, d := range stage {
				opensAs(t, d.do(clean), clean, d.name)
			}
		}
	}
}

func TestPastedFormsCombined(t *testing.T) {
	rng := simtest.Rand(0)
	for _, clean := range cleanLinks(t) {
		for range simtest.Sample(250) {
			pasted, how := clean, ""
			for _, stage := range stages {
				if rng.IntN(3) > 0 {
					d := stage[rng.IntN(len(stage))]
					pasted, how = d.do(pasted), how+d.name+"; "
				}
			}
			opensAs(t, pasted, clean, how)
		}
	}
}

func TestLineBreakAnywhere(t *testing.T) {
	clean := cleanLinks(t)[1]
	link := "<https://example.org/play?" + strings.ReplaceAll(clean, "&", "&amp;") + "#top>"
	for i := range link {
		opensAs(t, link[:i]+"\r\n"+link[i:], clean, fmt.Sprint("break at ", i))
	}
}

func TestOtherSpellings(t *testing.T) {
	const clean, address = "in=011&moves=A-B", "https://example.org/play?in=011&moves=A-B"
	for pasted, want := range map[string]string{
		"[the run](" + address + ")":                  clean,
		"[" + address + "](" + address + ")":          clean,
		"[/play?in=011](/play?in=011)":                "in=011",
		address + "<" + address + ">":                 clean,
		"**" + address + "**":                         clean,
		"_" + clean + "_":                             clean,
		address + "!":                                 clean,
		address + "?":                                 clean,
		address + "%22%3E":                            clean,
		address + "?utm_source=mail":                  clean,
		"moves=-A--B-&in=011":                         clean,
		"in=0&in=011&moves=A，B":                       clean,
		"in=011&v=1&reg=regular&moves=A-B&z=&at=2":    clean,
		"in=01&moves=A-A0r1-A⊥r0":                     "in=01&moves=A-A0r1-Anr0",
		"(in=01&title=Rounds+(part+1)).":              "in=01&title=Rounds+%28part+1%29",
		"in=01&title=Why?":                            "in=01&title=Why%3F",
		"in=01&title=50%+of+<b>it</b>?+Yes":           "in=01&title=50%25+of+%3Cb%3Eit%3C%2Fb%3E%3F+Yes",
		"in=010101&moves=A\nF\nE\nE0r1\nF0r1\nA0r1\n": "in=010101&moves=A-F-E-E0r1-F0r1-A0r1",
		"":                          "in=01",
		"/play":                     "in=01",
		"https://example.org/play?": "in=01",
	} {
		opensAs(t, pasted, want, "spelling")
	}
}
