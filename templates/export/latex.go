package export

import (
	"strings"
	"unicode"
)

// texSpecials spells the ASCII that TeX would obey, or show as something else.
var texSpecials = strings.NewReplacer(
	`\`, `\textbackslash{}`, `{`, `\{`, `}`, `\}`, `#`, `\#`, `%`, `\%`, `&`, `\&`, `_`, `\_`,
	`$`, `\ensuremath{\$}`, // the text dollar is in a font that a minimal TeX has only as bitmaps
	`~`, `\textasciitilde{}`, `^`, `\textasciicircum{}`, "`", "\\`{}", `"`, `\texttt{\char34}`,
	`<`, `\textless{}`, `>`, `\textgreater{}`, `|`, `\textbar{}`,
	`---`, `-\kern0pt-\kern0pt-\kern0pt{}`, `--`, `-\kern0pt-\kern0pt{}`, `''`, `'\kern0pt'\kern0pt{}`,
)

// texSymbols are set the same way by every engine, from TeX's own fonts.
var texSymbols = map[rune]string{
	'⊥': `\ensuremath{\bot}`, '→': `\ensuremath{\to}`, '·': `\ensuremath{\cdot}`, '✓': `\runcheck{}`,
	unicode.ReplacementChar: `\runmissing{}`, // LuaTeX refuses to read it
}

// standIns are what pdflatex can show for characters that its text fonts lack.
var standIns = func() map[rune]string {
	table := map[rune]string{
		'ą': `\c{a}`, 'Ą': `\c{A}`, 'ę': `\c{e}`, 'Ę': `\c{E}`, 'į': `\c{i}`, 'Į': `\c{I}`, 'ų': `\c{u}`, 'Ų': `\c{U}`,
		'„': `,{},`, '‚': `,`, '…': `\dots{}`,
	}
	const math = `α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi οo
		π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega ϵ\epsilon
		ά\acute\alpha έ\acute\varepsilon ή\acute\eta ί\acute\iota ό\acute{o} ύ\acute\upsilon ώ\acute\omega
		Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
		ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX
		←\gets ↔\leftrightarrow ⇒\Rightarrow ≤\le ≥\ge ≠\ne ≈\approx ×\times ÷\div ±\pm −- ∞\infty ∈\in ∀\forall ∃\exists
		¬\neg ∧\wedge ∨\vee ⊤\top ′{}' °^\circ ¹^1 ²^2 ³^3 ⁿ^n ⁻^- ½\frac12 ¼\frac14 ¾\frac34 •\bullet «\ll »\gg §\S`
	for entry := range strings.FieldsSeq(math) {
		runes := []rune(entry)
		table[runes[0]] = `\ensuremath{` + string(runes[1:]) + `}`
	}
	return table
}()

// typesettable reports whether every LaTeX takes r as it is, without a package.
func typesettable(r rune) bool {
	return r <= unicode.MaxASCII || strings.ContainsRune("\u00a0¡¿ȘșȚț–—‘’“”", r) ||
		'À' <= r && r <= 'ž' && !strings.ContainsRune("×÷ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų", r)
}

// maxUnbroken is how many characters may go without a place to break the line.
const maxUnbroken = 24

// texText makes one line of text safe to typeset. The source keeps every
// character, also those that pdflatex shows as a stand-in or a boxed question mark.
func texText(text string) string {
	words := strings.Split(text, " ")
	for i, word := range words {
		var pieces []string
		for rest := []rune(word); len(rest) > 0; {
			n := min(len(rest), maxUnbroken)
			pieces, rest = append(pieces, texPiece(rest[:n])), rest[n:]
		}
		words[i] = strings.Join(pieces, `\allowbreak{}`)
	}
	return strings.Join(words, " ")
}

// texCode is texText for the typewriter font, which has its own < and >.
func texCode(text string) string {
	return strings.NewReplacer(`\textless{}`, "<", `\textgreater{}`, ">").Replace(texText(text))
}

func texPiece(piece []rune) string {
	var out strings.Builder
	for len(piece) > 0 {
		plain, n := typesettable(piece[0]), 1
		if symbol, found := texSymbols[piece[0]]; found {
			out.WriteString(symbol)
			piece = piece[1:]
			continue
		}
		for n < len(piece) && typesettable(piece[n]) == plain && texSymbols[piece[n]] == "" {
			n++
		}
		if plain {
			out.WriteString(texSpecials.Replace(string(piece[:n])))
		} else {
			out.WriteString(`\runtext{` + string(piece[:n]) + `}{` + standIn(piece[:n]) + `}`)
		}
		piece = piece[n:]
	}
	return out.String()
}

func standIn(text []rune) string {
	var out strings.Builder
	for _, r := range text {
		switch known, found := standIns[r]; {
		case found:
			out.WriteString(known)
		case unicode.IsSpace(r):
			out.WriteByte(' ')
		case !unicode.In(r, unicode.Cf, unicode.Variation_Selector): // which are invisible anyway
			out.WriteString(`\runmissing{}`)
		}
	}
	return out.String()
}
