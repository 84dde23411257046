package mark

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"strongadversary/internal/resolve"
	"strongadversary/server/oracle"
	"strongadversary/sim"
	"strongadversary/sim/lesson"
	"strongadversary/sim/solver"
)

const (
	challenge = "https://example.edu/play?in=00&coins=8&goal=decide&title=Week+1"
	win       = challenge + "&moves=A-A0r1-A0r1"
	slowWin   = challenge + "&moves=B-A-A0r1-A0r1"
	loss      = challenge + "&moves=A-B"
)

func options(t testing.TB, challenges string) Options {
	set, err := Challenges(challenges)
	if err != nil {
		t.Fatal(err)
	}
	return Options{Challenges: set, Experts: oracle.New(oracle.Limits{}).Experts(), SolverTime: time.Minute}
}

// marked runs on a clock that stands still during a search.
func marked(t *testing.T, file, challenges string) (table Table) {
	synctest.Test(t, func(t *testing.T) {
		var err error
		if table, err = File(t.Context(), strings.NewReader(file), options(t, challenges)); err != nil {
			t.Fatal(err)
		}
	})
	return table
}

func asCSV(t Table) string {
	var out strings.Builder
	t.WriteCSV(&out)
	return out.String()
}

func TestOneAnswerGivenTwiceIsPointedOut(t *testing.T) {
	marks := marked(t, "id,q1,q2\ns1,"+win+","+win+"&title=mine\n", challenge).Rows[0].Marks
	const remark = "already answered the same challenge"
	if strings.Contains(marks[0].Reason, remark) || !strings.Contains(marks[1].Reason, remark) || marks[0].Challenge != marks[1].Challenge {
		t.Errorf("%+v", marks)
	}
}

func TestEachRowGetsItsVerdict(t *testing.T) {
	rows := [][2]string{
		{win, "won 3/3 =0 the goal is met at step 3"},
		{win + "&at=1", "won 3/3 =1 "},
		{"Here: " + win + "&note1=mine. Thanks!", "won 3/3 =1 "},
		{`<p><a href="` + strings.ReplaceAll(slowWin, "&", "&amp;") + `">my run</a></p>`, "won 4/3 =0 "},
		{strings.Replace(slowWin, "&goal", "\n&goal", 1), "won 4/3 =4 "},
		{`=HYPERLINK("` + win + `","run")`, "won 3/3 =1 "},
		{win + "-B", "won 3/3 =0 "},
		{win + "&title=student+8", "won 3/3 =1 the goal is met at step 3; only the title differs"},
		{loss, "not won 2/3 =0 the run stops before"},
		{challenge, "not won 0/3 =0 no move was made"},
		{challenge + "&at=0", "not won 0/3 =0 no move was made"},
		{strings.Replace(win, "in=00", "in=00&target=9", 1), "not won 3/3 =0 another challenge: it differs in its target"},
		{win + "&from=1", "not won 2/2 =0 another challenge: it differs in its fixed moves"},
		{win + "&hints=off", "not won 3/3 =0 another challenge: it differs in its hint setting"},
		{"/play?in=01&moves=A", "not won 1/0 =0 another challenge: it differs in its proposals, coins, goal"},
		{win + "-Af", "unreadable 0/0 =0 move 4"},
		{challenge + "&reg=odd", "unreadable 0/0 =0 parameter reg"},
		{challenge + "&z=" + strings.Repeat("a", 300_000), "unreadable 0/0 =0 the link has"},
		{"all work/play, see https://example.edu/", "no link 0/0 =0 "},
		{"", "no link 0/0 =0 "},
	}
	var file bytes.Buffer
	out := csv.NewWriter(&file)
	out.Write([]string{"id", "answer"})
	for i, row := range rows {
		out.Write([]string{fmt.Sprint("student ", i+1), row[0]})
	}
	out.Flush()
	table := marked(t, file.String(), challenge)
	if len(table.Rows) != len(rows) || table.Places != 1 {
		t.Fatalf("%d rows with %d places", len(table.Rows), table.Places)
	}
	for i, row := range table.Rows {
		m := row.Marks[0]
		if got := fmt.Sprintf("%s %d/%d =%d %s", m.Outcome, m.Moves, m.Par, m.SameAs, m.Reason); !strings.HasPrefix(got, rows[i][1]) {
			t.Errorf("row %d is %q, want %q", i+1, got, rows[i][1])
		}
	}
	set, _ := resolve.One(challenge)
	if m := table.Rows[1].Marks[0]; m.Challenge != lesson.Fingerprint(set.Scenario) || strings.Contains(m.Link, "at=") {
		t.Errorf("a win that was left at step 1 is %+v", m)
	}
	if once := asCSV(table); asCSV(marked(t, once, challenge)) != once {
		t.Errorf("marking the marks changes them:\n%.2000s", asCSV(marked(t, once, challenge)))
	}
}

