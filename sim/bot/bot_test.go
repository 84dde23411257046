package bot_test

import (
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/bot"
	"strongadversary/sim/scenario"
)

func play(t *testing.T, name string, config sim.Config, seed int) *sim.Run {
	t.Helper()
	rng, run, last := simtest.Rand(seed), scenario.Scenario{Config: config}.Run(), sim.Proc(-1)
	for s := run.StateAt(0); !s.Over() && s.TopRound() < 12; s = run.StateAt(run.Len()) {
		m := bot.Named(name)(s, last, rng)
		if m.Kind == sim.Crash || m.Kind == sim.Flip && m != sim.Unflipped(m.Proc) {
			t.Fatalf("%s played %v", name, m)
		}
		if err := run.Play(scenario.Coins{}.Settle(s, m, rng.Uint64)); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		last = m.Proc
	}
	return run
}

func TestBotsPlayLegallyAndNeverPickACoin(t *testing.T) {
	for _, name := range []string{"random", "round-robin", "spoiler"} {
		for _, kind := range sim.RegisterKinds() {
			for seed := range 20 {
				config := simtest.RandomConfig(simtest.Rand(seed), kind, 5)
				play(t, name, config, seed)
				config.Rule = simtest.RandomRule(t, simtest.Rand(20*int(kind)+seed))
				play(t, name, config, seed)
			}
		}
	}
}

func TestRoundRobinTakesTurns(t *testing.T) {
	for i, m := range play(t, "round-robin", simtest.Parse(t, "in=011").Config, 1).Moves()[:9] {
		if m.Proc != sim.Proc(i%3) {
			t.Fatalf("move %d is %v", i+1, m)
		}
	}
}

func TestTheSpoilerOutlastsTheOthers(t *testing.T) {
	for _, link := range []string{"in=01", "in=011", "in=01&reg=linearizable"} {
		rounds := map[string]int{}
		for _, name := range []string{"random", "round-robin", "spoiler"} {
			for seed := range 200 {
				run := play(t, name, simtest.Parse(t, link).Config, seed)
				rounds[name] += run.StateAt(run.Len()).TopRound()
			}
		}
		if rounds["spoiler"] < max(rounds["random"], rounds["round-robin"])*5/4 {
			t.Errorf("%s: rounds in 200 games: %v", link, rounds)
		}
	}
}
