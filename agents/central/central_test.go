package central

import (
	"flag"
	"testing"

	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/agents/internal/garble"
	"github.com/parley-csp/parley/agents/internal/searchtest"
	"github.com/parley-csp/parley/schemas/record"
)

var cases = flag.Int("cases", 1500, "random problems")

func trials() int {
	if testing.Short() {
		return *cases / 8
	}
	return *cases
}

func TestAgreesWithBruteForce(t *testing.T) { t.Log(agenttest.Check(t, Algorithm, nil, 0, trials())) }

func TestCostsAgreeWithBruteForce(t *testing.T) {
	t.Log(agenttest.CheckCosts(t, Algorithm, nil, 0, trials()/3))
}

func FuzzStep(f *testing.F) { garble.Fuzz(f, searchtest.Run{Algorithm: Algorithm}) }

func TestForgedMessagesCauseNoPanic(t *testing.T) {
	garble.SurvivesForgeries(t, searchtest.Run{Algorithm: Algorithm}, trials()/4)
}

func TestAChainElectsItsLeaderInFewMessages(t *testing.T) {
	const n = 1000
	var edges [][2]int
	for x := range n - 1 {
		edges = append(edges, [2]int{x, x + 1})
	}
	network, err := agenttest.NewNetwork(Algorithm, nil, searchtest.Colouring(n, 2, edges), 1)
	if err == nil {
		err = network.Start()
	}
	for err == nil && !network.Done() {
		err = network.Cycle()
	}
	if err != nil {
		t.Fatal(err)
	}
	result, err := network.Result()
	if sent := network.Runner.Tally().Sent; err != nil || result.Status != record.Solved || sent > 30*n {
		t.Errorf("%s after %d messages: %v", result.Status, sent, err)
	}
}