func verdicts(t Table) (rows []string) {
	for _, row := range t.Rows {
		var outcomes []string
		for _, m := range row.Marks {
			outcomes = append(outcomes, string(m.Outcome))
		}
		rows = append(rows, strings.Join(outcomes, ","))
	}
	return rows
}

func TestSeveralLinksEachGetTheirColumns(t *testing.T) {
	for file, want := range map[string][]string{
		"id,a,b\n1,W,L\n2,,W\n3,L,W L\n4,W,\n":             {"won,not won,", "no link,won,", "not won,won,not won", "won,no link,"},
		"id,a,b\n1,W,\n2,,L\n3,L,W\n4,,W\n5,W,\n6,W,\n":    {"won,", "not won,", "not won,won", "won,", "won,", "won,"},
		"id,page,a\n1,https://example.edu/lessons/3,W\n2,": {"won", "no link"},
	} {
		table := marked(t, strings.NewReplacer("W", win, "L", loss).Replace(file), "")
		if got := verdicts(table); !slices.Equal(got, want) {
			t.Errorf("%q gave %q, want %q", file, got, want)
		}
	}
}

func TestOutputKeepsNamesApartAndFormulasInert(t *testing.T) {
	table := marked(t, "name,Reason,name,,link\n=1+1,-5,@x,-2+3,"+win+" "+loss, "")
	got := asCSV(table)
	for _, want := range []string{"name,Reason (2),name (2),column 4,link,verdict,reason,challenge,moves,par,same_as,verdict_2,", "\n'=1+1,-5,'@x,'-2+3,"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func TestAnOpenCoinIsAlwaysMarkedTheSame(t *testing.T) {
	for range 20 {
		if m := marked(t, "/play?goal=flip&moves=A-B-A0r1-A1r1-A-Anr1-A1r1-Af", "").Rows[0].Marks[0]; !strings.HasSuffix(m.Link, "Af0") || !strings.Contains(m.Reason, "taken to be 0") {
			t.Fatalf("%+v", m)
		}
	}
}

func TestAGameThatIsTooLargeIsTriedOnce(t *testing.T) {
	o, attempts := options(t, ""), 0
	o.Experts.Odds = func(context.Context, sim.State, int) (solver.Odds, error) {
		attempts++
		return solver.Odds{}, solver.ErrTooLarge
	}
	table, err := File(t.Context(), strings.NewReader("/play?goal=perfect&moves=A\n/play?goal=perfect&moves=B\n"+win), o)
	if got := verdicts(table); err != nil || attempts != 1 || !slices.Equal(got, []string{"unknown", "unknown", "won"}) {
		t.Errorf("%q after %d attempts: %v", got, attempts, err)
	}
}

// BenchmarkFile marks 5,000 random runs of the course's lessons.
func BenchmarkFile(b *testing.B) {
	var file bytes.Buffer
	out, lessons, rng := csv.NewWriter(&file), lesson.All(), rand.New(rand.NewPCG(1, 1))
	out.Write([]string{"timestamp", "id", "answer"})
	for i := range 5000 {
		s := lessons[i%len(lessons)].Scenario
		run := s.Run()
		for range 40 {
			if legal := run.StateAt(run.Len()).Legal(); len(legal) > 0 {
				if m := legal[rng.IntN(len(legal))]; m.Kind != sim.Crash {
					run.Play(m)
				}
			}
		}
		s.Moves, s.At = run.Moves(), run.Len()
		out.Write([]string{"2026/01/02 10:00", fmt.Sprint("student ", i), "https://example.edu/play?" + s.Query()})
	}
	out.Flush()
	for b.Loop() {
		if table, err := File(b.Context(), bytes.NewReader(file.Bytes()), options(b, "")); err != nil || len(table.Rows) != 5000 || table.Count()["unknown"] > 0 {
			b.Fatal(err, table.Count())
		}
	}
}
