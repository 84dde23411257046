package mark

import (
	"strings"

	"strongadversary/internal/answer"
	"strongadversary/sim/scenario"
)

// setupParts copy each part of a challenge that its fingerprint covers.
var setupParts = []struct {
	name string
	copy func(to *scenario.Scenario, from scenario.Scenario)
}{
	{"proposals", func(to *scenario.Scenario, from scenario.Scenario) { to.Proposals = from.Proposals }},
	{"registers", func(to *scenario.Scenario, from scenario.Scenario) { to.Registers = from.Registers }},
	{"rule", func(to *scenario.Scenario, from scenario.Scenario) { to.Algo, to.Rule = from.Algo, from.Rule }},
	{"invocations", func(to *scenario.Scenario, from scenario.Scenario) { to.Manual = from.Manual }},
	{"coins", func(to *scenario.Scenario, from scenario.Scenario) { to.Coins = from.Coins }},
	{"target", func(to *scenario.Scenario, from scenario.Scenario) { to.Target = from.Target }},
	{"goal", func(to *scenario.Scenario, from scenario.Scenario) { to.Goal = from.Goal }},
	{"fixed moves", func(to *scenario.Scenario, from scenario.Scenario) { to.Moves, to.From = from.Moves, from.From }},
	{"hint setting", func(to *scenario.Scenario, from scenario.Scenario) { to.NoHints = from.NoHints }},
}

// anotherChallenge says how a game differs from the nearest of the challenges that were set.
func anotherChallenge(game scenario.Scenario, challenges []scenario.Scenario) string {
	var fewest []string
	for _, challenge := range challenges {
		var differing []string
		for _, part := range setupParts {
			changed := challenge
			if part.copy(&changed, game); !answer.Answers(changed, challenge) {
				differing = append(differing, part.name)
			}
		}
		if fewest == nil || len(differing) < len(fewest) {
			fewest = differing
		}
	}
	return "another challenge: it differs in its " + strings.Join(fewest, ", ")
}
