package export

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim/scenario"
)

// story has every kind of event but an effect, and reads from a write and from the initial value.
const story = "in=01&moves=A-A0r1-A1r1-A-Anr1-Anr0-Af1-Bx-A-A1r2-Anr0"

// awkward would break or inject if it were taken for XML, TeX or a template.
const awkward = `</text><script>x</script> ]]> &amp; \end{document} \undefined{ }} $a_b^c #1 100% ~ ^^M "q" <<.Body>>` +
	"\n\n[Żółć Wałęsa café] Καλημέρα Привет 日本語 🎲\ufe0f e\u0301 \ufffd\u2028\nשלום مرحبا"

func narrated(t *testing.T) scenario.Scenario {
	s := simtest.Parse(t, story)
	if err := s.SetTitle("Tie <b>&</b> 100% \\relax} \"Привет\""); err != nil {
		t.Fatal(err)
	}
	for step, text := range map[int]string{0: "At the start", 7: awkward, 11: "At the end"} {
		if err := s.SetNote(step, text); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func render(t *testing.T, s scenario.Scenario, format, steps string) File {
	t.Helper()
	file, err := Render(s, format, steps)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func decode(t *testing.T, s scenario.Scenario, steps string) (r record) {
	t.Helper()
	if err := json.Unmarshal(render(t, s, "json", steps).Content, &r); err != nil {
		t.Fatal(err)
	}
	return r
}

func TestRangeSpellings(t *testing.T) {
	s := simtest.Parse(t, story+"&at=4")
	for steps, want := range map[string][2]int{
		"": {0, 4}, " ": {0, 4}, "2-9": {2, 9}, " 2 – 9 ": {2, 9}, "2\u00a0—9": {2, 9}, "2−9": {2, 9}, "2 9": {2, 9}, "7": {7, 7}, "0-11": {0, 11},
	} {
		r := decode(t, s, steps)
		if got := [2]int{r.Steps[0].Step, r.Steps[len(r.Steps)-1].Step}; got != want {
			t.Errorf("steps %q gave %v, want %v", steps, got, want)
		}
	}
	for _, steps := range []string{"9-2", "0-12", "-3", "3-", "1-2-3", "some", "1-99999999999999999999"} {
		if _, err := Render(s, "svg", steps); err == nil || !strings.Contains(err.Error(), "within 0-11") {
			t.Errorf("steps %q gave %v", steps, err)
		}
	}
}

func TestOnlyPicturesHaveALimit(t *testing.T) {
	s := simtest.Endless(2, maxDrawn+1)
	for _, format := range []string{"svg", "tikz"} {
		_, err := Render(s, format, "")
		if err == nil {
			t.Fatalf("%s drew too long a run", format)
		}
		render(t, s, format, regexp.MustCompile(`\d+-\d+`).FindString(err.Error())) // the range that it suggests
	}
	if got := len(decode(t, s, "").Steps); got != maxDrawn+2 {
		t.Errorf("JSON has %d steps", got)
	}
}

func TestFileNames(t *testing.T) {
	s := simtest.Parse(t, story)
	for title, want := range map[string]string{
		"":                       "run-steps-0-11.tex",
		"日本語":                    "日本語-steps-0-11.tex",
		"Čas: नमस्ते 🎲\u202e":    "čas-नमस्ते-steps-0-11.tex",
		`../A "tie"; x=1`:        "a-tie-x-1-steps-0-11.tex",
		strings.Repeat("a", 120): strings.Repeat("a", 48) + "-steps-0-11.tex",
	} {
		s.Title = title
		if got := render(t, s, "tikz", "").Name; got != want {
			t.Errorf("the title %q gave %q, want %q", title, got, want)
		}
	}
}

func TestJSONKeepsTheNarration(t *testing.T) {
	s := narrated(t)
	r := decode(t, s, "1-10")
	if r.Scenario != s.Query() || r.Title != s.Title || !slices.Equal(r.Notes, []note{{7, awkward}}) {
		t.Errorf("got %q, %q and %v", r.Scenario, r.Title, r.Notes)
	}
}

func TestJSONEvents(t *testing.T) {
	for _, c := range []struct{ link, step, want string }{
		{story, "1", `{"step":1,"move":"A","events":[` +
			`{"kind":"returned","process":"A","line":1,"op":0,"action":"write","register":"A","value":{"prefer":0,"round":1}},` +
			`{"kind":"invoked","process":"A","line":3,"op":2,"action":"read","register":"A"}]}`},
		{story, "3", `"register":"B","value":{"prefer":1,"round":1},"source":{"kind":"write","op":1,"invoked":0}}`},
		{story, "3", `{"kind":"judged","process":"A","line":10,"seen":[{"prefer":0,"round":1},{"prefer":1,"round":1}],"leaders":["A","B"],"blockers":["B"],"why":"A saw`},
		{story, "6", `"value":{"prefer":null,"round":0},"source":{"kind":"initial"}}`},
		{story, "7", `{"kind":"flipped","process":"A","line":12,"value":{"prefer":1,"round":2}}`},
		{story, "8", `{"kind":"crashed","process":"B"`},
		{story, "11", `"blockers":[],`},
		{story, "11", `{"kind":"decided","process":"A","line":6,"value":{"prefer":1,"round":2}}`},
		{"in=00&reg=safe&moves=A-A0r1-A1r2", "3", `"source":{"kind":"arbitrary"}`},
		{"in=0&reg=strong&moves=Ae", "1", `{"kind":"effect","process":"A","line":1,"op":0,"action":"write"`},
		{"in=0&invoke=manual", "0", `{"step":0,"events":[]}`},
	} {
		got, _ := json.Marshal(decode(t, simtest.Parse(t, c.link), c.step).Steps[0])
		if !strings.Contains(string(got), c.want) {
			t.Errorf("step %s of %s is\n%s\nwhich lacks\n%s", c.step, c.link, got, c.want)
		}
	}
}
