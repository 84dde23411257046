// Package pasted finds links in text that has been through chat, mail, shells
// and PDFs. All tidying of links is here. It knows the names of the parameters
// and the look of their values; package scenario gives them their meaning.
//
// The stages: undo escapes (escapes.go), cut the text into addresses and their
// parameters (scan.go, with ends.go and lists.go for where a link stops), and
// open those that wrap another (wrappers.go).
package pasted

import (
	"cmp"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"
)

// Limits of one text.
const (
	MaxBytes = 256 << 10
	maxDepth = 40            // of wrappers and escapes inside each other
	maxWork  = 12 * MaxBytes // bytes read, over all depths
)

var errTangled = fmt.Errorf("the text is too tangled to search for a link; the limits are %d wrappers and %d bytes of reading", maxDepth, maxWork)

// Link is one address or bare query in a text.
type Link struct {
	Path   string            // in lower case, with the host if there is one
	Params map[string]string // decoded, by lower-case name; the last of a name counts
	Doubt  string            // a sentence for the user, if the link's end was a guess

	bare    bool   // it had neither a path nor a question mark
	amid    bool   // there are words around it
	label   bool   // it is the visible text of another link
	refused bool   // it was meant to wrap a game, and does not
	last    string // the name of the last parameter
}

// Find returns the links in a text, in order, each out of its wrappers.
func Find(text string) ([]Link, error) {
	if len(text) > MaxBytes {
		return nil, fmt.Errorf("the link has %d bytes; the limit is %d", len(text), MaxBytes)
	}
	f := finder{work: maxWork}
	links := f.find(text, 0)
	if f.work < 0 {
		return nil, errTangled
	}
	return links, nil
}

// Likeliest keeps the links that are surest to hold a game, and none that cannot.
func Likeliest(links []Link) []Link {
	best := defaultGame
	for _, l := range links {
		best = max(best, l.rank())
	}
	links = slices.DeleteFunc(slices.Clone(links), func(l Link) bool { return l.rank() < min(best, gameParameters) || l.bare && l.rank() < best })
	if slices.ContainsFunc(links, func(l Link) bool { return !l.label }) {
		links = slices.DeleteFunc(links, func(l Link) bool { return l.label })
	}
	return links
}

// Has reports whether the link gives a parameter, if only as nothing.
func (l Link) Has(name string) bool {
	_, given := l.Params[name]
	return given
}

// Word returns a value in which case, wrapping and typography mean nothing.
func (l Link) Word(name string) string { return cleanWord(l.Params[name]) }

// Items returns a value that is a list, whatever its separators.
func (l Link) Items(name string) []string { return strings.FieldsFunc(l.Word(name), isSeparator) }

// Query writes the game's parameters so that [Find] reads them back unchanged.
func (l Link) Query() string {
	var b strings.Builder
	for _, name := range slices.Sorted(maps.Keys(l.Params)) {
		if isKnown(name) && name != "v" {
			b.WriteString(name + "=" + url.QueryEscape(l.Params[name]) + "&")
		}
	}
	// Only the last value can be taken for words after the link.
	return b.String() + "v=" + url.QueryEscape(cmp.Or(l.Params["v"], "1"))
}

// Readings returns the link, and then the link without its last lines, one by
// one, where those may as well be the first words after it.
func (l Link) Readings() []Link {
	readings := []Link{l}
	for range 4 {
		if value := l.Params[l.last]; (kindOf(l.last) == word || l.last == "rule") && lastLine.MatchString(value) {
			l.Params = maps.Clone(l.Params)
			l.Params[l.last] = lastLine.ReplaceAllString(value, "")
		} else if end := strings.LastIndex(l.Path, "\n"); end > 0 && len(l.Params) == 0 {
			l.Path = l.Path[:end]
		} else {
			break
		}
		readings = append(readings, l)
	}
	return readings
}
