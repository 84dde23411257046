package static

import (
	"regexp"
	"strings"
	"testing"
)

// novelty is something that Safari 16.0 or Firefox ESR lacks, and whose absence breaks a page.
// What only polishes (text-wrap, scrollbar-width, details name) is allowed.
type novelty struct{ pattern, example string }

var newInStyles = []novelty{
	{`\b(color-mix|light-dark|contrast-color|linear|anchor|calc-size|if|round|mod|rem|pow|sqrt|xywh|rect)\(`, "a{color:light-dark(red,blue)}"},
	{`\(from `, "a{color:rgb(from red r g 0)}"},
	{`@(property|starting-style|scope|view-transition|position-try|counter-style)\b`, "@starting-style{a{opacity:0}}"},
	{`:(popover-open|open|user-(in)?valid|dir|state|details-content|view-transition)\b[^;{}]*{`, "a:popover-open{top:0}"},
	{`@media[^{]*[<>]`, "@media (width < 30em){a{top:0}}"},
	{`\d(r?lh|cap|rex|rch)\b`, "a{height:2lh}"},
	{`[{;](user-select|backdrop-filter|hyphens|box-decoration-break):`, "a{user-select:none}"},
	{`[{;](d|r|rx|ry|cx|cy|x|y):`, "circle{r:4px}"},
	{`[{;](anchor-name|position-(anchor|area)|field-sizing|interpolate-size|transition-behavior|animation-timeline):`, "a{field-sizing:content}"},
	{`allow-discrete|: safe |context-(fill|stroke)`, "a{align-items: safe center}"},
	// Nesting: a block inside a style rule, which unlike an at-rule starts without an @.
	{`(^|[{}])[^@{}]+{[^{}]*{|&`, "a{top:0;b{top:0}}"},
}

// The compiler's library, es2023, already keeps out the language's newer functions.
var newInScripts = []novelty{
	{`\(\?<[=!]|\(\?[ims-]+:|/[dgimsy]*v[dgimsy]*\.(test|exec)\(`, "/(?<=a)b/"},
	{`\bstatic {|\bwith { type|\busing \w+ =`, "class A { static {} }"},
	{`Popover\(|:popover-open|popoverTarget|:open\b|:user-(in)?valid`, "dialog.showPopover()"},
	{`\.(checkVisibility|startViewTransition|setHTML\w*|getHTML|moveBefore|computedStyleMap|getCoalescedEvents|bytes)\(`, "bar.checkVisibility()"},
	{`\b(requestIdleCallback|scheduler\.|scrollend|CloseWatcher|OffscreenCanvas|(Dec|C)ompressionStream|adoptedStyleSheets)`, "requestIdleCallback(fit)"},
	{`\b(AbortSignal\.any|URL\.(canParse|parse)|Response\.json|CSS\.registerProperty|navigation\.|searchParams\.size)`, "AbortSignal.any([])"},
	{`\.aria\w+Elements?\b|for await`, "for await (const chunk of reply.body)"},
}

// prefixed matches a property that follows its -webkit- twin.
var prefixed = regexp.MustCompile(`(-webkit-[\w-]+:[^;{}]+);[\w-]+:`)

func TestAssetsUseNothingTooNew(t *testing.T) {
	for name, content := range Files() {
		source, novelties := string(content), newInScripts
		switch {
		case name == "js/dialogs.js": // it asks the browser first
			source = strings.NewReplacer(":popover-open", "", "togglePopover", "").Replace(source)
		case strings.HasSuffix(name, ".css"):
			source, novelties = prefixed.ReplaceAllString(source, "$1 "), newInStyles
		}
		for _, n := range novelties {
			pattern := regexp.MustCompile(n.pattern)
			if !pattern.MatchString(n.example) {
				t.Fatalf("%s misses %s", pattern, n.example)
			}
			for _, at := range pattern.FindAllStringIndex(source, -1) {
				t.Errorf("%s: too new for Safari 16.0: %q", name, source[max(at[0]-30, 0):min(at[1]+30, len(source))])
			}
		}
	}
}
