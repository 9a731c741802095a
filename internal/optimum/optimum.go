// Package optimum finds the best plan of a problem with costs that one agent holds in full, and proves it.
//
// It settles one criterion after another. For each, three searches take turns and share their plans and
// bounds: package buckets, which suits tables, and package strong from above and from below, which suits
// sums and schedules. All of this is deterministic and proceeds in slices of counted effort.
// docs/algorithms/central.md describes the method.
package optimum

import (
	"errors"

	"github.com/parley-csp/parley/internal/buckets"
	"github.com/parley-csp/parley/internal/priced"
	"github.com/parley-csp/parley/internal/strong"
)

const (
	// turn is the effort that one search has before another may.
	turn = 1 << 16
	// mostRows is the most rows of cost tables that clause learning takes on, if buckets can do without it.
	mostRows = 1 << 16
)

var errFault = errors.New("its solver has a fault: its searches disagree with each other or with the problem")

// A Solver is one optimisation. It is not safe for concurrent use.
type Solver struct {
	problem  *priced.Problem
	referee  *priced.Referee
	criteria []priced.Criterion
	stage    int // in criteria

	tables *buckets.Solver // nil unless they suit this stage and have more to find
	toll   int64           // that they charge for a move
	exact  bool            // they are enough to settle this stage
	shares struct{ tables, clauses int64 }

	first   *strong.Solver  // of the constraints alone; nil once there is a plan
	descent *strong.Descent // takes its place; nil if the costs do not suit clause learning
	ascent  *strong.Ascent  // likewise
	// spent has the effort of each search in this stage. That of first counts as the descent's.
	spent struct{ tables, descent, ascent int64 }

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
	s.first = strong.New(&strong.Problem{Domains: p.Domains, Ranges: p.Ranges, Constraints: p.Constraints}, strong.Goal{})
	if s.lay(); s.exact && len(s.criteria) == 1 && p.Rows() > mostRows {
		return s, nil
	}
	if sums, ok := p.Sums(); ok {
		whole := &strong.Problem{Domains: sums.Domains, Ranges: sums.Ranges, Constraints: sums.Constraints}
		for _, criterion := range s.criteria {
			x, span := sums.Of(criterion)
			whole.Quantities = append(whole.Quantities, strong.Quantity{Span: span, Expr: x, Scope: sums.Scope})
		}
		if s.descent = strong.NewDescent(whole); s.descent != nil {
			s.descent.Aim(0, len(s.criteria) == 1)
			s.ascent = strong.NewAscent(whole)
		}
	}
	return s, nil
}

