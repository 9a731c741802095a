package solve_test

import (
	"context"
	"strconv"
	"testing"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/generate"
	"github.com/parley-csp/parley/tools/solve"
)

// unprovable returns a problem on which no run in these tests comes to a proof.
func unprovable(t *testing.T) *problem.Problem {
	t.Helper()
	p, err := generate.Problem("dcop", nil, 1)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func amounts(t *testing.T, result record.Result, err error) (cost, bound float64) {
	t.Helper()
	if err != nil || result.Status != record.Solved || *result.Optimal {
		t.Fatalf("got %s (%s), and want a plan with no proof: %v", result.Status, result.Reason, err)
	}
	cost, _ = strconv.ParseFloat(string(result.Cost), 64)
	bound, _ = strconv.ParseFloat(string(result.Bound), 64)
	return cost, bound
}

func TestAnInterruptEndsOnTheBestPlan(t *testing.T) {
	for _, bus := range []solve.Bus{solve.NATS, solve.Sim} {
		p := unprovable(t)
		ctx, interrupt := context.WithCancel(t.Context())
		var best int64
		result, err := solve.Run(ctx, p, solve.Options{Bus: bus, NoRecord: true, Standing: func(s wire.Standing, _ record.Stats) {
			if s.HasPlan(len(p.Agents)) {
				best = s.Cost
				interrupt()
			}
		}})
		if cost, _ := amounts(t, result, err); cost != float64(best) || p.Score(result.Assignment).Cost != best {
			t.Errorf("on %s the cost is %v, and the best that was reported %d", bus, cost, best)
		}
		interrupt()
	}
}

func TestAGapEndsTheRunButNotOnAPlanPastTheLimit(t *testing.T) {
	const gap = 0.9
	for _, bus := range []solve.Bus{solve.NATS, solve.Sim} {
		p := unprovable(t)
		result, err := solve.Run(t.Context(), p, solve.Options{Bus: bus, NoRecord: true, Gap: gap})
		cost, bound := amounts(t, result, err)
		if cost-bound > gap*cost {
			t.Errorf("on %s the cost is %v and the bound %v", bus, cost, bound)
		}
	}
	near := wire.Standing{Planned: 2, Cost: 100, Bounded: 2, Bound: 99}
	if !near.Suffices(problem.Objective{Limited: true, Limit: 101}, 0.02, 2) || near.Suffices(problem.Objective{Limited: true, Limit: 100}, 0.02, 2) {
		t.Error("a plan must be below the limit to suffice, and need be no more")
	}
}
