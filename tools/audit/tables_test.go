package audit_test

import (
	"os"
	"testing"

	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/tools/audit"
	"github.com/parley-csp/parley/tools/internal/runtest"
	"github.com/parley-csp/parley/tools/solve"
)

func TestRefutationsByTablesAndByBranchAndBoundAreConfirmed(t *testing.T) {
	wanted := 2
	if os.Getenv("PARLEY_TEST_THOROUGH") != "" && !testing.Short() {
		wanted = 25
	}
	for _, options := range []solve.Options{
		{Algorithm: "dpop"},
		{Algorithm: "dpop", Settings: map[string]string{"memory": "6"}},
		{Algorithm: "syncbb"},
		{Algorithm: "maxsum", Settings: map[string]string{"rounds": "20"}},
	} {
		options.Bus, options.MaxCycles = solve.Sim, 300 // with little memory, dpop can take a million messages
		for seed, found := uint64(0), 0; found < wanted; seed++ {
			p := agenttest.RandomCosts(seed, false)
			options.NoRecord = true
			if result, _ := solve.Run(t.Context(), p, options); result.Status != record.Unsatisfiable || result.Stats.Messages < 10 {
				continue
			}
			found++
			options.NoRecord = false
			_, r := runtest.Record(t.Context(), t, p, options)
			if report := run(t, r, audit.Options{}); report.Outcome != audit.Passed {
				t.Errorf("%s %v, seed %d: %v", options.Algorithm, options.Settings, seed, report)
			}
		}
	}
}