// lay starts a stage, with tables if they suit it. They cannot hold the parties' own costs down, so with
// fairness they only give a bound.
func (s *Solver) lay() {
	criterion := s.criteria[s.stage]
	s.tables, s.toll, s.exact, s.bound = nil, 0, false, 0
	s.spent.tables, s.spent.descent, s.spent.ascent = 0, 0, 0
	if criterion == priced.Worst {
		s.bound = -priced.Largest
		return
	}
	weights, toll := s.problem.Weights(criterion)
	if s.tables = buckets.New(s.problem, weights); criterion == priced.Total {
		s.toll, s.bound = toll, s.floor
	}
	s.exact = s.tables != nil && !s.tables.Relaxed() && (s.stage == 0 || s.criteria[s.stage-1] != priced.Worst)
	if s.shares.tables, s.shares.clauses = 1, 8; s.exact {
		s.shares.tables, s.shares.clauses = s.tables.Shares()
	}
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
// proved, or the problem is beyond every search. How the work is cut into slices has no effect on the result.
// An error means that the search cannot go on.
func (s *Solver) Run(effort int64) (done bool, err error) {
	for end := s.effort + effort; !s.done && s.effort < end && err == nil; {
		switch clauses := s.first != nil || s.descent != nil; {
		case s.plan != nil && (s.refuted || s.bound > s.cost()):
			return false, errFault
		case s.plan != nil && s.bound == s.cost():
			s.advance()
		case s.refuted || s.tables == nil && !clauses:
			s.done = true
		case s.tables != nil && (!clauses || s.tablesAreDue()):
			s.useTables()
		case s.ascent != nil && s.ascentIsDue():
			s.useAscent()
		case s.first != nil:
			err = s.useFirst()
		default:
			err = s.useDescent()
		}
	}
	return s.done, err
}

func (s *Solver) cost() int64 { return s.rank[s.criteria[s.stage]] }

// tablesAreDue gives clause learning, which is the better at finding one, half the effort until there is a plan.
func (s *Solver) tablesAreDue() bool {
	tables, clauses := s.spent.tables, s.spent.descent+s.spent.ascent
	return tables*s.shares.clauses <= clauses*s.shares.tables && (s.plan != nil || tables <= clauses)
}

// ascentIsDue gives it less effort while there is no plan, or its bound lags.
func (s *Solver) ascentIsDue() bool {
	if s.plan == nil || s.ascent.Bound() < s.bound {
		return 4*s.spent.ascent < s.spent.descent
	}
	return s.spent.ascent < s.spent.descent
}

// advance ends a stage.
func (s *Solver) advance() {
	if s.done = s.stage+1 == len(s.criteria); s.done {
		return
	}
	if s.descent != nil {
		s.ascent.Next(s.cost())
		s.descent.Aim(s.stage+1, s.stage+2 == len(s.criteria))
	}
	s.stage++
	s.lay()
	s.share()
}

// share tells the searches of the best plan.
func (s *Solver) share() {
	if s.tables != nil {
		s.tables.Beat(s.cost() + s.toll*s.rank[priced.Moves])
	}
	if s.first = nil; s.descent != nil {
		s.descent.Follow(s.plan, s.cost())
	}
}

// offer keeps values if they start with a solution that is the best so far, and reports whether they do.
func (s *Solver) offer(values []int32) bool {
	plan := values[:len(s.problem.Domains)]
	s.effort += 16 * int64(len(plan)+len(s.problem.Constraints)+len(s.problem.Costs))
	rank, ok := s.referee.Rank(plan)
	if ok = ok && (s.plan == nil || rank.Betters(s.rank)); ok {
		s.plan, s.rank = plan, rank
		s.share()
	}
	return ok
}

func (s *Solver) raise(bound int64) {
	if s.bound = max(s.bound, bound); s.descent != nil {
		s.descent.Raise(s.bound)
	}
}

func (s *Solver) charge(spent *int64, effort int64, checks int) {
	*spent, s.effort, s.checks = *spent+effort, s.effort+effort, s.checks+checks
}

func (s *Solver) useTables() {
	t := s.tables
	before := t.Effort()
	t.Run(turn)
	s.charge(&s.spent.tables, t.Effort()-before, t.TakeChecks())
	if plan := t.TakePlan(); plan != nil {
		s.offer(plan)
	}
	if bound, known := t.Bound(); t.Refuted() {
		s.refuted = true
	} else if known {
		s.raise(bound - s.toll*s.rank[priced.Moves])
	}
	if t.Done() {
		s.tables = nil
	}
}

func (s *Solver) useFirst() error {
	status, err := s.first.Run(turn)
	s.charge(&s.spent.descent, turn, s.first.TakeChecks())
	if s.refuted = status == strong.Unsatisfiable; status == strong.Solved && !s.offer(s.first.Solution()) {
		return errFault
	}
	return err
}

func (s *Solver) useDescent() error {
	d := s.descent
	before := d.Effort()
	values := d.Run(turn)
	s.charge(&s.spent.descent, d.Effort()-before, d.TakeChecks())
	if s.raise(d.Bound()); values != nil && !s.offer(values) {
		return errFault
	}
	return nil
}

func (s *Solver) useAscent() {
	a := s.ascent
	before := a.Effort()
	values := a.Run(turn)
	s.charge(&s.spent.ascent, a.Effort()-before, a.TakeChecks())
	if s.refuted = a.Refuted(); values != nil {
		s.offer(values)
	}
	s.raise(a.Bound())
}
