package sheet

import (
	"regexp"
	"strings"
)

// cut is a place where a link has a separator of its own.
type cut struct {
	before, after *regexp.Regexp
	list          bool // more items may follow
}

var cuts = map[byte][]cut{
	',': {
		{regexp.MustCompile(`(?i)\bmoves=[a-l][\w⊥]{0,7}$`), regexp.MustCompile(`(?i)^[a-l](?:[01n⊥](?:r\d+)?|f[01]?|[xie])?(?:&.*|[.)]*)$`), true},
		{regexp.MustCompile(`(?i)\bin=[01]$`), regexp.MustCompile(`^[01](?:&.*)?$`), true},
		{regexp.MustCompile(`(?i)\bgoal=decide(?::|%3A)[a-l]$`), regexp.MustCompile(`^[01]`), false},
		{regexp.MustCompile(`&\w+=\S*$`), regexp.MustCompile(`^[^\s/?=]*&\w+=`), false},
	},
	';': {{regexp.MustCompile(`(?i)&(?:amp|#38|#x26)$`), regexp.MustCompile(`^\w+=`), false}},
}

// mended joins the pieces of the links that nobody put in quotes, while the row is wider than width.
func (r Row) mended(separator byte, width int) (whole Row) {
	for spare := len(r) - width; len(r) > 0; {
		n := r[:max(min(len(r), spare+1), 1)].pieces(cuts[separator])
		texts := make([]string, n)
		for i := range n {
			texts[i] = r[i].Text
		}
		whole, r, spare = append(whole, Cell{Text: strings.Join(texts, string(separator))}), r[n:], spare-(n-1)
	}
	return whole
}

// pieces counts the cells at the start of r that are one link.
func (r Row) pieces(cuts []cut) int {
	n := 1
	for grown := true; grown; {
		grown = false
		for _, c := range cuts {
			goesOn := func() bool { return n < len(r) && c.after.MatchString(r[n].Text) }
			if strings.Contains(r[n-1].Text, "=") && goesOn() && c.before.MatchString(r[n-1].Text) {
				for n, grown = n+1, true; c.list && !strings.Contains(r[n-1].Text, "&") && goesOn(); {
					n++
				}
			}
		}
	}
	return n
}
