package parties_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/agents/internal/searchtest"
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
func negotiate(t *testing.T, p *problem.Problem, options map[string]string, watch func(*agenttest.Network, *wire.Content)) (*agenttest.Network, record.Result) {
	t.Helper()
	n, err := agenttest.NewNetwork(algorithm, options, p, 1)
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
		n, result := negotiate(t, p, nil, func(_ *agenttest.Network, content *wire.Content) {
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
		negotiate(t, p, nil, func(n *agenttest.Network, content *wire.Content) {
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

// shifting returns two parties that must cover half of what all their variables could, where one is much
// dearer. Each has n variables from 0 to most. The first party leads.
func shifting(n int, most int64, dear problem.AgentID) *problem.Problem {
	p := &problem.Problem{Agents: []problem.Agent{{Name: "a"}, {Name: "b"}}, Objective: problem.Objective{Sense: problem.Minimise}}
	d, _ := problem.Range(0, most)
	sum, scope := problem.Apply(problem.OpAdd), []int{}
	for x := range 2 * n {
		owner, price := problem.AgentID(x/n), int64(1)
		if owner == dear {
			price = 10
		}
		p.Variables = append(p.Variables, problem.Variable{Name: fmt.Sprint("x", x), Owner: owner, Domain: d})
		p.Costs = append(p.Costs, problem.Cost{Scope: []int{x}, Function: problem.Apply(problem.OpMul, problem.Const(problem.Int(price)), problem.Var(0)), Private: true, Owner: owner})
		sum.Args, scope = append(sum.Args, problem.Var(x)), append(scope, x)
	}
	p.Constraints = []problem.Constraint{{Scope: scope, Relation: problem.Apply(problem.OpEq, sum, problem.Const(problem.Int(int64(n)*most)))}}
	return p
}

func TestAnAnswerThatShowsManyValuesAtOnceDoesNotLoseThePlan(t *testing.T) {
	problems := map[string]*problem.Problem{}
	for dear := range problem.AgentID(2) {
		// A subtotal of 0 shows each of its variables, in an offer or in an award.
		p := shifting(12, 1, dear)
		p.Agents[dear].Policy = problem.Policy{Capped: true, MaxValues: 11}
		problems[fmt.Sprint("subtotal of party ", dear)] = p
		// A cut shows each value below the least that a party can take.
		p = shifting(1, 1000, dear)
		p.Variables = append(p.Variables, problem.Variable{Name: "inner", Owner: dear, Domain: p.Variables[0].Domain})
		above := problem.Apply(problem.OpGe, problem.Var(0), problem.Apply(problem.OpAdd, problem.Var(1), problem.Const(problem.Int(400))))
		p.Constraints = append(p.Constraints, problem.Constraint{Scope: []int{int(dear), 2}, Relation: above, Private: true, Owner: dear})
		p.Agents[dear].Policy = problem.Policy{Capped: true, MaxValues: 300}
		problems[fmt.Sprint("cut of party ", dear)] = p
	}
	for name, p := range problems {
		n, result := negotiate(t, p, offers(0), func(*agenttest.Network, *wire.Content) {})
		if result.Status != record.Solved || *result.Optimal || p.Score(result.Assignment).Cost != n.Runner.Standing().Cost {
			t.Errorf("%s: the run is %s (%s), at %+v", name, result.Status, result.Reason, n.Runner.Standing())
		}
	}
}

// In the simulator the leader hears of nothing while another party searches, which may take longer than a run has left.
func TestAPartyThatIsToldToFinishSearchesNoMore(t *testing.T) {
	p := shifting(12, 1, 1)
	n, err := agenttest.NewNetwork(algorithm, nil, p, 1)
	if err != nil {
		t.Fatal(err)
	}
	for err = n.Start(); err == nil && !n.Runner.Standing().HasPlan(2); {
		err = n.Cycle()
	}
	if err == nil {
		err = n.Finish(1)
	}
	n.Watch = func(m wire.Message, content *wire.Content) error {
		if m.From == 1 && slices.ContainsFunc(content.Data, func(d wire.Datum) bool { return len(d.Bounds)+len(d.Cuts) > 0 }) {
			t.Errorf("it answered: %s", content.Text(p.Directory()))
		}
		return nil
	}
	for err == nil && !n.Done() {
		err = n.Cycle()
	}
	result, fault := n.Result()
	if err != nil || fault != nil || result.Status != record.Solved || p.Score(result.Assignment).Cost != n.Runner.Standing().Cost {
		t.Errorf("the run is %s (%s), at %+v: %v, %v", result.Status, result.Reason, n.Runner.Standing(), err, fault)
	}
}

func TestCutsOnTheLeadersOwnCostsAreNotSentAndSoNotCapped(t *testing.T) {
	p := shifting(12, 1, 0)
	p.Agents[0].Policy.MaxCuts = problem.Cap{Set: true}
	n, result := negotiate(t, p, nil, func(*agenttest.Network, *wire.Content) {})
	if s := n.Runner.Standing(); result.Status != record.Solved || s.Cost != 12 || s.Bound != 12 {
		t.Errorf("the run is %s (%s), at %+v", result.Status, result.Reason, s)
	}
}

func TestAPriceForEachUnitIsNotLearntValueByValue(t *testing.T) {
	const most, messages = 1_000_000, 400
	for fair, want := range map[bool]int64{false: most, true: 1_818_181} {
		p := shifting(1, most, 1)
		p.Objective.Fair = fair
		outcome := searchtest.Run{Algorithm: algorithm, Seed: 1, Limit: messages}.Solve(t, p)
		if s := outcome.Runner.Standing(); outcome.Status != record.Solved || s.Cost != want || s.Bound != want {
			t.Errorf("fair %v: the run is %s after %d cycles, at %+v", fair, outcome.Status, outcome.Cycles, s)
		}
	}
}

func TestTangentsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(count() / 20) {
		p, r := shifting(1, 70, 1), rand.New(rand.NewPCG(seed, 7))
		number := func(lo, hi int64) *problem.Expr { return problem.Const(problem.Int(lo + r.Int64N(hi-lo+1))) }
		line := func() *problem.Expr {
			return problem.Apply(problem.OpMul, number(-3, 3), problem.Apply(problem.OpSub, problem.Var(0), number(0, 70)))
		}
		for c := range p.Costs {
			bent := problem.Apply([]problem.Op{problem.OpMax, problem.OpMin}[r.IntN(2)], line(), line())
			p.Costs[c].Function = problem.Apply(problem.OpAdd, problem.Apply(problem.OpMul, number(-2, 2), bent),
				problem.Apply(problem.OpMul, number(-1, 4), problem.Apply(problem.OpAbs, line())))
		}
		// An even seed lets the run go on to its proof.
		if _, err := agenttest.Trial(algorithm, nil, p, 2*seed); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}
