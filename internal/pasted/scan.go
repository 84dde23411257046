package pasted

import (
	"maps"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// finder counts down the reading that one text may take.
type finder struct{ work int }

func (f *finder) spend(bytes int) bool {
	f.work -= bytes
	return f.work >= 0
}

// leastWork is charged for each link and parameter, however short.
const leastWork = 256

var (
	scheme = regexp.MustCompile(`(?i)h\n?t\n?t\n?p\n?s?\n?:\n?/`)
	// looseEquals follows the name in reg =safe.
	looseEquals = regexp.MustCompile(`^[^\w&]+=`)
	// labelStart ends the target in <target|label>, <a href="target">label and \href{target}{label}.
	labelStart = regexp.MustCompile(`(?:<[^ <>|]+\||["'][^<>]*>|\}\{)$`)
)

// endsPath reports what cannot be in an address before its query.
func endsPath(r rune) bool {
	return isBlank(r) || strings.ContainsRune("?&=#<>|`*,;!\\", r) || unicode.In(r, unicode.Ps, unicode.Pe, unicode.Quotation_Mark) ||
		r > unicode.MaxASCII && !unicode.In(r, unicode.Latin, unicode.Cyrillic, unicode.Greek, unicode.Dash, unicode.Cf)
}

func (f *finder) find(text string, depth int) (links []Link) {
	if depth > maxDepth {
		f.work = -1
	}
	text = strings.TrimSpace(f.unescape(text))
	var carried map[string]string // the parameters before an address that stands in one
	var opener rune               // the bracket or quote before the link, or before its wrapper
	wrapped := false
	for at := 0; at < len(text) && f.work >= 0; {
		head := f.pathAt(text[at:])
		start, end := at, at+len(head)
		if own, _ := utf8.DecodeLastRuneInString(strings.TrimRight(lastBytes(text[:at], 8), "\n")); !wrapped || closers[own] != "" {
			opener = own
		}
		if strings.HasPrefix(head, "_") {
			opener = '_'
		}
		wrapped = false
		l := Link{Params: map[string]string{}}
		if strings.Contains(head, "/") || strings.HasPrefix(text[end:], "?") && gamePage.MatchString(route(head)) {
			l.Path = strings.ToLower(strings.Trim(head, "\n_~"))
		}
		switch next, size := utf8.DecodeRuneInString(text[end:]); {
		case next == '=' && l.Path != "" && !strings.HasPrefix(text[end:], "=\n"): // a path, and then a name
			at += strings.LastIndexAny(head, "\n/") + 1
			l.Path = strings.ToLower(text[start:at])
			links = append(links, l)
			f.spend(leastWork)
			continue
		case next == '=' && l.Path == "", next == '&' && l.Path == "", isKnown(strings.ToLower(head)) && looseEquals.MatchString(text[end:min(end+4, len(text))]):
			l.bare = true
		case next == '?' || next == '&':
			at = end + size
		case l.Path != "":
			l.label = isLabel(text[:start], text[end:])
			maps.Copy(l.Params, carried)
			links, at, carried, wrapped = append(links, l), end, nil, !endsPath(next)
			f.spend(leastWork)
			continue
		default:
			at = max(end, start+size)
			continue
		}
		maps.Copy(l.Params, carried)
		q := query{finder: f, Link: l, text: text, start: start, at: at, opener: opener}
		q.read()
		if at, carried, wrapped = max(q.at, start+1), nil, q.handsOver; !wrapped {
			links = append(links, f.unwrap(q.Link, q.pairs, depth)...)
		} else if q.isOurs() {
			carried = q.Params
		}
	}
	return links
}

// pathAt returns the word at the start of text, up to where a second address starts in it.
func (f *finder) pathAt(text string) string {
	const longest = 2048 // so that a text of one endless word is read once
	head := upTo(text[:min(len(text), longest)], endsPath)
	f.spend(len(head))
	if strings.Contains(head, ":") {
		for _, found := range scheme.FindAllStringIndex(head, 2) {
			if found[0] > 0 {
				return head[:found[0]]
			}
		}
	}
	if line := strings.Index(head, "\n/"); line > 0 && namedPage.MatchString(route(head[:line])) && namedPage.MatchString(route(head[line:])) {
		return head[:line]
	}
	return head
}

// targetStart follows the label in [label](target) and label<target>.
var targetStart = regexp.MustCompile(`(?i)^(?:\]\(|\s?<)(?:https?:|/)`)

func isLabel(before, after string) bool {
	return targetStart.MatchString(after) || strings.ContainsAny(lastBytes(before, 1), "|>{") && labelStart.MatchString(lastBytes(before, 4096))
}

func lastBytes(text string, n int) string { return text[max(len(text)-n, 0):] }
