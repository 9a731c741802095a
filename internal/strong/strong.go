// Package strong solves a constraint problem that one agent holds in full.
//
// It translates the problem for the clause-learning solver of package sat. Small variables get a literal
// for each value, and clauses for what has a compact encoding. Sums and schedules work on bounds, with a
// linear relaxation that counts. A local search runs beside it. A party that negotiates can give it
// wishes, and have it explain those that it cannot meet as cuts.
// All of this is deterministic and proceeds in slices of counted effort.
// docs/algorithms/central.md describes the method.
package strong

import (
	"fmt"
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/sat"
	"github.com/parley-csp/parley/schemas/problem"
)

// A Problem is a set of valid constraints over variables, which are numbered by their place here.
type Problem struct {
	Domains     []*problem.Domain
	Allowed     [][]int32 // by variable: the indices of the values that it may take, in rising order
	Constraints []problem.Constraint
	// Ranges, unless it is nil, takes the place of Allowed.
	Ranges [][]problem.Interval

	// Exposed lists the variables that wishes and cuts may name, by their [linear.Number].
	Exposed []int
	// Quantities are further numbers that they may name. They are numbered after the variables.
	Quantities []Quantity

	// Linked gives the relaxation more rows, which it needs to bound costs.
	Linked bool

	// ByValue keeps to a literal for each value, as the algorithms of the first release did. Their
	// recordings replay only if this search stays the same to the last check.
	ByValue bool
}

// A Quantity is an integer within a span. It has the value of an arithmetic expression, if it has one.
type Quantity struct {
	linear.Span
	Expr  *problem.Expr
	Scope []int // only the positions that Expr has are read
}

// A Goal says which solutions are better. The zero Goal accepts any.
type Goal struct {
	Preferred []int32         // by variable: an allowed value to try first; may be nil
	Costs     []map[int32]int // by variable and value, none negative; it, or any of its rows, may be nil for no cost
	Patience  int64           // the effort to spend on lowering the cost, once there is a solution
}

// Cost returns what it costs to give variable x the value at index v.
func (g *Goal) Cost(x int, v int32) int {
	if g.Costs == nil {
		return 0
	}
	return g.Costs[x][v]
}

// A Status is how far a search has come.
type Status uint8

// A search is Searching until it has one of the two answers.
const (
	Searching Status = iota
	Solved
	Unsatisfiable
)

// Slice is an effort that takes some tens of milliseconds, and so suits one step of an agent.
const Slice = 2_000_000

// mostValues bounds the allowed values of all variables together, each of which takes some 200 bytes.
const mostValues = 10_000_000

// A Solver is one search. It is not safe for concurrent use.
type Solver struct {
	encoder
	goal   Goal
	walker *walker // nil when local search does not suit the problem
	status Status

	wishing
	explaining bool
	refusals   []Cut
	beyond     int64
	rounded    []Wish

	solution  []int32
	numbers   []int64 // like ints
	objective []summand
	stopAt    int64 // the effort at which the best solution so far is good enough
}

// New returns a solver that has done no work yet. It does not modify p or goal.
func New(p *Problem, goal Goal) *Solver {
	s := &Solver{goal: goal}
	own := *p // whose Allowed the encoder may fill in
	p = &own
	s.encoder = encoder{Problem: p, Solver: sat.New(), judge: problem.NewJudge(p.Domains, p.Constraints), goal: &s.goal}
	s.plan()
	s.Guide = s.guide
	if goal.Preferred == nil && goal.Costs == nil && !slices.Contains(s.valued, false) && len(p.Exposed)+len(p.Quantities) == 0 {
		s.walker = newWalker(p, s.judge)
	}
	return s
}

// Run works for about the given effort. How the work is cut into slices has no effect on the result.
// An error means that the search cannot go on.
func (s *Solver) Run(effort int64) (Status, error) {
	if s.size > mostValues {
		return Searching, fmt.Errorf("the variables have %d values in all, more than the %d that one agent can search", s.size, mostValues)
	}
	var err error
	for end := s.spent() + effort; s.status == Searching && err == nil && s.spent() < end; {
		const turn = 1 << 15
		switch {
		case s.Refuted():
			s.exhausted()
		case s.explaining && len(s.jobs) > 0:
			s.work()
		case s.solution != nil && s.Effort() >= s.stopAt:
			s.status = Solved
		case s.solution == nil && s.walker != nil && s.walker.due(s.Effort()):
			if s.walker.walk(turn) {
				err = s.accept(s.walker.values)
			}
		case len(s.jobs) > 0:
			s.work()
		default:
			switch s.Solve(s.Effort() + turn) {
			case sat.Satisfiable:
				err = s.accept(s.model())
			case sat.Unsatisfiable:
				s.exhausted()
			case sat.Unfinished:
			}
		}
	}
	return s.status, err
}

func (s *Solver) spent() int64 {
	if s.walker == nil {
		return s.Effort()
	}
	return s.Effort() + s.walker.effort
}

// Solution returns the index of each variable's value, once Run has reported Solved.
func (s *Solver) Solution() []int32 { return s.solution }

// TakeChecks returns the number of checks since it was last called.
func (s *Solver) TakeChecks() int { return s.judge.TakeChecks() + s.Solver.TakeChecks() }

// exhausted ends the search when there is no solution, or none cheaper than the last.
func (s *Solver) exhausted() {
	if s.status = Solved; s.solution == nil || s.explaining {
		s.status = Unsatisfiable
	}
}

func (s *Solver) model() []int32 {
	values := make([]int32, len(s.Domains))
	s.numbers = make([]int64, len(s.ints))
	for x, lits := range s.lits {
		if s.bounded[x] {
			values[x], _ = s.fixed(x)
		} else {
			values[x] = s.Allowed[x][slices.IndexFunc(lits, s.IsTrue)]
		}
	}
	for x, n := range s.ints {
		if x >= len(values) || s.bounded[x] {
			s.numbers[x] = s.Low(n)
			s.Want(n, s.Low(n))
		}
	}
	s.Spend(s.size)
	return values
}

// accept checks a solution against the constraints themselves, keeps it, and asks for a cheaper one.
func (s *Solver) accept(values []int32) error {
	for c, constraint := range s.Constraints {
		if s.Spend(len(constraint.Scope)); s.judge.Violated(c, values) {
			return fmt.Errorf("its solver has a fault: it found values that violate constraint %d", c+1)
		}
	}
	first := s.solution == nil
	s.solution = values
	cost := 0
	for x, v := range values {
		cost += s.goal.Cost(x, v)
	}
	if cost == 0 {
		s.status = Solved
		return nil
	}
	if first {
		s.later(1, func(int) { s.Assume() }) // values that cost differently are not interchangeable
		s.later(len(values), s.price)
		s.stopAt = s.Effort() + s.goal.Patience
	}
	s.later(1, func(int) { s.atMost(s.objective, int64(cost-1), sat.True) })
	s.later(len(values), s.prefer)
	return nil
}

// price adds the cost of variable x to the objective.
func (s *Solver) price(x int) {
	if s.goal.Costs[x] != nil {
		s.allow(unlimited)
		cost := s.mapped(operand{s.terms[x], sat.True}, func(v problem.Value) (problem.Value, bool) {
			index, _ := s.Domains[x].Index(v)
			return problem.Int(int64(s.goal.Cost(x, index))), true
		})
		s.objective = append(s.objective, summand{1, cost.term})
	}
}
