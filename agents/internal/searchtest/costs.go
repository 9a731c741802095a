package searchtest

import (
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
)

func thorough() bool { return os.Getenv("PARLEY_TEST_THOROUGH") != "" && !testing.Short() }

// Weighted returns n variables of d values, with a table of costs from 1 to 100 on each of m pairs.
func Weighted(n, d, m int, seed uint64) *problem.Problem {
	p, random := Variables(n, d), rand.New(rand.NewPCG(seed, 7))
	p.Objective.Sense = problem.Minimise
	for _, edge := range Edges(n, m, false, seed) {
		table := &problem.CostTable{Default: 1}
		for i := range int64(d * d) {
			table.Cells = append(table.Cells, problem.Int(1+i/int64(d)), problem.Int(1+i%int64(d)))
			table.Costs = append(table.Costs, 1+random.Int64N(100))
		}
		p.Costs = append(p.Costs, problem.Cost{Scope: edge[:], Function: table})
	}
	return p
}

// Cost runs an optimiser to its end, and returns the cost of its plan, which must be the one reported.
func (r Run) Cost(t testing.TB, p *problem.Problem) int64 {
	t.Helper()
	runner := r.Solve(t, p).Runner
	values, _ := runner.Confirm()
	cost := p.Score(p.Directory().Assignment(values)).Cost
	if s := runner.Standing(); !s.HasPlan(len(p.Agents)) || s.Cost != cost {
		t.Fatalf("%s %v: the plan costs %d, and the standing is %+v", r.Algorithm.Name, r.Options, cost, s)
	}
	return cost
}

// MeanOnRandomCosts returns the mean cost on the papers' class of 70 agents, 10 values and density 0.1.
// It takes one problem, or 5 in a thorough test.
func (r Run) MeanOnRandomCosts(t *testing.T) (mean int64) {
	problems := uint64(1)
	if thorough() {
		problems = 5
	}
	for r.Seed = range problems {
		mean += r.Cost(t, Weighted(70, 10, 70*69/20, r.Seed))
	}
	mean /= int64(problems)
	t.Logf("%s %v: a mean of %d over %d", r.Algorithm.Name, r.Options, mean, problems)
	return mean
}

// AgreesOnCosts compares an optimiser with brute force on so many problems with costs, and half as many
// without. A short test takes fewer, and a thorough one more.
func (r Run) AgreesOnCosts(t *testing.T, cases int) {
	t.Helper()
	if thorough() {
		cases *= 5
	} else if testing.Short() {
		cases /= 4
	}
	with := agenttest.CheckCosts(t, r.Algorithm, r.Options, r.Seed, cases)
	without := agenttest.Check(t, r.Algorithm, r.Options, r.Seed, cases/2)
	if with[record.Solved] < cases/4 || without[record.Solved] == 0 {
		t.Errorf("%s %v solved too few: %v with costs, and %v without", r.Algorithm.Name, r.Options, with, without)
	}
}

// Transcript runs the agents of p to the end in cycles, and returns a line for each message of some kinds.
func (r Run) Transcript(t testing.TB, p *problem.Problem, kinds ...string) (lines []string) {
	t.Helper()
	n, err := agenttest.NewNetwork(r.Algorithm, r.Options, p, r.Seed)
	if err != nil {
		t.Fatal(err)
	}
	n.Transcript = &strings.Builder{}
	for err = n.Start(); err == nil && !n.Done(); {
		err = n.Cycle()
	}
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(n.Transcript.String()) {
		if words := strings.Fields(line); len(words) > 3 && slices.Contains(kinds, words[3]) {
			lines = append(lines, strings.TrimSpace(line))
		}
	}
	return lines
}
