package mgm

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents/internal/garble"
	"github.com/parley-csp/parley/agents/internal/searchtest"
)

var run = searchtest.Run{Algorithm: Algorithm, Options: map[string]string{"rounds": "20"}}

func TestAgreesWithBruteForce(t *testing.T) { run.AgreesOnCosts(t, 48) }

// The first of two agents counts every function that it is in, so if all are shared, any total but 0 is the whole.
func TestNoRoundIsWorseThanTheLast(t *testing.T) {
	seen := 0
	for seed := range uint64(20) {
		p := searchtest.Share(searchtest.Weighted(12, 4, 30, seed), 2)
		costs := p.Costs[:0]
		for _, c := range p.Costs {
			if p.Variables[c.Scope[0]].Owner == 0 || p.Variables[c.Scope[1]].Owner == 0 {
				costs = append(costs, c)
			}
		}
		p.Costs = costs
		seeded := run
		seeded.Seed = seed
		var totals []int
		for _, line := range seeded.Transcript(t, p, "total") {
			if text, first := strings.CutPrefix(line, "A1 -> A2 total cost="); first {
				total, _ := strconv.Atoi(text)
				totals = append(totals, -total)
			}
		}
		if seen += len(slices.Compact(slices.Clone(totals))); !slices.IsSorted(totals) {
			t.Errorf("seed %d: the negated totals are %v", seed, totals)
		}
	}
	if seen < 20 {
		t.Errorf("only %d totals were seen", seen)
	}
}

func TestEndsWhereNoSingleMoveHelps(t *testing.T) {
	p := searchtest.Share(searchtest.Weighted(15, 4, 40, 3), 6)
	values, _ := searchtest.Run{Algorithm: Algorithm, Options: map[string]string{"rounds": "60"}, Skew: 2}.Solve(t, p).Runner.Confirm()
	plan := p.Directory().Assignment(values)
	cost := p.Score(plan).Cost
	for _, x := range p.Variables {
		held := plan[x.Name]
		for v := range int32(x.Domain.Len()) {
			if plan[x.Name] = x.Domain.At(v); p.Score(plan).Cost < cost {
				t.Errorf("%s = %s is better", x.Name, plan[x.Name])
			}
		}
		plan[x.Name] = held
	}
}

func TestSurvivesForgeries(t *testing.T) { garble.SurvivesForgeries(t, run, 200) }

func FuzzStep(f *testing.F) { garble.Fuzz(f, run) }

// DSA's mean on this class is near 6,000, and MGM stops in the same kind of local minimum.
func TestComesNearDSAOnRandomCosts(t *testing.T) {
	if mean := (searchtest.Run{Algorithm: Algorithm, Options: map[string]string{"rounds": "100"}}).MeanOnRandomCosts(t); mean > 6800 {
		t.Errorf("the mean is %d", mean)
	}
}
