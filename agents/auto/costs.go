package auto

import (
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/crowd"
	"github.com/parley-csp/parley/schemas/problem"
)

// newOptimiser returns an agent for a problem with costs, between variables. Repair and search run beside it on
// the constraints alone, until there is a plan.
func newOptimiser(setup agents.Setup) agents.Agent {
	hard := setup
	hard.Part = withoutCosts(setup.Part)
	setup.Part, _ = pairwise(setup.Part)
	return crowd.New(setup, newAgent(hard))
}

// withoutCosts returns the part without its costs, and without the others' variables that only those name.
func withoutCosts(part *problem.Part) *problem.Part {
	needed := make([]bool, len(part.Variables))
	for _, c := range part.Constraints {
		for _, x := range c.Scope {
			needed[x] = true
		}
	}
	hard, index := *part, make([]int, len(part.Variables))
	hard.Objective, hard.Costs, hard.Variables, hard.Constraints = problem.Objective{}, nil, nil, slices.Clone(part.Constraints)
	for x, declaration := range part.Variables {
		if x < part.Own() || needed[x] {
			index[x], hard.Variables = len(hard.Variables), append(hard.Variables, declaration)
		}
	}
	for i, c := range part.Constraints {
		hard.Constraints[i].Scope = make([]int, len(c.Scope))
		for at, x := range c.Scope {
			hard.Constraints[i].Scope[at] = index[x]
		}
	}
	return &hard
}
