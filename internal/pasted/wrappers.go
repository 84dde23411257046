package pasted

import (
	"encoding/base64"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// Mail scanners, search engines and sign-in pages put a link inside their own.
// They are recognised by shape, never by host or by the parameter's name.

// wrapperEnd marks where a link stops and its wrapper goes on. It is no character.
const wrapperEnd = "\uffff"

var (
	// addressStart is how a wrapped link begins, encoded or not.
	addressStart = regexp.MustCompile(`(?i)^(?:https?[:%-]|/|%(?:25)*2F)`)
	// beforeEquals is a word up to its first =, which is a path or a name.
	beforeEquals = regexp.MustCompile(`(?:^|[ \t&]|[(<{"']https?[:%]|\nhttps?:)[^ \t=&]+`)
	// trackedSegment is an encoded address with more of the wrapper's path after it.
	trackedSegment = regexp.MustCompile(`(?i)(%2F[^/]*)/`)
)

// decodeAddresses decodes links that are percent-encoded as a whole, alone or in another's path.
func decodeAddresses(text string) string {
	if !strings.Contains(text, "%") {
		return text
	}
	var out strings.Builder
	at := 0
	for _, span := range beforeEquals.FindAllStringIndex(text, -1) {
		if head := text[span[0]:span[1]]; encodedMarker.MatchString(unbroken(head)) {
			out.WriteString(text[at:span[0]] + unpercent(endTracked(head)))
			at = span[1]
		}
	}
	return out.String() + text[at:]
}

func endTracked(text string) string {
	return replace(text, trackedSegment, func(groups []string) string { return groups[1] + wrapperEnd })
}

const base64URL = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"

var stars = regexp.MustCompile(`\*(?:\*[\w-])?`)

// restoreStars opens /v3/__address__;characters!, in whose address each * stands
// for the next of the characters, and **A, **B … for the next 2, 3 … bytes of them.
func restoreStars(groups []string) string {
	taken, _ := base64.RawURLEncoding.DecodeString(groups[2])
	return "/" + stars.ReplaceAllStringFunc(groups[1], func(star string) string {
		n := 1
		if len(star) > 1 {
			n = strings.IndexByte(base64URL, star[2]) + 2
		}
		if n > len(taken) {
			return star
		}
		restored := string(taken[:n])
		taken = taken[n:]
		return restored
	}) + wrapperEnd
}

var (
	// hyphenEncoded is percent-encoding with - for % and _ for /.
	hyphenEncoded = regexp.MustCompile(`(?i)^https?\p{Pd}3A__`)
	base64Address = regexp.MustCompile(`^\w{0,4}?(aHR0c[\w+/-]+)`) // "http", perhaps after a tag
)

// inner returns the text that a parameter's value may wrap, or "".
func inner(raw string) string {
	flat := unbroken(raw)
	if hyphenEncoded.MatchString(flat) {
		return unpercent(strings.NewReplacer("-", "%", "‐", "%", "‑", "%", "_", "/").Replace(flat))
	}
	if found := base64Address.FindStringSubmatch(unpercent(flat)); found != nil {
		address, _ := base64.RawURLEncoding.DecodeString(strings.NewReplacer("+", "-", "/", "_").Replace(found[1]))
		return string(address)
	}
	if strings.Contains(flat, "/") || encodedMarker.MatchString(flat) {
		return decode(endTracked(raw))
	}
	return ""
}

// unwrap returns the games that a link's parameters hold, or else the link.
func (f *finder) unwrap(outer Link, pairs []pair, depth int) []Link {
	ours := outer.isOurs()
	for _, p := range pairs {
		if outer.Has("in") || ours && setsGame(p.name) {
			break
		}
		text := inner(p.raw)
		if k := kindOf(p.name); text == "" || k == prose || k == program {
			continue
		}
		games := slices.DeleteFunc(f.find(text, depth+1), func(l Link) bool { return l.rank() == noGame })
		if len(games) == 0 {
			continue
		}
		for g := range games {
			games[g].label = games[g].label || outer.label
			if ours { // as in /api/check?url=…&rounds=3
				own := maps.Clone(outer.Params)
				delete(own, p.name)
				maps.Copy(games[g].Params, own)
			}
		}
		return games
	}
	if outer.rank() == defaultGame {
		outer.refused = slices.ContainsFunc(pairs, func(p pair) bool {
			return p.name == "url" || p.name == "link" || p.name == "" && (outer.Path == "" || strings.ContainsAny(decode(p.raw), " /"))
		})
	}
	return []Link{outer}
}

// isOurs reports a link whose parameters are this app's, and not a wrapper's.
func (l Link) isOurs() bool { return l.Path == "" || l.onGamePage() }

func setsGame(name string) bool {
	return slices.Contains([]string{"in", "reg", "algo", "rule", "moves", "z"}, name)
}
