package replay_test

import (
	"reflect"
	"testing"

	"github.com/parley-csp/parley/bus/bustest"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/tools/audit"
	"github.com/parley-csp/parley/tools/internal/runtest"
	"github.com/parley-csp/parley/tools/recorder"
	"github.com/parley-csp/parley/tools/replay"
	"github.com/parley-csp/parley/tools/solve"
)

func TestCostsBetweenVariablesReplayAndPassTheirAudit(t *testing.T) {
	store := recorder.Store{URL: bustest.NewServer(t).URL()}
	for holes, want := range map[int]record.Status{5: record.Solved, 4: record.Unsatisfiable} {
		p := runtest.Pigeons(5, holes)
		p.Objective.Sense = problem.Minimise
		for x := range 4 {
			p.Costs = append(p.Costs, problem.Cost{Scope: []int{x, x + 1}, Function: problem.Apply(problem.OpMul, problem.Var(0), problem.Var(1))})
		}
		for _, bus := range []solve.Bus{solve.NATS, solve.Sim} {
			result, r := runtest.Record(t.Context(), t, p, solve.Options{Settings: map[string]string{"between": "variables"}, Bus: bus, Store: store})
			if result.Status != want {
				t.Errorf("%s, %d holes: %+v", bus, holes, result)
			}
			if report, err := replay.Run(t.Context(), r, replay.Options{}); err != nil || !reflect.DeepEqual(report.Result, result) {
				t.Errorf("%s, %d holes: the run gave %+v\nand the replay %+v, %v", bus, holes, result, report, err)
			}
			if report, err := audit.Run(t.Context(), r, audit.Options{}); err != nil || report.Outcome != audit.Passed {
				t.Errorf("%s, %d holes: %v, %v", bus, holes, report, err)
			}
		}
	}
}
