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
	case "play":
		if g.state.Over() {
			return errors.New("the run is over: step back or restart first")
		}
		g.playing, g.lens.Window, g.reveal = true, 0, true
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

func (g *Game) botDelay() time.Duration { return time.Second / time.Duration(g.lens.Pace()) }

// botReady is false while the perfect bot waits for the odds.
func (g *Game) botReady() bool {
	return g.playing && (g.lens.Player() != "perfect" || g.advice.Odds.Ready)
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
}

func (g *Game) botMove() (sim.Move, error) {
	if simple := bot.Named(g.lens.Player()); simple != nil {
		last := sim.Proc(-1)
		if at := g.scenario.At; at > 0 {
			last = g.scenario.Moves[at-1].Proc
		}
		return simple(g.state, last, g.rng), nil
	}
	if err := g.advice.Odds.Err; err != nil {
		return sim.Move{}, fmt.Errorf("the perfect bot cannot play: %w", err)
	}
	return g.advice.Odds.Value.Best, nil
}
