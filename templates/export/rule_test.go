package export

import (
	"net/url"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim/scenario"
)

// faulting has A write in its own round, by a rule whose first line needs escaping and wrapping.
func faulting(t *testing.T) scenario.Scenario {
	test := "all(q.round <= r - 2 for q in others)" + strings.Repeat(" and r > top + 1", 12)
	return simtest.Parse(t, "moves=A-A-A&rule="+url.QueryEscape("if "+test+": decide(x) else: write(x, r)"))
}

func TestPicturesListTheRule(t *testing.T) {
	s := faulting(t)
	expectIn(t, string(render(t, s, "svg", "").Content), ">if all(q.round &lt;= r - 2 for q in others) and r &gt; top", ">write(x, r)<", "A faulted", "! fault<")
	printed := strings.Join(strings.Fields(typeset(t, render(t, s, "tikz", "").Content)), "")
	expectIn(t, printed, "5ifall(q.round<=r-2forqinothers)andr>top+1", "8write(x,r)")
}

func TestJSONHasTheRuleAndItsFault(t *testing.T) {
	r := decode(t, faulting(t), "3")
	last := r.Steps[0].Events[len(r.Steps[0].Events)-1]
	if !strings.HasSuffix(r.Rule, "else:\n    write(x, r)\n") || last.Kind != "faulted" || last.Line != 8 || last.Value.Round != 1 || last.Why == "" {
		t.Errorf("the rule is %q, and the last event %+v", r.Rule, last)
	}
}
