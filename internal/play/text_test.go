package play

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

var (
	endsLine = strings.Fields("p h1 h2 h3 li tr dd div section br details")
	unread   = strings.Fields("noscript title")
)

// textLines reads a fragment as text, with [brackets] around controls. It knows
// HTML but none of our classes or ids, so transcripts survive changes of markup.
func textLines(t *testing.T, fragment string) (lines []string) {
	root, err := html.Parse(strings.NewReader(fragment))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(text(root)) {
		if line = strings.Join(strings.Fields(line), " "); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

func text(n *html.Node) string {
	if n.Type == html.TextNode {
		return n.Data
	}
	if slices.Contains(unread, n.Data) || slices.ContainsFunc(n.Attr, hides) {
		return ""
	}
	inner := ""
	for child := range n.ChildNodes() {
		if child.Type == html.ElementNode && child.Data != "sup" {
			inner += " "
		}
		// Of a closed menu only the summary shows.
		if n.Data != "details" || child.Data == "summary" {
			inner += text(child)
		}
	}
	switch {
	case n.Data == "button" || n.Data == "summary" || n.Data == "a":
		return " [" + strings.Join(strings.Fields(inner), " ") + "] "
	case n.Data == "sup":
		return "^" + inner
	case slices.Contains(endsLine, n.Data):
		return inner + "\n"
	}
	return inner
}

func hides(a html.Attribute) bool {
	return a.Key == "hidden" || a.Key == "popover" || a.Key == "aria-hidden" && a.Val == "true"
}
