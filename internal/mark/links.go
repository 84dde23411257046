package mark

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"strongadversary/internal/answer"
	"strongadversary/internal/resolve"
	"strongadversary/internal/sheet"
	"strongadversary/sim/goal"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
)

// Limits on what is held for judging. A packed move takes under a byte of the file.
const (
	maxPlaces = 50
	maxMoves  = 5_000_000
)

// runID is the same for the same moves in the same game, whatever was written about them.
type runID [sha256.Size]byte

// link is a game in a cell. Cells with the same text share one.
type link struct {
	Mark
	game    scenario.Scenario
	run     runID
	own     bool // it has moves or a rule that could have been copied
	remarks []string
	foreign bool // it may be another site's, such as /lessons/3
}

// found is a link, and the column that has it.
type found struct {
	*link
	column int
}

// findLinks also writes a hyperlink's target into its cell, if the link is there, so that CSV keeps it.
func findLinks(ctx context.Context, rows []sheet.Row) (all [][]found, err error) {
	known, moves := map[string][]*link{}, 0
	in := func(text string) []*link {
		links, seen := known[text]
		if !seen {
			links = linksIn(text)
			known[text] = links
			for _, l := range links {
				moves += len(l.game.Moves)
			}
		}
		return links
	}
	for _, row := range rows {
		var inRow []found
		for column, cell := range row {
			links := in(cell.Text)
			if behind := in(cell.Target); len(behind) > 0 && isOnlyLabel(cell, links) {
				links, row[column].Text = behind, strings.TrimSpace(cell.Text+" <"+cell.Target+">")
			}
			for _, l := range links {
				inRow = append(inRow, found{l, column})
			}
			if moves > maxMoves {
				return nil, fmt.Errorf("the file’s links have more than the limit of %d moves in all; split it", maxMoves)
			} else if ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
		if slices.ContainsFunc(inRow, func(f found) bool { return !f.foreign }) {
			inRow = slices.DeleteFunc(inRow, func(f found) bool { return f.foreign })
		}
		if len(inRow) > maxPlaces {
			inRow = []found{{unreadable(fmt.Errorf("the row holds %d links; the limit is %d", len(inRow), maxPlaces)), inRow[0].column}}
		}
		all = append(all, inRow)
	}
	return all, nil
}

// isOnlyLabel reports that a hyperlink's text is no whole link. If it is one it
// counts, since typing over a cell keeps the old target, and Excel cuts long ones.
func isOnlyLabel(c sheet.Cell, inText []*link) bool {
	shortened := strings.Contains(c.Text, "…") || strings.Contains(c.Text, "...") || strings.Contains(c.Target, c.Text)
	return c.Target != c.Text && (shortened || !slices.ContainsFunc(inText, func(l *link) bool { return l.Outcome != Unreadable }))
}

func unreadable(err error) *link {
	return &link{Mark: Mark{Verdict: answer.Verdict{Outcome: Unreadable, Reason: err.Error()}}}
}

func linksIn(text string) (links []*link) {
	if !strings.ContainsAny(text, "=/%") {
		return nil
	}
	games, err := resolve.All(text)
	if err != nil {
		return []*link{unreadable(err)}
	}
	for _, g := range games {
		if g.Source != "v=1" { // a bare /play, as in "work/play", is nobody's run
			links = append(links, open(g))
		}
	}
	return links
}

var openFlip = regexp.MustCompile(`f(?:[^01]|$)`)

func open(g resolve.Game) *link {
	remarks := g.Notices
	_, cut := errors.AsType[*scenario.MoveError](g.Err)
	// The resolver tosses the coins that a link leaves open, and a mark must not depend on that.
	if (cut || g.Err == nil) && openFlip.MatchString(g.Param("moves")) {
		tossed := false
		if s, err := scenario.Parse(g.Source, func() uint64 { tossed = true; return 0 }); tossed {
			g.Scenario, g.Err, remarks = s, err, append(remarks, "a coin that the link leaves open was taken to be 0")
		}
	}
	if g.Err != nil {
		l := unreadable(g.Err)
		if _, l.foreign = errors.AsType[resolve.NameError](g.Err); cut {
			l.Link = g.Source
		}
		return l
	}
	s := g.Scenario
	s.At = len(s.Moves)
	l := &link{Mark: Mark{Title: s.Title, Link: s.Query()}, game: s, remarks: remarks}
	if s.Goal != "" {
		l.Challenge = lesson.Fingerprint(s)
	}
	aim, _ := goal.Of(s) // the judge reports a bad one
	if l.own = len(s.Moves) > s.From || s.Tried != ""; aim.Design() {
		s.Moves, s.At, s.From, l.own = nil, 0, 0, s.Rule != nil
	}
	s.Title, s.Notes, s.Lesson = "", nil, ""
	l.run = sha256.Sum256([]byte(s.Query()))
	return l
}
