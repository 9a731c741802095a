package agenttest

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
)

// RandomCosts returns a small problem with costs of every form, shared and private. If ranked, it also
// keeps an earlier plan, or is fair, or both.
func RandomCosts(seed uint64, ranked bool) *problem.Problem {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0xc057)), p: RandomProblem(seed)}
	p := g.p
	p.Objective.Sense = problem.Minimise
	p.Constraints = p.Constraints[:len(p.Constraints)/(1+g.IntN(4))] // so that there are plans to choose from
	private := g.Float64() * float64(g.IntN(3))
	for range g.IntN(2*len(p.Variables) + 2) {
		c := problem.Cost{Scope: g.scope(g.IntN(2) + g.IntN(2) + min(g.IntN(8), 1)), Private: g.Float64() < private}
		if c.Function = g.function(c.Scope); c.Private {
			c.Owner = problem.AgentID(g.IntN(len(p.Agents)))
		}
		if c.Private && len(c.Scope) > 0 && g.IntN(4) > 0 {
			c.Owner = p.Variables[c.Scope[0]].Owner
		}
		if p.Costs = append(p.Costs, c); p.Validate() != nil { // it calculates with a string, or may divide by zero
			p.Costs = p.Costs[:len(p.Costs)-1]
		}
	}
	if !ranked {
		return p
	}
	if p.Objective.Fair = g.IntN(2) == 0; p.Objective.Fair && g.IntN(2) == 0 {
		return p
	}
	earlier := problem.Assignment{}
	for _, x := range p.Variables {
		if g.IntN(5) > 0 {
			earlier[x.Name] = g.valueOf(x.Domain)
		}
	}
	return p.Keeping(earlier)
}

func (g *generator) function(scope []int) problem.Function {
	scale := []int64{3, 100, 1 << 40}[g.IntN(2)+g.IntN(10)/9]
	number := func() int64 { return g.Int64N(2*scale) - scale/2 }
	weight := problem.Const(problem.Int(number()))
	if len(scope) == 0 {
		return weight
	}
	var terms []*problem.Expr
	for position := range scope {
		terms = append(terms, problem.Var(position))
	}
	switch g.IntN(5) {
	case 0:
		return problem.Apply(problem.OpMul, weight, problem.Apply(g.pick(problem.OpAdd, problem.OpMax, problem.OpMin, problem.OpMul), terms...))
	case 1:
		if condition, isExpr := g.relation(scope).(*problem.Expr); isExpr {
			return problem.Apply(problem.OpMul, weight, problem.Apply(problem.OpNot, condition))
		}
	}
	table := &problem.CostTable{Cells: g.table(scope, 0.7).Cells, Default: number()}
	rows := slices.Collect(slices.Chunk(table.Cells, len(scope)))
	table.Cells = nil
	for i, row := range rows {
		same := func(other []problem.Value) bool { return slices.Equal(row, other) }
		if !slices.Contains(row, problem.Wildcard()) && !slices.ContainsFunc(rows[:i], same) {
			table.Cells, table.Costs = append(table.Cells, row...), append(table.Costs, number())
		}
	}
	return table
}

// A rank is a plan's moves, its worst party's cost if the objective is fair, and its total.
type rank [3]int64

// An optimum knows, by trying every plan, the best rank of each connected group.
type optimum struct {
	p      *problem.Problem
	groups []int  // by agent: the first agent of its group
	best   []rank // like groups; nil if there is no plan

	parts   []*problem.Part
	pricers []*problem.Pricer // of each part's costs, on the problem's variables
	scratch []rank
}

