package audit_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/audit"
	"github.com/parley-csp/parley/tools/internal/runtest"
	"github.com/parley-csp/parley/tools/solve"
)

// seats has three agents take different seats from 1 to 4, and each pays its seat's number times its own.
// The best plan is 3, 2, 1, for 10.
func seats() *problem.Problem {
	p := runtest.Pigeons(3, 4)
	p.Objective.Sense = problem.Minimise
	for x := range p.Variables {
		price := problem.Apply(problem.OpMul, problem.Const(problem.Int(int64(x+1))), problem.Var(0))
		p.Costs = append(p.Costs, problem.Cost{Scope: []int{x}, Function: price, Private: true, Owner: problem.AgentID(x)})
	}
	return p
}

// tangle has random costs between every two of so many agents.
func tangle(agents, values int) *problem.Problem {
	p, random := runtest.Pigeons(agents, values), rand.New(rand.NewPCG(1, 1))
	for _, c := range p.Constraints {
		table := &problem.CostTable{}
		for i := range values * values {
			table.Cells = append(table.Cells, problem.Int(int64(1+i/values)), problem.Int(int64(1+i%values)))
			table.Costs = append(table.Costs, random.Int64N(100))
		}
		p.Costs = append(p.Costs, problem.Cost{Scope: c.Scope, Function: table})
	}
	p.Objective.Sense, p.Constraints = problem.Minimise, nil
	return p
}

// report changes every standing, and makes the closing agree with the last.
func report(f *runtest.Forgery, standing wire.Standing) {
	for i := range f.Steps {
		if f.Steps[i].Standing != (wire.Standing{}) {
			f.Steps[i].Standing = standing
		}
	}
	f.Result.Appraise(f.Problem.Objective, standing)
}

// seat forges a solution, which is said to be optimal at the given cost.
func seat(cost int64, seats ...int32) func(*runtest.Forgery) {
	return func(f *runtest.Forgery) {
		for i, l := range f.Solution {
			f.Solution[i].Value = seats[l.Var.Agent] - 1
		}
		report(f, wire.Standing{Planned: 3, Cost: cost, Bounded: 3, Bound: cost})
	}
}

