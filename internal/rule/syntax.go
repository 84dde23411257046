package rule

// Branch is a test and what to do if it passes.
type Branch struct {
	Test   *Test // nil in the last branch
	Action Action
	// TestLine has the "if", "elif" or "else". A rule that is a bare action has
	// none, and the two lines are the same.
	TestLine, ActionLine int
}

// Verb is what an action does, or what comes of it.
type Verb uint8

// The verbs.
const (
	Decide Verb = iota
	Write
	Flip // write a coin
	Stop // only in an [Outcome]: the action is a fault
)

// Action is the body of a branch.
type Action struct {
	Verb  Verb
	Pref  PrefTerm  // for Decide and Write
	Round RoundTerm // for Write and Flip
}

// TestKind is the form of a [Test].
type TestKind uint8

// The forms.
const (
	Or            TestKind = iota // of two or more Parts, none of them an Or
	And                           // likewise
	Not                           // Parts[0]
	ComparePrefs                  // Prefs[0] Op Prefs[1]
	CompareRounds                 // Rounds[0] Op Rounds[1]
	Agrees
	All // Parts[0] for q in Group
	Any
	Most
)

// Test is a condition, or a part of one.
type Test struct {
	Kind   TestKind
	Parts  []*Test
	Op     Op
	Prefs  [2]PrefTerm
	Rounds [2]RoundTerm
	Group  Group

	fold int // of a quantifier: its index in Rule.folds
}

// Op is a comparison.
type Op uint8

// The comparisons. Preferences have only the first two.
const (
	Equal Op = iota
	Unequal
	Less
	AtMost
	Greater
	AtLeast
)

// PrefKind is the form of a [PrefTerm].
type PrefKind uint8

// The forms. The three constants have the values of [Zero], [One] and [None].
const (
	ZeroPref PrefKind = iota
	OnePref
	NonePref
	MyPref
	LastPref
	QPref
	Common
	First
)

// PrefTerm stands for a preference.
type PrefTerm struct {
	Kind  PrefKind
	Group Group // of Common and First

	fold int // of Common and First: its index in Rule.folds
}

// RoundKind is the round that a [RoundTerm] counts from.
type RoundKind uint8

// The rounds that have names.
const (
	MyRound RoundKind = iota
	TopRound
	QRound
)

// RoundTerm stands for a round.
type RoundTerm struct {
	Kind   RoundKind
	Offset int
}

// Group is a set of processes, as one pass saw them.
type Group uint8

// The groups.
const (
	Everyone Group = iota
	Others
	Leaders
)

// The spellings, each indexed by its kind.
var (
	opWords         = []string{"==", "!=", "<", "<=", ">", ">="}
	prefWords       = []string{"0", "1", "none", "x", "last", "q.pref", "common", "first"}
	roundWords      = []string{"r", "top", "q.round"}
	groupWords      = []string{"everyone", "others", "leaders"}
	quantifierWords = []string{"all", "any", "most"} // from All on
)
