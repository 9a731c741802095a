package syncbb

import (
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents/dpop"
	"github.com/parley-csp/parley/agents/internal/garble"
	"github.com/parley-csp/parley/agents/internal/searchtest"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

var runs = []searchtest.Run{{Algorithm: Algorithm}, {Algorithm: Algorithm, Options: map[string]string{"order": "file"}, Seed: 1 << 16}}

func TestAgreesWithBruteForce(t *testing.T) {
	for _, run := range runs {
		run.AgreesOnCosts(t, 48)
	}
}

func TestAgreesWithDPOPOnLargerProblems(t *testing.T) {
	for seed := range uint64(12) {
		p, run := searchtest.Share(searchtest.Weighted(10, 3, 18, seed), 1+int(seed%4)*3), runs[seed%2]
		run.Skew = int(seed % 3)
		if got, want := run.Cost(t, p), (searchtest.Run{Algorithm: dpop.Algorithm}).Cost(t, p); got != want {
			t.Errorf("seed %d: got %d, want %d", seed, got, want)
		}
	}
}

// The costs are x1 and -3 * x2, whose floors are 1 and -9. Nothing can go with x1 = 1, and x1 = 3 alone reaches the bound.
func TestPrunesByTheBoundWithNegativeCosts(t *testing.T) {
	p := searchtest.Variables(2, 3)
	p.Variables[1].Exclude = []problem.Value{problem.Int(1), problem.Int(2)}
	twice := problem.Apply(problem.OpGe, problem.Apply(problem.OpMul, problem.Var(0), problem.Const(problem.Int(2))), problem.Var(1))
	p.Constraints = []problem.Constraint{{Scope: []int{0, 1}, Relation: twice}}
	p.Objective.Sense, p.Costs = problem.Minimise, []problem.Cost{
		{Scope: []int{0}, Function: problem.Var(0)},
		{Scope: []int{1}, Function: problem.Apply(problem.OpMul, problem.Const(problem.Int(-3)), problem.Var(0))},
	}
	got := runs[1].Transcript(t, p, "forward", "back", "nogood", "optimal")
	want := []string{
		"A1 -> A2 forward earlier={} own={x1=1} cost=0 floor=1 bound=forbidden agents=1",
		"A2 -> A1 nogood path={x1=1}",
		"A1 -> A2 forward earlier={} own={x1=2} cost=1 floor=1 bound=forbidden agents=1",
		"A2 -> A1 back bound=1",
		"A1 -> A2 optimal",
	}
	if cost := runs[1].Cost(t, p); cost != -7 || !slices.Equal(got, want) {
		t.Errorf("a cost of %d, after:\n%s", cost, strings.Join(got, "\n"))
	}
}

// A4 blames only x1, so A3 and A2 try no other value.
func TestJumpsBackUntilThereIsAPlan(t *testing.T) {
	p := searchtest.Colouring(4, 3, [][2]int{{0, 1}, {1, 2}, {0, 3}})
	p.Variables[3].Exclude = []problem.Value{problem.Int(2), problem.Int(3)}
	want := []string{"A4 -> A3 nogood path={x1=1}", "A3 -> A2 nogood path={x1=1}", "A2 -> A1 nogood path={x1=1}"}
	if got := runs[1].Transcript(t, p, "nogood"); !slices.Equal(got, want) {
		t.Errorf("got:\n%s", strings.Join(got, "\n"))
	}
}

func TestALongSearchGoesInShortStepsAndCanFinishOnItsBestPlan(t *testing.T) {
	p := searchtest.Share(searchtest.Weighted(40, 10, 200, 1), 1)
	runner := runs[0].NewRunner(t, p)
	for range 3 {
		if step, err := runner.Step(0, nil); err != nil || step.Outcome != record.Resumes || step.Checks > 1_000_000 {
			t.Fatalf("got %+v, %v", step, err)
		}
	}
	if step, err := runner.Finish(0); err != nil || step.Outcome != record.Waits {
		t.Fatalf("got %+v, %v", step, err)
	}
	values, _ := runner.Confirm()
	if got, want := runner.Standing(), (wire.Standing{Planned: 1, Cost: p.Score(p.Directory().Assignment(values)).Cost}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestSurvivesForgeries(t *testing.T) { garble.SurvivesForgeries(t, runs[0], 200) }

func FuzzStep(f *testing.F) { garble.Fuzz(f, runs...) }
