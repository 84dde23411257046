package site

import (
	"bytes"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"strongadversary/internal/engine"
	"strongadversary/sim/gallery"
	"strongadversary/sim/lesson"
)

func TestEveryAddressHasAFileWhoseReferencesExist(t *testing.T) {
	files, err := Assemble(&Engine{})
	if err != nil {
		t.Fatal(err)
	}
	routes := []string{"", "play", "embed", "new", "lab", "guide", "challenge", "export.svg", "present", "join", "api/odds"}
	for _, l := range lesson.All() {
		routes = append(routes, "lessons/"+l.ID)
	}
	for _, entry := range gallery.All() {
		routes = append(routes, "gallery/"+entry.ID)
	}
	base := regexp.MustCompile(`<base href="([^"?]*)[^>]*>`)
	for _, route := range routes {
		page, at := files[path.Join(route, indexName)], "/"+route
		if found := base.FindSubmatch(page); found != nil {
			page, at = base.ReplaceAll(page, nil), path.Join(at, string(found[1]))
		}
		if !bytes.Contains(page, []byte("early.js")) || !bytes.Contains(page, []byte(`id="engine"`)) || bytes.Count(page, []byte(`type="module"`)) != 1 {
			t.Errorf("/%s is not framed: %.200s", route, page)
		}
		for _, found := range reference.FindAllSubmatch(page, -1) {
			name := path.Join("/sub", at, string(found[1]))
			name, inside := strings.CutPrefix(name+"/", "/sub/")
			_, isFile := files[strings.TrimSuffix(name, "/")]
			if _, isPage := files[name+indexName]; !inside || !isFile && !isPage {
				t.Errorf("/%s refers to %s", route, found[1])
			}
		}
	}
}

func TestWriteReplacesASiteAndNothingElse(t *testing.T) {
	dir := t.TempDir()
	put := func(name string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("mine"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	holds := func(name string) string {
		content, _ := os.ReadFile(filepath.Join(dir, name))
		return string(content)
	}
	first, second := Files{indexName: []byte("1"), "engine/1/a": nil}, Files{indexName: []byte("2"), "engine/2/a": nil}
	put(indexName)
	if err := first.Write(dir); err == nil || !strings.Contains(err.Error(), "not an earlier site") || holds(indexName) != "mine" {
		t.Fatalf("a folder of somebody's own: %v", err)
	}
	if err := first.Write(filepath.Join(dir, indexName)); err == nil {
		t.Fatal("a file was taken for a folder")
	}
	os.Remove(filepath.Join(dir, indexName))
	put(".git")
	if err := first.Write(dir); err != nil {
		t.Fatal(err)
	}
	put("CNAME")
	if err := second.Write(dir); err != nil {
		t.Fatal(err)
	}
	engines, _ := os.ReadDir(filepath.Join(dir, "engine"))
	if holds(indexName) != "2" || holds("CNAME") != "mine" || holds(".git") != "mine" || len(engines) != 1 || engines[0].Name() != "2" {
		t.Errorf("the second site left %q, %q, %q and %v", holds(indexName), holds("CNAME"), holds(".git"), engines)
	}
}

func TestJoinedSegmentsFillMemoryAlike(t *testing.T) {
	const header, other = "\x00asm\x01\x00\x00\x00", "\x01\x02ab"
	module := header + other + "\x0b\x0e\x02" + "\x00\x41\x05\x0b\x02yz" + "\x00\x41\x01\x0b\x01x" + other
	want := header + other + "\x0b\x0d\x01" + "\x00\x41\x00\x0b\x07\x00x\x00\x00\x00yz" + other
	if got, err := joinSegments([]byte(module)); string(got) != want {
		t.Errorf("got %q, %v", got, err)
	}
	passive := header + "\x0b\x04\x01\x01\x01x"
	for _, bad := range []string{"", module[:20], passive, header + "\x0c\x01\x02"} {
		if _, err := joinSegments([]byte(bad)); err == nil {
			t.Errorf("%q was accepted", bad)
		}
	}
}

func TestOnlyFieldsThatAScriptFillsHoldTheUnknownAddress(t *testing.T) {
	files, err := Assemble(&Engine{})
	if err != nil {
		t.Fatal(err)
	}
	filled := regexp.MustCompile(`<input [^>]*\breadonly\b[^>]*>`)
	for name, page := range files {
		if path.Ext(name) == ".html" && bytes.Contains(filled.ReplaceAll(page, nil), []byte("site.invalid")) {
			t.Errorf("%s tells of an address that does not exist", name)
		}
	}
}

func TestWhatNeedsAServerSaysWhatToDoInstead(t *testing.T) {
	for route, c := range map[string]struct{ has, lacks string }{
		"/":                           {"Voting by phone needs a server", "Room code"},
		"/present/?in=01":             {"adversary serve --addr 0.0.0.0:8080", "Scan the code"},
		"/join/?code=ABCD":            {"Scan the code", "<code>"},
		"/r/ABCD/":                    {"Scan the code", "<code>"},
		"/mark/":                      {"adversary mark --challenge 'LINK'", "Scan the code"},
		"/mark/?challenge=it%27s+%3C": {"--challenge 'it%27s &lt;'", "LINK"},
		"/api/odds/":                  {"adversary serve", "Scan the code"},
	} {
		response := httptest.NewRecorder()
		engine.New(unknownTop).ServeHTTP(response, httptest.NewRequest("GET", route, nil))
		if page := response.Body.String(); !strings.Contains(page, c.has) || strings.Contains(page, c.lacks) {
			t.Errorf("%s should have %q and lack %q:\n%s", route, c.has, c.lacks, page)
		}
	}
}
