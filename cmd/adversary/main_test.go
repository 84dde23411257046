package main

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/netip"
	"strings"
	"testing"

	"strongadversary/internal/report"
)

func adversary(t *testing.T, args ...string) (code int, stdout, stderr string) {
	var out, err strings.Builder
	return run(t.Context(), args, console{&out, &err}), out.String(), err.String()
}

func TestCommands(t *testing.T) {
	for _, c := range []struct {
		args string
		code int
		want string
	}{
		{"replay in=00&moves=A-A-A", 0, "    3  A0r1    A read (0,1) from R[B], and decides 0.\n               A saw A (0,1), B (0,1), so A and B lead,"},
		{"replay in=00&reg=safe&moves=A-A0r1-A1r2-A-A1r2-A0r0", 0, "Broken at step 6: Lemma 12"},
		{"replay in=01&lesson=inversion&goal=decide", 0, "not the lesson"},
		{"replay --json (http://localhost/play?in=0&amp;moves=a,a).", 0, `{"name":"A","status":"decided","register":"0r1","decision":0,"round":1}],"legal":[],"broken":[],"goal":{"met":false`},
		{"check --rounds 4 http://localhost:8080/gallery/lead1", 1, "violated"},
		{"check --rounds 3 in=01&alg=lead1", 0, "For proposals [0 1], reg=regular and algo=paper, from step 0."},
		{"check --rounds 3 in=01&alg=lead1", 0, `"alg" is unknown, and was ignored. Did you mean "algo"?`},
		{"export /gallery/inversion", 0, "steps 0–16"},
		{"export /gallery/inversion?at=0", 0, "step 0 of 16"},
		{"replay algo=custom", 2, "needs the rule"},
		{"replay /gallery/inversion", 0, "with at=16 it is told to the end"},
		{"replay /gallery/inversion?at=16", 0, "After 16 of 16 moves"},
		{"export /gallery/inversion?steps=3-6", 0, "<svg"},
		{"replay /lessons/flip", 0, "Lesson: "},
		{"replay /gallery/nope", 2, "no run of this name"},
		{"replay /r/ACFH2346", 2, "holds no game"},
		{"replay coins=8&goal=flip&moves=A-A-A-A-A-A-Af1", 0, "The coin at step 7 is not the one"},
		{"replay --json coins=8&goal=flip&moves=A-A-A-A-A-A-Af1", 0, `"offSeed":7`},
		{"replay in=012", 2, "parameter in"},
		{"replay moves=A-Af", 2, "move 2"},
		{"replay", 2, "<link>"},
		{"odds in=01&target=4", 0, "probability 3/4 (75%)"},
		{"odds --json in=01&reg=atomic&target=5", 0, `"odds":"1/4","moves":{"A":"1/4","B":"1/4"}`},
		{"odds --memory 1 in=01101", 3, "too large"},
		{"check --rounds 3 in=01", 0, "holds"},
		{"check --json --rounds 3 in=01&algo=lead1", 1, `"property":"agreement","counterexample":"/play?in=01&algo=lead1&moves=`},
		{"check --json --rounds 9 --timeout 1ns in=01101", 3, `"verdict":"unknown"`},
		{"check --rounds 9 --memory 1 in=01101", 3, "unknown"},
		{"check --rounds 0 in=01", 2, "--rounds needs"},
		{"check --rounds 2 --memory 0 in=01", 2, "above 0"},
		{"check in=01", 2, "--rounds"},
		{"prove in=01", 0, "the expected highest round is 6"},
		{"prove --json in=01&reg=atomic", 0, `"safety":"holds","termination":"holds","expectedRounds":"4","states":`},
		{"prove --json in=01&algo=nopause", 1, `"property":"agreement","counterexample":"/play?in=01&algo=nopause&moves=`},
		{"prove --json in=01&algo=nocoin", 1, `"termination":"violated","stall":"/play?in=01&algo=nocoin","loop":["A",`},
		{"prove in=01&algo=nocoin", 1, "for ever with probability 1"},
		{"prove --json --timeout 1ns in=011", 3, `"safety":"unknown","termination":"unknown","states":0,"reason":"time"`},
		{"prove --memory 2 in=011", 3, "is a violation\ntermination unknown: no way to go on for ever was found\nMemory ran out"},
		{"prove in=012", 2, "parameter in"},
		{"lessons", 0, "/lessons/first-decision"},
		{"lessons", 0, " 6  A tie at the front"}, // as the course numbers it, past an optional lesson
		{"--max-guests 0", 2, "--max-guests must"},
		{"--addr 8080", 2, "HOST:PORT"},
		{"serve --addr 127.0.0.1:0 --public-url example.edu", 2, "should look like"},
	} {
		code, stdout, stderr := adversary(t, strings.Fields(c.args)...)
		if code != c.code || !strings.Contains(stdout+stderr, c.want) {
			t.Errorf("%s: exit %d\n%s%s\nwant exit %d with %s", c.args, code, stdout, stderr, c.code, c.want)
		}
		if c.code == exitBadInput && (stdout != "" || strings.Count(stderr, "\n") != 1) {
			t.Errorf("%s: bad input should give one message and no output: %q, %q", c.args, stdout, stderr)
		}
	}
}

func TestReplayJudgesEveryLesson(t *testing.T) {
	var lessons []report.Lesson
	_, listed, _ := adversary(t, "lessons", "--json")
	if err := json.Unmarshal([]byte(listed), &lessons); err != nil || len(lessons) < 22 {
		t.Fatalf("%d lessons, %v", len(lessons), err)
	}
	for _, l := range lessons {
		for link, met := range map[string]bool{l.Scenario: false, l.Solution: true} {
			var replay report.Replay
			_, text, _ := adversary(t, "replay", "--json", link)
			if err := json.Unmarshal([]byte(text), &replay); link != "" && (err != nil || replay.Goal.Met != met || replay.Goal.Lesson != l.ID) {
				t.Errorf("%s: %+v, %v", link, replay.Goal, err)
			}
		}
	}
}

func TestServeIsTheDefaultAndStopsCleanly(t *testing.T) {
	t.Setenv("ADVERSARY_ADDR", "127.0.0.1:0")
	ctx, stop := context.WithCancel(t.Context())
	printed, out := io.Pipe()
	done := make(chan int)
	go func() { done <- run(ctx, nil, console{out, io.Discard}) }()
	line, _ := bufio.NewReader(printed).ReadString('\n')
	address := strings.TrimSpace(strings.TrimPrefix(line, "Play at "))
	response, err := http.Head(address + "/healthz")
	if err != nil || response.StatusCode != http.StatusOK {
		t.Fatalf("%q: %v, %v", line, response, err)
	}
	if code, _, message := adversary(t, "--addr", strings.TrimPrefix(address, "http://")); code == 0 || !strings.Contains(message, "already in use") {
		t.Errorf("a taken port: exit %d, %s", code, message)
	}
	if stop(); <-done != 0 {
		t.Error("it did not stop cleanly")
	}
}

func TestOnlyAReachableAddressIsOfferedToPhones(t *testing.T) {
	for bound, want := range map[string]string{"127.0.0.1:80": "", "[::1]:80": "", "192.0.2.7:80": "http://192.0.2.7:80"} {
		if _, lan := addresses(netip.MustParseAddrPort(bound)); lan != want {
			t.Errorf("%s: %q", bound, lan)
		}
	}
	if local, _ := addresses(netip.MustParseAddrPort("[::]:80")); local != "http://127.0.0.1:80" {
		t.Errorf("all interfaces: %s", local)
	}
}
