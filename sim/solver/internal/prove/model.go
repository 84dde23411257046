package prove

import (
	"context"
	"hash/maphash"

	"strongadversary/sim"
	"strongadversary/sim/solver/internal/budget"
	"strongadversary/sim/solver/internal/capped"
	"strongadversary/sim/solver/internal/mdp"
	"strongadversary/sim/solver/internal/store"
)

// index numbers the keys of a capped game.
type index struct {
	game *capped.Game
	seed maphash.Seed
	keys store.Table // each word is a state
}

func (ix *index) hash(key []byte) uint32 { return uint32(maphash.Bytes(ix.seed, key)) }

// find returns the number of a state without urgent moves.
func (ix *index) find(s sim.State) (state mdp.State, found bool) {
	key := ix.game.Key(s)
	ref := ix.keys.Find(key, ix.hash(key))
	if ref == 0 {
		return 0, false
	}
	return mdp.State(ix.keys.Word(ref)), true
}

// model is a capped game as a graph, explored breadth first from some position.
type model struct {
	*index
	memory *budget.Memory
	top    int // the highest round at the start, once its urgent moves are made

	refs   []store.Ref // by state; 0 for the coins of those moves
	graph  mdp.Graph   // has the states that have been expanded
	broken []bool      // by expanded state
}

func newModel(game *capped.Game, start sim.State, memoryBytes int64) (*model, error) {
	memory := budget.NewMemory(memoryBytes)
	m := &model{index: &index{game, maphash.MakeSeed(), store.New(memory)}, memory: memory}

	// The urgent moves' coins form a tree, laid out as a heap.
	settled := game.Settle(start)
	coins := len(settled) - 1
	m.top, m.refs, m.broken = settled[0].TopRound(), make([]store.Ref, coins), make([]bool, coins)
	tree := make([]mdp.State, coins, 2*coins+1)
	for i := range tree {
		tree[i] = mdp.State(i)
	}
	for _, s := range settled {
		state, err := m.include(s)
		if err != nil {
			return nil, err
		}
		tree = append(tree, state)
	}
	for i := range coins {
		m.graph.Add(mdp.Action{To: [2]mdp.State{tree[2*i+1], tree[2*i+2]}})
	}
	return m, nil
}

// include adds a state without urgent moves to those to be explored.
func (m *model) include(s sim.State) (mdp.State, error) {
	key := m.game.Key(s)
	return m.number(key, m.hash(key))
}

// number returns the state with a key, which may be new.
func (m *model) number(key []byte, hash uint32) (mdp.State, error) {
	if ref := m.keys.Find(key, hash); ref != 0 {
		return mdp.State(m.keys.Word(ref)), nil
	}
	if err := m.memory.Take(mdp.StateBytes); err != nil {
		return 0, err
	}
	state := mdp.State(len(m.refs))
	ref, err := m.keys.Add(key, hash, uint64(state))
	if err == nil {
		m.refs = append(m.refs, ref)
	}
	return state, err
}

// complete reports whether every state found has been expanded.
func (m *model) complete() bool { return m.graph.Len() == len(m.refs) }

// soFar returns the graph, with no actions in states that have not been expanded.
func (m *model) soFar() *mdp.Graph { return m.graph.Padded(len(m.refs)) }

// explore expands states until the model is complete or has found enough. It
// stops early with the error of ctx or [budget.ErrMemory], and the model stays valid.
func (m *model) explore(ctx context.Context, enough int, found func(states int)) error {
	var (
		pace    budget.Pace
		actions []mdp.Action
	)
	expander := m.game.NewExpander()
	for !m.complete() && len(m.refs) < enough {
		key, before := m.keys.Key(m.refs[m.graph.Len()]), len(m.refs)
		steps, broken := expander.Expand(key)
		actions = actions[:0]
		for _, step := range steps {
			a, err := mdp.Action{Rises: step.Rises, Kind: step.Kind}, error(nil)
			a.To[0], err = m.number(step.To[0], m.hash(step.To[0]))
			if a.To[1] = a.To[0]; err == nil && step.To[1] != nil {
				a.To[1], err = m.number(step.To[1], m.hash(step.To[1]))
			}
			if err != nil {
				return err
			}
			actions = append(actions, a)
		}
		if err := m.memory.Take(len(actions) * mdp.ActionBytes); err != nil {
			return err
		}
		m.graph.Add(actions...)
		m.broken = append(m.broken, broken)
		found(len(m.refs) - before)
		if err := pace.Spend(ctx, len(key)*(1+len(steps))); err != nil {
			return err
		}
	}
	return nil
}
