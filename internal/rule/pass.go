package rule

import "slices"

// Pref is a preference, with the values of sim.Pref.
type Pref uint8

// The preferences.
const (
	Zero Pref = iota
	One
	None
)

// Value is what a register holds.
type Value struct {
	Pref  Pref
	Round int
}

// Pass is all that a process knows once it has read every register.
type Pass struct {
	Me   int
	Last Pref
	Seen []Value // by register
}

// PassOf makes a pass of the types of package sim.
func PassOf[I ~int, P ~uint8, V ~struct {
	Pref  P
	Round int
}](me I, last P, seen []V) Pass {
	p := Pass{int(me), Pref(last), make([]Value, len(seen))}
	for q := range seen {
		v := struct {
			Pref  P
			Round int
		}(seen[q])
		p.Seen[q] = Value{Pref(v.Pref), v.Round}
	}
	return p
}

// Top returns the highest round seen.
func (p Pass) Top() int {
	return slices.MaxFunc(p.Seen, func(a, b Value) int { return a.Round - b.Round }).Round
}

// Members returns the processes of a group, in order.
func (p Pass) Members(g Group) []int {
	members, top := make([]int, 0, len(p.Seen)), p.Top()
	for q, v := range p.Seen {
		if g == Everyone || g == Others && q != p.Me || g == Leaders && v.Round == top {
			members = append(members, q)
		}
	}
	return members
}

func (p Pass) scope() scope {
	return scope{mine: p.Seen[p.Me], last: p.Last, top: p.Top(), groups: p}
}

// split sorts a quantifier's group by whether its test holds of them.
func (p Pass) split(t *Test) (yes, no []int) {
	s := scope{mine: p.Seen[p.Me], last: p.Last}
	for _, q := range p.Members(t.Group) {
		if s.q = p.Seen[q]; s.holds(t.Parts[0]) {
			yes = append(yes, q)
		} else {
			no = append(no, q)
		}
	}
	return yes, no
}

func (p Pass) quantify(t *Test) bool {
	yes, no := p.split(t)
	switch t.Kind {
	case All:
		return len(no) == 0
	case Any:
		return len(yes) > 0
	}
	return len(yes) > len(no)
}

func (p Pass) pick(term PrefTerm) Pref {
	pref, _ := p.pickWith(term)
	return pref
}

// pickWith returns the value of common or first, and the processes that show it.
func (p Pass) pickWith(term PrefTerm) (Pref, []int) {
	members := p.Members(term.Group)
	for i, q := range members {
		switch pref := p.Seen[q].Pref; {
		case term.Kind == First && pref != None, term.Kind == Common && pref == None:
			return pref, members[i : i+1]
		case term.Kind == Common && pref != p.Seen[members[0]].Pref:
			return None, []int{members[0], q}
		}
	}
	if len(members) == 0 {
		return None, nil
	}
	return p.Seen[members[0]].Pref, members
}
