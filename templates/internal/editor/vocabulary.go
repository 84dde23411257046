package editor

import "strings"

// word is a piece of the language that can be put in with a click. The caret goes to its "…".
type word struct{ text, meaning string }

func (w word) parts() (before, after string) {
	before, after, _ = strings.Cut(w.text, "…")
	return before, after
}

// label is short enough for a key.
func (w word) label() string {
	if name, _, found := strings.Cut(w.text, "("); found && strings.Contains(w.text, "…") && name != "" {
		return name
	}
	return strings.TrimSuffix(w.text, " …:")
}

var vocabulary = []struct {
	title string
	words []word
}{
	{"Values", []word{
		{"x", "my preference"},
		{"none", "⊥: no preference"},
		{"0", ""},
		{"1", ""},
		{"last", "the latest 0 or 1 that I wrote"},
		{"common(…)", "the 0 or 1 that all of a group hold, else none"},
		{"first(…)", "the first 0 or 1 in a group, by letter, else none"},
	}},
	{"Rounds", []word{
		{"r", "my round"},
		{"top", "the highest round that I saw"},
		{"+ 1", ""},
		{"- 1", ""},
		{"- 2", ""},
	}},
	{"Groups", []word{
		{"everyone", "me included"},
		{"others", "all but me"},
		{"leaders", "those in round top"},
	}},
	{"Tests", []word{
		{"==", ""}, {"!=", ""}, {"<", ""}, {"<=", ""}, {">", ""}, {">=", ""}, {"and", ""}, {"or", ""}, {"not", ""}, {"(…)", ""},
		{"all(… for q in everyone)", "true of each q"},
		{"any(… for q in others)", "true of some q"},
		{"most(… for q in everyone)", "true of more than half"},
		{"agrees(q)", "q holds my 0 or 1"},
		{"q.pref", "q’s preference"},
		{"q.round", "q’s round"},
	}},
	{"Branches and actions", []word{
		{"if …:", ""}, {"elif …:", ""}, {"else:", ""},
		{"decide(…)", "a 0 or 1, and halt"},
		{"write(…, r + 1)", "to a higher round, or none in round r"},
		{"flip()", "a fair coin, to write in a higher round"},
	}},
}
