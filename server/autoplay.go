package server

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/bot"
)

func (g *Game) steerBot(verb, arg string) error {
	switch verb {
	case "pause":
		g.playing = false
	case "play", "finish":
		if g.state.Over() {
			return errors.New("the run is over: step back or restart first")
		}
		g.playing, g.lens.Window, g.reveal = true, 0, true
		g.finishing, g.finishFrom = verb == "finish", g.scenario.At
	case "bot":
		if !slices.Contains(view.Bots, arg) {
			return fmt.Errorf("the bots are %v", view.Bots)
		}
		g.lens.Bot = arg
	case "speed":
		speed, _ := strconv.Atoi(arg)
		if !slices.Contains(view.Speeds, speed) {
			return fmt.Errorf("the speeds are %v moves a second", view.Speeds)
		}
		g.lens.Speed = speed
	}
	return nil
}

// autoplay returns who plays. A settled game is played out as well and as fast as can be.
func (g *Game) autoplay() view.Autoplay {
	if g.finishing {
		return view.Autoplay{Bot: "perfect", Speed: slices.Max(view.Speeds)}
	}
	return g.lens.Autoplay
}

func (g *Game) botDelay() time.Duration { return time.Second / time.Duration(g.autoplay().Pace()) }

// botReady is false while the perfect bot waits for the solver.
func (g *Game) botReady() bool {
	if g.playing && g.finishing && g.facts().OnlyBreakingWins() {
		return g.advice.Here.Ready
	}
	return g.playing && (g.autoplay().Player() != "perfect" || g.advice.Odds.Ready)
}

// stepBot makes one move of autoplay, which stops at the ending.
func (g *Game) stepBot() {
	wonBefore := g.won()
	m, err := g.botMove()
	if err == nil {
		err = g.play(m)
	}
	g.notice = ""
	g.refuse(err)
	g.playing = err == nil && !g.state.Over() && g.won() == wonBefore
	g.botStep = g.scenario.At
	if g.finishing {
		g.playing = g.playing && g.state.TopRound() < g.scenario.Target
		g.lens.Clicks.Add(g.finishFrom, g.scenario.At)
	} else if err == nil {
		g.lens.BotMoves++
	}
}

func (g *Game) botMove() (sim.Move, error) {
	if simple := bot.Named(g.autoplay().Player()); simple != nil {
		last := sim.Proc(-1)
		if at := g.scenario.At; at > 0 {
			last = g.scenario.Moves[at-1].Proc
		}
		return simple(g.state, last, g.rng), nil
	}
	if m, wins := g.facts().WinningMove(); wins && g.finishing {
		return m, nil
	}
	if running := g.facts().Running(); g.advice.Odds.Err != nil && len(running) == 1 {
		return g.state.Options(running[0]).Default(), nil
	}
	if err := g.advice.Odds.Err; err != nil {
		return sim.Move{}, fmt.Errorf("the perfect bot cannot play: %w", err)
	}
	return g.advice.Odds.Value.Best, nil
}
