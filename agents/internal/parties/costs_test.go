package parties_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

func TestCostsBoundsAndMovesAgreeWithBruteForce(t *testing.T) {
	for _, n := range []int{0, 10} {
		if verdicts := agenttest.CheckCosts(t, algorithm, offers(n), uint64(n)<<20, count()/2); verdicts[record.Solved] < count()/4 {
			t.Errorf("too few problems have a plan: %v", verdicts)
		}
	}
}

// pricedJob adds to a job private preferences, private sums and a makespan, and sometimes ranks.
func pricedJob(seed uint64) *problem.Problem {
	p, r := job(seed), rand.New(rand.NewPCG(seed, 6))
	p.Objective.Sense, p.Constraints = problem.Minimise, p.Constraints[r.IntN(len(p.Constraints)):]
	number := func(lo, hi int64) *problem.Expr { return problem.Const(problem.Int(lo + r.Int64N(hi-lo+1))) }
	earlier := problem.Assignment{}
	for x, variable := range p.Variables {
		earlier[variable.Name] = variable.Domain.At(r.Int32N(int32(variable.Domain.Len())))
		wish := problem.Apply([]problem.Op{problem.OpSub, problem.OpNe, problem.OpLt}[r.IntN(3)], problem.Var(0), number(0, 3))
		if r.IntN(3) > 0 {
			p.Costs = append(p.Costs, problem.Cost{Scope: []int{x}, Function: problem.Apply(problem.OpMul, number(-9, 20), wish), Private: true, Owner: variable.Owner})
		}
	}
	for range r.IntN(3) {
		c := problem.Cost{Scope: r.Perm(len(p.Variables))[:2+r.IntN(2)]}
		latest := problem.Apply(problem.OpMax)
		for i := range c.Scope {
			latest.Args = append(latest.Args, problem.Apply(problem.OpAdd, problem.Var(i), number(0, 3)))
		}
		c.Function = problem.Apply(problem.OpMul, number(-2, 9), latest)
		p.Costs = append(p.Costs, c)
	}
	if p.Objective.Fair = r.IntN(4) == 0; r.IntN(4) == 0 {
		return p.Keeping(earlier)
	}
	return p
}

func TestPricedJobsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(count() / 2) {
		p, plans := pricedJob(seed), 1
		for _, x := range p.Variables {
			plans *= x.Domain.Len()
		}
		if plans > 10_000 { // for brute force's sake
			continue
		}
		if _, err := agenttest.Trial(algorithm, offers(int(seed%3)), p, seed); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

// negotiate runs a problem to its end, and shows each message to watch.
func negotiate(t *testing.T, p *problem.Problem, watch func(*agenttest.Network, *wire.Content)) (*agenttest.Network, record.Result) {
	t.Helper()
	n, err := agenttest.NewNetwork(algorithm, nil, p, 1)
	if err != nil {
		t.Fatal(err)
	}
	n.Watch = func(_ wire.Message, content *wire.Content) error {
		watch(n, content)
		return nil
	}
	for err = n.Start(); err == nil && !n.Done(); {
		err = n.Cycle()
	}
	result, fault := n.Result()
	if err != nil || fault != nil {
		t.Fatal(err, fault)
	}
	return n, result
}

func TestACapEndsTheSearchOnTheBestPlanAndDoesNotLoseIt(t *testing.T) {
	unproved := 0
	for seed := range uint64(count() / 2) {
		p := pricedJob(seed)
		for a := range p.Agents {
			switch policy, most := &p.Agents[a].Policy, int(seed/3%12); seed % 3 {
			case 0:
				policy.MaxCuts = problem.Cap{Set: true, Most: most / 3}
			case 1:
				policy.Capped, policy.MaxValues = true, most+2
			default:
				policy.MaxSubtotals = problem.Cap{Set: true, Most: most + 2}
			}
		}
		// A cap may be too low even to agree on the first plan.
		bettering := false
		n, result := negotiate(t, p, func(_ *agenttest.Network, content *wire.Content) {
			bettering = bettering || slices.ContainsFunc(content.Data, func(d wire.Datum) bool { return d.Name == "budgets" && len(d.Bounds) > 0 })
		})
		if bettering && n.Runner.Standing().HasPlan(len(p.Agents)) && result.Status != record.Solved {
			t.Fatalf("seed %d: there was a plan, but the run is %s: %s", seed, result.Status, result.Reason)
		}
		if result.Status == record.Solved && !*result.Optimal {
			unproved++
		}
	}
	if unproved == 0 {
		t.Error("no cap ever bit")
	}
}

func TestNoCutOnCostsIsSentBeforeThereIsAPlanToBetter(t *testing.T) {
	cuts := 0
	for seed := range uint64(count() / 5) {
		p := pricedJob(seed)
		if p.Objective.Keep { // an opening says that leaving an earlier value is a move
			continue
		}
		negotiate(t, p, func(n *agenttest.Network, content *wire.Content) {
			if slices.ContainsFunc(content.Data, func(d wire.Datum) bool { return d.Role == wire.Priced && len(d.Cuts) > 0 }) {
				if cuts++; n.Runner.Standing().Planned == 0 {
					t.Errorf("seed %d: %s", seed, content.Text(p.Directory()))
				}
			}
		})
	}
	if cuts == 0 {
		t.Error("no cut was sent")
	}
}
