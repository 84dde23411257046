package export

import (
	"bytes"
	"encoding/json"
	"strings"

	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/templates/internal/words"
)

// Fields may be added to these types, but never renamed or removed.

type record struct {
	Scenario string       `json:"scenario"`
	Rule     string       `json:"rule,omitzero"`
	Title    string       `json:"title"`
	Notes    []note       `json:"notes"`
	Steps    []stepRecord `json:"steps"`
}

type stepRecord struct {
	Step   int     `json:"step"`
	Move   string  `json:"move,omitzero"`
	Events []event `json:"events"`
}

type event struct {
	Kind     string    `json:"kind"`
	Process  string    `json:"process"`
	Line     int       `json:"line,omitzero"`
	Op       *sim.OpID `json:"op,omitzero"`
	Action   string    `json:"action,omitzero"`
	Register string    `json:"register,omitzero"`
	Value    *value    `json:"value,omitzero"`
	Source   source    `json:"source,omitzero"`
	Seen     []*value  `json:"seen,omitzero"`
	Leaders  []string  `json:"leaders,omitzero"`
	Blockers []string  `json:"blockers,omitzero"`
	Why      string    `json:"why,omitzero"`
}

type value struct {
	Prefer *int `json:"prefer"` // null for ⊥
	Round  int  `json:"round"`
}

// source is where a read's value came from.
type source struct {
	Kind    string    `json:"kind"`
	Op      *sim.OpID `json:"op,omitzero"`
	Invoked *int      `json:"invoked,omitzero"` // the step, which may be before the excerpt
}

func eventsJSON(e excerpt) []byte {
	r := record{Scenario: e.Query(), Title: e.Title, Notes: e.notes()}
	if e.Rule != nil {
		r.Rule = (*rule.Rule)(e.Rule).Text()
	}
	for step := e.first; step <= e.last; step++ {
		entry := stepRecord{Step: step, Events: []event{}}
		if step > 0 {
			entry.Move = e.Moves[step-1].String()
		}
		for _, happened := range e.run.Events(step) {
			entry.Events = append(entry.Events, newEvent(e.run, step, happened))
		}
		r.Steps = append(r.Steps, entry)
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(r); err != nil {
		panic(err) // it is plain data
	}
	return out.Bytes()
}

func newEvent(run *sim.Run, step int, e sim.Event) event {
	out := event{Kind: e.Kind.String(), Process: e.Proc.String(), Line: e.Line}
	switch e.Kind {
	case sim.Invoked, sim.TookEffect, sim.Returned:
		out.Op, out.Register = &e.Op, e.Register.String()
		switch {
		case e.Action == sim.Write:
			out.Action, out.Value = "write", newValue(e.Value)
		case e.Kind == sim.Invoked:
			out.Action = "read"
		default:
			out.Action, out.Value, out.Source = "read", newValue(e.Value), newSource(run, e.Source)
		}
	case sim.Judged:
		for _, seen := range e.Verdict.Seen {
			out.Seen = append(out.Seen, newValue(seen))
		}
		out.Leaders, out.Blockers = letters(e.Verdict.Leaders), letters(e.Verdict.Blockers)
		out.Why = strings.Join(words.Judgement(e.Proc, run.Config(), e.Verdict), " ")
	case sim.Faulted:
		out.Value, out.Why = newValue(e.Value), run.StateAt(step).Process(e.Proc).Fault
	case sim.Tossed, sim.Decided:
		out.Value = newValue(e.Value)
	}
	return out
}

func newValue(v sim.Value) *value {
	if v.Pref == sim.Bot {
		return &value{Round: v.Round}
	}
	return &value{new(int(v.Pref)), v.Round}
}

func newSource(run *sim.Run, id sim.OpID) source {
	switch id {
	case sim.InitialValue:
		return source{Kind: "initial"}
	case sim.NoWrite:
		return source{Kind: "arbitrary"}
	}
	return source{"write", &id, &run.Ops()[id].Invoked}
}

func letters(procs []sim.Proc) []string {
	names := make([]string, len(procs))
	for i, p := range procs {
		names[i] = p.String()
	}
	return names
}
