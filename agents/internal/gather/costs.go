package gather

import (
	"github.com/parley-csp/parley/internal/priced"
	"github.com/parley-csp/parley/schemas/problem"
)

// Price adds their costs to what Join returned for some agents, who must have no other neighbours.
// A shared cost is taken from the part of the agent that is charged with it.
func (c *Collection) Price(agents []problem.AgentID, s *Subproblem) *priced.Problem {
	p := &priced.Problem{Domains: s.Domains, Constraints: s.Constraints, Fair: c.goal.Fair}
	for _, agent := range agents {
		part := c.members[agent]
		for x := range part.Own() {
			p.Ranges = append(p.Ranges, part.AllowedRanges(x))
		}
		for i, cost := range part.Costs {
			if !part.Charged(i) {
				continue
			}
			scope := make([]int, len(cost.Scope))
			for position, x := range cost.Scope {
				scope[position] = s.Index(part.Variables[x].ID)
			}
			cost.Scope, cost.Owner = scope, agent
			p.Costs = append(p.Costs, cost)
		}
	}
	return p
}
