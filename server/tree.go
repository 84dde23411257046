package server

import (
	"cmp"
	"fmt"
	"slices"

	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// Limits on the branches of one game. They bound its memory, and the message
// that a browser sends to get them back.
const (
	maxBranches    = 200
	maxBranchMoves = 50_000
	maxBranchBytes = 512 << 10
)

// tree holds the lines of play, sorted by their moves: that is the order of a
// walk through the tree that they form.
type tree struct {
	lines   []line
	current int      // the game keeps this line's moves up to date itself
	links   []string // of the other lines, oldest first
}

type line struct {
	scenario.Scenario
	link string
	fork int
}

func commonPrefix(a, b []sim.Move) (n int) {
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// setupOf returns the part of a link that all branches of a game share.
func setupOf(s scenario.Scenario) string {
	s.Title, s.Notes, s.Moves, s.At = "", nil, nil, 0
	s.Claim, s.Tried = "", ""
	return s.Query()
}

// restore skips remembered links that are not branches of s.
func (t *tree) restore(s scenario.Scenario, links []string) {
	t.lines = []line{{Scenario: s}}
	moves, bytes := 0, 0
	for _, link := range links[:min(len(links), maxBranches)] {
		other, err := scenario.Parse(link, func() uint64 { return 0 })
		moves, bytes = moves+len(other.Moves), bytes+len(link)
		if moves > maxBranchMoves || bytes > maxBranchBytes {
			break
		}
		diverges := !slices.ContainsFunc(t.lines, func(l line) bool {
			return commonPrefix(l.Moves, other.Moves) == min(len(l.Moves), len(other.Moves))
		})
		if err == nil && diverges && setupOf(other) == setupOf(s) && commonPrefix(s.Moves, other.Moves) >= s.From {
			t.lines, t.links = append(t.lines, line{Scenario: other, link: link}), append(t.links, link)
		}
	}
	t.sort()
}

// find returns a shelved line that starts with the given moves, or -1.
func (t *tree) find(moves []sim.Move) int {
	return slices.IndexFunc(t.lines, func(l line) bool {
		return l.link != "" && commonPrefix(l.Moves, moves) == len(moves)
	})
}

// swap shelves old and makes next the current line. The error reports that the
// oldest branches had to go.
func (t *tree) swap(old, next scenario.Scenario) error {
	if i := t.find(next.Moves); i >= 0 {
		t.drop(t.lines[i].link)
	}
	link := old.Query()
	t.lines = slices.DeleteFunc(t.lines, func(l line) bool { return l.link == "" })
	t.lines = append(t.lines, line{Scenario: old, link: link}, line{Scenario: next})
	t.links = append(slices.Clone(t.links), link)
	var err error
	for t.tooLarge() {
		t.drop(t.links[0])
		err = fmt.Errorf("a game keeps %d branches of %d moves in all, so the one unused for longest was dropped", maxBranches, maxBranchMoves)
	}
	t.sort()
	return err
}

func (t *tree) drop(link string) {
	t.lines = slices.DeleteFunc(t.lines, func(l line) bool { return l.link == link })
	t.links = slices.DeleteFunc(slices.Clone(t.links), func(l string) bool { return l == link })
}

func (t *tree) tooLarge() bool {
	moves, bytes := 0, 0
	for _, l := range t.lines {
		if l.link != "" {
			moves, bytes = moves+len(l.Moves), bytes+len(l.link)
		}
	}
	return len(t.links) > maxBranches || moves > maxBranchMoves || bytes > maxBranchBytes
}

func (t *tree) sort() {
	slices.SortFunc(t.lines, func(a, b line) int {
		return slices.CompareFunc(a.Moves, b.Moves, func(x, y sim.Move) int {
			if x == y {
				return 0
			}
			return cmp.Compare(x.String(), y.String())
		})
	})
	for i := range t.lines {
		l := &t.lines[i]
		if l.fork = 0; i > 0 {
			l.fork = commonPrefix(t.lines[i-1].Moves, l.Moves)
		}
		if l.link == "" {
			t.current = i
		}
	}
}

func (t *tree) view(current []sim.Move) []view.Branch {
	branches := make([]view.Branch, len(t.lines))
	for i, l := range t.lines {
		branches[i] = view.Branch{Moves: l.Moves, Fork: l.fork}
	}
	branches[t.current].Moves, branches[t.current].Current = current, true
	return branches
}
