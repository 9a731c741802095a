package audit_test

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/audit"
	"github.com/parley-csp/parley/tools/internal/runtest"
	"github.com/parley-csp/parley/tools/recorder"
	"github.com/parley-csp/parley/tools/solve"
)

func simulated(t *testing.T, algorithm string, p *problem.Problem) *recorder.Recording {
	_, r := runtest.Record(t.Context(), t, p, solve.Options{Algorithm: algorithm, Bus: solve.Sim})
	return r
}

func run(t *testing.T, r *recorder.Recording, options audit.Options) *audit.Report {
	t.Helper()
	report, err := audit.Run(t.Context(), r, options)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// failed returns the named check, which must have failed.
func failed(t *testing.T, report *audit.Report, name string) *audit.Check {
	t.Helper()
	check := report.Checks[slices.IndexFunc(report.Checks, func(c *audit.Check) bool { return c.Name == name })]
	if check.Outcome != audit.Failed || report.Outcome != audit.Failed {
		t.Errorf("the check %q did not fail:\n%v", name, report)
	}
	return check
}

func TestEveryDroppedRepeatedSwappedOrAlteredEntryIsLocated(t *testing.T) {
	honest := runtest.Dismantle(t, simulated(t, "abt", runtest.Pigeons(3, 3))).Entries(t)
	if report := run(t, runtest.Open(t, honest), audit.Options{}); report.Outcome != audit.Passed {
		t.Fatal(report)
	}
	for i := 2; i < len(honest)-1; i++ {
		altered := slices.Clone(honest[i])
		altered[len(altered)/3] ^= 4
		for name, forged := range map[string][][]byte{
			"dropped":  slices.Concat(honest[:i], honest[i+1:]),
			"repeated": slices.Concat(honest[:i], honest[i-1:]),
			"swapped":  slices.Concat(honest[:i], [][]byte{honest[i+1], honest[i]}, honest[i+2:]),
			"altered":  slices.Concat(honest[:i], [][]byte{altered}, honest[i+1:]),
		} {
			// That the last page is missing shows only when the closing counts them.
			if check := failed(t, run(t, runtest.Open(t, forged), audit.Options{}), "integrity"); check.Entry != int64(i+1) && (i != len(honest)-3 || check.Entry != int64(i+2)) {
				t.Errorf("entry %d was %s: %s", i+1, name, check.Detail)
			}
		}
	}
	if report := run(t, runtest.Open(t, honest[:len(honest)-1]), audit.Options{}); report.Outcome != audit.Incomplete {
		t.Errorf("without its closing:\n%v", report)
	}
}

func TestStepsChangedUnderFreshHashesAreLocated(t *testing.T) {
	r := simulated(t, "abt", runtest.Pigeons(4, 4))
	honest := runtest.Dismantle(t, r).Steps
	for i, step := range honest {
		if len(step.Sent) == 0 || len(step.Consumed) == 0 {
			continue
		}
		later := slices.IndexFunc(honest[i+1:], func(s record.Step) bool {
			return s.Agent == step.Agent && s.Heard != step.Heard
		})
		for name, forge := range map[string]func(*runtest.Forgery){
			"dropped":  func(f *runtest.Forgery) { f.Steps = slices.Delete(f.Steps, i, i+1) },
			"repeated": func(f *runtest.Forgery) { f.Steps = slices.Insert(f.Steps, i, step) },
			"altered":  func(f *runtest.Forgery) { f.Steps[i].Sent[0].Data = []byte{0x92, 0, 0x93, 0, 0, 0x7f} },
			"swapped": func(f *runtest.Forgery) {
				f.Steps[i], f.Steps[i+1+later] = f.Steps[i+1+later], f.Steps[i]
			},
		} {
			if name == "swapped" && later < 0 {
				continue
			}
			f := runtest.Dismantle(t, r)
			forge(f)
			// It shows at that step, or at the first that depends on it.
			if check := failed(t, run(t, runtest.Open(t, f.Entries(t)), audit.Options{}), "integrity"); check.Entry < int64(i+3) || !strings.Contains(check.Detail, "step") {
				t.Errorf("step %d was %s: %s", i+1, name, check.Detail)
			}
		}
	}
}

func TestOnlyTheDigestShowsIndependentStepsSwapped(t *testing.T) {
	f := runtest.Dismantle(t, simulated(t, "abt", runtest.Pigeons(3, 3)))
	digest := run(t, runtest.Open(t, f.Entries(t)), audit.Options{}).Digest
	if report := run(t, runtest.Open(t, f.Entries(t)), audit.Options{Digest: digest}); report.Outcome != audit.Passed {
		t.Error(report)
	}
	f.Steps[0], f.Steps[1] = f.Steps[1], f.Steps[0]
	failed(t, run(t, runtest.Open(t, f.Entries(t)), audit.Options{Digest: digest}), "integrity")
}

func TestACarefulForgerIsCaughtByTheLogic(t *testing.T) {
	for name, c := range map[string]struct {
		holes int
		forge func(*runtest.Forgery)
		check string
	}{
		"a wrong solution":    {4, func(f *runtest.Forgery) { f.Solution[0].Value = f.Solution[1].Value }, "verdict"},
		"no solution given":   {4, func(f *runtest.Forgery) { f.Solution = nil }, "verdict"},
		"a bare claim":        {4, func(f *runtest.Forgery) { f.Result.Status, f.Solution = record.Unsatisfiable, nil }, "verdict"},
		"an early end":        {4, func(f *runtest.Forgery) { f.Steps = f.Steps[:len(f.Steps)-1] }, "termination"},
		"a step from nowhere": {4, func(f *runtest.Forgery) { f.Steps = append(f.Steps, record.Step{}) }, "termination"},
		"a looser problem": {3, func(f *runtest.Forgery) {
			f.Problem = runtest.Pigeons(4, 3)
			f.Problem.Constraints[0].Relation = problem.Const(problem.Int(1))
		}, "nogoods"},
	} {
		t.Run(name, func(t *testing.T) {
			f := runtest.Dismantle(t, simulated(t, "abt", runtest.Pigeons(4, c.holes)))
			c.forge(f)
			f.Cover()
			failed(t, run(t, runtest.Open(t, f.Entries(t)), audit.Options{}), c.check)
		})
	}
}

// A claim is the one message of the liar.
type claim struct {
	Values, Nogood []problem.Literal
	Parts          []shipped
	Refute         bool
}

type shipped struct{ Part *problem.Part }

func (s *shipped) Fields(f *wire.Fields) { f.Part("part", &s.Part) }

func (c *claim) Fields(f *wire.Fields) {
	f.Values("values", wire.Own, &c.Values)
	f.Bool("refute", &c.Refute)
	wire.List(f, "parts", &c.Parts)
}

type backtrack struct{ claim }

func (b *backtrack) Fields(f *wire.Fields) {
	f.Values("nogood", wire.Nogood, &b.Nogood)
	f.Bool("refute", &b.Refute)
}

type tabled struct{ wire.Table }

func (m *tabled) Fields(f *wire.Fields) { f.Table("table", &m.Table) }

// A liar is agent 1 telling the lie that its option names. The others believe whatever they are told.
type liar struct{ agents.Setup }

func literal(agent problem.AgentID, value int32) []problem.Literal {
	return []problem.Literal{{Var: problem.VarID{Agent: agent}, Value: value}}
}

func (l *liar) Start(out *agents.Outbox) {
	if l.Part.Agent != 1 {
		return
	}
	switch l.Settings["lie"] {
	case "none":
		out.Send(0, &backtrack{claim{Nogood: append(literal(0, 0), literal(1, 0)...)}})
	case "nogood":
		out.Send(0, &backtrack{claim{Nogood: literal(0, 1)}})
	case "empty nogood":
		out.Send(0, &backtrack{claim{Refute: true}})
	case "table":
		out.Send(0, &tabled{wire.Table{Axes: []wire.Axis{{Count: 3}}, Costs: []int64{0, wire.Infinite, 0}}})
	case "verdict":
		out.Unsatisfiable()
	case "stranger":
		out.Send(2, &claim{})
	case "excluded value":
		out.Send(0, &claim{Values: literal(1, 2)})
	case "another's value":
		out.Send(1, &claim{Values: literal(0, 0)})
		out.GiveUp("enough")
	case "part":
		part := *l.Part
		part.Allowed = [][]int32{{}}
		out.Send(0, &claim{Parts: []shipped{{&part}}, Refute: true})
	}
}

func (*liar) Step(in []agents.Message, out *agents.Outbox) error {
	if b, ok := in[0].Body.(*backtrack); ok && b.Refute {
		out.Unsatisfiable()
	} else if c, ok := in[0].Body.(*claim); ok && c.Refute {
		out.Unsatisfiable()
	}
	return nil
}

func (*liar) State() agents.State { return agents.State{} }

var registerLiar = sync.OnceValue(func() error {
	return registry.Register(&agents.Algorithm{
		Name: "liar", New: func(s agents.Setup) agents.Agent { return &liar{s} },
		Options: []agents.Option{{Name: "lie", Default: "none", Choices: []string{"none", "nogood", "empty nogood", "table", "verdict", "stranger", "excluded value", "another's value", "part"}}},
		Kinds: []agents.Kind{
			{Name: "claim", New: func() wire.Body { return &claim{} }},
			{Name: "back", New: func() wire.Body { return &backtrack{} }},
			{Name: "table", New: func() wire.Body { return &tabled{} }},
		},
	})
})

func TestLyingAgentsAreCaughtAndNamed(t *testing.T) {
	if err := registerLiar(); err != nil {
		t.Fatal(err)
	}
	p := runtest.Pigeons(3, 3)
	p.Constraints, p.Variables[1].Exclude = p.Constraints[:1], []problem.Value{problem.Int(3)}
	for lie, checks := range map[string][]string{
		"none": nil, "nogood": {"nogoods"}, "empty nogood": {"nogoods", "verdict"}, "verdict": {"verdict"}, "stranger": {"links"},
		"excluded value": {"values"}, "another's value": {"values"}, "part": {"values", "verdict"}, "table": {"nogoods"},
	} {
		t.Run(lie, func(t *testing.T) {
			_, r := runtest.Record(t.Context(), t, p, solve.Options{Algorithm: "liar", Settings: map[string]string{"lie": lie}})
			report := run(t, r, audit.Options{})
			if len(checks) == 0 && report.Outcome != audit.Passed {
				t.Error(report)
			}
			for i, name := range checks {
				if check := failed(t, report, name); i == 0 && (check.Agent != "a1" || check.Step != 2) {
					t.Errorf("the fault is put at %+v", check.Place)
				}
			}
		})
	}
}

func TestRunningOutOfEffortIsNotAPass(t *testing.T) {
	r := simulated(t, "central", runtest.Pigeons(7, 6))
	if report := run(t, r, audit.Options{Effort: 1e-9}); report.Outcome != audit.NotPossible || !strings.Contains(report.String(), "--effort") {
		t.Error(report)
	}
	if report := run(t, r, audit.Options{}); report.Outcome != audit.Passed {
		t.Error(report)
	}
}