func TestAFalseCostBoundOrOptimumFails(t *testing.T) {
	fair, limited := seats(), seats()
	fair.Objective.Fair = true
	limited.Objective.Limit, limited.Objective.Limited = 11, true
	kept := seats().Keeping(problem.Assignment{"x0": problem.Int(1), "x1": problem.Int(2), "x2": problem.Int(2)})
	finish := func(f *runtest.Forgery, at int) {
		f.Steps = slices.Insert(f.Steps, at, record.Step{Agent: f.Steps[0].Agent, Finishes: true})
		f.Cover()
	}
	for _, test := range []struct {
		problem     *problem.Problem
		forge       func(*runtest.Forgery)
		check, says string
	}{
		{seats(), seat(14, 1, 2, 3), "bound", "reported the bound 14, but has a plan that comes to"},
		{seats(), seat(11, 4, 2, 1), "bound", "has a plan that comes to 10"},
		{seats(), seat(10, 4, 2, 1), "cost", "comes to 11, and its agents reported 10"},
		{seats(), func(f *runtest.Forgery) { f.Result.Cost = "9" }, "cost", `the closing has the cost "9"`},
		{seats(), func(f *runtest.Forgery) { f.Result.Bound = "9" }, "bound", `the closing has the bound "9"`},
		{seats(), func(f *runtest.Forgery) { report(f, wire.Standing{Planned: 3, Cost: 10, Bounded: 3, Bound: 11}) }, "bound", "comes to 10"},
		{seats(), func(f *runtest.Forgery) { report(f, wire.Standing{Planned: 2, Cost: 10}) }, "cost", "not every group has reported a plan"},
		{seats(), func(f *runtest.Forgery) {
			report(f, wire.Standing{Planned: 3, Cost: 10, Bounded: 3, Bound: 9})
			*f.Result.Optimal = true
		}, "bound", "the closing says optimal: true"},
		{seats(), func(f *runtest.Forgery) {
			f.Result.Status, f.Solution = record.Undecided, nil
			report(f, wire.Standing{Bounded: 3, Bound: 11})
		}, "bound", "has a plan that comes to 10"},
		{seats(), func(f *runtest.Forgery) {
			f.Result.Status, f.Solution = record.Undecided, nil
			report(f, wire.Standing{Bounded: 3, Bound: 9})
			f.Result.Bound = "10"
		}, "bound", `the closing has the bound "10"`},
		{seats(), func(f *runtest.Forgery) {
			f.Result.Status, f.Solution, f.Steps[len(f.Steps)-1].Outcome = record.Unsatisfiable, nil, record.Refutes
			report(f, wire.Standing{Bounded: 3})
		}, "verdict", "says that there is no solution"},
		{seats(), func(f *runtest.Forgery) { finish(f, 1) }, "termination", "before every group has reported a plan"},
		{seats(), func(f *runtest.Forgery) { finish(f, 0) }, "termination", "before it has started"},
		{seats(), func(f *runtest.Forgery) { finish(f, len(f.Steps)); finish(f, len(f.Steps)) }, "termination", "twice"},
		{runtest.Pigeons(3, 3), func(f *runtest.Forgery) { finish(f, len(f.Steps)) }, "termination", "has no best plan"},
		{fair, seat(13, 2, 4, 1), "bound", "leaves a party with 8, and another leaves none worse off than"},
		{fair, seat(11, 4, 2, 1), "bound", "has a plan that comes to 10"},
		{kept, seat(10, 3, 2, 1), "bound", "moves 2 variables, and another moves only 1"},
		{kept, seat(14, 1, 2, 3), "bound", "has a plan that comes to 13"},
		{limited, seat(11, 4, 2, 1), "cost", "allows only better than 11"},
		{limited, func(f *runtest.Forgery) {
			f.Result.Status, f.Solution = record.Unsatisfiable, nil
			report(f, wire.Standing{Planned: 3, Cost: 11, Bounded: 3, Bound: 11})
		}, "verdict", "rests on a bound that failed"},
		{limited, func(f *runtest.Forgery) {
			f.Result.Status, f.Solution = record.Unsatisfiable, nil
			report(f, wire.Standing{Planned: 3, Cost: 10, Bounded: 3, Bound: 10})
		}, "verdict", "no agent's step does"},
	} {
		t.Run(test.says, func(t *testing.T) {
			f := runtest.Dismantle(t, simulated(t, "central", test.problem))
			if honest := run(t, runtest.Open(t, f.Entries(t)), audit.Options{}); honest.Outcome != audit.Passed {
				t.Fatal(honest)
			}
			test.forge(f)
			if check := failed(t, run(t, runtest.Open(t, f.Entries(t)), audit.Options{}), test.check); !strings.Contains(check.Detail, test.says) {
				t.Error(check.Detail)
			}
		})
	}
}

func TestNoPlanBelowTheLimitIsAVerdictThatPasses(t *testing.T) {
	p := seats()
	p.Objective.Limit, p.Objective.Limited = 10, true
	if report := run(t, simulated(t, "central", p), audit.Options{}); report.Outcome != audit.Passed || report.Status != record.Unsatisfiable {
		t.Errorf("%s:\n%v", report.Status, report)
	}
}

func TestTheBoundOfARunThatWasCutShortIsConfirmedGivenTheEffort(t *testing.T) {
	result, r := runtest.Record(t.Context(), t, tangle(24, 4), solve.Options{Algorithm: "central", Bus: solve.Sim, Gap: 0.2})
	if result.Status != record.Solved || *result.Optimal {
		t.Fatalf("%s at %s, with the bound %s", result.Status, result.Cost, result.Bound)
	}
	if report := run(t, r, audit.Options{}); report.Outcome != audit.Passed || !strings.Contains(report.String(), fmt.Sprint("no plan is better than ", result.Bound)) {
		t.Error(report)
	}
	if report := run(t, r, audit.Options{Effort: 1e-5}); report.Outcome != audit.NotPossible || !strings.Contains(report.String(), "raise --effort") {
		t.Error(report)
	}
}

func TestHonestOptimisationsPass(t *testing.T) {
	for seed := range uint64(12) {
		for _, algorithm := range []string{"central", "auto"} {
			if report := run(t, simulated(t, algorithm, agenttest.RandomCosts(seed, seed%2 == 0)), audit.Options{}); report.Outcome != audit.Passed {
				t.Errorf("%s, seed %d:\n%v", algorithm, seed, report)
			}
		}
	}
}
