package replay_test

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents/agenttest"
	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/bus/bustest"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/audit"
	"github.com/parley-csp/parley/tools/internal/runtest"
	"github.com/parley-csp/parley/tools/recorder"
	"github.com/parley-csp/parley/tools/replay"
	"github.com/parley-csp/parley/tools/solve"
)

// endless keeps every algorithm busy: one hole too few, with constraints whose symmetry no solver can see.
func endless() *problem.Problem {
	p := runtest.Pigeons(14, 13)
	for c := range p.Constraints {
		sum := problem.Apply(problem.OpAdd, problem.Var(0), problem.Const(problem.Int(int64(c))))
		p.Constraints[c].Relation = problem.Apply(problem.OpNe, problem.Apply(problem.OpMul, sum, sum),
			problem.Apply(problem.OpPow, problem.Apply(problem.OpAdd, problem.Var(1), problem.Const(problem.Int(int64(c)))), problem.Const(problem.Int(2))))
	}
	return p
}

func TestEveryAlgorithmReplaysIdenticallyAndPassesItsAudit(t *testing.T) {
	store := recorder.Store{URL: bustest.NewServer(t).URL()}
	for i, a := range registry.All() {
		t.Run(a.Name, func(t *testing.T) {
			settings, _ := a.Settings(nil)
			complete := a.Incomplete == nil || a.Incomplete(settings) == ""
			problems := []*problem.Problem{runtest.Pigeons(5, 5), runtest.Pigeons(5, 4), endless()}
			var given map[string]string
			if settings["rounds"] != "" { // it ends by itself, and may miss a solution as tight as the first
				given, problems[0] = map[string]string{"rounds": "30"}, runtest.Pigeons(2, 3)
			}
			for seed := range uint64(4) {
				problems = append(problems, agenttest.RandomProblem(uint64(10*i)+seed))
			}
			for _, bus := range []solve.Bus{solve.NATS, solve.Sim} {
				for n, p := range problems {
					ctx, options := t.Context(), solve.Options{Algorithm: a.Name, Settings: given, Bus: bus, Store: store, Seed: uint64(n)}
					if n == 2 || n > 0 && !complete {
						ctx, options.Progress = runtest.Interrupted(t, 1)
					}
					result, r := runtest.Record(ctx, t, p, options)
					if want := []record.Status{record.Solved, record.Unsatisfiable, record.Undecided}; n < 3 && (complete || n != 1) && result.Status != want[n] {
						t.Errorf("%s, problem %d: %+v", bus, n, result)
					}
					examine(t, fmt.Sprintf("%s, problem %d", bus, n), result, r)
				}
			}
		})
	}
}

// examine requires a recording to replay to its result, and to pass its audit.
func examine(t *testing.T, name string, result record.Result, r *recorder.Recording) {
	t.Helper()
	if report, err := replay.Run(t.Context(), r, replay.Options{}); err != nil || !reflect.DeepEqual(report.Result, result) {
		t.Errorf("%s: the run gave %+v\nand the replay %+v, %v", name, result, report, err)
	}
	if report, err := audit.Run(t.Context(), r, audit.Options{}); err != nil || report.Outcome != audit.Passed {
		t.Errorf("%s: %v, %v", name, report, err)
	}
}

func simulated(t *testing.T, p *problem.Problem) *runtest.Forgery {
	_, r := runtest.Record(t.Context(), t, p, solve.Options{Algorithm: "abt", Settings: map[string]string{"order": "file"}, Bus: solve.Sim})
	return runtest.Dismantle(t, r)
}

func TestTheFirstStepThatDiffersIsShownFromBothSides(t *testing.T) {
	f := simulated(t, runtest.Pigeons(4, 4))
	// The first agent's first message is changed to carry its second value.
	forged := &f.Steps[0].Sent[0]
	forged.Data = slices.Clone(forged.Data)
	forged.Data[len(forged.Data)-1] = 1
	f.Cover()
	_, err := replay.Run(t.Context(), runtest.Open(t, f.Entries(t)), replay.Options{})
	var d *replay.DivergenceError
	if !errors.As(err, &d) || d.Step != 1 || d.Agent != "a0" || !strings.Contains(d.Recorded[0], "x0=2") || !strings.Contains(d.Replayed[0], "x0=1") {
		t.Errorf("got %v", err)
	}
}

