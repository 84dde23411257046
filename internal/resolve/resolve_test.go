package resolve

import (
	"strings"
	"testing"
)

func TestAnAddressGivesItsOwnGameOrAnError(t *testing.T) {
	for link, want := range map[string]string{
		"":                             "in=01",
		"/play":                        "in=01",
		"(https://example.edu/Play/).": "in=01",
		"/play%3Fin%3D011":             "in=011",
		"/?in=011":                     "in=011",
		"/lessons/play?in=011":         "in=011", // served under /lessons
		"/lab/export.svg?in=011":       "in=011",
		"title=a/lab":                  "title=a",

		"gallery/lead1":               "algo=lead1",
		"<https://h/x/Gallery/Lead1>": "algo=lead1",
		"%2Fgallery%2Flead1":          "algo=lead1",
		"/gallery/lead1?utm_source=x": "algo=lead1",
		"/gallery/lead1/#top":         "algo=lead1",
		"/gallery/inversion?at=3":     "at=3",
		"/gallery/inversion&at=3":     "at=3",
		"/lessons/one-half?target=5":  "reg=atomic&target=5",

		"/gallery/inversion%3Fat=3": "at=3",
		"/gallery/\n> le\u00adad1":  "algo=lead1",
		"https://scanner.example/?url=https%3A%2F%2Fh%2Fplay%3Fin%3D011%26title%3Da%2526b&data=05": "in=011&title=a%26b",
		"https://search.example/url?q=https://h/gallery/lead1&sa=D":                                "algo=lead1",
		"/play?in=011&url=/play?in=0": "in=011",

		"/gallery/inversion?at=99": "from 0 to 16",
		"/gallery/nope?at=1":       "no run of this name",
		"/lessons/nope":            "no lesson of this name",
		"/galery/lead1":            "holds no game",
		"/galery/lead1?utm=x":      "holds no game",
		"/lab?target=16":           "holds no game",
		"/guide#registers":         "holds no game",
		"/r/ACFH2346?x=y":          "holds no game",
		"https://example.edu/":     "holds no game",
		"hello":                    "not a link",
	} {
		s, err := One(link)
		got := ""
		if err != nil {
			got = err.Error()
		} else {
			got = s.Query()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%q gave %.120q, want %q", link, got, want)
		}
	}
}
