package export

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim/scenario"
)

// tool runs a program in dir and returns what it prints.
func tool(t *testing.T, dir, name string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		if os.Getenv("CI") == "true" {
			t.Fatalf("%s is not installed, and CI must test against it", name)
		}
		t.Skipf("%s is not installed", name)
	}
	command := exec.CommandContext(t.Context(), name, args...)
	command.Dir = dir
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, out[max(len(out)-1500, 0):])
	}
	return string(out)
}

func save(t *testing.T, name string, content []byte) (dir string) {
	dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, name), content, 0o600); err != nil {
		t.Fatal(err)
	}
	return dir
}

// typeset returns the text of a document's PDF.
func typeset(t *testing.T, source []byte) string {
	t.Helper()
	dir := save(t, "run.tex", source)
	log := tool(t, dir, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "run.tex")
	if strings.Contains(log, "Overfull") || strings.Contains(log, "pk>") {
		t.Errorf("something sticks out, or is set in a bitmap font:\n%s", log)
	}
	return tool(t, dir, "pdftotext", "-raw", "run.pdf", "-")
}

func expectIn(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from\n%.3000s", part, text)
		}
	}
}

// tallest has the most rows, lanes and lines of notes that a picture can.
func tallest(t *testing.T) scenario.Scenario {
	s := simtest.Endless(12, maxDrawn)
	for i := range 200 {
		if err := s.SetNote(maxDrawn-i, strings.Repeat("語\n", 18)+"last"); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func TestSVGKeepsNarrationAsText(t *testing.T) {
	s := narrated(t)
	var text strings.Builder
	for decoder := xml.NewDecoder(bytes.NewReader(render(t, s, "svg", "1-11").Content)); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if !slices.Contains(strings.Fields("svg title desc metadata g clipPath rect circle path text"), token.Name.Local) {
				t.Errorf("it has a %s element", token.Name.Local)
			}
		case xml.CharData:
			text.Write(token)
		}
	}
	expectIn(t, text.String(), append(strings.Fields(awkward), s.Title, "At the end", "regular registers", "decides 1", "coin flip")...)
	if strings.Contains(text.String(), "At the start") {
		t.Error("it has a note from outside the range")
	}
}

func TestPicturesSpellAQuestionOut(t *testing.T) {
	s := simtest.Parse(t, "in=01&moves=A")
	s.SetNote(1, "Who wins?\n[ ] You\n[x] They\nThe coins see to it.")
	for _, format := range []string{"svg", "tikz"} {
		file, err := Render(s, format, "")
		text := string(file.Content)
		if err != nil || strings.Contains(text, "[x]") || !strings.Contains(text, "1. You") || !strings.Contains(text, "Answer: 2. They") {
			t.Errorf("%s: %v\n%s", format, err, text)
		}
	}
}

func TestSVGRenders(t *testing.T) {
	for name, s := range map[string]scenario.Scenario{"narrated": narrated(t), "tallest": tallest(t)} {
		if name == "tallest" && !simtest.Full() {
			continue
		}
		dir := save(t, "run.svg", render(t, s, "svg", "").Content)
		size, err := png.DecodeConfig(strings.NewReader(tool(t, dir, "rsvg-convert", "run.svg")))
		if err != nil || size.Width < minWidth || size.Width > 1500 {
			t.Errorf("%s: %d by %d, %v", name, size.Width, size.Height, err)
		}
	}
}

func TestTikZKeepsNarrationAsText(t *testing.T) {
	source := render(t, narrated(t), "tikz", "").Content
	expectIn(t, string(source), "Żółć", "Καλημέρα", "Привет", "日本語", "🎲", "שלום", "مرحبا")
	printed := strings.Join(strings.Fields(typeset(t, source)), "")
	expectIn(t, printed, "<b>&</b>100%", `\end{document}`, "#1100%", "<<.Body>>", "αλη", "???", "decides1", "Attheend")
}

func TestTikZTakesAnyCharacter(t *testing.T) {
	var all []rune
	for r := ' '; r < 0x250; r++ {
		all = append(all, r, ' ')
	}
	for r := range standIns {
		all = append(all, r, r)
	}
	s := simtest.Parse(t, story)
	for step, part := range slices.Collect(slices.Chunk(all, scenario.MaxNote-10)) {
		if err := s.SetNote(step, string(part)+" fin"); err != nil {
			t.Fatal(err)
		}
	}
	if got := strings.Count(typeset(t, render(t, s, "tikz", "").Content), "fin"); got < len(s.Notes) {
		t.Errorf("%d of %d notes are printed to their end", got, len(s.Notes))
	}
}

func TestTikZOfTheTallestPicture(t *testing.T) {
	simtest.NeedFull(t, "it typesets thousands of shapes")
	if got := strings.Count(typeset(t, render(t, tallest(t), "tikz", "").Content), "last"); got != 200 {
		t.Errorf("%d of 200 notes are printed", got)
	}
}

func TestTikZPastesIntoANarrowColumn(t *testing.T) {
	paper := `\documentclass[twocolumn]{article}\usepackage{tikz}\begin{document}` + "\n"
	for _, link := range []string{
		story, "in=0&reg=safe&moves=A-A", "in=01&reg=atomic&moves=A-B-A-A-Bx", "in=01&reg=strong&moves=Ae-A-Be", "in=01&reg=linearizable&invoke=manual",
	} {
		source := string(render(t, simtest.Parse(t, link), "tikz", "").Content)
		paper += "\\begin{figure}\n" + source[strings.Index(source, "% ---- Copy from"):strings.Index(source, "% ---- Copy to")] + "\\caption{A run}\\end{figure}\n"
	}
	expectIn(t, typeset(t, []byte(paper+`\end{document}`)), "regular", "safe", "atomic", "strongly", "Figure 5: A run")
}
