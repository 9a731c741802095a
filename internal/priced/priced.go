// Package priced defines a problem with costs that is held in full: how its plans rank, and how its
// costs read as sums. It searches for nothing, so solvers and checkers may both rest on it.
package priced

import (
	"maps"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

// Largest bounds the magnitudes of all costs together, weighted or not.
const Largest = 1 << 56

// A Problem is valid constraints and costs over variables, which are numbered by their place here.
type Problem struct {
	Domains     []*problem.Domain
	Ranges      [][]problem.Interval // by variable: the indices of the values that it may take
	Constraints []problem.Constraint
	// Costs has each cost once. The Owner of a shared one is the agent that is charged with it.
	Costs []problem.Cost
	Fair  bool
}

// A Criterion is one of the numbers by which plans rank.
type Criterion int

// The criteria, of which an earlier one outweighs all later ones.
const (
	Moves Criterion = iota
	Worst           // the highest total of one party's private costs
	Total
)

// A Rank has a plan's number for each criterion, and 0 for one that the problem lacks.
type Rank [Total + 1]int64

// Betters reports whether r comes before another rank.
func (r Rank) Betters(other Rank) bool { return slices.Compare(r[:], other[:]) < 0 }

// Criteria lists those that the problem has, in order. The last is always Total.
func (p *Problem) Criteria() (criteria []Criterion) {
	if slices.ContainsFunc(p.Costs, func(c problem.Cost) bool { return c.Move }) {
		criteria = append(criteria, Moves)
	}
	if p.Fair && slices.ContainsFunc(p.Costs, func(c problem.Cost) bool { return c.Private && !c.Move }) {
		criteria = append(criteria, Worst)
	}
	return append(criteria, Total)
}

// Count returns how many values variable x may take.
func (p *Problem) Count(x int) (n int) {
	for _, r := range p.Ranges[x] {
		n += int(r.Last-r.First) + 1
	}
	return n
}

// Combinations returns how many ways there are to give values to some variables, or most+1 if there are more.
func (p *Problem) Combinations(variables []int, most int) int {
	product := int64(1)
	for _, x := range variables {
		product = min(product*int64(p.Count(x)), int64(most)+1)
	}
	return int(product)
}

// Allowed lists the indices of the values that variable x may take.
func (p *Problem) Allowed(x int) (indices []int32) {
	for _, r := range p.Ranges[x] {
		for v := r.First; v <= r.Last; v++ {
			indices = append(indices, v)
		}
	}
	return indices
}

// Extent returns numbers between which every plan's total lies. It reports false if the costs'
// magnitudes together pass a quarter of [Largest], as those of no valid problem's parts do.
func (p *Problem) Extent() (lo, hi int64, ok bool) {
	pricer, open := problem.NewPricer(p.Domains, p.Costs), slices.Repeat([]int32{problem.Unassigned}, len(p.Domains))
	var magnitude int64
	for c, cost := range p.Costs {
		least, most := pricer.Bounds(c, open)
		if magnitude += max(most, -least); magnitude > Largest/4 {
			return 0, 0, false
		}
		if !cost.Move {
			lo, hi = lo+least, hi+most
		}
	}
	return lo, hi, true
}

// Weights returns a factor for each cost, so that the weighted costs add up to Moves, or to Total plus a
// toll for each move. No saving makes up for that toll, unless it had to be cut to stay within [Largest].
func (p *Problem) Weights(of Criterion) (weights []int64, toll int64) {
	lo, hi, _ := p.Extent()
	toll, weights = min(hi-lo+1, Largest/2/int64(len(p.Costs)+1)), make([]int64, len(p.Costs))
	for c, cost := range p.Costs {
		switch {
		case cost.Move == (of == Moves):
			weights[c] = 1
		case cost.Move:
			weights[c] = toll
		}
	}
	return weights, toll
}

// A Referee holds plans to a problem's own definitions. It is not safe for concurrent use.
type Referee struct {
	problem *Problem
	judge   *problem.Judge
	pricer  *problem.Pricer
}

// Referee returns a new referee of the problem.
func (p *Problem) Referee() *Referee {
	return &Referee{p, problem.NewJudge(p.Domains, p.Constraints), problem.NewPricer(p.Domains, p.Costs)}
}

// Rank returns the rank of a plan, which has the index of each variable's value, or false if it is no solution.
func (r *Referee) Rank(plan []int32) (rank Rank, ok bool) {
	p := r.problem
	for x, v := range plan {
		if !slices.ContainsFunc(p.Ranges[x], func(i problem.Interval) bool { return i.First <= v && v <= i.Last }) {
			return rank, false
		}
	}
	for c := range p.Constraints {
		if r.judge.Violated(c, plan) {
			return rank, false
		}
	}
	own := map[problem.AgentID]int64{}
	for c, cost := range p.Costs {
		price := r.pricer.Price(c, plan)
		if cost.Move {
			rank[Moves] += price
		} else if rank[Total] += price; cost.Private && p.Fair {
			own[cost.Owner] += price
		}
	}
	if len(own) > 0 {
		rank[Worst] = slices.Max(slices.Collect(maps.Values(own)))
	}
	return rank, true
}

// TakeChecks returns the number of evaluations since it was last called.
func (r *Referee) TakeChecks() int { return r.judge.TakeChecks() + r.pricer.TakeChecks() }
