package resolve

import (
	"errors"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/rule"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
)

const typed = `# round 1 is special (really)
if r == top and all(agrees(q) or q.round <= r - 2 for q in everyone):  # line 5
    decide(x)
elif top >= r+2:
    write(first(leaders), top)
else:
    write(flip(), r + 1)`

func TestARuleSurvivesHoweverItIsWritten(t *testing.T) {
	encoded := url.QueryEscape(typed)
	canonical := simtest.Rule(t, typed).String()
	for how, value := range map[string]string{
		"as typed":           typed,
		"on one line":        canonical,
		"encodeURIComponent": replacing("+", "%20", "%28", "(", "%29", ")")(encoded),
		"address bar":        replacing(" ", "%20", "<", "%3C", ">", "%3E")(canonical),
		"decoded once":       strings.ReplaceAll(canonical, " ", "+"),
		"encoded twice":      url.QueryEscape(encoded),
		"upper case":         strings.ToUpper(encoded),
	} {
		for _, moves := range []string{"", "&moves=A-B"} {
			for _, frame := range []change{around("", ""), around("(", ")."), around("Try ", " thanks"), around(`"`, `"`), wrappers["scanner"]} {
				opensAs(t, frame("https://h/play?algo=custom&rule="+value+moves), "rule="+encoded+moves, how)
			}
		}
	}
}

func TestLinksWithRulesAreWholeWordsAndRoundTrip(t *testing.T) {
	rng := simtest.Rand(0)
	uncut := regexp.MustCompile(`^in=011&algo=custom&rule=[\w%+.=&-]*\w$`)
	for range 100 {
		s := simtest.Parse(t, "in=011")
		s.Rule = simtest.RandomRule(t, rng)
		s.Moves = simtest.RandomRun(rng, s.Config, 400*rng.IntN(2)).Moves()
		s.At = len(s.Moves)
		g, err := One(s.Query())
		if err != nil || g.Rule.String() != s.Rule.String() || !slices.Equal(g.Moves, s.Moves) || !uncut.MatchString(s.Query()) {
			t.Fatalf("%s: %v", s.Query(), err)
		}
	}
}

func TestABadRuleComesBackWhole(t *testing.T) {
	const text = "# mine\nif r == tpo:\n  decide(x)\nelse: write(x, r 1)"
	_, err := One("/play?in=011&algo=custom&rule=" + url.QueryEscape(text) + "&moves=A")
	bad, is := errors.AsType[*RuleError](err)
	if !is || bad.Text != text || text[bad.Cause.Start:bad.Cause.End] != "tpo" || bad.Cause.Line != 2 {
		t.Fatalf("got %#v", err)
	}
	opensAs(t, bad.Rest, "in=011&moves=A", "the rest")
}

func TestWithRuleKeepsPackedMoves(t *testing.T) {
	g, _ := One("in=01&z=b3")
	if g, err := g.WithRule(rule.Variant(int(sim.Lead1)).Text()); err != nil || !strings.HasSuffix(g.Query(), "&moves=A-A0r1-Anr0-Bx") {
		t.Errorf("%s: %v", g.Query(), err)
	}
}

func TestAllGivesEachGameOnce(t *testing.T) {
	games, err := All("1. /play?in=00&moves=A-Q\n2. <https://h/play?in=011|mine>, again /play?in=011\n3. https://h/lessons/flip https://h/guide")
	if err != nil || len(games) != 3 || games[0].Err == nil || games[1].Query() != "in=011" || games[2].Lesson != "flip" {
		t.Errorf("%v: %v", games, err)
	}
}

func TestNearMissesAreNamed(t *testing.T) {
	for query, meant := range map[string]string{
		"alg=lead1": "algo", "Algorithm=x": "algo", "move=A": "moves", "traget=4": "target", "regs=safe": "reg", "n=011": "in", "notes2=x": "note2", "seed=4": "coins",
		"ref=news": "", "id=1": "", "n=3": "", "utm_source=x": "", "rounds=3&room=x&view=y&steps=1": "", "alg=x&algo=lead1": "",
	} {
		g, err := One("/play?" + query)
		if notice := strings.Join(g.Notices, ""); err != nil || (notice == "") != (meant == "") || meant != "" && !strings.HasSuffix(notice, `"`+meant+`"?`) {
			t.Errorf("%s: %q, %v", query, notice, err)
		}
	}
}
