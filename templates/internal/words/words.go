// Package words says in plain English what a run's facts mean. Its sentences
// hold no markup; pages colour the values in them, such as (0,1), afterwards.
package words

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"strongadversary/sim"
)

// List joins items as prose: "A, B and C".
func List[T any](items []T) string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = fmt.Sprint(item)
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

// Pick returns one if n is 1, and else many.
func Pick(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// Count returns "1 move" or "1,200 moves".
func Count[N int | int64](n N, noun string) string {
	digits := strconv.FormatInt(int64(n), 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits + " " + noun + Pick(int(n), "", "s")
}

// Sentence turns the text of an error into a sentence.
func Sentence(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(text[size:], ".") + "."
}

// Register names p's register.
func Register(p sim.Proc) string { return "R[" + p.String() + "]" }

// Percent rounds a probability, but never to a certainty that it is not.
func Percent(p *big.Rat) string {
	f, _ := p.Float64()
	switch percent := 100 * f; {
	case p.IsInt() || percent >= 1 && percent <= 99:
		return fmt.Sprintf("%.0f%%", percent)
	case percent < 1:
		return "<1%"
	}
	return ">99%"
}

// Odds gives a probability exactly if that is short, and else marks it as rounded.
func Odds(p *big.Rat) string {
	if exact := p.RatString(); len(exact) <= 13 {
		return exact
	}
	return "≈ " + new(big.Float).SetRat(p).Text('g', 3)
}

// Unproved says why the prover has no answer, given its reason.
func Unproved(reason string) string {
	switch reason {
	case "safe registers":
		return "nothing is proved of safe registers"
	case "abstraction":
		return "the prover’s method cannot settle this rule"
	case "time", "memory":
		return "the proof ran out of " + reason
	case "busy":
		return "the server is busy"
	}
	return "the proof did not finish"
}
