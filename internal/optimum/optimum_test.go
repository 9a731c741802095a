package optimum

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/parley-csp/parley/internal/priced"
	"github.com/parley-csp/parley/schemas/problem"
)

func number(n int64) *problem.Expr { return problem.Const(problem.Int(n)) }

func variables(count int, size int64) *priced.Problem {
	domain, _ := problem.Range(0, size-1)
	return &priced.Problem{
		Domains: slices.Repeat([]*problem.Domain{domain}, count),
		Ranges:  slices.Repeat([][]problem.Interval{{{Last: int32(size - 1)}}}, count),
	}
}

// job returns a small problem whose preferences clash. In some, three variables are too wide to list a cost of.
func job(seed uint64) *priced.Problem {
	r, count, size := rand.New(rand.NewPCG(seed, 0)), 6, int64(4)
	if seed%5 == 0 {
		count, size = 3, 17
	}
	p, a, b, c := variables(count, size), problem.Var(0), problem.Var(1), problem.Var(2)
	value := func() *problem.Expr { return number(r.Int64N(size)) }
	for range r.IntN(2 * count) {
		relation := []*problem.Expr{
			problem.Apply(problem.OpNe, a, b), problem.Apply(problem.OpLe, a, problem.Apply(problem.OpAdd, b, value())),
			problem.Apply(problem.OpGe, problem.Apply(problem.OpAdd, a, b, c), value()),
		}[r.IntN(3)]
		p.Constraints = append(p.Constraints, problem.Constraint{Scope: r.Perm(count)[:2+min(len(relation.Args[0].Args), 1)], Relation: relation})
	}
	for range 2 + r.IntN(3*count) {
		cost := problem.Cost{Scope: r.Perm(count)[:3], Private: r.IntN(2) == 0, Owner: problem.AgentID(r.IntN(3))}
		cost.Function = problem.Apply(problem.OpMul, number(r.Int64N(12)-3), []*problem.Expr{
			problem.Apply(problem.OpNe, a, value()), problem.Apply(problem.OpAbs, problem.Apply(problem.OpSub, a, value())), a,
			problem.Apply(problem.OpMax, a, b, c), problem.Apply(problem.OpLt, a, b),
			problem.Apply(problem.OpRem, a, problem.Apply(problem.OpAdd, b, c, number(1))),
		}[r.IntN(6)])
		if r.IntN(8) == 0 {
			cost.Function = &problem.CostTable{Cells: []problem.Value{value().Value, value().Value, value().Value}, Costs: []int64{r.Int64N(40) - 30}, Default: 2}
		}
		p.Costs = append(p.Costs, cost)
	}
	for x := 0; x < count && seed%3 == 0; x++ {
		p.Costs = append(p.Costs, problem.Cost{Scope: []int{x}, Function: problem.Apply(problem.OpNe, a, value()), Private: true, Move: true})
	}
	p.Fair = seed%4 == 0
	return p
}

func bruteForce(p *priced.Problem) (best priced.Rank, solvable bool) {
	referee, plan := p.Referee(), make([]int32, len(p.Domains))
	var try func(x int)
	try = func(x int) {
		if x < len(plan) {
			for _, plan[x] = range p.Allowed(x) {
				try(x + 1)
			}
		} else if rank, ok := referee.Rank(plan); ok && (!solvable || rank.Betters(best)) {
			best, solvable = rank, true
		}
	}
	try(0)
	return best, solvable
}

func TestEachSearchAloneAndAllTogetherAgreeWithBruteForce(t *testing.T) {
	cases := uint64(120)
	if testing.Short() {
		cases = 30
	}
	for seed := range cases {
		p := job(seed)
		best, solvable := bruteForce(p)
		for name, use := range map[string]func(*Solver) error{
			"all": func(s *Solver) error { _, err := s.Run(1); return err },
			"descent": func(s *Solver) error {
				if s.first != nil {
					return s.useFirst()
				}
				return s.useDescent()
			},
			"ascent": func(s *Solver) error { s.useAscent(); return nil },
		} {
			s, err := New(p)
			for turns := 0; err == nil && !s.done && !s.refuted; turns++ {
				if criterion := s.criteria[s.stage]; turns > 10_000 || solvable && s.bound > best[criterion] {
					t.Fatalf("seed %d, %s: after %d turns the bound is %d, and the best is %v", seed, name, turns, s.bound, best)
				} else if s.plan != nil && s.bound == s.cost() {
					s.advance()
				} else {
					err = use(s)
				}
			}
			if bound, known := s.Bound(); err != nil || s.Refuted() == solvable || solvable && (s.rank != best || !known || bound != best[priced.Total]) {
				t.Fatalf("seed %d, %s: found %v with the bound %d, and the best is %v: %v", seed, name, s.rank, bound, best, err)
			}
		}
	}
}

// queue has so many people each want the first of as many places, and pay for each place further back.
func queue(people int) *priced.Problem {
	p := variables(people, int64(people))
	for x := range people {
		p.Costs = append(p.Costs, problem.Cost{Scope: []int{x}, Function: problem.Apply(problem.OpMul, number(int64(x+1)), problem.Var(0))})
		for y := range x {
			p.Constraints = append(p.Constraints, problem.Constraint{Scope: []int{y, x}, Relation: problem.Apply(problem.OpNe, problem.Var(0), problem.Var(1))})
		}
	}
	return p
}

func TestSlicesHaveNoEffectOnTheResult(t *testing.T) {
	var checks []int
	for _, slice := range []int64{1, 1 << 40} {
		s, err := New(queue(9))
		for done := false; !done && err == nil; {
			done, err = s.Run(slice)
		}
		if plan, cost := s.Plan(); err != nil || cost != 120 || !slices.Equal(plan, []int32{8, 7, 6, 5, 4, 3, 2, 1, 0}) {
			t.Fatal(plan, cost, err)
		}
		checks = append(checks, s.TakeChecks())
	}
	if checks[0] != checks[1] {
		t.Errorf("the checks differ: %v", checks)
	}
}

func TestACostThatNoSearchCanHoldEndsOnAPlanWithNoProof(t *testing.T) {
	p := variables(2, 100_000)
	square := problem.Apply(problem.OpPow, problem.Apply(problem.OpSub, problem.Var(0), problem.Var(1)), number(2))
	p.Costs = []problem.Cost{{Scope: []int{0, 1}, Function: problem.Apply(problem.OpNeg, square)}}
	s, err := New(p)
	if err != nil {
		t.Fatal(err)
	}
	done, err := s.Run(1 << 30)
	plan, cost := s.Plan()
	if bound, _ := s.Bound(); !done || err != nil || plan == nil || bound > -99_999*99_999 || bound >= cost {
		t.Errorf("done is %t with the plan %v at %d and the bound %d: %v", done, plan, cost, bound, err)
	}
}
