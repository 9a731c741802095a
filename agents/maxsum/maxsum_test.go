package maxsum

import (
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents/dpop"
	"github.com/parley-csp/parley/agents/internal/garble"
	"github.com/parley-csp/parley/agents/internal/searchtest"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
)

var runs = []searchtest.Run{
	{Algorithm: Algorithm, Options: map[string]string{"rounds": "20"}},
	{Algorithm: Algorithm, Options: map[string]string{"rounds": "20", "damping": "0"}, Seed: 1 << 16},
}

func TestAgreesWithBruteForce(t *testing.T) {
	for _, run := range runs {
		run.AgreesOnCosts(t, 24)
	}
}

func TestIsExactOnATree(t *testing.T) {
	for seed := range uint64(8) {
		p := searchtest.Weighted(12, 4, 11, seed)
		for c := range p.Costs {
			p.Costs[c].Scope = []int{c + 1, c / 2}
		}
		p = searchtest.Share(p, 12/int(1+seed%4))
		if got, want := runs[1].Cost(t, p), (searchtest.Run{Algorithm: dpop.Algorithm}).Cost(t, p); got != want {
			t.Errorf("seed %d: got %d, want %d", seed, got, want)
		}
	}
}

func TestDampingHelpsOnCycles(t *testing.T) {
	p := searchtest.Weighted(25, 6, 90, 1)
	cost := func(damping string) int64 {
		return searchtest.Run{Algorithm: Algorithm, Options: map[string]string{"rounds": "200", "damping": damping}}.Cost(t, p)
	}
	if damped, plain := cost("90"), cost("0"); damped >= plain {
		t.Errorf("the cost is %d with damping, and %d without", damped, plain)
	}
}

func TestSaysWhatItExcludesAndRefutesWhenNoValueIsLeft(t *testing.T) {
	p := searchtest.Colouring(3, 2, [][2]int{{0, 1}, {1, 2}})
	p.Variables[0].Exclude, p.Variables[2].Exclude = []problem.Value{problem.Int(1)}, []problem.Value{problem.Int(2)}
	const want = "A1 -> A2 q vectors={(costs=({x1 in 1..2}: {forbidden, 0}))} allowed={x1=2} excluded={x1=1}"
	if got := strings.Join(runs[0].Transcript(t, p, "q"), "\n"); !strings.Contains(got, want) {
		t.Errorf("got:\n%s", got)
	}
	if got := runs[0].Solve(t, p).Status; got != record.Unsatisfiable {
		t.Errorf("got %s", got)
	}
}

// The sum has 2^24 combinations, and the costs alone would have every variable at 1.
func TestHeedsAConstraintTooWideToMinimiseOver(t *testing.T) {
	p, sum := searchtest.Variables(24, 2), problem.Apply(problem.OpAdd)
	p.Objective.Sense, p.Constraints = problem.Minimise, make([]problem.Constraint, 1)
	for x := range p.Variables {
		sum.Args, p.Constraints[0].Scope = append(sum.Args, problem.Var(x)), append(p.Constraints[0].Scope, x)
		p.Costs = append(p.Costs, problem.Cost{Scope: []int{x}, Function: problem.Var(0)})
	}
	p.Constraints[0].Relation = problem.Apply(problem.OpGt, sum, problem.Const(problem.Int(24)))
	if cost := runs[0].Cost(t, p); cost <= 24 {
		t.Errorf("the cost is %d", cost)
	}
}

func TestSurvivesForgeries(t *testing.T) { garble.SurvivesForgeries(t, runs[0], 60) }

func FuzzStep(f *testing.F) { garble.Fuzz(f, runs[0]) }

// DSA's mean on this class is near 6,000.
func TestBeatsDSAOnRandomCosts(t *testing.T) {
	if mean := (searchtest.Run{Algorithm: Algorithm, Options: map[string]string{"rounds": "800"}}).MeanOnRandomCosts(t); mean > 5800 {
		t.Errorf("the mean is %d", mean)
	}
}
