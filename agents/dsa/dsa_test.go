package dsa

import (
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents/internal/garble"
	"github.com/parley-csp/parley/agents/internal/searchtest"
	"github.com/parley-csp/parley/schemas/problem"
)

var runs = []searchtest.Run{
	{Algorithm: Algorithm, Options: map[string]string{"rounds": "40"}},
	{Algorithm: Algorithm, Options: map[string]string{"rounds": "7", "variant": "A", "p": "100"}},
	{Algorithm: Algorithm, Options: map[string]string{"rounds": "70", "variant": "C"}},
}

func TestAgreesWithBruteForce(t *testing.T) {
	for i, run := range runs {
		run.Seed = uint64(1000 * i)
		run.AgreesOnCosts(t, 24)
	}
}

// Every plan costs the same, which is a conflict only if the table lists something cheaper.
func TestVariantsDifferOnEqualMoves(t *testing.T) {
	for conflict, movers := range map[bool]string{false: "C", true: "BC"} {
		p := searchtest.Variables(2, 3)
		p.Variables[0].Exclude = []problem.Value{problem.Int(3)}
		table := &problem.CostTable{Cells: []problem.Value{problem.Int(3), problem.Int(3)}, Costs: []int64{9}, Default: 5}
		if conflict {
			table.Costs[0] = 1
		}
		p.Objective.Sense, p.Costs = problem.Minimise, []problem.Cost{{Scope: []int{0, 1}, Function: table}}
		for _, variant := range []string{"A", "B", "C"} {
			run := searchtest.Run{Algorithm: Algorithm, Options: map[string]string{"variant": variant, "p": "100", "rounds": "2"}}
			moved := !slices.Contains(run.Transcript(t, p, "value"), "A1 -> A2 value values={}")
			if moved != strings.Contains(movers, variant) {
				t.Errorf("variant %s, conflict %t: moved is %t", variant, conflict, moved)
			}
		}
	}
}

// With p at 100 neighbours move together, so later rounds are often worse than earlier ones.
func TestMoreRoundsNeverEndOnAWorsePlan(t *testing.T) {
	p := searchtest.Weighted(20, 4, 50, 1)
	var costs []int64
	for _, rounds := range []string{"1", "2", "3", "4", "5", "6", "40", "41"} {
		run := searchtest.Run{Algorithm: Algorithm, Options: map[string]string{"p": "100", "rounds": rounds}, Skew: len(costs) % 4}
		costs = append(costs, run.Cost(t, p))
	}
	if slices.Reverse(costs); !slices.IsSorted(costs) || costs[0] == costs[len(costs)-1] {
		t.Errorf("from the most rounds to the fewest, the costs are %v", costs)
	}
}

// Published means for this class are near 6,000.
func TestMatchesThePublishedMeanOnRandomCosts(t *testing.T) {
	run := searchtest.Run{Algorithm: Algorithm, Options: map[string]string{"rounds": "800"}}
	if mean := run.MeanOnRandomCosts(t); mean < 5600 || mean > 6400 {
		t.Errorf("the mean is %d", mean)
	}
}

func TestSurvivesForgeries(t *testing.T) { garble.SurvivesForgeries(t, runs[1], 200) }

func FuzzStep(f *testing.F) { garble.Fuzz(f, runs[1]) }
