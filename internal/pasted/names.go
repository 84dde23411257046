package pasted

import (
	"maps"
	"regexp"
	"slices"
	"strings"
)

// kind is the look of a parameter's value, which tells where it ends.
type kind int

const (
	unknown kind = iota
	word
	list
	prose
	program
)

var kinds = map[string]kind{
	"in": list, "moves": list, "title": prose, "rule": program,
	"reg": word, "algo": word, "invoke": word, "coins": word, "target": word, "z": word,
	"at": word, "goal": word, "from": word, "lesson": word, "claim": word, "tried": word, "hints": word, "v": word,
}

var noteName = regexp.MustCompile(`^note\d+$`)

func kindOf(name string) kind {
	if strings.HasPrefix(name, "note") && noteName.MatchString(name) {
		return prose
	}
	return kinds[name]
}

func isKnown(name string) bool { return kindOf(name) != unknown }

// looks has the usual values of the parameters whose names other sites use too, or nearly.
var looks = map[string]*regexp.Regexp{
	"in":     regexp.MustCompile(`^[01][01, -]*$`),
	"reg":    regexp.MustCompile(`^(atomic|strong|linearizable|regular|safe)$`),
	"algo":   regexp.MustCompile(`^(paper|lead1|botagrees|nopause|nocoin)$`),
	"rule":   regexp.MustCompile(`write|decide`),
	"target": regexp.MustCompile(`^\d+$`),
	"at":     regexp.MustCompile(`^\d+$`),
	"from":   regexp.MustCompile(`^\d+$`),
}

// tellsGame reports a parameter that marks a game even on an unknown page.
func (l Link) tellsGame(name, meant string) bool {
	switch meant {
	case "in", "algo", "moves", "coins", "invoke", "goal":
		return true
	case "reg", "rule", "target":
		return looks[meant].MatchString(strings.ToLower(unbroken(l.Params[name])))
	}
	return false
}

var otherNames = map[string]string{
	"input": "in", "inputs": "in", "proposals": "in", "register": "reg", "registers": "reg",
	"algorithm": "algo", "variant": "algo", "seed": "coins", "cursor": "at", "step": "at", "note": "note0",
}

var misspellable = []string{"in", "reg", "algo", "moves", "rule", "invoke", "coins", "target", "at", "title", "goal", "from", "lesson", "hints"}

// meant returns the parameter that a name is, or probably stands for, or "".
func (l Link) meant(name string) string {
	if isKnown(name) {
		return name
	}
	if other, found := otherNames[name]; found && !l.Has(other) {
		return other
	}
	if stem := strings.TrimRight(name, "0123456789"); stem != name && oneSlipApart(stem, "note") {
		return "note" + name[len(stem):]
	}
	for _, known := range misspellable {
		// Trackers have ref and id, so a short name needs a value that fits.
		look := looks[known]
		if oneSlipApart(name, known) && !l.Has(known) && name != "id" &&
			(look == nil || len(known) > 4 || known == "algo" || look.MatchString(l.Word(name))) {
			return known
		}
	}
	return ""
}

// NearMiss is an unknown parameter that looks like a known one.
type NearMiss struct{ Name, Meant string }

// NearMisses lists the link's near misses by name.
func (l Link) NearMisses() (misses []NearMiss) {
	for _, name := range slices.Sorted(maps.Keys(l.Params)) {
		if meant := l.meant(name); meant != "" && meant != name {
			misses = append(misses, NearMiss{name, meant})
		}
	}
	return misses
}

// oneSlipApart reports a letter added, dropped or changed, or two swapped.
func oneSlipApart(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return max(len(a), len(b)) == 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}
