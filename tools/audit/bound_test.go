package audit

import (
	"slices"
	"testing"

	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/internal/priced"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
)

// bestRank tries every plan of the problem itself, which knows nothing of parts or copies.
func bestRank(p *problem.Problem) (best priced.Rank, solvable bool) {
	plan := problem.Assignment{}
	var try func(x int)
	try = func(x int) {
		if x < len(p.Variables) {
			for _, v := range p.Variables[x].Domain.Values() {
				plan[p.Variables[x].Name] = v
				try(x + 1)
			}
			return
		} else if len(p.Check(plan)) > 0 {
			return
		}
		score := p.Score(plan)
		rank := priced.Rank{priced.Moves: int64(len(score.Moved)), priced.Total: score.Cost}
		if p.Objective.Fair && len(score.Own) > 0 {
			rank[priced.Worst] = -priced.Largest
			for _, own := range score.Own {
				rank[priced.Worst] = max(rank[priced.Worst], own)
			}
		}
		if !solvable || rank.Betters(best) {
			best, solvable = rank, true
		}
	}
	try(0)
	return best, solvable
}

func TestEachRouteProvesTheBestRankAndDisprovesAnyAboveIt(t *testing.T) {
	counts := map[priced.Criterion]int{}
	for seed := range cases() / 5 {
		p := agenttest.RandomCosts(seed, seed%2 == 0)
		all, plans := make([]problem.AgentID, len(p.Agents)), 1
		for id := range all {
			all[id] = problem.AgentID(id)
		}
		for _, x := range p.Variables {
			plans *= x.Domain.Len()
		}
		if plans > 2000 {
			continue
		}
		w := join(p.Split(), all)
		best, solvable := bestRank(p)
		if result := w.refute(t.Context(), &budget{effort: unitEffort}); result == unknown || (result == disproved) != solvable {
			t.Fatalf("seed %d: solvable is %t, and the answer %d", seed, solvable, result)
		} else if !solvable {
			continue
		}
		for _, criterion := range w.Criteria() {
			counts[criterion]++
			for excess, want := range []answer{proved, disproved} {
				claim := best
				claim[criterion] += int64(excess)
				holdRoutes(t, seed, w, claim, criterion, want)
			}
		}
	}
	if min(counts[priced.Moves], counts[priced.Worst], counts[priced.Total]) == 0 {
		t.Errorf("a criterion was never tried: %v", counts)
	}
}

func holdRoutes(t *testing.T, seed uint64, w *whole, claim priced.Rank, criterion priced.Criterion, want answer) {
	ask := func() *question {
		return &question{Problem: w.Problem, budget: &budget{effort: unitEffort}, claim: claim, criterion: criterion, answer: unknown}
	}
	for _, r := range []*route{{}, {climbs: true}} {
		q := ask()
		for !r.stuck {
			q.follow(r, strong.Slice)
		}
		if q.answer != want {
			t.Fatalf("seed %d: by clauses (%t), the claim %v has the answer %d: %v", seed, r.climbs, claim, q.answer, q.fault)
		}
	}
	if q := ask(); criterion != priced.Worst {
		q.routes = [2]route{{stuck: true}, {stuck: true}}
		q.byTables(t.Context())
		unfair := criterion == priced.Total && slices.Contains(w.Criteria(), priced.Worst)
		if q.answer != want && (q.answer != unknown || !unfair) {
			t.Fatalf("seed %d: by tables, the claim %v has the answer %d: %v", seed, claim, q.answer, q.fault)
		}
	}
}
