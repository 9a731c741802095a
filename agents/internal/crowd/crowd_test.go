package crowd_test

import (
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/agents/auto"
	"github.com/parley-csp/parley/agents/central"
	"github.com/parley-csp/parley/agents/dsa"
	"github.com/parley-csp/parley/agents/internal/crowd"
	"github.com/parley-csp/parley/agents/internal/garble"
	"github.com/parley-csp/parley/agents/internal/searchtest"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

var betweenVariables = map[string]string{"between": "variables"}

// unranked is the default algorithm, but is given no problem that it would pass on to the parties.
var unranked = func() *agents.Algorithm {
	algorithm := *auto.Auto
	algorithm.Ranks = false
	return &algorithm
}()

func cases(n int) int {
	switch {
	case testing.Short():
		return max(n/5, 1)
	case os.Getenv("PARLEY_TEST_THOROUGH") != "":
		return 5 * n
	}
	return n
}

func TestAgreesWithBruteForce(t *testing.T) {
	verdicts := agenttest.CheckCosts(t, unranked, betweenVariables, 0, cases(200))
	if t.Log(verdicts); verdicts[record.Solved] == 0 || verdicts[record.Unsatisfiable] == 0 {
		t.Error("the verdicts are one-sided")
	}
}

func TestPausesForgettingAndNarrowBeamsLoseNothing(t *testing.T) {
	for i, cells := range []int{0, 200, 1 << 20} {
		crowd.LowerLimits(t, cells, 1+i)
		agenttest.CheckCosts(t, unranked, betweenVariables, uint64(i+1)*1_000_000, cases(40))
	}
}

// knotty has shared and private costs, constraints, exclusions, a maximum, and agents with several variables.
func knotty(seed uint64) *problem.Problem {
	const n = 12
	random, p := rand.New(rand.NewPCG(seed, 1)), searchtest.Weighted(n, 3, 20, seed)
	p.Constraints = searchtest.Colouring(n, 3, searchtest.Edges(n, 8, true, seed+1)).Constraints
	highest := problem.Apply(problem.OpMax, problem.Var(0), problem.Var(1), problem.Var(2), problem.Var(3))
	p.Costs = append(p.Costs, problem.Cost{Scope: random.Perm(n)[:4], Function: problem.Apply(problem.OpMul, problem.Const(problem.Int(40)), highest)})
	p = searchtest.Share(p, 6+random.IntN(7))
	for i := range 3 {
		p.Costs[i].Private, p.Costs[i].Owner = true, p.Variables[p.Costs[i].Scope[0]].Owner
	}
	p.Variables[random.IntN(n)].Exclude = []problem.Value{problem.Int(1)}
	return p
}

func TestAgreesWithACentralSolverOnLargerProblems(t *testing.T) {
	crowd.LowerLimits(t, 1<<20, 8)
	for seed := range uint64(cases(10)) {
		p := knotty(seed)
		got := searchtest.Run{Algorithm: auto.Auto, Options: betweenVariables, Seed: seed, Skew: int(seed % 4)}.Cost(t, p)
		if want := (searchtest.Run{Algorithm: central.Algorithm}).Cost(t, p); got != want {
			t.Errorf("seed %d: the plan costs %d, want %d", seed, got, want)
		}
	}
}

func TestWhatTheWholeProblemShiftsTellsNothingPrivate(t *testing.T) {
	run, p := searchtest.Run{Algorithm: auto.Auto, Options: betweenVariables}, searchtest.Weighted(10, 4, 20, 1)
	p.Constraints = searchtest.Colouring(10, 4, searchtest.Edges(10, 6, true, 2)).Constraints
	public := run.Transcript(t, p, "shift")
	for x := range p.Variables {
		p.Variables[x].Exclude = []problem.Value{problem.Int(int64(1 + x%4))}
		p.Costs = append(p.Costs, problem.Cost{Scope: []int{x}, Function: problem.Var(0), Private: true, Owner: problem.AgentID(x)})
	}
	private := run.Transcript(t, p, "shift")
	slices.Sort(public)
	if slices.Sort(private); len(public) == 0 || !slices.Equal(public, private) {
		t.Errorf("without private data:\n%s\nand with it:\n%s", strings.Join(public, "\n"), strings.Join(private, "\n"))
	}
}

// after returns the standing after so many cycles.
func after(t *testing.T, cycles int, algorithm *agents.Algorithm, options map[string]string, p *problem.Problem) wire.Standing {
	n, err := agenttest.NewNetwork(algorithm, options, p, 1)
	if err != nil {
		t.Fatal(err)
	}
	for err = n.Start(); err == nil && cycles > 0; cycles-- {
		err = n.Cycle()
	}
	if s := n.Runner.Standing(); err != nil || !s.HasPlan(len(p.Agents)) {
		t.Fatalf("%s has no plan: %v", algorithm.Name, err)
	}
	return n.Runner.Standing()
}

func TestBeatsDSAOnRandomCosts(t *testing.T) {
	var ours, theirs int64
	for seed := range uint64(cases(1)) {
		p := searchtest.Weighted(70, 10, 70*69/20, seed)
		ours, theirs = ours+after(t, 800, auto.Auto, nil, p).Cost, theirs+after(t, 800, dsa.Algorithm, nil, p).Cost
	}
	// One problem varies by some points around the mean, which is 13%.
	if t.Log(ours, theirs); ours*100 > theirs*93 {
		t.Errorf("the plans cost %d, and those of DSA %d", ours, theirs)
	}
}

func TestALoneAgentWorksInShortSteps(t *testing.T) {
	runner := searchtest.Run{Algorithm: auto.Auto, Options: betweenVariables}.NewRunner(t, searchtest.Share(searchtest.Weighted(60, 10, 200, 1), 1))
	for range 20 {
		if step, err := runner.Step(0, nil); err != nil || step.Outcome != record.Resumes || step.Checks > 5_000_000 {
			t.Fatalf("%+v, %v", step, err)
		}
	}
	if step, err := runner.Finish(0); err != nil || step.Outcome != record.Resumes {
		t.Fatalf("%+v, %v", step, err)
	}
	if step, err := runner.Step(0, nil); err != nil || step.Outcome != record.Waits || !runner.Standing().HasPlan(1) {
		t.Fatalf("after Finish: %+v, %v", step, err)
	}
}

var forgeable = searchtest.Run{Algorithm: auto.Auto, Options: betweenVariables, Costs: true}

func TestSurvivesForgeries(t *testing.T) {
	garble.SurvivesForgeries(t, forgeable, cases(150))
	crowd.LowerLimits(t, 1<<20, 4)
	garble.SurvivesForgeries(t, forgeable, cases(150))
}

func FuzzStep(f *testing.F) { garble.Fuzz(f, forgeable) }
