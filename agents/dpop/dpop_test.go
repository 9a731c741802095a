package dpop

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/agents/internal/garble"
	"github.com/parley-csp/parley/agents/internal/searchtest"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

func with(memory int) searchtest.Run {
	return searchtest.Run{Algorithm: Algorithm, Options: map[string]string{"memory": strconv.Itoa(memory)}, Seed: uint64(memory) << 16}
}

func TestAgreesWithBruteForce(t *testing.T) {
	for _, memory := range []int{1_000_000, 30} {
		with(memory).AgreesOnCosts(t, 40)
	}
}

func TestNoTablePassesTheBoundAndTheOptimumStays(t *testing.T) {
	for _, agents := range []int{12, 4, 1} {
		p := searchtest.Share(searchtest.Weighted(12, 3, 26, uint64(agents)), agents)
		optimum := with(1_000_000).Cost(t, p)
		for _, memory := range []int{27, 4} {
			n, err := agenttest.NewNetwork(Algorithm, with(memory).Options, p, 1)
			if err != nil {
				t.Fatal(err)
			}
			largest := 0
			n.Watch = func(_ wire.Message, content *wire.Content) error {
				for d := range content.All() {
					largest = max(largest, len(d.Table.Costs))
				}
				return nil
			}
			for err = n.Start(); err == nil && !n.Done(); {
				err = n.Cycle()
			}
			if s := n.Runner.Standing(); err != nil || largest > memory || s.Cost != optimum || !s.Within(0, agents) {
				t.Errorf("%d agents, memory %d: a table of %d, and %+v for an optimum of %d; %v", agents, memory, largest, s, optimum, err)
			}
		}
	}
}

func TestSendsOneUtilAndOneValueOverEachLinkOfTheTree(t *testing.T) {
	kinds := with(1_000_000).Solve(t, searchtest.Weighted(12, 3, 40, 1)).Kinds
	if kinds["util"] != 11 || kinds["value"] != 11 || kinds["context"] != 0 {
		t.Errorf("got %v", kinds)
	}
}

// A1 has the most neighbours, so it is the root.
func TestATableShowsWhatItsSenderForbids(t *testing.T) {
	p := searchtest.Colouring(3, 2, [][2]int{{0, 1}, {0, 2}})
	p.Variables[1].Exclude = []problem.Value{problem.Int(2)}
	got := with(2).Transcript(t, p, "util", "value")
	want := []string{
		"A2 -> A1 util table=({x1 in 1..2}: {forbidden, 0})",
		"A3 -> A1 util table=({x1 in 1..2}: {0, 0})",
		"A1 -> A2 value above={} own={x1=2}",
		"A1 -> A3 value above={} own={x1=2}",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got:\n%s", strings.Join(got, "\n"))
	}
}

func TestGivesUpBeforeHoldingTooManyCosts(t *testing.T) {
	var band [][2]int // each variable leaves a table of a million costs
	for x := range 200 {
		band = append(band, [2]int{x, x + 1}, [2]int{x, x + 2})
	}
	runner := with(1_000_000).NewRunner(t, searchtest.Share(searchtest.Colouring(202, 1000, band), 1))
	if step, err := runner.Step(0, nil); err != nil || step.Outcome != record.GivesUp || !strings.Contains(step.Reason, "lower the option memory") {
		t.Errorf("got %+v, %v", step, err)
	}
}

func TestALargeTableIsMadeInShortSteps(t *testing.T) {
	runner := with(1_000_000).NewRunner(t, searchtest.Share(searchtest.Weighted(7, 10, 21, 1), 1))
	for range 3 {
		if step, err := runner.Step(0, nil); err != nil || step.Outcome != record.Resumes || step.Checks > 1_000_000 {
			t.Fatalf("got %+v, %v", step, err)
		}
	}
}

func TestSurvivesForgeries(t *testing.T) { garble.SurvivesForgeries(t, with(27), 100) }

func FuzzStep(f *testing.F) { garble.Fuzz(f, with(1_000_000), with(9)) }
