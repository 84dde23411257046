package server

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"strongadversary/internal/view"
)

const secret = "the presenter's secret"

var code = sync.OnceValue(func() string { return deriveCode(secret) })

func hostRoom(t *testing.T, limits RoomLimits) (*Rooms, *Host) {
	t.Helper()
	rooms := NewRooms(limits)
	t.Cleanup(rooms.Close)
	host, err := rooms.Host(t.Context(), code(), secret)
	if err != nil {
		t.Fatal(err)
	}
	return rooms, host
}

var roomy = RoomLimits{Rooms: 5, Guests: 2000, Idle: time.Hour}

func join(t *testing.T, rooms *Rooms, voter string) *Guest {
	t.Helper()
	guest, err := rooms.Join(code(), voter)
	if err != nil {
		t.Fatal(err)
	}
	return guest
}

// A presenter's cookie must open the same room after an upgrade.
func TestCodesAreFixedAndForgiving(t *testing.T) {
	if code() != "7A83RKF3" {
		t.Errorf("code %s", code())
	}
	if got, valid := CleanCode(" " + strings.ToLower(code()[:4]) + " – " + code()[4:]); !valid || got != code() {
		t.Errorf("%q, %v", got, valid)
	}
	for _, typed := range []string{"", "ACFH234", "ACFH0000", "ACFH23467"} {
		if _, valid := CleanCode(typed); valid {
			t.Errorf("%q passed", typed)
		}
	}
}

func TestTheCodeDoesNotGiveControl(t *testing.T) {
	live, _ := hostRoom(t, roomy)
	for name, rooms := range map[string]*Rooms{"live": live, "restarted": NewRooms(roomy)} {
		for _, guess := range []string{"", code(), NewSecret()} {
			if _, err := rooms.Host(t.Context(), code(), guess); !errors.Is(err, ErrNotPresenter) {
				t.Errorf("%s server, secret %q: %v", name, guess, err)
			}
		}
	}
}

func TestVotes(t *testing.T) {
	rooms, host := hostRoom(t, roomy)
	g := open(t, atCoin)
	present := func(do string) string {
		host.command(g, Command{Do: do, Position: g.position()})
		host.view(g)
		return g.notice
	}
	vote := func(guest *Guest, move string) error {
		return guest.Do(Command{Do: "vote " + move, Position: g.position()})
	}
	one, sameBrowser, two := join(t, rooms, "one"), join(t, rooms, "one"), join(t, rooms, "two")
	if present("voting off"); vote(one, "Af") == nil {
		t.Error("a vote counted before voting opened")
	}
	present("voting once")
	for _, move := range []string{"Af1", "Ax", "A0r9", "Z", "?"} {
		if vote(one, move) == nil {
			t.Errorf("a vote for %s counted", move)
		}
	}
	if err := errors.Join(vote(one, "Bnr1"), vote(sameBrowser, "Af"), vote(two, "B0r1")); err != nil {
		t.Fatal(err)
	}
	if r := host.Room(); r.Cast() != 2 || r.Guests != 2 || !strings.Contains(present("winner"), "tied") {
		t.Fatalf("room %+v; notice %q", r, g.notice)
	}
	late := Command{Do: "vote B0r1", Position: g.position()}
	one.Leave()
	if err := vote(sameBrowser, "B0r1"); err != nil || present("winner") != "" || !strings.HasSuffix(g.View().Link, "-B0r1") {
		t.Fatalf("%v; %s", err, g.View().Link)
	}
	if g.facts().Lens.Voting != "" {
		t.Error("a vote on one move stayed open")
	}
	if present("voting every"); two.Do(late) == nil || host.Room().Cast() != 0 {
		t.Error("a vote for an earlier position counted")
	}
}

func TestABurstOfVotesIsCountedAndCoalesced(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		rooms, host := hostRoom(t, roomy)
		g := open(t, "in=01")
		host.command(g, Command{Do: "voting every"})
		host.view(g)
		click := Command{Do: "vote A", Position: g.position()}
		go func() {
			for i := range 1000 {
				time.Sleep(time.Millisecond)
				if guest, err := rooms.Join(code(), fmt.Sprint(i)); err != nil || guest.Do(click) != nil {
					t.Error("a vote was refused")
				}
			}
		}()
		updates := 0
		for ; host.Room().Cast() < 1000; updates++ {
			<-host.roomChanged()
		}
		if updates > 6 {
			t.Errorf("%d updates", updates)
		}
		time.Sleep(tallyEvery)
	})
}

func TestAGuestWhoStopsReadingSkipsAhead(t *testing.T) {
	rooms, host := hostRoom(t, roomy)
	guest := join(t, rooms, "slow")
	for board := range 100 {
		host.Show(view.Frames{Board: &view.Frame{HTML: map[string]string{"step": fmt.Sprint(board)}}}, "")
	}
	<-guest.Changed()
	if latest, err := guest.Frames(); latest.Board.HTML["step"] != "99" || err != nil {
		t.Fatalf("%v, %v", latest, err)
	}
}

func TestASecondTabTakesOver(t *testing.T) {
	rooms, first := hostRoom(t, roomy)
	second, _ := rooms.Host(t.Context(), code(), secret)
	second.Publish(Broadcast{Board: "second"})
	first.Publish(Broadcast{Board: "first"})
	first.Leave()
	<-first.removed()
	if latest, _ := join(t, rooms, "").Latest(); latest.Board != "second" || first.reason != ErrReplaced || !rooms.Hosted(code()) {
		t.Fatalf("%v, %v", latest, first.reason)
	}
}

func TestOnlyIdleRoomsExpire(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		rooms, host := hostRoom(t, roomy)
		guest := join(t, rooms, "")
		time.Sleep(3 * time.Hour)
		host.Leave()
		time.Sleep(59 * time.Minute)
		if _, err := guest.Latest(); err != nil {
			t.Fatal(err)
		}
		time.Sleep(2 * time.Minute)
		_, ended := guest.Latest()
		if _, err := rooms.Join(code(), ""); err != ErrNoRoom || ended != ErrNoRoom {
			t.Fatalf("joining: %v; the guest is told: %v", err, ended)
		}
	})
}

func TestRoomLimits(t *testing.T) {
	rooms, host := hostRoom(t, RoomLimits{Rooms: 1, Guests: 1, Idle: time.Hour})
	guest := join(t, rooms, "one")
	_, crowded := rooms.Join(code(), "two")
	full := rooms.Admit(t.Context(), deriveCode("other"), "other")
	if !strings.Contains(fmt.Sprint(crowded), "limit of 1 guests") || !strings.Contains(fmt.Sprint(full), "limit of 1 rooms") {
		t.Fatalf("%v; %v", crowded, full)
	}
	host.Leave()
	guest.Leave()
	if err := rooms.Admit(t.Context(), deriveCode("other"), "other"); err != nil {
		t.Fatalf("an abandoned room kept a new one out: %v", err)
	}
}