func newOptimum(p *problem.Problem) *optimum {
	o := &optimum{p: p, groups: make([]int, len(p.Agents)), parts: p.Split(), scratch: make([]rank, len(p.Agents))}
	parts := o.parts
	for id, part := range parts {
		costs := slices.Clone(part.Costs)
		for c, cost := range costs {
			costs[c].Scope = nil
			for _, x := range cost.Scope {
				costs[c].Scope = append(costs[c].Scope, slices.IndexFunc(p.Variables, func(v problem.Variable) bool { return v.Name == part.Variables[x].Name }))
			}
		}
		o.groups[id], o.pricers = id, append(o.pricers, problem.NewPricer(p.Domains(), costs))
	}
	due := make([][]int, len(p.Variables)+1) // the constraints that so many values complete
	for c, constraint := range p.Constraints {
		last := slices.Max(append([]int{-1}, constraint.Scope...))
		due[last+1] = append(due[last+1], c)
	}
	for range parts {
		for id, part := range parts {
			for _, other := range part.Neighbours() {
				o.groups[id] = min(o.groups[id], o.groups[other])
			}
		}
	}
	judge, values := problem.NewJudge(p.Domains(), p.Constraints), slices.Repeat([]int32{problem.Unassigned}, len(p.Variables))
	var try func(x int)
	try = func(x int) {
		if slices.ContainsFunc(due[x], func(c int) bool { return judge.Violated(c, values) }) {
			return
		}
		if x == len(values) {
			if o.best == nil {
				o.best = slices.Clone(o.ranks(values))
			}
			for group, r := range o.ranks(values) {
				if slices.Compare(r[:], o.best[group][:]) < 0 {
					o.best[group] = r
				}
			}
			return
		}
		for v := range int32(p.Variables[x].Domain.Len()) {
			if values[x] = v; !slices.Contains(p.Variables[x].Exclude, p.Variables[x].Domain.At(v)) {
				try(x + 1)
			}
		}
		values[x] = problem.Unassigned
	}
	try(0)
	return o
}

// ranks returns the rank of each group, at the place of its first agent, in a slice that the next call reuses.
// It goes by the parts, as the addends of one sum may belong to different groups.
func (o *optimum) ranks(values []int32) []rank {
	for id := range o.scratch {
		o.scratch[id] = rank{1: math.MinInt64}
	}
	for id, part := range o.parts {
		r, own, owns := &o.scratch[o.groups[id]], int64(0), false
		for c, cost := range part.Costs {
			if !part.Charged(c) {
				continue
			}
			switch price := o.pricers[id].Price(c, values); {
			case cost.Move:
				r[0] += price
			case cost.Private:
				r[2], own, owns = r[2]+price, own+price, true
			default:
				r[2] += price
			}
		}
		if owns && o.p.Objective.Fair {
			r[1] = max(r[1], own)
		}
	}
	return o.scratch
}

// verify holds the end of a run to brute force. A run that was not told to finish must prove the optimum
// if it is complete.
func (o *optimum) verify(n *Network, result record.Result, complete bool) error {
	var least int64
	for _, r := range o.best {
		least += r[2]
	}
	agents, standing := len(o.groups), n.Runner.Standing()
	switch cost := o.p.Score(result.Assignment).Cost; {
	case len(o.best) > 0 && standing.HasBound(agents) && standing.Bound > least:
		return fmt.Errorf("the bound is %d, but the best plan costs %d", standing.Bound, least)
	case result.Status != record.Solved && standing.HasPlan(agents):
		return fmt.Errorf("a plan was reported, but the run is %s: %s", result.Status, result.Reason)
	case result.Status != record.Solved:
		return nil
	case !standing.HasPlan(agents) || standing.Cost != cost:
		return fmt.Errorf("the plan costs %d, and the standing of %d agents is %+v", cost, agents, standing)
	case !standing.Within(0, agents) && complete && !slices.Contains(n.finished, true):
		return fmt.Errorf("a complete algorithm stopped by itself at %+v", standing)
	case !standing.Within(0, agents):
		return nil
	}
	values := make([]int32, len(o.p.Variables))
	for x, variable := range o.p.Variables {
		values[x], _ = variable.Domain.Index(result.Assignment[variable.Name])
	}
	var err error
	for group, r := range o.ranks(values) {
		if r != o.best[group] {
			err = cmp.Or(err, fmt.Errorf("a plan that is called optimal has the moves, worst cost and total %v, and the best has %v", r, o.best[group]))
		}
	}
	return err
}
