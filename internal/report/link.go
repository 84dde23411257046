package report

import (
	"errors"
	"math/rand/v2"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"strongadversary/sim/gallery"
	"strongadversary/sim/goal"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
)

// NameError reports the address of a lesson or a demo that does not exist.
type NameError struct{ error }

var errNoGame = errors.New("this address holds no game; Share gives a link that does")

// gamePage matches the last part of the routes whose query is a scenario.
var gamePage = regexp.MustCompile(`^(play|embed|challenge|present|replay|odds|check|export\.\w+)$`)

// Parse reads a link that must be wholly valid, its goal included. The address
// of a lesson or a demo stands for its link. That of any other page is refused,
// as it would pass for the default game.
func Parse(link string) (scenario.Scenario, error) {
	link = unwrap(link)
	a := splitAddress(link)
	elsewhere := a.hasPath && !gamePage.MatchString(a.page)
	switch {
	case !elsewhere:
	case a.section == "gallery" || a.section == "lessons":
		s, err := named(a.section, a.page)
		if err != nil {
			return s, NameError{err}
		}
		return parseWhole(s.Query() + "&" + a.query)
	case a.section == "r" || slices.Contains([]string{"gallery", "lessons", "guide", "lab"}, a.page):
		return scenario.Scenario{}, errNoGame
	}
	s, err := parseWhole(link)
	if err == nil && elsewhere && s.Query() == scenario.Default().Query() && scenario.Param(link, "in") == "" {
		return scenario.Scenario{}, errNoGame
	}
	return s, err
}

func parseWhole(link string) (scenario.Scenario, error) {
	s, err := scenario.Parse(link, rand.Uint64)
	if err == nil {
		_, err = goal.Of(s)
	}
	return s, err
}

// wrapper matches a link that is the value of a parameter, as mail scanners and search engines make it.
var wrapper = regexp.MustCompile(`(?i)(?:^|[?&])(?:url|link|q)=([^&]*(?:/|%2F)(?:play|embed|gallery|lessons)[^&]*)(.*)`)

func unwrap(link string) string {
	if found := wrapper.FindStringSubmatch(link); found != nil && scenario.Param(link, "in") == "" {
		if inner, err := url.PathUnescape(found[1]); err == nil {
			return inner + found[2]
		}
	}
	return link
}

// address is a pasted link as …/section/page?query.
type address struct {
	hasPath              bool
	section, page, query string
}

// lineBreak matches what wrapping leaves in a path, in a quoted reply too.
var lineBreak = regexp.MustCompile(`[\s>\p{Cf}]+`)

func splitAddress(link string) address {
	head, _, _ := strings.Cut(link, "=")
	if decoded, err := url.PathUnescape(head); err == nil {
		link = decoded + link[len(head):]
	}
	end := strings.IndexAny(link+"?", "?&#=")
	path := lineBreak.ReplaceAllString(strings.ToLower(link[:end]), "")
	path = strings.TrimFunc(path, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	parts := strings.Split("/"+path, "/")
	return address{strings.Contains(link[:end], "/"), parts[len(parts)-2], parts[len(parts)-1], strings.TrimPrefix(link[end:], "?")}
}

// named returns the scenario at /lessons/ID, or else at /gallery/ID.
func named(section, id string) (scenario.Scenario, error) {
	if section == "lessons" {
		if l, found := lesson.Find(id); found {
			return l.Scenario, nil
		}
		return scenario.Scenario{}, errors.New("the course has no lesson of this name")
	}
	for _, entry := range gallery.All() {
		if entry.ID == id {
			return entry.Scenario, nil
		}
	}
	return scenario.Scenario{}, errors.New("the gallery has no run of this name")
}
