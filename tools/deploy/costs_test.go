package deploy

import (
	"bytes"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

func somePlan(p *problem.Problem, seed uint64) problem.Assignment {
	random, plan := rand.New(rand.NewPCG(seed, 0)), problem.Assignment{}
	for _, x := range p.Variables {
		if x.Domain.Len() > 0 {
			plan[x.Name] = x.Domain.At(random.Int32N(int32(x.Domain.Len())))
		}
	}
	return plan
}

// joined returns the parts that the parties of a whole problem run, when each keeps its share of a plan.
func joined(t *testing.T, p *problem.Problem, hidden hiding, earlier problem.Assignment) []*problem.Part {
	t.Helper()
	public := reread(t, hidden.strip(p).Public()).Keeping(nil)
	parts, names := public.Split(), public.Directory().Agents
	for id, own := range views(p) {
		own = reread(t, own)
		kept, _ := ownShare(own, names[id], earlier)
		s := &seat{Kept: kept}
		part, faults := combine(parts[id], names, s.keeping(own))
		if err := misplaced(own, names[id], partFile); err != nil || len(faults) > 0 {
			t.Fatalf("agent %d: %v, %v", id, err, faults)
		}
		if err := part.Validate(); err != nil {
			t.Fatalf("agent %d: %v", id, err)
		}
		parts[id] = part
	}
	return parts
}

func TestAPartysCostsAndEarlierPlanGiveItsPartOfTheWhole(t *testing.T) {
	for seed := range uint64(150) {
		p := reread(t, agenttest.RandomCosts(seed, false))
		earlier := somePlan(p, seed)
		want := p.Keeping(earlier).Split()
		for id, part := range joined(t, p, nil, earlier) {
			if !bytes.Equal(wire.EncodePart(part), wire.EncodePart(want[id])) {
				t.Fatalf("seed %d, agent %d: got %+v, want %+v", seed, id, part, want[id])
			}
		}
	}
}

func TestHidingChangesNeitherTheTotalNorAnyonesOwnCostsAndMoves(t *testing.T) {
	pricedHidden := 0
	for seed := range uint64(150) {
		p, hidden := unneeded(reread(t, agenttest.RandomCosts(seed, false)))
		earlier, plan := somePlan(p, seed), somePlan(p, seed+1)
		if len(plan) < len(p.Variables) {
			continue
		}
		if slices.ContainsFunc(p.Costs, func(c problem.Cost) bool { return hidden.touches(c.Scope) }) {
			pricedHidden++
		}
		want := p.Keeping(earlier).Score(plan)
		total, moved := int64(0), map[string]bool{}
		for _, part := range joined(t, p, hidden, earlier) {
			var values []int32
			var own []problem.Literal
			for _, x := range part.Variables {
				v, _ := x.Domain.Index(plan[x.Name])
				values, own = append(values, v), append(own, problem.Literal{Var: x.ID, Value: v})
			}
			for c, cost := range part.Costs {
				if !cost.Move && part.Charged(c) {
					total += part.Pricer().Price(c, values)
				}
			}
			var result record.Result
			appraise(&result, part, own[:part.Own()])
			if cost, has := want.Own[part.Agent]; has != (result.OwnCost != "") || has && string(result.OwnCost) != p.Objective.Show(cost) {
				t.Fatalf("seed %d: agent %d reports %q, want %d", seed, part.Agent, result.OwnCost, cost)
			}
			for _, name := range result.Moved {
				moved[name] = true
			}
		}
		if slices.Sort(want.Moved); total != want.Cost || !slices.Equal(slices.Sorted(maps.Keys(moved)), want.Moved) {
			t.Fatalf("seed %d: got %d and %v, want %+v", seed, total, moved, want)
		}
	}
	if pricedHidden < 10 {
		t.Errorf("only %d problems had a cost on a hidden variable", pricedHidden)
	}
}

func TestAFileThatCountsOtherwiseIsAFaultThatTellsTheCoordinatorNothingPrivate(t *testing.T) {
	const file = "%s\nagents: {acme: {variables: {x: 1..3%s}, costs: [%s]}, globex: {variables: {y: 1..3}}}\nconstraints: [x != y]\ncosts: [%s]"
	public := parsed(t, fmt.Sprintf(file, "decimals: 1", "", "", "x * y, 2 * x"))
	for _, c := range []struct{ top, hidden, own, shared, fault string }{
		{"decimals: 1", ", secret: 1..3", "secret * x", "x + y * x + x", ""},
		{"decimals: 1\nobjective: max", "", "", "x * y, 2 * x", "`objective: max` and `decimals: 1`, and the public description has `objective: min`"},
		{"", "", "{prefer: x == 1, weight: 0.25}", "x * y, 2 * x", "`decimals: 2`, and the public description has `objective: min` and `decimals: 1`"},
		{"decimals: 1", "", "", "x * y, x", "lacks or alters the shared cost on (x)"},
		{"decimals: 1", "", "", "x * y, x * y, 2 * x", "lacks or alters the shared cost on (x, y)"},
		{"decimals: 1", "", "", "2 * x", "lacks or alters the shared cost on (x, y)"},
		{"decimals: 1", ", secret: 1..3", "", "x * y, 2 * x, secret", "a shared cost at line 4 on (secret)"},
	} {
		_, faults := combine(public.Split()[0], public.Directory().Agents, parsed(t, fmt.Sprintf(file, c.top, c.hidden, c.own, c.shared)))
		if c.fault == "" && len(faults) == 0 {
			continue
		}
		if c.fault == "" || len(faults) != 1 || !strings.Contains(faults[0].full, c.fault) || strings.Contains(faults[0].told, "secret") || strings.Contains(faults[0].told, "decimals: 2") {
			t.Errorf("%+v: got %v", c, faults)
		}
	}
	if err := misplaced(parsed(t, fmt.Sprintf(file, "", "", "", "y")), "acme", partFile); err == nil || !strings.Contains(err.Error(), "part.yaml:4: this cost belongs to other") {
		t.Errorf("another's cost gives %v", err)
	}
	if _, err := Issue(parsed(t, fmt.Sprintf(file, "", "", "x", "")), nil, t.TempDir(), Layout{}); err == nil || !strings.Contains(err.Error(), "this cost is private") {
		t.Errorf("a private cost in the public description gives %v", err)
	}
}
