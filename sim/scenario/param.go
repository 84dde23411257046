package scenario

import (
	"errors"
	"strings"

	"strongadversary/internal/pasted"
)

// Param returns a parameter that travels in a link without being part of its
// scenario, in lower case, or "". It accepts the same spellings as [Parse].
func Param(link, name string) string {
	p, _ := findLink(link) // what is no link has no parameters
	return p.Word(name)
}

// findLink takes the parameters of any address, as this package knows no pages.
func findLink(text string) (pasted.Link, error) {
	links, err := pasted.Find(text)
	if err != nil {
		return pasted.Link{}, err
	}
	for _, link := range append(pasted.Likeliest(links), links...) {
		if len(link.Params) > 0 {
			return link, nil
		}
	}
	if len(links) == 0 && strings.Trim(text, " \t\r\n.,;()[]<>\"'") != "" {
		return pasted.Link{}, errors.New("this is not a link: it should look like /play?in=011&moves=A-B")
	}
	return pasted.Link{}, nil
}
