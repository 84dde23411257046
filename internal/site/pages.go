package site

import (
	"cmp"
	"fmt"
	"html"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/go-chi/chi/v5"

	"strongadversary/internal/engine"
)

const (
	indexName = "index.html"
	// unknownTop is in the fields that show a page's own address, until browser/site.js fills them.
	unknownTop = "https://site.invalid/"
)

var reference = regexp.MustCompile(`\b(?:href|src|action)="(\.[^"?#]*)`)

// drawPages asks the engine for each route that has no parameters, and for each that
// those pages refer to. A route becomes a folder, so a file server needs no rewriting.
func drawPages(f frame) (files Files, pages []string, err error) {
	handler := engine.New(unknownTop)
	var queue []string
	chi.Walk(handler, func(method, pattern string, _ http.Handler, _ ...func(http.Handler) http.Handler) error {
		if method == http.MethodGet && !strings.ContainsAny(pattern, "{*") {
			queue = append(queue, pattern[1:])
		}
		return nil
	})
	slices.Sort(queue)
	files, declared := Files{}, len(queue)
	for i := 0; i < len(queue); i++ {
		route := queue[i]
		response, at := follow(handler, route)
		content, name := response.Body.Bytes(), path.Join(route, indexName)
		switch {
		case response.Code == http.StatusNotFound:
			return nil, nil, fmt.Errorf("a page refers to /%s, which does not exist", route)
		case strings.HasPrefix(response.Header().Get("Content-Type"), "text/html"):
			for _, linked := range references(content, at) {
				if !slices.Contains(queue, linked) {
					queue = append(queue, linked)
				}
			}
			base := ""
			if at.Path != asFolder(route) { // a lesson's short address holds its game, drawn for the game's address
				base = `<base href="` + html.EscapeString(rootOf(asFolder(route))+at.RequestURI()[1:]) + `">`
			}
			files[name] = f.around(content, rootOf(at.Path), base)
		case i < declared: // a download, which depends on the query
			if files[name], err = f.blank(rootOf(asFolder(route))); err != nil {
				return nil, nil, err
			}
		default:
			files[route] = content
			continue
		}
		pages = append(pages, route)
	}
	return files, pages, nil
}

// follow returns the response for a route, and the address that redirects have led to.
func follow(handler http.Handler, route string) (*httptest.ResponseRecorder, *url.URL) {
	for at := (&url.URL{Path: route}); ; {
		at.Path = asFolder(at.Path)
		response := httptest.NewRecorder()
		handler.ServeHTTP(response, httptest.NewRequest(http.MethodGet, at.RequestURI(), nil))
		location := response.Header().Get("Location")
		next, err := at.Parse(location)
		if location == "" || err != nil {
			return response, at
		}
		at = next
	}
}

// references lists the routes that a page refers to, but for assets.
func references(page []byte, at *url.URL) (routes []string) {
	for _, found := range reference.FindAllSubmatch(page, -1) {
		if route := path.Join(at.Path, string(found[1]))[1:]; !strings.HasPrefix(route, "static/") {
			routes = append(routes, route)
		}
	}
	return routes
}

func asFolder(route string) string { return strings.TrimSuffix(path.Join("/", route), "/") + "/" }

func rootOf(folder string) string {
	return cmp.Or(strings.Repeat("../", strings.Count(folder, "/")-1), "./")
}
