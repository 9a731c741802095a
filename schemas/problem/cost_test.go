package problem_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/problem"
)

// priced returns two agents with x and y from 0 to 3, and the costs.
func priced(t *testing.T, costs ...problem.Cost) *problem.Problem {
	t.Helper()
	d, err := problem.Range(0, 3)
	if err != nil {
		t.Fatal(err)
	}
	return &problem.Problem{
		Agents: []problem.Agent{{Name: "a"}, {Name: "b"}}, Objective: problem.Objective{Sense: problem.Minimise}, Costs: costs,
		Variables: []problem.Variable{{Name: "x", Domain: d}, {Name: "y", Owner: 1, Domain: d}},
	}
}

func TestATotalIsShownExactlyInTheFilesSense(t *testing.T) {
	for want, c := range map[string]struct {
		problem.Objective
		total int64
	}{
		"0":           {problem.Objective{Sense: problem.Maximise, Decimals: 2}, 0},
		"100":         {problem.Objective{Sense: problem.Minimise}, 100},
		"-0.1":        {problem.Objective{Sense: problem.Minimise, Decimals: 3}, -100},
		"20":          {problem.Objective{Sense: problem.Maximise, Decimals: 1}, -200},
		"-375337.536": {problem.Objective{Sense: problem.Maximise, Decimals: 9}, 375337536000000},
	} {
		if got := c.Show(c.total); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestACostThatCouldOverflowOrLackAValueIsRefused(t *testing.T) {
	x, y, n := problem.Var(0), problem.Var(1), func(n int64) *problem.Expr { return problem.Const(problem.Int(n)) }
	half := problem.Apply(problem.OpMul, x, n(problem.MaxCost/5))
	zero := []problem.Value{problem.Int(0), problem.Int(0)}
	for want, functions := range map[string][]problem.Function{
		"past the limit":    {half, half},
		"division by zero":  {problem.Apply(problem.OpFloorDiv, x, y)},
		"with a string":     {problem.Apply(problem.OpIf, x, y, problem.Const(problem.Text("mon")))},
		"in row 2":          {&problem.CostTable{Cells: slices.Concat(zero, zero), Costs: []int64{1, 2}}},
		"for 1 rows":        {&problem.CostTable{Cells: zero[:1], Costs: []int64{1}}},
		"may have no numbe": {problem.Apply(problem.OpElement, x, y, y)},
	} {
		p := priced(t)
		for _, f := range functions {
			p.Costs = append(p.Costs, problem.Cost{Scope: []int{0, 1}, Function: f, Line: 7})
		}
		if err := p.Validate(); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "line 7") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestASharedSumJoinsNobodyAndAPrivateCostMakesACopy(t *testing.T) {
	sum := problem.Apply(problem.OpMul, problem.Const(problem.Int(3)), problem.Apply(problem.OpSub, problem.Var(0), problem.Var(1)))
	parts := priced(t, problem.Cost{Scope: []int{0, 1}, Function: sum}).Split()
	if len(parts[0].Neighbours()) > 0 || parts[0].Pricer().Price(0, []int32{2}) != 6 || parts[1].Pricer().Price(0, []int32{2}) != -6 {
		t.Errorf("the parts are %+v and %+v", parts[0], parts[1])
	}
	p := priced(t, problem.Cost{Scope: []int{0, 1}, Function: problem.Apply(problem.OpMax, problem.Var(0), problem.Var(1)), Private: true, Owner: 1})
	parts = p.Split()
	if len(parts[0].Costs) > 0 || !parts[1].Variables[1].Copy || parts[1].Validate() != nil || len(p.Public().Costs) > 0 || p.Public().Split()[1].Own() != 2 {
		t.Errorf("the parts are %+v and %+v", parts[0], parts[1])
	}
}

func TestKeepingCountsAValueThatIsGoneAsMoved(t *testing.T) {
	p := priced(t, problem.Cost{Scope: []int{1}, Function: problem.Var(0), Private: true, Owner: 1})
	p = p.Keeping(problem.Assignment{"x": problem.Int(9), "y": problem.Int(2), "gone": problem.Int(1)})
	score := p.Score(problem.Assignment{"x": problem.Int(0), "y": problem.Int(2)})
	if err := p.Validate(); err != nil || !slices.Equal(score.Moved, []string{"x"}) || score.Cost != 2 || score.Own[1] != 2 {
		t.Errorf("the score is %+v: %v", score, err)
	}
}
