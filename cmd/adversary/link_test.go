package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func ruleFile(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "my.txt")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestEveryCommandTakesARule(t *testing.T) {
	file := ruleFile(t, "\ufeff# stays\r\nWRITE(x,\u00a0r)\r\n")
	for args, want := range map[string]string{
		"replay --json algo=lead1&moves=A-A-A": `"rule":"write(x, r)\n","step":3,"processes":[{"name":"A","status":"faulted"`,
		"replay algo=custom&moves=A-A-A":       "faulted",
		"odds --json /lessons/flip":            "algo=custom&rule=write%28x%2Cr%29",
		"check --json --rounds 2 in=01":        `"property":"progress"`,
		"export in=01":                         ">write(x, r)<",
		"simulate --json --games 1 in=01":      "algo=custom",
	} {
		if _, stdout, stderr := adversary(t, append(strings.Fields(args), "--rule", file)...); !strings.Contains(stdout, want) {
			t.Errorf("%s:\n%s%s\nwant %s", args, stdout, stderr, want)
		}
	}
}

func TestARuleOnStandardInput(t *testing.T) {
	in, err := os.Open(ruleFile(t, "decide(1)"))
	if err != nil {
		t.Fatal(err)
	}
	defer func(old *os.File) { os.Stdin = old; in.Close() }(os.Stdin)
	os.Stdin = in
	if code, stdout, stderr := adversary(t, "check", "--rounds", "2", "--rule", "-", "in=00"); code != exitViolated || !strings.Contains(stdout, "validity") {
		t.Errorf("exit %d: %s%s", code, stdout, stderr)
	}
}

func TestABadRuleFileIsNamed(t *testing.T) {
	for file, want := range map[string]string{
		ruleFile(t, "# a\r\ndecid(x)"):         "my.txt, line 2, column 1",
		ruleFile(t, ""):                        "my.txt, line 1, column 1",
		ruleFile(t, strings.Repeat(" ", 4001)): "4,000 characters",
		filepath.Join(t.TempDir(), "none.txt"): "none.txt",
	} {
		if code, _, stderr := adversary(t, "replay", "--rule", file, "in=01"); code != exitBadInput || !strings.Contains(stderr, want) {
			t.Errorf("exit %d: %s, want %s", code, stderr, want)
		}
	}
}
