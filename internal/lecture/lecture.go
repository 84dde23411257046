// Package lecture reads and writes lecture links: a title and an ordered list of
// demos, lessons and games. docs/teaching.md defines them.
package lecture

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"strings"

	"strongadversary/internal/resolve"
	"strongadversary/sim/gallery"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
)

// Limits of a lecture. It travels with each of its games, in an address that proxies must take.
const (
	MaxItems = 40
	MaxBytes = 32 << 10
)

// Lecture is what a lecture link says.
type Lecture struct {
	Title string
	Items []Item
}

// Item is the route of one game, such as "gallery/solo" or "play?in=01".
type Item string

// Place is a lecture's query, with the item that is being shown, counted from 0. The zero Place is in no lecture.
type Place struct {
	Query string `json:"query"`
	Index int    `json:"index,omitzero"`
}

// Lecture returns the place's lecture, which is empty if it is damaged.
func (p Place) Lecture() Lecture {
	if l, err := Parse(p.Query); err == nil {
		return l
	}
	return Lecture{}
}

// Parse reads the query of a lecture link. It does not open the items, so that one bad item spoils no other.
func Parse(query string) (Lecture, error) {
	values, _ := url.ParseQuery(strings.ReplaceAll(query, "&amp;", "&")) // it keeps all that it can read
	var named scenario.Scenario
	err := named.SetTitle(values.Get("title"))
	l := Lecture{Title: named.Title}
	for _, item := range values["item"] {
		if item = strings.TrimSpace(item); item != "" {
			l.Items = append(l.Items, Item(strings.ToValidUTF8(item, "")))
		}
	}
	return l, cmp.Or(err, l.withinLimits())
}

func (l Lecture) withinLimits() error {
	if len(l.Items) > MaxItems {
		return fmt.Errorf("the lecture has %d items; the limit is %d", len(l.Items), MaxItems)
	}
	if n := len(l.Query()); n > MaxBytes {
		return fmt.Errorf("the lecture’s link has %d bytes; the limit is %d", n, MaxBytes)
	}
	return nil
}

var address = regexp.MustCompile(`(?:^|/)lecture(?:/([\w-]+)|\?([^\s"<>]*))`)

// Find returns the lecture whose address is in a pasted text.
func Find(text string) (l Lecture, found bool, err error) {
	switch parts := address.FindStringSubmatch(text); {
	case parts == nil:
		return l, false, nil
	case parts[1] != "":
		l, err = Planned(parts[1])
	default:
		l, err = Parse(parts[2])
	}
	return l, true, err
}

// Query returns the canonical link, as a query without the question mark.
func (l Lecture) Query() string {
	var parts []string
	if l.Title != "" {
		parts = append(parts, "title="+url.QueryEscape(l.Title))
	}
	for _, item := range l.Items {
		parts = append(parts, "item="+strings.ReplaceAll(url.QueryEscape(string(item)), "%2F", "/"))
	}
	return strings.Join(parts, "&")
}

// Name returns the title, or a stand-in.
func (l Lecture) Name() string { return cmp.Or(l.Title, "A lecture") }

// Has reports whether there is an item at an index.
func (l Lecture) Has(index int) bool { return index >= 0 && index < len(l.Items) }

// Open returns the game of the item at an index.
func (l Lecture) Open(index int) (scenario.Scenario, error) {
	if len(l.Items) == 0 {
		return scenario.Scenario{}, errors.New("the lecture is empty")
	} else if !l.Has(index) {
		return scenario.Scenario{}, fmt.Errorf("the lecture’s items are 1 to %d", len(l.Items))
	}
	g, err := resolve.One("/" + strings.TrimPrefix(string(l.Items[index]), "/"))
	if err != nil {
		return scenario.Scenario{}, fmt.Errorf("item %d cannot be opened: %w", index+1, err)
	}
	return g.Scenario, nil
}

// itemOf names a game as briefly as it can.
func itemOf(s scenario.Scenario) Item {
	link := s.Query()
	for _, entry := range gallery.All() {
		if entry.Scenario.Query() == link {
			return Item("gallery/" + entry.ID)
		}
	}
	if l, found := lesson.Find(s.Lesson); found && l.Scenario.Query() == link {
		return Item("lessons/" + l.ID)
	}
	return Item("play?" + link)
}

// Route returns the address that leads to an item, without the leading slash.
func (l Lecture) Route(index int) string { return fmt.Sprintf("lecture?%s&go=%d", l.Query(), index+1) }
