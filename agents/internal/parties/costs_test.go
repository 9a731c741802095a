package parties_test

import (
	"testing"

	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/schemas/record"
)

func TestCostsBoundsAndMovesAgreeWithBruteForce(t *testing.T) {
	for _, n := range []int{0, 10} {
		if verdicts := agenttest.CheckCosts(t, algorithm, offers(n), uint64(n)<<20, count()/2); verdicts[record.Solved] < count()/4 {
			t.Errorf("too few problems have a plan: %v", verdicts)
		}
	}
}
