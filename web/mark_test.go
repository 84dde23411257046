package web_test

import (
	"bytes"
	"html"
	"io"
	"mime/multipart"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"strongadversary/internal/sheet"
	"strongadversary/internal/webtest"
	"strongadversary/web"
)

func upload(t *testing.T, address, content string) (status int, page string) {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, _ := form.CreateFormFile("file", "answers.csv")
	io.WriteString(file, content)
	form.Close()
	response, err := http.Post(address+"/mark", form.FormDataContentType(), &body)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	text, _ := io.ReadAll(response.Body)
	return response.StatusCode, string(text)
}

func attribute(t *testing.T, page, pattern string) string {
	found := regexp.MustCompile(pattern + `="([^"]*)"`).FindStringSubmatch(page)
	if found == nil {
		t.Fatalf("no %s in %.3000s", pattern, page)
	}
	return html.UnescapeString(found[1])
}

func TestAnUploadIsMarkedOpenedAndDownloaded(t *testing.T) {
	site := webtest.Start(t, web.Config{})
	v := webtest.NewVisitor(t, site.URL)
	status, page := upload(t, site.URL, "id;link\n<b>1;/play?in=00&goal=decide&moves=A-A-A&at=1\n=2;none\n"+strings.Repeat("\n", 2<<20))
	if status != http.StatusOK || strings.Contains(page, "<b>1") || !strings.Contains(page, "1 won") || !strings.Contains(page, "1 no link") {
		t.Fatalf("status %d: %.5000s", status, page)
	}
	if run := v.Get(attribute(t, page, `class="verdict won" href`)[1:]); !strings.Contains(run.Text, "You win") {
		t.Error("the row does not open its win")
	}
	csv := v.Post("/mark", url.Values{"format": {"csv"}, "text": {attribute(t, page, `name="text" value`)}}).Text
	if !strings.HasPrefix(csv, "\ufeffid,link,verdict,reason,challenge,moves,par,same_as\n<b>1,") || !strings.Contains(csv, "\n'=2,none,no link,") {
		t.Errorf("the download is %q", csv)
	}
}

func TestARefusedFileLosesNothingThatWasTyped(t *testing.T) {
	site := webtest.Start(t, web.Config{})
	page := webtest.NewVisitor(t, site.URL).Post("/mark", url.Values{"text": {"my rows"}, "challenge": {"in=012"}})
	if page.StatusCode != http.StatusBadRequest || !strings.Contains(page.Text, ">my rows<") || !strings.Contains(page.Text, "parameter in") {
		t.Errorf("status %d: %s", page.StatusCode, page.Text)
	}
	if status, page := upload(t, site.URL, strings.Repeat("a", sheet.MaxBytes+1)); status != http.StatusRequestEntityTooLarge || !strings.Contains(page, "limit of 16 MB") {
		t.Errorf("status %d: %.3000s", status, page)
	}
}
