package question

import (
	"reflect"
	"testing"
)

func TestIn(t *testing.T) {
	yesNo := []Option{{"Yes", false}, {"No", true}}
	for note, want := range map[string]Question{
		"A leads.\nCan B decide 1?\n[ ] Yes\n[x] No\nIt is behind.\n[x] Not an option": {"A leads.\nCan B decide 1?", yesNo, "It is behind.\n[x] Not an option"},
		"Can it?\n\n - [] Yes \n\n* [X]No":                                             {"Can it?", yesNo, ""},
		"[ ] Tea\n[ ] Coffee":                                                          {"", []Option{{"Tea", false}, {"Coffee", false}}, ""},
		"One option is no question\n[x] No":                                            {Text: "One option is no question\n[x] No"},
		"R[A] and [x] in a line\n[1] Lamport\n[2] Herlihy":                             {Text: "R[A] and [x] in a line\n[1] Lamport\n[2] Herlihy"},
	} {
		if got, found := In(note); !reflect.DeepEqual(got, want) || found != (want.Options != nil) {
			t.Errorf("%q: %+v, %v", note, got, found)
		}
	}
}
