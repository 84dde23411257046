package linearize

import "strongadversary/sim"

// ObstacleKind says why a run has no linearization.
type ObstacleKind uint8

// The kinds of obstacle.
const (
	Inversion      ObstacleKind = iota // a read returned an older value than one that preceded it
	ImpossibleRead                     // a safe read returned what no regular read could
)

// Obstacle is the first thing in a run that rules out a linearization.
type Obstacle struct {
	Kind    ObstacleKind
	Step    int    // at which Read returned
	Read    sim.Op // the later read with the older value, or the impossible read
	Earlier sim.Op // Inversion only: the read that returned the newer value
	Write   sim.Op // Inversion only: the write of that newer value
}

// Obstacle returns what rules out a linearization of the run up to a step, if anything does.
func (a *Analysis) Obstacle(step int) (Obstacle, bool) {
	if a.catchUp(); a.obstacle.Step > step {
		return Obstacle{}, false
	}
	o := a.obstacle
	if o.Kind == Inversion {
		o.Write = a.op(o.Write.ID) // it may have completed since
	}
	return o, true
}

// obstacleAt judges a read that has just returned. Only the very next write
// matters: had a still later one been seen before the read began, that next one
// would have completed, and the read would be impossible.
func (a *Analysis) obstacleAt(read sim.Op) (Obstacle, bool) {
	if read.Source == sim.NoWrite {
		return Obstacle{Kind: ImpossibleRead, Step: read.Returned, Read: read}, true
	}
	newer := a.source(read).next
	if newer == nil || a.deadline(newer) > read.Invoked {
		return Obstacle{}, false
	}
	return Obstacle{Kind: Inversion, Step: read.Returned, Read: read, Earlier: a.op(newer.readers[0].id), Write: a.op(newer.id)}, true
}