func TestAResultThatTheStepsDoNotGiveIsFound(t *testing.T) {
	for name, forge := range map[string]func(*runtest.Forgery){
		"another solution": func(f *runtest.Forgery) {
			f.Solution[0].Value, f.Solution[1].Value = f.Solution[1].Value, f.Solution[0].Value
		},
		"another verdict": func(f *runtest.Forgery) { f.Result.Status, f.Solution = record.Unsatisfiable, nil },
		"other counts":    func(f *runtest.Forgery) { f.Result.Stats.NCCC++ },
		"a step's checks": func(f *runtest.Forgery) { f.Steps[5].Checks++; f.Cover() },
		"another seed and choice": func(f *runtest.Forgery) {
			f.Header.Options = map[string]string{"order": "file", "value": "random"}
		},
	} {
		f := simulated(t, runtest.Pigeons(4, 4))
		forge(f)
		var d *replay.DivergenceError
		if _, err := replay.Run(t.Context(), runtest.Open(t, f.Entries(t)), replay.Options{}); !errors.As(err, &d) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAnotherRevisionSaysSoAndStillOpens(t *testing.T) {
	f := simulated(t, runtest.Pigeons(4, 3))
	f.Header.Revision++
	r := runtest.Open(t, f.Entries(t))
	if _, err := replay.Run(t.Context(), r, replay.Options{}); !errors.Is(err, replay.ErrNotPossible) || !strings.Contains(err.Error(), "revision") {
		t.Errorf("got %v", err)
	}
	if report, err := audit.Run(t.Context(), r, audit.Options{}); err != nil || report.Outcome != audit.Passed {
		t.Errorf("got %v, %v", report, err)
	}
}

func TestOneAgentReplaysWithoutTheOthersSecrets(t *testing.T) {
	p := runtest.Pigeons(4, 4)
	p.Variables[0].Exclude = []problem.Value{problem.Int(1)}
	f := simulated(t, p)
	f.Problem = runtest.Pigeons(4, 4) // without the first agent's exclusion
	r := runtest.Open(t, f.Entries(t))
	report, err := replay.Run(t.Context(), r, replay.Options{Agents: []string{"a2"}})
	if err != nil || len(report.Result.Assignment) != 1 || report.Result.Assignment["x2"] != problem.Int(3) {
		t.Errorf("got %+v, %v", report, err)
	}
	if _, err := replay.Run(t.Context(), r, replay.Options{Agents: []string{"a0"}}); err == nil {
		t.Error("the first agent replayed with a part that is not its own")
	}
}

func TestUntilShowsTheStateWhenAMessageWasSent(t *testing.T) {
	r := runtest.Open(t, simulated(t, runtest.Pigeons(3, 2)).Entries(t))
	checked := 0
	_, err := r.Messages(t.Context(), recorder.Filter{}, func(m *recorder.Message) error {
		if d := m.Content.Data[0]; d.Role == wire.Own {
			report, err := replay.Run(t.Context(), r, replay.Options{Until: m.Seq})
			if err != nil {
				return err
			}
			if got, want := report.States[m.From].Values, r.Directory.Assignment(d.Values); !reflect.DeepEqual(got, want) {
				return fmt.Errorf("at message %d the sender holds %v, and the message says %v", m.Seq, got, want)
			}
			checked++
		}
		return nil
	})
	if err != nil || checked < 5 {
		t.Errorf("%d messages: %v", checked, err)
	}
	if _, err := replay.Run(t.Context(), r, replay.Options{Until: 1e6}); !errors.Is(err, replay.ErrNotPossible) {
		t.Errorf("past the end: %v", err)
	}
}
