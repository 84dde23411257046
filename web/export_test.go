package web_test

import (
	"net/url"
	"strings"
	"testing"

	"strongadversary/internal/webtest"
)

func TestExportRoutes(t *testing.T) {
	const link = "?in=01&title=A+%22tie%22%0D%0A&moves=A-A0r1-A1r1-B&at=3"
	v := visit(t)
	for _, c := range []struct {
		route                        string
		form                         url.Values // if it is a POST
		status                       int
		mediaType, disposition, text string
	}{
		{"/export.svg" + link, nil, 200, "image/svg+xml", "inline; filename=a-tie-steps-0-3.svg", "steps 0–3 of 4"},
		{"/export.tex" + link + "&STEPS=2+%E2%80%93+4", nil, 200, "application/x-tex", "inline; filename=a-tie-steps-2-4.tex", "tikzpicture"},
		{"/export.json" + link, nil, 200, "application/json", "inline; filename=a-tie-steps-0-3.json", `"move": "A1r1"`},
		{"/export.svg" + link + "&steps=4-2", nil, 400, "application/json", "", `{"error":"steps cannot be`},
		{"/export.json?moves=A-A1r7", nil, 400, "application/json", "", `{"error":"move 2`},
		{"/export" + link, url.Values{"format": {"svg"}, "steps": {""}}, 200, "image/svg+xml", "attachment; filename=a-tie-steps-0-3.svg", "<svg "},
		{"/export" + link, url.Values{"format": {"tex"}, "steps": {" 1–2 "}}, 200, "application/x-tex", "attachment; filename=a-tie-steps-1-2.tex", "tikzpicture"},
		{"/export" + link, url.Values{"format": {"json"}, "steps": {"1-9"}}, 400, "text/html; charset=utf-8", "", "within 0-4"},
		{"/export" + link, url.Values{"format": {"svg"}, "steps": {"9-1"}}, 400, "text/html; charset=utf-8", "", `name="steps" value="9-1"`},
		{"/export.json?title=%E6%97%A5", nil, 200, "application/json", "inline; filename*=utf-8''%E6%97%A5-steps-0-0.json", "日"},
		{"/export.svg?in=01&moves=A-B&at=0&note1=Look", nil, 200, "image/svg+xml", "inline; filename=run-steps-0-2.svg", "steps 0–2"},
		{"/export.html" + link, nil, 200, "text/html; charset=utf-8", "inline; filename=a-tie-steps-0-4.html", `data-step="3"`},
		{"/export" + link, url.Values{"format": {"html"}, "steps": {"1-2"}}, 200, "text/html; charset=utf-8", "attachment; filename=a-tie-steps-1-2.html", `data-step="1"`},
		{"/export.svg?/gallery/inversion", nil, 200, "image/svg+xml", "inline; filename=new-then-old-steps-0-16.svg", "steps 0–16"},
		{"/export" + link, url.Values{"format": {"png"}}, 400, "text/html; charset=utf-8", "", "svg, tikz, html or json"},
	} {
		var page webtest.Page
		if c.form == nil {
			page = v.Get(c.route)
		} else {
			page = v.Post(c.route, c.form)
		}
		if h := page.Header; page.StatusCode != c.status || h.Get("Content-Type") != c.mediaType ||
			h.Get("Content-Disposition") != c.disposition || !strings.Contains(page.Text, c.text) {
			t.Errorf("%s %v: status %d with %v and %.200q", c.route, c.form, page.StatusCode, h, page.Text)
		}
	}
}
