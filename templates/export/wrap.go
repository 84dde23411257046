package export

import (
	"strings"
	"unicode"

	"strongadversary/templates/internal/shape"
)

// SVG does not wrap text, and the viewer picks the font. So widths are
// estimates, which err on the wide side.

const monoEms = 0.62

func textWidth(text string, p shape.Paint) (width float64) {
	for _, r := range text {
		if p.Sans {
			width += ems(r) * p.FontSize
		} else {
			width += monoEms * p.FontSize
		}
	}
	if p.Bold {
		width *= 1.1
	}
	return width
}

func ems(r rune) float64 {
	switch {
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case strings.ContainsRune(" ijl.,:;'’·", r):
		return 0.32
	case strings.ContainsRune("frtI!()[]", r):
		return 0.42
	case strings.ContainsRune("mwMW@%", r):
		return 1
	case 'a' <= r && r <= 'z', '0' <= r && r <= '9':
		return 0.64
	case r <= unicode.MaxASCII, unicode.IsLower(r) && !strings.ContainsRune("æœжмфшщыюљњ", r), unicode.Is(unicode.Hebrew, r):
		return 0.78
	case unicode.IsLetter(r):
		return 1.1
	}
	return 1.35 // emoji are the widest
}

// wrap breaks text into lines at spaces, and inside a word that is too long for one.
func wrap(text string, p shape.Paint, width float64) (lines []string) {
	line := ""
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ' ' }) {
		if line != "" && textWidth(line+" "+word, p) > width {
			lines, line = append(lines, line), ""
		} else if line != "" {
			line += " "
		}
		used := textWidth(line, p)
		for _, r := range word {
			advance := textWidth(string(r), p)
			if used += advance; advance > 0 && used > width {
				lines, line, used = append(lines, line), "", advance
			}
			line += string(r)
		}
	}
	return append(lines, line)
}

// rightToLeft reports whether text's first letter is of such a script.
func rightToLeft(text string) bool {
	for _, r := range text {
		if unicode.IsLetter(r) {
			return unicode.In(r, unicode.Arabic, unicode.Hebrew, unicode.Syriac, unicode.Thaana, unicode.Nko, unicode.Adlam)
		}
	}
	return false
}
