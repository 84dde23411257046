package textfile

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

func TestEveryWayOfSaving(t *testing.T) {
	const want = "# café – mine\nwrite(x, r + 1)\n"
	for _, e := range append(wide[:len(wide):len(wide)], unicode.UTF8, charmap.Windows1252) {
		for _, mark := range []string{"", "\ufeff"} {
			for _, end := range []string{"\n", "\r\n", "\r"} {
				saved, err := e.NewEncoder().String(mark + strings.NewReplacer("\n", end, " ", "\u00a0").Replace(want))
				if err != nil {
					continue // a code page has no mark
				}
				if got, err := Read(strings.NewReader(saved), 1000, nil); got != want {
					t.Errorf("%q was read as %q, %v", saved, got, err)
				}
			}
		}
	}
}

func TestTheCodePageThatFits(t *testing.T) {
	const want = "x ≠ none"
	for _, page := range []encoding.Encoding{simplifiedchinese.GBK, japanese.ShiftJIS, charmap.Macintosh} {
		saved, _ := page.NewEncoder().String(want)
		if got, err := Read(strings.NewReader(saved), 40, func(text string) bool { return strings.Contains(text, "≠") }); got != want {
			t.Errorf("%v: %q, %v", page, got, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for file, want := range map[string]string{
		strings.Repeat("a", 41): "limit of 40 bytes", `{\rtf1 write}`: "not plain text", "PK\x03\x04\x14\x00\x00\x00\x08\x00\xe1\x9b\x00\x00\x00\x00\xff\x80": "not plain text",
	} {
		if _, err := Read(strings.NewReader(file), 40, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", file, err)
		}
	}
}
