package generate

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/problem"
)

func TestRandomCostsHaveTheirDensityAndRange(t *testing.T) {
	p := generated(t, "dcop", 1)
	var all []int64
	for _, c := range p.Costs {
		all = append(all, c.Function.(*problem.CostTable).Costs...)
	}
	if len(p.Agents) != 70 || len(p.Costs) != 242 || len(all) != 24_200 || slices.Min(all) != 1 || slices.Max(all) != 100 {
		t.Errorf("got %d agents, and %d costs from %d to %d in %d tables", len(p.Agents), len(all), slices.Min(all), slices.Max(all), len(p.Costs))
	}
	p = generated(t, "weighted-coloring agents=3 density=1 low=7 high=7 costs=asymmetric", 1)
	score := p.Score(problem.Assignment{"x1": problem.Int(1), "x2": problem.Int(2), "x3": problem.Int(1)})
	if want := map[problem.AgentID]int64{0: 7, 1: 0, 2: 7}; !reflect.DeepEqual(score.Own, want) || score.Cost != 14 {
		t.Errorf("got %+v", score)
	}
	for _, spec := range []string{"dcop low=5 high=4", "dcop values=10000", "weighted-coloring agents=1000000"} {
		kind, parameters := parse(spec)
		if _, err := Problem(kind, parameters, 1); err == nil || !strings.Contains(err.Error(), "lower") {
			t.Errorf("%s: got %v", spec, err)
		}
	}
}

func TestAnObjectiveAddsOnlyCosts(t *testing.T) {
	for kind, objective := range map[string]string{"calendars": "preferences", "roster": "preferences", "shop": "makespan", "project": "makespan"} {
		plain, p := generated(t, kind, 3), generated(t, kind+" objective="+objective, 3)
		if strings.Contains(plain.Name, "objective") || !strings.Contains(p.Name, objective) || len(p.Costs) == 0 ||
			slices.ContainsFunc(p.Costs, func(c problem.Cost) bool { return c.Private != (objective == "preferences") }) {
			t.Errorf("%q and %q, with %d costs", plain.Name, p.Name, len(p.Costs))
		}
		if p.Name, p.Objective, p.Costs = plain.Name, plain.Objective, nil; !reflect.DeepEqual(p, plain) {
			t.Errorf("%s: the job is another", kind)
		}
	}
}

func TestTheMakespanOfATightPlanIsItsDeadline(t *testing.T) {
	for _, kind := range []string{"shop", "project"} {
		b, err := built(kind, map[string]string{"objective": "makespan", "slack": "0", "longest": "1"}, 1)
		if err != nil {
			t.Fatal(err)
		}
		plan := problem.Assignment{}
		for i, x := range b.p.Variables {
			plan[x.Name] = problem.Int(int64(b.plan[i]))
		}
		if got, want := b.p.Score(plan).Cost, int64(b.p.Variables[0].Domain.Len()); got != want {
			t.Errorf("%s: got %d, want %d", kind, got, want)
		}
	}
}
