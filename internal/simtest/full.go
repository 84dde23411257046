package simtest

import (
	"os"
	"testing"
)

// Full reports whether FULL_TESTS=1 asks for every sweep whole, as .ci/run does.
func Full() bool { return os.Getenv("FULL_TESTS") == "1" }

// NeedFull skips a slow test unless the run is [Full]. A benchmark runs only when asked for, so it is never skipped.
func NeedFull(t testing.TB, why string) {
	t.Helper()
	if _, benchmark := t.(*testing.B); !benchmark && !Full() {
		t.Skip(why + ", so it needs FULL_TESTS=1")
	}
}

// Sample returns how many of a sweep's cases to run: a fifth, unless the run is [Full].
func Sample(cases int) int {
	if Full() {
		return cases
	}
	return (cases + 4) / 5
}
