package goal

import (
	"context"
	"slices"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// Offers lists the sequences of moves that one click can play for a process, besides its single moves.
type Offers func(s sim.State, p sim.Proc) [][]sim.Move

// How many positions a route's search may see. One to an obstacle replays the run at each.
const (
	maxRoutePositions   = 20_000
	maxAttemptPositions = 1_500
)

// stop is a position on a route, with the clicks that lead there.
type stop struct {
	state   sim.State
	watcher watcher
	outcome outcome
	clicks  [][]sim.Move
}

// Route returns the fewest clicks that win from the cursor of s, or nil if it finds
// none. For a tree it returns the next click only, and for a skill or a design none.
func Route(ctx context.Context, s scenario.Scenario, offers Offers) [][]sim.Move {
	g, err := Of(s)
	switch {
	case err != nil || g.Skill() || g.Design():
		return nil
	case g.Tree():
		return g.nextInTree(s, offers)
	}
	return g.route(ctx, s, offers, maxRoutePositions, func(at stop) bool { return at.outcome == won })
}

// RouteToObstacle returns the fewest clicks after which a write or a read has
// stood in the way of the goal or, failing that, a line. It is nil if it finds none.
func RouteToObstacle(ctx context.Context, s scenario.Scenario, offers Offers) [][]sim.Move {
	g, err := Of(s)
	if err != nil {
		return nil
	}
	if route := g.routeTo(ctx, s, offers, g.blockers); route != nil {
		return route
	}
	start := s
	if start.At = s.From; s.At > s.From && g.routeTo(ctx, start, offers, g.blockers) != nil {
		return nil // another attempt meets an operation, so no line will do
	}
	return g.routeTo(ctx, s, offers, g.linesTaken)
}

func (g Goal) routeTo(ctx context.Context, s scenario.Scenario, offers Offers, obstacles func(*sim.Run) []Obstacle) [][]sim.Move {
	if !g.Tracked() {
		return nil
	}
	return g.route(ctx, s, offers, maxAttemptPositions, func(at stop) bool {
		return obstacles(s.Continued(slices.Concat(at.clicks...)).Run()) != nil
	})
}

func (g Goal) route(ctx context.Context, s scenario.Scenario, offers Offers, most int, arrived func(stop) bool) [][]sim.Move {
	run := s.Run()
	start := stop{state: run.StateAt(s.At), watcher: g.Track(run).upTo(s.At).watcher}
	_, crashes := start.watcher.(survivor)
	rules := search{coins: s.Coins, crashes: crashes}
	visited := map[position]bool{}
	for queue := []stop{start}; len(queue) > 0 && len(visited) < most && ctx.Err() == nil; queue = queue[1:] {
		for _, click := range rules.clicks(queue[0].state, offers) {
			next := queue[0].after(click)
			if arrived(next) {
				return next.clicks
			}
			at := position{next.state.Key(), next.watcher}
			if next.outcome == open && !visited[at] && next.state.TopRound() <= max(g.target, start.state.TopRound()+lookahead) {
				visited[at], queue = true, append(queue, next)
			}
		}
	}
	return nil
}

// clicks lists the single moves first, so that a route plays no more than it needs.
func (s *search) clicks(state sim.State, offers Offers) (clicks [][]sim.Move) {
	for m := range s.moves(state) {
		clicks = append(clicks, []sim.Move{m})
	}
	for p := sim.Proc(0); offers != nil && p < state.N(); p++ {
		clicks = append(clicks, offers(state, p)...)
	}
	return clicks
}

func (at stop) after(click []sim.Move) stop {
	at.clicks = append(slices.Clip(at.clicks), click)
	for _, m := range click {
		var events []sim.Event
		if at.state, events, _ = at.state.Apply(m); at.outcome == open { // a click is legal
			at.watcher, at.outcome = at.watcher.see(events, at.state)
		}
	}
	return at
}
