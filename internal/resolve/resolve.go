// Package resolve is the one way in for links. Every command, route and box
// hands it the text that it was given, and gets the game or an error.
package resolve

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"net/url"
	"slices"
	"strings"

	"strongadversary/internal/pasted"
	"strongadversary/sim/goal"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
)

// Game is what a link in a text opens as.
type Game struct {
	scenario.Scenario
	// Err says why the link is not wholly valid. With a [*scenario.MoveError],
	// the scenario holds the moves before the bad one.
	Err error
	// Notices are sentences about what was ignored or guessed. Show them.
	Notices []string
	// Source is the link's query as it was given, tidied. It opens the same
	// game with the same error.
	Source string

	text string
	link pasted.Link
	seed uint64 // of the flips that the link leaves open
}

var (
	errNoGame  = errors.New("this address holds no game; Share gives a link that does")
	errNotLink = errors.New("this is not a link: it should look like /play?in=011&moves=A-B")
)

// One returns the game in a text, and its Err. A text with no game, or with
// several, is refused. An empty one is the default game.
func One(text string) (Game, error) {
	if strings.TrimSpace(text) == "" {
		text = "/play"
	}
	games, err := All(text)
	switch {
	case err != nil:
	case len(games) > 1:
		err = fmt.Errorf("this text holds %d different games; give one of them", len(games))
	case len(games) == 1:
		return games[0], games[0].Err
	case strings.Contains(text, "/"):
		err = errNoGame
	default:
		err = errNotLink
	}
	return Game{Err: err}, err
}

// maxGames bounds the replaying that one text can ask for.
const maxGames = 50

// All returns the different games in a text, in order, those with an Err too.
// It fails only if the text is past a limit.
func All(text string) ([]Game, error) {
	links, err := pasted.Find(text)
	if err != nil {
		return nil, err
	}
	// Other sites have /lessons/3 too, so an unknown name counts only if there is nothing else.
	likeliest := pasted.Likeliest(slices.DeleteFunc(slices.Clone(links), hasUnknownName))
	if len(likeliest) == 0 {
		likeliest = pasted.Likeliest(links)
	}
	if len(likeliest) > maxGames {
		return nil, fmt.Errorf("the text holds %d links to games; the limit is %d", len(likeliest), maxGames)
	}
	var games []Game
	seed := rand.Uint64() // a link that is given twice gets the same coins
	for _, link := range likeliest {
		g := open(link, seed)
		g.text = text
		if !slices.ContainsFunc(games, g.same) {
			games = append(games, g)
		}
	}
	return games, nil
}

func (g Game) same(other Game) bool {
	if g.Err != nil || other.Err != nil {
		return g.Err != nil && other.Err != nil && g.Source == other.Source
	}
	return g.Query() == other.Query()
}

// Param returns a parameter that travels with the game without being part of it, in lower case.
func (g Game) Param(name string) string { return g.link.Word(name) }

// ToDraw returns the scenario for a figure. A demo opens at step 0, to be played
// through, but a figure of that would be empty: it shows the whole run, unless
// a step was added to the demo's short address.
func (g Game) ToDraw() scenario.Scenario {
	if _, _, short := g.link.Named(); g.At == 0 && len(g.Notes) > 0 && !(short && g.link.Has("at")) {
		g.At = len(g.Moves)
	}
	return g.Scenario
}

// Onward returns the query to redirect to. If there are notices it wraps the
// text as given, so that the next page has them too.
func (g Game) Onward() string {
	if len(g.Notices) > 0 {
		return "url=" + url.QueryEscape(g.text)
	}
	return g.Query()
}

// open takes the first reading of a link that is valid, or else the first.
func open(link pasted.Link, seed uint64) (first Game) {
	for i, reading := range link.Readings() {
		g := read(reading, seed)
		if _, found := lesson.Find(g.Lesson); g.Err == nil && (found || g.Lesson == "") {
			return g
		} else if i == 0 {
			first = g
		}
	}
	return first
}

func read(link pasted.Link, seed uint64) Game {
	g := Game{link: link, seed: seed, Source: link.Query()}
	if section, id, isNamed := link.Named(); isNamed {
		s, err := named(section, id)
		if err != nil {
			return Game{Err: NameError{err}}
		}
		g.Source = s.Query() + "&" + g.Source
	}
	g.Scenario, g.Err = scenario.Parse(g.Source, rand.New(rand.NewPCG(seed, 0)).Uint64)
	if g.Err = withRuleText(g.Err, link); g.Err == nil {
		_, g.Err = goal.Of(g.Scenario)
	}
	for _, miss := range link.NearMisses() {
		g.Notices = append(g.Notices, fmt.Sprintf("The link’s parameter %q is unknown, and was ignored. Did you mean %q?", miss.Name, miss.Meant))
	}
	if link.Doubt != "" {
		g.Notices = append(g.Notices, link.Doubt)
	}
	return g
}
