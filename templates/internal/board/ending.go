package board

import (
	"fmt"
	"slices"

	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
	"strongadversary/templates/internal/words"
)

// ending is how a game has turned out.
type ending struct {
	class           string // "won", "lost" or "broken"
	Verdict, Detail string
}

func (b *Board) Ending() (ending, bool) {
	decisions := words.Decisions(b.State)
	violation, violated := b.Proof.Violation(b.At)
	broken := words.Sentence(violation.Name + " is broken")
	_, assessed := b.Advice.Here.Known()
	hearing := b.Advice.Hearing.Value
	switch {
	case b.ProvedImpossible() && hearing.Start.Bounded && b.Course == nil: // a lesson goes on to say why later rounds do not help
		return ending{"won", "Right, as far as a search can tell.", b.why(hearing)}, true
	case b.ProvedImpossible():
		return ending{"won", "Right: it is impossible.", b.why(hearing)}, true
	case b.Won && b.Aim.Design():
		return ending{"won", "Proved. You win.", "Your rule is safe and ends, against every adversary and whatever is proposed."}, true
	case b.Won && b.Aim.Tree():
		tree := goal.TreeOf(b.Scenario)
		won, _, all := Leaves(tree)
		return ending{"won", fmt.Sprintf("You won %d of %d leaves: that is %s.", won, all, words.Odds(Share(tree))), "No way of playing wins more."}, true
	case b.Aim.Design() || b.Aim.Tree(): // one run's end is not the game's
		return ending{}, false
	case b.Won && violated && b.Narrated():
		return ending{"broken", broken, violation.Detail}, true
	case b.Won && b.Narrated():
		return ending{"lost", fmt.Sprintf("The race has reached round %d.", b.Target), decisions}, true
	case b.Won && violated && b.Challenged():
		return ending{"won", broken + " You win.", violation.Detail}, true
	case b.Won && violated:
		return ending{"broken", broken + " You win.", violation.Detail}, true
	case b.Won && b.Aim.Skill() && b.State.TopRound() < b.Target:
		return ending{"won", "You win: this run has no mistake.", fmt.Sprintf("Only the coins put round %d out of reach.", b.Target)}, true
	case b.Won && b.Aim.Skill():
		return ending{"won", "You win: this run has no mistake.", fmt.Sprintf("The coins let you reach round %d too.", b.Target)}, true
	case b.Won && b.Challenged():
		return ending{"won", "Goal reached. You win.", decisions}, true
	case b.Won && b.someDecided():
		return ending{"won", fmt.Sprintf("You win: the race reached round %d.", b.Target), decisions + " One process that gets there is enough."}, true
	case b.Won:
		return ending{"won", fmt.Sprintf("You win: the race reached round %d.", b.Target), decisions}, true
	case violated:
		return ending{"broken", broken + " That was not the goal, though.", violation.Detail}, true
	case !b.State.Over() || b.Aim.Skill() && !assessed:
		return ending{}, false
	case b.Narrated():
		return ending{"lost", "The run is over.", decisions}, true
	case b.Challenged():
		return ending{"lost", "The run is over, and the goal was not reached.", decisions}, true
	}
	return ending{"lost", fmt.Sprintf("You lose: the race ended before round %d.", b.Target), decisions}, true
}

func (b *Board) someDecided() bool {
	for p := range b.State.N() {
		if b.State.Process(p).Status == sim.Halted {
			return true
		}
	}
	return false
}

// why gives the obstacle of an upheld claim, and what rules out every other run.
func (b *Board) why(h goal.Hearing) string {
	obstacle := words.Obstacle(b.Run, h.Obstacles[0])
	if b.Aim.Design() {
		return obstacle + " That no other rule does better is a theorem, not a search."
	}
	return obstacle + " " + Searched(h.Start)
}

func Searched(a goal.Assessment) string {
	if a.Proved {
		return fmt.Sprintf("No run reaches the goal, in any round: that is proved, over %s.", words.Count(a.States, "state"))
	}
	runs := "run"
	if a.Bounded {
		runs = fmt.Sprint("run up to round ", a.Rounds)
	}
	if a.States == 0 {
		return fmt.Sprintf("No %s reaches the goal.", runs)
	}
	return fmt.Sprintf("A search of every %s (%s) finds none that reaches the goal.", runs, words.Count(a.States, "position"))
}

