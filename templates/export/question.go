package export

import (
	"fmt"
	"strings"

	"strongadversary/internal/question"
)

// asked parts a note into what is shown at once and, if it holds a question, the answer.
func asked(note string) (shown, answer string) {
	q, _ := question.In(note)
	lines, right := []string{q.Text}, []string{}
	for i, o := range q.Options {
		lines = append(lines, fmt.Sprintf("%d. %s", i+1, o.Text))
		if o.Right {
			right = append(right, lines[i+1])
		}
	}
	if len(right) > 0 {
		answer = "Answer: " + strings.Join(right, "; ")
	}
	return strings.TrimSpace(strings.Join(lines, "\n")), strings.TrimSpace(answer + "\n" + q.Why)
}
