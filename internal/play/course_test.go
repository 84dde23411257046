package play

import (
	"html"
	"maps"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"

	"strongadversary/internal/simtest"
	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/server/oracle"
	"strongadversary/sim/goal"
	"strongadversary/sim/lesson"
	"strongadversary/templates"
)

// student plays a lesson by the buttons on its page.
type student struct {
	t       *testing.T
	screen  *Screen
	html    templates.Fragments
	read    map[string]bool // every line that has been on the screen
	clicks  int             // in the current run
	longest int
}

func enrol(t *testing.T, o *oracle.Oracle, link string) *student {
	screen, err := Open(Saved{Link: link}, Options{Oracle: o})
	if err != nil {
		t.Fatal(err)
	}
	s := &student{t: t, screen: screen, html: templates.Fragments{}, read: map[string]bool{}}
	s.see(screen.Load(t.Context()))
	return s
}

func (s *student) see(p Patch, err error) {
	if err != nil {
		s.t.Fatal(err)
	}
	maps.Copy(s.html, p.HTML)
	for _, id := range []string{"head", "choices", "left", "code", "right"} {
		for _, line := range textLines(s.t, p.HTML[id]) {
			s.read[line] = true
		}
	}
}

func (s *student) game() *view.Game { return s.screen.View() }

func (s *student) head() string { return strings.Join(textLines(s.t, s.html["head"]), "\n") }

func (s *student) do(command, text string) {
	s.see(s.screen.Do(s.t.Context(), server.Command{Do: command, Text: text, Position: s.game().Position}))
	if notice := s.game().Notice; notice != "" {
		s.t.Fatalf("%s at %s: %s", command, s.game().Link, notice)
	}
}

// press presses the first button of a fragment whose markup matches, if there is one.
func (s *student) press(fragment, pattern string) bool {
	wanted := regexp.MustCompile(pattern)
	for _, button := range buttons.FindAllStringSubmatch(s.html[fragment], -1) {
		if wanted.MatchString(html.UnescapeString(tags.ReplaceAllString(button[3], "")) + "\n" + button[2]) {
			s.do(html.UnescapeString(button[1]), "")
			return true
		}
	}
	return false
}

var (
	buttons = regexp.MustCompile(`(?s)<button name="do" value="([^"]*)"([^>]*)>(.*?)</button>`)
	tags    = regexp.MustCompile(`<[^>]*>`)
	toPick  = regexp.MustCompile(`Pick (line \d+|.’s .*)\.`)
)

// obey does what the coach says next, and asks for a hint if it says nothing.
func (s *student) obey() {
	switch head := s.head(); {
	case s.press("head", "^Go back to step"):
	case s.press("head", "^Play the next leaf"), strings.Contains(head, "Try another") && s.press("head", "^Start again"):
		s.clicks = s.game().ClicksToWin()
	case s.game().Lens.Hint && s.press("choices", "hinted"):
		s.clicks++
		s.longest = max(s.longest, s.clicks)
	case strings.Contains(head, "If it always will"), strings.Contains(head, "will fare so"):
		s.press("head", "^This is impossible")
	case toPick.MatchString(head):
		if name := regexp.QuoteMeta(toPick.FindStringSubmatch(head)[1]); !s.press("head", `(?i)^\s*`+name) {
			s.t.Fatalf("nothing in the list is %s", name)
		}
	case strings.Contains(head, "Try these lines"), strings.Contains(head, "Try it without"):
		solved, _ := s.game().Course.Solved()
		s.do("draft", solved.ActiveRule().String())
	default:
		s.press("head", "^Hint")
	}
}

func (s *student) finish() {
	for i := 0; !strings.Contains(s.html["head"], "data-won"); i++ {
		if s.obey(); i > 200 {
			s.t.Fatalf("hints do not win %s:\n%s", s.game().Link, s.head())
		}
	}
}

// glossary has each term with the lesson whose own text brings it in, or "" if the main path does without it.
var glossary = map[string]string{
	`⊥`: "first-decision", `register`: "first-decision", `round`: "first-decision", `leader`: "first-decision", `paper`: "first-decision",
	`atomic`: "unfinished-write", `regular`: "unfinished-write", `R\[`: "first-decision", `paus`: "unfinished-write", `adversary`: "unfinished-write",
	`inversion`: "inversion", `lineariz`: "linearizable-inversion", `\bpass\b`: "pause", `adopt`: "pause", `line \d`: "pause", `coin`: "inversion",
	`\bagreement`: "lead-of-one", `terminat`: "no-coins", `\bleaf|leaves won`: "atomic-tree", `1/2`: "atomic-tree", `3/4`: "regular-tree",
	`validity`: "repair", `progress`: "repair", `prover`: "repair",
	`Lemma|ε|strongly|atomic strong|[Aa]ppendix|odds`: "",
}

func TestTheMainPathIsShortAndTeachesItsWordsFirst(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		o, taught, lessons := oracle.New(oracle.Limits{}), map[string]bool{}, 0
		for _, l := range lesson.All() {
			if l.Optional {
				continue
			}
			lessons, taught[l.ID] = lessons+1, true
			s := enrol(t, o, l.Scenario.Query())
			s.finish()
			if s.longest > 12 || l.Clicks > 0 && (s.longest != l.Clicks || !strings.Contains(s.html["head"], "data-par")) {
				t.Errorf("%s took %d clicks in a run, and its par is %d", l.ID, s.longest, l.Clicks)
			}
			if met, err := goal.Met(t.Context(), simtest.Parse(t, s.game().Link), o.Experts()); !met || strings.Contains(s.html["head"], "data-unaided") {
				t.Errorf("%s: the link meets the goal: %v (%v)\n%s", s.game().Link, met, err, s.head())
			}
			for term, teacher := range glossary {
				uses := regexp.MustCompile("(?i)" + term)
				for line := range s.read {
					line, _, _ = strings.Cut(line, "In [the paper]") // a reference for afterwards
					if !taught[teacher] && uses.MatchString(line) {
						t.Errorf("%s uses %s before it is taught: %s", l.ID, term, line)
					}
				}
				if teacher == l.ID && !uses.MatchString(strings.Join(l.Intro, " ")+l.Idea) {
					t.Errorf("%s does not teach %s", l.ID, term)
				}
			}
		}
		if lessons > 24 {
			t.Errorf("the main path has %d lessons", lessons)
		}
	})
}

func TestHintsWinFromAWrongTurn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		o := oracle.New(oracle.Limits{})
		for id, moves := range map[string]string{
			"regular-tree": "-Bnr0-B1r1-Af0", "one-value": "-Bx", "atomic-tree": "-Af0-A", "one-by-coin": "-B0r3-Bnr1", "loaded-coins": "&moves=A",
			"linearizable-inversion": "-B", "round-one-split": "", "the-real-thing": "", "appendix-strong": "",
			"late-comeback": "", "shortcut": "", "mend-early": "", "leapfrog": "",
		} {
			l, _ := lesson.Find(id)
			enrol(t, o, l.Scenario.Query()+moves).finish()
		}
	})
}

func TestAHintNeverAdvisesTheMistakeJustMade(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l, _ := lesson.Find("three-quarters")
		s := enrol(t, oracle.New(oracle.Limits{}), l.Scenario.Query()+"&moves=B-A-B0r1")
		for range 3 {
			if s.press("head", "^Hint"); !strings.Contains(s.head(), "Step 3 lowered your chances. B’s read of R[A] is settled") || strings.Contains(s.html["choices"], "hinted") {
				t.Fatal(s.head())
			}
		}
	})
}