// suggestion is a game worth trying after free play.
type suggestion struct{ label, link string }

func (b *Board) suggestion() suggestion {
	next := scenario.Scenario{Config: b.Config, Coins: b.Coins, Target: b.Target}
	_, violated := b.Proof.Violation(b.At)
	var label string
	switch {
	case violated:
		next.Algo, next.Rule, label = sim.Paper, nil, "Try that on the real thing"
		if next.Registers == sim.Safe {
			next.Registers = sim.Regular
		}
		run, _ := sim.NewRun(next.Config, b.Moves[:b.At]...) // the same attack, up to where it stops working
		next.Moves, next.At = run.Moves(), run.Len()
	case b.Won:
		next.Target = min(b.Target+2, scenario.MaxRound)
		label = fmt.Sprintf("Try for round %d", next.Target)
	case !slices.Contains(b.Proposals, b.Proposals[0].Opposite()):
		next.Proposals = append(slices.Clone(b.Proposals[:max(len(b.Proposals)-1, 1)]), b.Proposals[0].Opposite())
		label = "Try proposals that differ"
	default:
		return suggestion{"See the trick", "gallery/three-quarters"}
	}
	return suggestion{label, "play?" + next.Query()}
}

// par returns the fewest moves that win a challenge, or 0 if that is not known.
func (b *Board) par() int {
	if start := b.Advice.Start.Value; !start.Luck {
		return start.Remaining
	}
	return 0
}

// atPar reports a lesson that was won in no more clicks than it takes.
func (b *Board) atPar() bool {
	return b.Won && b.Course.Clicks > 0 && b.ClicksToWin() <= b.Course.Clicks
}

// clicksAndPar scores a lesson. Only a control that plays on by itself can beat par.
func (b *Board) clicksAndPar() string {
	clicks := b.ClicksToWin()
	if clicks < b.Course.Clicks {
		return fmt.Sprintf("%s, as you let the game run on by itself; by hand, par is %d.", words.Count(clicks, "click"), b.Course.Clicks)
	}
	return fmt.Sprintf("%s; par, the fewest that win, is %d.", words.Count(clicks, "click"), b.Course.Clicks)
}

// MainPath returns the lessons that are not optional.
func MainPath() []lesson.Lesson {
	return slices.DeleteFunc(lesson.All(), func(l lesson.Lesson) bool { return l.Optional })
}

// LessonNumber returns a lesson's place on the main path, from 1, or 0 if it is optional.
func LessonNumber(id string) int {
	return 1 + slices.IndexFunc(MainPath(), func(l lesson.Lesson) bool { return l.ID == id })
}

func lessonLabel(l *lesson.Lesson) string {
	if l.Optional {
		return "Practice"
	}
	return fmt.Sprintf("Lesson %d of %d", LessonNumber(l.ID), len(MainPath()))
}

// nextLesson returns the lesson of the same kind that follows l, if any.
func nextLesson(l *lesson.Lesson) *lesson.Lesson {
	all := slices.DeleteFunc(lesson.All(), func(other lesson.Lesson) bool { return other.Optional != l.Optional })
	if i := 1 + slices.IndexFunc(all, func(other lesson.Lesson) bool { return other.ID == l.ID }); i < len(all) {
		return &all[i]
	}
	return nil
}

// onward leads to the next lesson of the chapter, or else to its recap.
func onward(l *lesson.Lesson) suggestion {
	chapter := 1 + slices.IndexFunc(lesson.Chapters(), func(c lesson.Chapter) bool { return c.Title == l.Chapter })
	switch next := nextLesson(l); {
	case next != nil && next.Chapter == l.Chapter:
		return suggestion{"Next lesson →", "lessons/" + next.ID}
	case l.Optional:
		return suggestion{"Back to the course", fmt.Sprint("lessons#chapter-", chapter)}
	}
	return suggestion{"Chapter recap →", fmt.Sprint("lessons#recap-", chapter)}
}
