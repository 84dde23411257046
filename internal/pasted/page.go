package pasted

import (
	"cmp"
	"regexp"
	"strings"
)

var (
	// gamePage matches the routes whose query is a game.
	gamePage = regexp.MustCompile(`(?:^|/)(?:play|embed|challenge|present|replay|odds|check|prove|export(?:\.\w+)?)$`)
	// otherPage matches the routes whose parameters only look like a game's.
	otherPage = regexp.MustCompile(`(?:^|/)(?:gallery|lessons|guide|lab|r/[^/]+)$`)
	namedPage = regexp.MustCompile(`^(?:.*/)?(gallery|lessons)/(.+)$`)
	// sectionLine is a section on the line after some words.
	sectionLine = regexp.MustCompile(`\n(gallery|lessons)/`)
)

// Request tidies the path and query of an HTTP request for routing.
func Request(path, query string) (tidyPath, tidyQuery string) {
	if end := strings.IndexAny(path, "?&"); end >= 0 { // the question mark was percent-encoded, or mistyped
		path, query = path[:end], strings.Trim(path[end+1:]+"&"+query, "&")
	}
	return cmp.Or(route(path), "/"), query
}

// route drops a path's case, its typography and the punctuation after it.
func route(path string) string {
	return strings.TrimRightFunc(fold(path), func(r rune) bool { return !isAlphanumeric(r) })
}

// Named returns the section and the ID of a lesson's or a demo's address.
func (l Link) Named() (section, id string, named bool) {
	for _, path := range []string{l.Path, sectionLine.ReplaceAllString(l.Path, "/$1/")} {
		if found := namedPage.FindStringSubmatch(route(path)); found != nil && !l.onGamePage() {
			return found[1], found[2], true
		}
	}
	return "", "", false
}

func (l Link) onGamePage() bool {
	firstLine, _, _ := strings.Cut(l.Path, "\n")
	return gamePage.MatchString(route(l.Path)) || len(l.Params) == 0 && gamePage.MatchString(route(firstLine))
}

// rank says how sure it is that a link is meant as a game.
type rank int

const (
	noGame         rank = iota
	defaultGame         // a game's page that sets nothing
	gameParameters      // a game's parameters, without its page
	gameAddress
)

func (l Link) rank() rank {
	onPage, some, telling := l.onGamePage(), false, 0
	for name := range l.Params {
		meant := l.meant(name)
		some = some || meant != "" && meant != "v"
		if !onPage && l.tellsGame(name, meant) {
			telling++
		}
	}
	_, _, named := l.Named()
	switch {
	case l.refused:
		return noGame
	case named, onPage && some:
		return gameAddress
	case onPage:
		return defaultGame
	case otherPage.MatchString(route(l.Path)):
		return noGame
	case l.Path == "" && l.amid: // "I set target=4" is no link
		if telling > 1 || telling == 1 && (l.Has("in") || l.Has("moves")) {
			return gameParameters
		}
	case telling > 0, l.Path == "" && some:
		return gameParameters
	case l.Path == "" && (!l.bare || l.Has("v")):
		return defaultGame
	}
	return noGame
}
