package crowd_test

import (
	"os"
	"testing"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/agents/auto"
	"github.com/parley-csp/parley/agents/internal/crowd"
	"github.com/parley-csp/parley/schemas/record"
)

var betweenVariables = map[string]string{"between": "variables"}

// unranked is the default algorithm, but is given no problem that it would pass on to the parties.
var unranked = func() *agents.Algorithm {
	algorithm := *auto.Auto
	algorithm.Ranks = false
	return &algorithm
}()

func cases(n int) int {
	switch {
	case os.Getenv("PARLEY_TEST_THOROUGH") != "":
		return 20 * n
	case testing.Short():
		return n / 5
	}
	return n
}

func TestAgreesWithBruteForce(t *testing.T) {
	verdicts := agenttest.CheckCosts(t, unranked, betweenVariables, 0, cases(400))
	if t.Log(verdicts); verdicts[record.Solved] == 0 || verdicts[record.Unsatisfiable] == 0 {
		t.Error("the verdicts are one-sided")
	}
}

func TestPausesForgettingAndNarrowBeamsLoseNothing(t *testing.T) {
	for i, cells := range []int{0, 200} {
		crowd.LowerLimits(t, cells)
		agenttest.CheckCosts(t, unranked, betweenVariables, uint64(i+1)*1_000_000, cases(50))
	}
}
