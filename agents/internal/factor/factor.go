// Package factor shows a part as the papers on distributed optimisation see it: as functions that add up,
// among which a constraint is one that costs nothing or [wire.Infinite].
package factor

import (
	"cmp"
	"math"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

const (
	// Results are remembered for functions of few combinations, up to a total for each agent.
	mostRemembered, allRemembered = 1 << 12, 1 << 20
	unknown                       = math.MinInt64

	// stepWork is how many values a step reads before it pauses: some milliseconds' worth.
	stepWork = 400_000
)

// A Graph is a part's functions, its constraints and then its costs, by number.
type Graph struct {
	Part *problem.Part
	// On has the functions on each of the part's variables, in rising order.
	On [][]int

	sizes  []int
	judge  *problem.Judge
	pricer *problem.Pricer
	memo   [][]int64 // by function and combination; nil until the first use, and empty if there is no room
	room   int

	checks, work int
}

// New returns the graph of a part.
func New(part *problem.Part) *Graph {
	g := &Graph{
		Part: part, On: make([][]int, len(part.Variables)), judge: part.Judge(), pricer: part.Pricer(),
		memo: make([][]int64, len(part.Constraints)+len(part.Costs)), room: allRemembered,
	}
	for _, x := range part.Variables {
		g.sizes = append(g.sizes, x.Domain.Len())
	}
	for f := range g.Len() {
		for _, x := range g.Scope(f) {
			g.On[x] = append(g.On[x], f)
		}
	}
	return g
}

// Len returns the number of functions.
func (g *Graph) Len() int { return len(g.memo) }

// Hard reports whether function f is a constraint.
func (g *Graph) Hard(f int) bool { return f < len(g.Part.Constraints) }

// Scope returns the variables of function f.
func (g *Graph) Scope(f int) []int {
	if g.Hard(f) {
		return g.Part.Constraints[f].Scope
	}
	return g.Part.Costs[f-len(g.Part.Constraints)].Scope
}

// Size returns the number of declared values of variable x.
func (g *Graph) Size(x int) int { return g.sizes[x] }

// Owner returns the agent that owns variable x.
func (g *Graph) Owner(x int) problem.AgentID { return g.Part.Variables[x].ID.Agent }

// Combinations returns in how many ways the variables of function f can take declared values, or a number
// above most if there are more than that.
func (g *Graph) Combinations(f, most int) int {
	n := 1
	for _, x := range g.Scope(f) {
		if n > most/g.Size(x) {
			return most + 1
		}
		n *= g.Size(x)
	}
	return n
}

// Cost returns what function f comes to. Its whole scope must be assigned.
func (g *Graph) Cost(f int, values []int32) int64 {
	scope := g.Scope(f)
	g.checks++
	g.work += 1 + len(scope)
	if g.memo[f] == nil {
		n := g.Combinations(f, mostRemembered)
		if n > min(mostRemembered, g.room) {
			n = 0
		}
		g.memo[f], g.room = slices.Repeat([]int64{unknown}, n), g.room-n
	}
	if len(g.memo[f]) == 0 {
		return g.evaluate(f, values)
	}
	at := 0
	for _, x := range scope {
		at = at*g.Size(x) + int(values[x])
	}
	if g.memo[f][at] == unknown {
		g.memo[f][at] = g.evaluate(f, values)
	}
	return g.memo[f][at]
}

func (g *Graph) evaluate(f int, values []int32) int64 {
	switch {
	case !g.Hard(f):
		return g.pricer.Price(f-len(g.Part.Constraints), values)
	case g.judge.Violated(f, values):
		return wire.Infinite
	default:
		return 0
	}
}

// Floor returns a number that function f is not below, whatever values the unassigned variables take.
func (g *Graph) Floor(f int, values []int32) int64 {
	g.checks++
	if g.work += 1 + len(g.Scope(f)); g.Hard(f) {
		return g.evaluate(f, values)
	}
	lo, _ := g.pricer.Bounds(f-len(g.Part.Constraints), values)
	return lo
}

// Share returns the agent's share of a total: the sum of the functions of which it is the first owner.
func (g *Graph) Share(values []int32) (share int64) {
	earlier := func(x int) bool { return g.Owner(x) < g.Part.Agent }
	for f := range g.Len() {
		if !slices.ContainsFunc(g.Scope(f), earlier) {
			share = Add(share, g.Cost(f, values))
		}
	}
	return share
}

// Add returns the sum of two costs, either of which may be infinite. The costs of a valid problem add up
// exactly, and any others stop at what a message can carry.
func Add(a, b int64) int64 {
	if a == wire.Infinite || b == wire.Infinite {
		return wire.Infinite
	}
	return max(-wire.MaxCost, min(a+b, wire.MaxCost))
}

// Work counts work other than calls of functions, in values read.
func (g *Graph) Work(n int) { g.work += n }

// Tired reports whether the step has done enough, so that the agent should resume in the next.
func (g *Graph) Tired() bool { return g.work > stepWork }

// EndStep counts the step's checks.
func (g *Graph) EndStep(out *agents.Outbox) {
	out.Checked(g.checks)
	g.checks, g.work = 0, 0
}

// Literals returns some variables with their values.
func (g *Graph) Literals(variables []int, values []int32) []problem.Literal {
	literals := make([]problem.Literal, len(variables))
	for i, x := range variables {
		literals[i] = problem.Literal{Var: g.Part.Variables[x].ID, Value: values[x]}
	}
	return literals
}

// State returns an assignment of the part's variables as what the agent believes.
func (g *Graph) State(values []int32) (state agents.State) {
	for x, value := range values[:min(len(values), len(g.Part.Variables))] {
		switch l := (problem.Literal{Var: g.Part.Variables[x].ID, Value: value}); {
		case value == problem.Unassigned:
		case x < g.Part.Own():
			state.Values = append(state.Values, l)
		default:
			state.View = append(state.View, l)
		}
	}
	return state
}

// A Score is what a local search minimises: first the violated constraints, and then the costs.
type Score struct{ Violations, Cost int64 }

// Compare orders scores from the best.
func (s Score) Compare(other Score) int {
	return cmp.Or(cmp.Compare(s.Violations, other.Violations), cmp.Compare(s.Cost, other.Cost))
}

// Score returns the score of the functions on variable x.
func (g *Graph) Score(x int, values []int32) (s Score) {
	g.work++
	for _, f := range g.On[x] {
		if cost := g.Cost(f, values); cost == wire.Infinite {
			s.Violations++
		} else {
			s.Cost += cost
		}
	}
	return s
}

// Alternatives returns the allowed values of own variable x, other than the one it has, that score best.
// The gain is how far their score is below the present one, and is zero if there are none.
func (g *Graph) Alternatives(x int, values []int32) (best []int32, gain Score) {
	held, now := values[x], g.Score(x, values)
	least := now
	for _, v := range g.Part.Allowed[x] {
		if v == held {
			continue
		}
		values[x] = v
		switch s := g.Score(x, values); {
		case len(best) == 0 || s.Compare(least) < 0:
			best, least = append(best[:0], v), s
		case s == least:
			best = append(best, v)
		}
	}
	values[x] = held
	return best, Score{now.Violations - least.Violations, now.Cost - least.Cost}
}
