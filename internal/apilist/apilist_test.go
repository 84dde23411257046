package apilist

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var release = flag.String("release", "", "add the API of the module in this folder to "+releasedFile)

// releasedFile has the API of commit 5c08967. Lines may be added, but never changed or removed.
const releasedFile = "testdata/released.txt"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestNoReleasedNameHasGoneOrChanged(t *testing.T) {
	released := strings.FieldsFunc(string(must(os.ReadFile(releasedFile))), func(r rune) bool { return r == '\n' || r == '\r' })
	if *release != "" {
		released = append(released, must(List(*release, released))...)
		slices.Sort(released)
		released = slices.Compact(released)
		must(0, os.WriteFile(releasedFile, []byte(strings.Join(released, "\n")+"\n"), 0o644))
	}
	if len(released) == 0 {
		t.Fatal("nothing is listed")
	}
	for _, line := range must(Gone("../..", released)) {
		t.Errorf("gone or changed: %s", line)
	}
}

func TestWhatCountsAsAChange(t *testing.T) {
	const source = `package p
type T struct{ A int }
func (T) M() {}
type I interface{ M() }
const C = 1
func F(t T) error { return nil }
`
	module := func(p, moved string) string {
		dir := t.TempDir()
		for name, text := range map[string]string{"go.mod": "module m\ngo 1.26", "p/p.go": p, "internal/q/q.go": "package q\n" + moved} {
			must(0, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o755))
			must(0, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
		}
		return dir
	}
	released := must(List(module(source, ""), nil))
	for _, c := range []struct{ old, new, moved, gone string }{
		{"t T) error", "renamed T) error", "", ""},
		{"A int", "A, B int", "", ""},
		{"type T struct{ A int }\nfunc (T) M() {}", "import \"m/internal/q\"\ntype T = q.U\ntype Also = q.U", "type U struct{ A int }\nfunc (U) M() {}", ""},
		{"func F", "func G", "", "func p.F"},
		{"t T)", "t *T)", "", "func p.F"},
		{"A int", "A uint", "", "field p.T.A"},
		{"A int", "A int; B []int", "", "comparable p.T"},
		{"(T) M", "(*T) M", "", "method p.T.M"},
		{"{ M() }", "{ M(); N() }", "", "underlying p.I"},
		{"C = 1", "C = 2", "", "const p.C"},
	} {
		gone := strings.Join(must(Gone(module(strings.Replace(source, c.old, c.new, 1), c.moved), released)), "\n")
		if (gone == "") != (c.gone == "") || !strings.HasPrefix(gone, c.gone) {
			t.Errorf("with %q, gone: %q, want %q", c.new, gone, c.gone)
		}
	}
}
