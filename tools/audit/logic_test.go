package audit

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

func cases() uint64 {
	if testing.Short() {
		return 300
	}
	return 2000
}

// An agent that has been sent every part must accept exactly the true nogoods, also when it keeps
// those that it has proved.
func TestNogoodsFollowExactlyWhenTheyAreTrue(t *testing.T) {
	verdicts := map[answer]int{}
	for seed := range cases() {
		p := agenttest.RandomProblem(seed)
		parts, oracle, random := p.Split(), agenttest.NewOracle(p), rand.New(rand.NewPCG(seed, 0))
		g := newLogic(p.Directory(), parts, unitEffort)
		for _, part := range parts {
			g.learnPart(0, part)
		}
		for range 12 {
			content := wire.NewContent([]wire.Field{{Type: wire.TypeValues, Role: wire.Nogood}})
			nogood := &content.Data[0].Values
			for _, part := range parts {
				for x, allowed := range part.Allowed {
					if len(allowed) > 0 && random.IntN(3) == 0 {
						*nogood = append(*nogood, problem.Literal{Var: part.Variables[x].ID, Value: allowed[random.IntN(len(allowed))]})
					}
				}
			}
			got := g.follows(t.Context(), 0, *nogood)
			if verdicts[got]++; got == unknown || (got == proved) != (oracle.Verify(content) == nil) {
				t.Fatalf("seed %d: the answer for %v is %d", seed, *nogood, got)
			}
		}
	}
	if verdicts[proved] < 100 || verdicts[disproved] < 100 {
		t.Errorf("the cases are one-sided: %v", verdicts)
	}
}

// only returns p with just the causes of a conflict. Each constraint's line is its number from 1.
func only(p *problem.Problem, causes []Cause) *problem.Problem {
	q := &problem.Problem{Agents: p.Agents, Variables: p.Public().Variables}
	for _, cause := range causes {
		if cause.Kind == "constraint" {
			q.Constraints = append(q.Constraints, p.Constraints[cause.Line-1])
		} else {
			q.Variables[slices.IndexFunc(q.Variables, func(x problem.Variable) bool { return x.Name == cause.Variables[0] })].Exclude = cause.Values
		}
	}
	return q
}

func TestExplanationsConflictAndAreMinimal(t *testing.T) {
	explained := 0
	for seed := range cases() / 3 {
		p := agenttest.RandomProblem(seed)
		for c := range p.Constraints {
			p.Constraints[c].Line = c + 1
		}
		conflict, err := Explain(t.Context(), p, Options{})
		if agenttest.NewOracle(p).Solutions() > 0 {
			if !errors.Is(err, ErrNoConflict) {
				t.Fatalf("seed %d has a solution, yet: %v, %v", seed, conflict, err)
			}
			continue
		}
		if err != nil || !conflict.Minimal || agenttest.NewOracle(only(p, conflict.Causes)).Solutions() > 0 {
			t.Fatalf("seed %d: %+v, %v", seed, conflict, err)
		}
		for i, cause := range conflict.Causes {
			if cause.Kind != "empty domain" && len(p.Variables) < 9 && agenttest.NewOracle(only(p, slices.Delete(slices.Clone(conflict.Causes), i, i+1))).Solutions() == 0 {
				t.Fatalf("seed %d: %v is not needed", seed, cause)
			}
		}
		for i, cause := range conflict.Causes {
			for j, v := range cause.Values {
				fewer := slices.Clone(conflict.Causes)
				if fewer[i].Values = slices.Delete(slices.Clone(cause.Values), j, j+1); len(p.Variables) < 9 && agenttest.NewOracle(only(p, fewer)).Solutions() == 0 {
					t.Fatalf("seed %d: %v is not needed in %v", seed, v, cause)
				}
			}
		}
		// However little the effort, what is listed conflicts.
		if rough, err := Explain(t.Context(), p, Options{Effort: 2e-5}); err == nil && agenttest.NewOracle(only(p, rough.Causes)).Solutions() > 0 {
			t.Fatalf("seed %d: %+v has a solution", seed, rough)
		}
		explained++
	}
	if explained < 20 {
		t.Errorf("only %d problems had no solution", explained)
	}
}
