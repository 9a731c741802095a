// Package optimum finds the best plan of a problem with costs that one agent holds in full, and proves it.
//
// It settles one criterion after another. For each, two searches take turns and share their plans and
// bounds: package buckets, which suits tables, and package strong, which suits sums and schedules.
// All of this is deterministic and proceeds in slices of counted effort.
// docs/algorithms/central.md describes the method.
package optimum

import (
	"errors"

	"github.com/parley-csp/parley/internal/buckets"
	"github.com/parley-csp/parley/internal/priced"
	"github.com/parley-csp/parley/internal/strong"
)

const (
	// turn is the effort that one search has before the other may.
	turn = 1 << 16
	// mostRows is the most rows of cost tables that clause learning takes on, if buckets can do without it.
	mostRows = 1 << 16
)

// A Solver is one optimisation. It is not safe for concurrent use.
type Solver struct {
	problem  *priced.Problem
	referee  *priced.Referee
	criteria []priced.Criterion
	stage    int // in criteria

	tables *buckets.Solver // nil unless they suit this stage and have more to find
	toll   int64           // that they charge for a move
	exact  bool            // they are enough to settle this stage
	ours   int64           // the effort of clause learning before this stage

	clauses *strong.Descent // nil once it has no more to find
	blind   bool            // it has no costs, and only looks for a first plan

	plan          []int32
	rank          priced.Rank
	bound         int64 // on this stage's criterion
	floor         int64 // of the total
	refuted, done bool
	effort        int64
	checks        int
}

// New returns a solver that has done little work yet, for a problem in which each variable has some value.
func New(p *priced.Problem) (*Solver, error) {
	floor, _, ok := p.Extent()
	if !ok {
		return nil, errors.New("the parts' costs are too large to add up")
	}
	s := &Solver{problem: p, referee: p.Referee(), criteria: p.Criteria(), floor: floor}
	s.lay()
	whole := &strong.Problem{Domains: p.Domains, Ranges: p.Ranges, Constraints: p.Constraints, Quantities: make([]strong.Quantity, 1)}
	var sums *priced.Sums
	if s.blind = s.exact && len(s.criteria) == 1 && p.Rows() > mostRows; !s.blind {
		sums, ok = p.Sums()
		s.blind = !ok
	}
	if !s.blind {
		whole = &strong.Problem{Domains: sums.Domains, Ranges: sums.Ranges, Constraints: sums.Constraints}
		for _, criterion := range s.criteria {
			x, span := sums.Of(criterion)
			whole.Quantities = append(whole.Quantities, strong.Quantity{Span: span, Expr: x, Scope: sums.Scope})
		}
	}
	s.clauses = strong.NewDescent(whole)
	s.clauses.Aim(0, len(s.criteria) == 1)
	return s, nil
}

// lay starts a stage, with tables if they suit it. They cannot hold the parties' own costs down, so with
// fairness they only give a bound.
func (s *Solver) lay() {
	criterion := s.criteria[s.stage]
	s.tables, s.exact, s.bound = nil, false, -priced.Largest
	switch criterion {
	case priced.Worst:
		return
	case priced.Total:
		s.bound = s.floor
	case priced.Moves:
		s.bound = 0
	}
	weights, toll := s.problem.Weights(criterion)
	if s.tables, s.toll = buckets.New(s.problem, weights), 0; criterion == priced.Total {
		s.toll = toll
	}
	s.exact = s.tables != nil && !s.tables.Relaxed() && (s.stage == 0 || s.criteria[s.stage-1] != priced.Worst)
}

// Plan returns the index of each variable's value in the best plan so far, or nil, and that plan's total.
func (s *Solver) Plan() ([]int32, int64) { return s.plan, s.rank[priced.Total] }

// Bound returns a total that no plan is below among those that are best by the earlier criteria. It reports
// false until those are settled.
func (s *Solver) Bound() (int64, bool) { return s.bound, s.criteria[s.stage] == priced.Total }

