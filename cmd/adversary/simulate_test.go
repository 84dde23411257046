package main

import (
	"encoding/csv"
	"encoding/json"
	"runtime"
	"strconv"
	"strings"
	"testing"
)

func simulateWith(t *testing.T, args string) (code int, out, message string) {
	t.Helper()
	var stdout, stderr strings.Builder
	code = run(t.Context(), strings.Fields("simulate "+args), console{&stdout, &stderr})
	return code, stdout.String(), stderr.String()
}

func TestSimulateFormatsAgree(t *testing.T) {
	const args = "--bot perfect --games 500 in=01&target=5"
	_, out, message := simulateWith(t, "--json "+args)
	var s simulation
	if err := json.Unmarshal([]byte(out), &s); err != nil {
		t.Fatal(err, message)
	}
	if odds, _ := s.Odds.Float64(); odds != 9./16 || odds < s.Wins.Low || odds > s.Wins.High {
		t.Errorf("won %+v against odds of %v", s.Wins, s.Odds)
	}

	_, out, _ = simulateWith(t, "--csv "+args)
	records, err := csv.NewReader(strings.NewReader(out)).ReadAll()
	if err != nil || len(records) != 1+len(s.Rounds) || strings.Join(records[0], ",") != "round,games,share,low,high" {
		t.Fatalf("%v in\n%s", err, out)
	}
	games := 0
	for i, round := range s.Rounds {
		games += round.Games
		if records[i+1][1] != strconv.Itoa(round.Games) {
			t.Errorf("CSV has %v for %+v", records[i+1], round)
		}
	}
	if games != 500 {
		t.Errorf("the rounds hold %d games", games)
	}

	_, out, _ = simulateWith(t, args)
	for _, want := range []string{"round 5 in " + strconv.Itoa(s.Wins.Games) + " of 500 games", "9/16", s.Worst} {
		if !strings.Contains(out, want) {
			t.Errorf("no %q in\n%s", want, out)
		}
	}
}

func TestSimulateIsTheSameOnAnyNumberOfCores(t *testing.T) {
	const args = "--json --games 700 --seed 9 in=011"
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	code, one, _ := simulateWith(t, args)
	runtime.GOMAXPROCS(5)
	if _, five, _ := simulateWith(t, args); code != 0 || one != five {
		t.Errorf("exit %d; on one core\n%son five\n%s", code, one, five)
	}
}

func TestSimulateRefusals(t *testing.T) {
	for args, want := range map[string]struct {
		code    int
		mention string
	}{
		"--bot clever in=01":               {exitBadInput, "--bot"},
		"--games 0 in=01":                  {exitBadInput, "--games"},
		"--seed x in=01":                   {exitBadInput, "--seed"},
		"--csv --json in=01":               {exitBadInput, "--csv"},
		"reg=weak":                         {exitBadInput, "reg"},
		"--bot perfect --memory 1 in=0011": {exitUnknown, "--memory"},
	} {
		code, out, message := simulateWith(t, args)
		if code != want.code || out != "" || strings.Count(message, "\n") != 1 || !strings.Contains(message, want.mention) {
			t.Errorf("%s: exit %d, %q, %q", args, code, out, message)
		}
	}
}
