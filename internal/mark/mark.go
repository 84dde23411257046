// Package mark judges the links in a table of answers, and writes the table
// again with their verdicts. docs/homework.md describes the columns.
package mark

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"strongadversary/internal/answer"
	"strongadversary/internal/resolve"
	"strongadversary/internal/sheet"
	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
)

// The verdicts that need no judge.
const (
	NoLink     answer.Outcome = "no link"
	Unreadable answer.Outcome = "unreadable"
)

// Mark is the verdict on one link. It is zero where a row has fewer links than others.
type Mark struct {
	answer.Verdict
	Challenge string // the fingerprint
	Title     string // of the challenge
	Par       int    // or 0
	SameAs    int    // the first row with this run, counting from 1, if that is an earlier one
	Link      string // a query that opens the run at its end, or as far as it can be read
}

// Played reports that the link was read, and so has a number of moves.
func (m Mark) Played() bool { return m.Outcome != "" && m.Outcome != NoLink && m.Outcome != Unreadable }

// Row is a row of the file, with a mark for each of the table's places for a link.
type Row struct {
	Cells []string
	Marks []Mark
}

// Table is a marked file.
type Table struct {
	Header  []string // of the cells; no name is empty, repeated or one of the marks'
	Places  int      // for links, in each row
	Rows    []Row
	Notices []string
}

// Options say how to mark.
type Options struct {
	Challenges []scenario.Scenario // if there are any, an answer to another is not won
	Experts    goal.Experts
	SolverTime time.Duration // for the whole file; after it, what needs the solver is unknown
}

// Challenges reads the challenges that a teacher names.
func Challenges(text string) (set []scenario.Scenario, err error) {
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	games, err := resolve.All(text)
	if len(games) == 0 {
		_, err = resolve.One(text)
	}
	for _, g := range games {
		set, err = append(set, g.Scenario), errors.Join(err, g.Err)
	}
	if err != nil {
		return nil, fmt.Errorf("the challenge cannot be opened: %w", err)
	}
	return set, nil
}

// File marks a file. It fails only if that is no table or is past a limit, or when ctx ends.
func File(ctx context.Context, file io.Reader, o Options) (Table, error) {
	source, err := sheet.Read(file)
	if err != nil {
		return Table{}, err
	}
	source = withoutMarks(source)
	found, err := findLinks(ctx, source.Rows)
	if err != nil {
		return Table{}, err
	}
	if err := judgeAll(ctx, found, o); err != nil {
		return Table{}, err
	}
	t := Table{Places: 1, Notices: source.Notices}
	questions, firstRow := questionColumns(found), map[runID]int{}
	for i, links := range found {
		var row Row
		for _, cell := range source.Rows[i] {
			row.Cells = append(row.Cells, cell.Text)
		}
		for _, l := range placed(links, questions) {
			m := Mark{Verdict: answer.Verdict{Outcome: NoLink, Reason: "no link to a game was found"}}
			if l != nil {
				m = l.Mark
				if first := firstRow[l.run]; first == 0 && l.own {
					firstRow[l.run] = i + 1
				} else if first <= i {
					m.SameAs = first
				}
				if m.Challenge != "" && slices.ContainsFunc(row.Marks, func(earlier Mark) bool { return earlier.Challenge == m.Challenge }) {
					m.Reason += "; this row has already answered the same challenge"
				}
			}
			row.Marks = append(row.Marks, m)
		}
		t.Rows, t.Places = append(t.Rows, row), max(t.Places, len(row.Marks))
	}
	for i, row := range t.Rows {
		t.Rows[i].Marks = append(row.Marks, make([]Mark, t.Places-len(row.Marks))...)
	}
	t.Header = distinct(source.Header, found, t.Places)
	return t, nil
}

// Count returns how many links have each verdict.
func (t Table) Count() map[answer.Outcome]int {
	count := map[answer.Outcome]int{}
	for _, row := range t.Rows {
		for _, m := range row.Marks {
			count[m.Outcome]++
		}
	}
	return count
}