// Refuted reports that there is no plan.
func (s *Solver) Refuted() bool { return s.refuted }

// TakeChecks returns the number of checks since it was last called.
func (s *Solver) TakeChecks() int {
	checks := s.checks + s.referee.TakeChecks()
	s.checks = 0
	return checks
}

// Run works for about the given effort, and reports whether it is done: there is no plan, or the best is
// proved, or its costs are beyond both searches. How the work is cut into slices has no effect on the result.
// An error means that the search cannot go on.
func (s *Solver) Run(effort int64) (done bool, err error) {
	for end := s.effort + effort; !s.done && s.effort < end && err == nil; {
		switch {
		case s.plan != nil && s.bound >= s.rank[s.criteria[s.stage]]:
			s.advance()
		case s.refuted || s.tables == nil && s.clauses == nil:
			s.done = true
		case s.tables != nil && (s.clauses == nil || s.tablesAreDue()):
			s.useTables()
		default:
			err = s.useClauses()
		}
	}
	return s.done, err
}

// tablesAreDue gives tables most of the effort if they are enough, and otherwise little.
func (s *Solver) tablesAreDue() bool {
	tables, clauses := s.tables.Effort(), s.clauses.Effort()-s.ours
	switch {
	case !s.exact:
		return 8*tables <= clauses
	case s.plan == nil:
		return tables <= clauses
	default:
		return tables <= 4*clauses
	}
}

func (s *Solver) advance() {
	if s.done = s.stage+1 == len(s.criteria); s.done {
		return
	}
	s.stage++
	if s.lay(); s.clauses != nil {
		s.clauses.Aim(s.stage, s.stage+1 == len(s.criteria))
		s.ours = s.clauses.Effort()
	}
	s.share()
}

// share tells both searches of the best plan.
func (s *Solver) share() {
	cost := s.rank[s.criteria[s.stage]]
	if s.tables != nil {
		s.tables.Beat(cost + s.toll*s.rank[priced.Moves])
	}
	if s.blind {
		s.clauses = nil
	} else if s.clauses != nil {
		s.clauses.Follow(s.plan, cost)
	}
}

// offer keeps a plan if it is a solution and the best so far, and reports whether it is.
func (s *Solver) offer(plan []int32) bool {
	s.effort += 32 * int64(len(plan)+len(s.problem.Constraints)+len(s.problem.Costs))
	rank, ok := s.referee.Rank(plan)
	if ok = ok && (s.plan == nil || rank.Betters(s.rank)); ok {
		s.plan, s.rank = plan, rank
		s.share()
	}
	return ok
}

func (s *Solver) useTables() {
	t := s.tables
	before := t.Effort()
	t.Run(turn)
	s.effort, s.checks, s.refuted = s.effort+t.Effort()-before, s.checks+t.TakeChecks(), t.Refuted() && s.plan == nil
	if plan := t.TakePlan(); plan != nil {
		s.offer(plan)
	}
	if bound, known := t.Bound(); known && !s.refuted {
		if s.bound = max(s.bound, bound-s.toll*s.rank[priced.Moves]); s.clauses != nil && !s.blind {
			s.clauses.Raise(s.bound)
		}
	}
	if t.Done() {
		s.tables = nil
	}
}

func (s *Solver) useClauses() error {
	c := s.clauses
	before := c.Effort()
	values, err := c.Run(turn)
	s.effort, s.checks, s.refuted = s.effort+c.Effort()-before, s.checks+c.TakeChecks(), c.Refuted()
	switch {
	case err != nil && s.exact:
		s.clauses = nil
	case err != nil:
		return err
	case values != nil && !s.offer(values[:len(s.problem.Domains)]):
		return errors.New("its solver has a fault: it found values that are no solution, or no better than the last")
	case !s.blind:
		s.bound = max(s.bound, c.Bound())
	}
	return nil
}
