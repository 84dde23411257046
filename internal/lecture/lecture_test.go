package lecture

import (
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"strongadversary/internal/question"
)

func TestALectureSurvivesAsALink(t *testing.T) {
	l := Lecture{Title: "Wk 3: ⊥ & co."}
	for _, pasted := range []string{"https://example.edu/adversary/gallery/solo.", "/lessons/flip", "see /play?in=011&note0=50%25+%26+more&moves=A and /play?in=00"} {
		var err error
		if l, err = l.Add(pasted); err != nil {
			t.Fatal(err)
		}
	}
	l = l.Edit("down 1").Edit("up 1").Edit("down 4").Edit("remove 9").Edit("remove 4").Edit("title")
	if want := []Item{"lessons/flip", "gallery/solo", "play?in=011&note0=50%25+%26+more&moves=A"}; !reflect.DeepEqual(l.Items, want) {
		t.Fatalf("%q", l.Items)
	}
	for _, text := range []string{"/lecture?" + l.Query(), `<a href="https://example.edu/x/lecture?` + strings.ReplaceAll(l.Query(), "&", "&amp;") + `">`} {
		if got, found, err := Find(text); !found || err != nil || !reflect.DeepEqual(got, l) {
			t.Errorf("%s: %+v, %v", text, got, err)
		}
	}
}

func TestBadLecturesSayWhy(t *testing.T) {
	_, many := Parse(strings.Repeat("item=gallery/solo&", MaxItems+1))
	_, long := Parse("item=" + strings.Repeat("x", MaxBytes))
	_, noLink := Lecture{}.Add("hello")
	_, badMove := Lecture{}.Add("/play?moves=A-Z")
	_, gone := Lecture{Items: []Item{"gallery/gone"}}.Open(0)
	_, past := Plans()[0].Open(99)
	for want, err := range map[string]error{"the limit is 40": many, "bytes; the limit": long, "no link": noLink, "move 2": badMove, "item 1 cannot": gone, "items are 1 to": past} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("want %q in %v", want, err)
		}
	}
}

func TestThePlansFitTheirTimeAsTheManualSays(t *testing.T) {
	manual, err := os.ReadFile("../../docs/teaching.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, plan := range Plans() {
		var demos, lessons, games int
		for i, item := range plan.Items {
			s, err := plan.Open(i)
			asks := false
			for _, note := range s.Notes {
				_, found := question.In(note)
				asks = asks || found
			}
			switch {
			case err != nil:
				t.Fatal(err)
			case IsDemo(s) && !asks:
				t.Errorf("%s asks the class nothing", item)
			case IsDemo(s):
				demos += Seconds(s)
			case s.Goal != "":
				lessons += Seconds(s)
			default:
				games += Seconds(s)
			}
		}
		total := JoinSeconds + demos + lessons + games
		row := fmt.Sprintf("| %d + %d + %d + %d = %d of %d |", JoinSeconds, demos, lessons, games, total, plan.Minutes*60)
		if total > plan.Minutes*60 || !strings.Contains(string(manual), row) {
			t.Errorf("%s must fit, and have this in the manual: %s", plan.ID, row)
		}
	}
}
