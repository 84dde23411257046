package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestMark(t *testing.T) {
	file := filepath.Join(t.TempDir(), "answers")
	if err := os.WriteFile(file, []byte("id\tlink\ns1\t/play?in=00&goal=decide&moves=A-A-A&at=1\ns2\t\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		args string
		code int
		want string
	}{
		{"FILE", 0, "id,link,verdict,reason,challenge,moves,par,same_as\ns1,/play?in=00&goal=decide&moves=A-A-A&at=1,won,"},
		{"--json FILE", 0, `{"cells":{"id":"s2","link":""},"challenge":"","moves":null,"par":null,"reason":"no link to a game was found","row":2,"same_as":null,"verdict":"no link"}]`},
		{"--challenge in=01&goal=decide:B,1 FILE", 0, `,not won,"another challenge: it differs in its proposals, goal",`},
		{"--challenge in=01&goal=decide --challenge in=00&goal=decide FILE", 0, ",won,"},
		{"--challenge hello FILE", 2, "the challenge cannot be opened: this is not a link"},
		{"--challenge= FILE", 2, "needs a link"},
		{"FILE.gone", 2, "answers.gone"},
	} {
		args := strings.Fields("mark " + c.args)
		args[len(args)-1] = strings.Replace(args[len(args)-1], "FILE", file, 1)
		if code, out, err := adversary(t, args...); code != c.code || !strings.Contains(out+err, c.want) {
			t.Errorf("mark %s: exit %d with %s%s", c.args, code, out, err)
		}
	}
}
