package server

import (
	"encoding/json"
	"errors"
	"hash/crc32"
	"math/rand/v2"
	"slices"
	"strconv"

	"strongadversary/internal/outcome"
	"strongadversary/internal/view"
	"strongadversary/server/oracle"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/lesson"
	"strongadversary/sim/linearize"
	"strongadversary/sim/proof"
	"strongadversary/sim/scenario"
)

// Game is one player's game: a line of play with a cursor, the other branches,
// and how the player looks at it.
type Game struct {
	scenario scenario.Scenario
	goal     goal.Goal
	lesson   *lesson.Lesson
	record
	state       sim.State           // at the cursor
	offered     [][]outcome.Outcome // there, by process; nil until needed
	tree        tree
	oldBranches []string // of the game before its rule changed
	loads       int      // how often the current line has changed for another

	lens        view.Lens
	playing     bool
	finishing   bool // autoplay is playing a settled game out, from step finishFrom
	finishFrom  int
	botStep     int // where autoplay last left the cursor
	unseenHints int // counted in the lens, but still being looked for
	live        bool
	presented   bool
	notice      string
	reveal      bool

	oracle *oracle.Oracle
	advice view.Advice
	rng    *rand.Rand
}

// record is the current line with everything that follows it move by move, so
// that a move costs the same however long the line is.
type record struct {
	run     *sim.Run
	proof   *proof.Monitor
	order   *linearize.Analysis
	tracker *goal.Tracker
	writer  *scenario.Writer
	digests []uint32 // of the setup and the moves up to each step
	offSeed int      // the first of the player's steps whose coin contradicts the seed
}

// Memory is what a browser keeps beside the link. Its parts are opaque to it.
type Memory struct {
	Lens     string   `json:"lens,omitzero"`
	Branches []string `json:"branches,omitzero"`
}

// Open starts a game at a link. If only a move of the link is bad, it returns
// both the game up to there and a [*scenario.MoveError].
func Open(link string, memory Memory, o *oracle.Oracle) (*Game, error) {
	g := &Game{oracle: o, rng: rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64()))}
	s, moveErr := scenario.Parse(link, g.rng.Uint64)
	if _, partial := errors.AsType[*scenario.MoveError](moveErr); moveErr != nil && !partial {
		return nil, moveErr
	}
	var err error
	if g.goal, err = goal.Of(s); err != nil {
		return nil, err
	}
	g.findLesson(s)
	g.load(s)
	// The lens only says what to show, so a damaged one is not worth refusing a game for.
	if json.Unmarshal([]byte(memory.Lens), &g.lens) != nil {
		g.lens = g.firstLens()
	}
	g.restoreBranches(s, memory.Branches)
	return g, moveErr
}

// firstLens opens a panel of insight only where there is already something to see in it.
func (g *Game) firstLens() view.Lens {
	if g.goal.Design() {
		return view.EditorOpen()
	}
	if g.lesson == nil && g.run.Len() > 0 {
		return view.Lens{Panels: view.Panels{Right: view.Race}}
	}
	return view.Lens{}
}

// load makes s the current line.
func (g *Game) load(s scenario.Scenario) {
	run := s.Run()
	g.record = record{
		run: run, proof: proof.NewMonitor(run), order: linearize.New(run),
		tracker: g.goal.Track(run), writer: new(scenario.Writer), digests: []uint32{crc32.ChecksumIEEE([]byte(setupOf(s)))}, offSeed: sim.Never,
	}
	g.scenario, g.state, g.offered = s, run.StateAt(s.At), nil
	for _, m := range s.Moves {
		g.follow(m)
	}
	g.advice.Review = view.Answer[view.Review]{}
	g.loads++
}

// follow takes note of the run's next move.
func (g *Game) follow(m sim.Move) {
	step := len(g.digests)
	g.digests = append(g.digests, crc32.Update(g.digests[step-1], crc32.IEEETable, []byte(m.String())))
	if step > g.scenario.From && g.scenario.Coins.Contradicts(g.run.Events(step)[0]) {
		g.offSeed = min(g.offSeed, step)
	}
}

func (g *Game) position() string { return g.positionAt(g.scenario.At) }

func (g *Game) positionAt(step int) string {
	return strconv.Itoa(step) + "." + strconv.FormatUint(uint64(g.digests[step]), 36)
}

func (g *Game) outcomes() [][]outcome.Outcome {
	for p := sim.Proc(len(g.offered)); p < g.state.N(); p++ {
		g.offered = append(g.offered, outcome.Of(g.state, p))
	}
	return g.offered
}

func (g *Game) won() bool {
	if !g.goal.Tracked() {
		here, known := g.advice.Here.Known()
		return known && here.Met
	}
	return g.tracker.MetAt() <= g.scenario.At
}

// View returns the game as it stands.
func (g *Game) View() *view.Game {
	v := g.facts()
	v.Link = g.writer.Query(g.scenario)
	v.Outcomes = g.outcomes()
	v.Branches = g.tree.view(g.scenario.Moves)
	return v
}

// facts is the part of a view that costs nothing to make.
func (g *Game) facts() *view.Game {
	return &view.Game{
		Scenario: g.scenario, Position: g.position(),
		Run: g.run, State: g.state, Proof: g.proof, Order: g.order,
		Aim: g.goal, Won: g.won(), WonAt: g.tracker.MetAt(), OffSeed: g.offSeed, Course: g.lesson,
		Lens: g.lens, Advice: g.advice,
		Playing: g.playing, Finishing: g.playing && g.finishing, Live: g.live, Notice: g.notice, Reveal: g.reveal,
	}
}

// Memory returns what the browser should keep for the next [Open].
func (g *Game) Memory() Memory {
	return Memory{Lens: g.lens.Encode(), Branches: slices.Concat(g.tree.links, g.oldBranches)}
}

func (g *Game) findLesson(s scenario.Scenario) {
	g.lesson = nil
	if l, found := lesson.Find(s.Lesson); found && l.Sets(s) {
		g.lesson = &l
	}
}
