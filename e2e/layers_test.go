package e2e

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// forbidden lists, for each folder, what its packages must not import. One of our
// own folders stands for all below it.
var forbidden = map[string][]string{
	"sim":               {"server", "templates", "static", "web", "internal", "os", "io", "net/http", "time", "crypto/rand", "log", "log/slog"},
	"server":            {"templates", "static", "web", "internal/play", "internal/fragment", "net/http", "html", "github.com/a-h/templ"},
	"templates":         {"server", "web", "internal/play", "os", "net/http", "time"},
	"internal/rule":     {"sim", "server", "templates", "static", "web", "internal", "os", "io", "net/http", "time"},
	"internal/pasted":   {"sim", "server", "templates", "static", "web", "internal", "os", "io", "net/http", "time"},
	"internal/play":     {"web", "os", "net", "net/http", "github.com/gorilla/websocket", "github.com/go-chi/chi/v5"},
	"internal/routes":   {"web", "os", "log/slog", "github.com/gorilla/websocket", "github.com/go-chi/chi/v5/middleware"}, // all of it is downloaded with the static site
	"internal/view":     {"server", "templates", "static", "web", "github.com/a-h/templ"},
	"internal/fragment": {"sim", "server", "templates", "web", "internal"},
	"static":            {"sim", "server", "templates", "web"},
}

var belowEverything = []string{"strongadversary/internal/rule", "strongadversary/internal/pasted", "strongadversary/internal/yield"}

func TestImportsPointDown(t *testing.T) {
	for folder, banned := range forbidden {
		listed, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{len .Doc}} {{join .Imports " "}}`, "../"+folder+"/...").Output()
		if err != nil || len(listed) == 0 {
			t.Fatalf("%s: %v", folder, err)
		}
		for line := range strings.Lines(string(listed)) {
			fields := strings.Fields(line)
			if fields[1] == "0" {
				t.Errorf("%s has no doc comment", fields[0])
			}
			for _, imported := range fields[2:] {
				if slices.Contains(belowEverything, imported) {
					continue
				}
				own, ours := strings.CutPrefix(imported, "strongadversary/")
				if slices.ContainsFunc(banned, func(b string) bool { return own == b || ours && strings.HasPrefix(own, b+"/") }) {
					t.Errorf("%s imports %s", fields[0], imported)
				}
			}
		}
	}
}
