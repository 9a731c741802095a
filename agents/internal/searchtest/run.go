package searchtest

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// A Run says how to run agents. Unlike agenttest.Network, it spends no time on idle ones.
type Run struct {
	Algorithm *agents.Algorithm
	Options   map[string]string
	Seed      uint64
	// Skew is 0 for the papers' cycles. Otherwise each link takes its own time, of 1 to 2^Skew cycles.
	Skew int
	// Limit is the number of messages at which the run stops undecided, or 0.
	Limit int64
	// Costs has package garble use problems with costs.
	Costs bool
}

// An Outcome is how a run ended.
type Outcome struct {
	wire.Tally
	Status record.Status
	Cycles int
	Kinds  map[string]int64 // messages sent, by kind
	Runner *agents.Runner
}

// NewRunner returns a runner of all the agents of p.
func (r Run) NewRunner(t testing.TB, p *problem.Problem) *agents.Runner {
	t.Helper()
	settings, err := r.Algorithm.Settings(r.Options)
	if err = errors.Join(err, p.Validate()); err != nil {
		t.Fatal(err)
	}
	r.Algorithm.Settle(settings, p)
	return agents.NewRunner(agents.Config{Algorithm: r.Algorithm, Settings: settings, Seed: r.Seed, Names: p.Directory().Agents}, p.Split())
}

// Solve runs the agents of p. It fails the test on an error, or if they fall quiet with no solution.
func (r Run) Solve(t testing.TB, p *problem.Problem) Outcome {
	t.Helper()
	s := &simulation{
		Run: r, t: t, runner: r.NewRunner(t, p), kinds: make([]int64, len(r.Algorithm.Kinds)),
		calendar: make([][]wire.Message, 1<<r.Skew+1), inboxes: make([][]wire.Message, len(p.Agents)),
	}
	status := s.run()
	outcome := Outcome{Tally: s.runner.Tally(), Status: status, Cycles: s.cycle, Kinds: map[string]int64{}, Runner: s.runner}
	for i, kind := range r.Algorithm.Kinds {
		outcome.Kinds[kind.Name] = s.kinds[i]
	}
	if status == record.Solved {
		values, confirmation := s.runner.Confirm()
		if objection, faults := wire.Objection(confirmation), p.Check(p.Directory().Assignment(values)); objection != "" || len(faults) > 0 {
			t.Fatalf("%s %v, seed %d: quiet, but no solution: %s %v", r.Algorithm.Name, r.Options, r.Seed, objection, faults[:min(3, len(faults))])
		}
	}
	return outcome
}

type simulation struct {
	Run
	t        testing.TB
	runner   *agents.Runner
	cycle    int
	calendar [][]wire.Message // by cycle of arrival, round and round
	inboxes  [][]wire.Message
	kinds    []int64
}

func (s *simulation) run() record.Status {
	for awake := slices.Clone(s.runner.Hosted()); ; s.cycle++ {
		today := &s.calendar[s.cycle%len(s.calendar)]
		for _, m := range *today {
			if len(s.inboxes[m.To]) == 0 {
				awake = append(awake, m.To)
			}
			s.inboxes[m.To] = append(s.inboxes[m.To], m)
		}
		*today = (*today)[:0]
		for _, id := range awake {
			if refuted := s.step(id); refuted {
				return record.Unsatisfiable
			}
		}
		awake = awake[:0]
		if tally := s.runner.Tally(); tally.Sent == tally.Consumed {
			return record.Solved
		} else if s.Limit > 0 && tally.Sent >= s.Limit {
			return record.Undecided
		}
	}
}

func (s *simulation) step(id problem.AgentID) (refuted bool) {
	for {
		step, err := s.runner.Step(id, s.inboxes[id])
		if err != nil {
			s.t.Fatalf("%s %v, seed %d: %v", s.Algorithm.Name, s.Options, s.Seed, err)
		}
		s.inboxes[id] = s.inboxes[id][:0]
		for _, m := range step.Sent {
			s.kinds[m.Data[1]]++ // the kind follows a one-byte array header
			delay := 1
			if s.Skew > 0 {
				delay <<= rand.NewPCG(s.Seed, uint64(m.From)<<32|uint64(m.To)).Uint64() % uint64(s.Skew+1)
			}
			day := &s.calendar[(s.cycle+delay)%len(s.calendar)]
			*day = append(*day, m)
		}
		if step.Outcome != record.Resumes {
			return step.Outcome == record.Refutes
		}
	}
}

// AgreesOnMedium fails the test unless the verdict on the [Medium] problem of the run's seed is that
// of a plain backtracker. It returns the verdict.
func (r Run) AgreesOnMedium(t testing.TB) record.Status {
	t.Helper()
	p, want := Medium(r.Seed), record.Unsatisfiable
	if solvable(p) {
		want = record.Solved
	}
	r.Limit = 20_000_000 // far more than any needs, so reaching it means a livelock
	if got := r.Solve(t, p).Status; got != want {
		t.Fatalf("%s %v, seed %d, skew %d: %s, but the problem is %s", r.Algorithm.Name, r.Options, r.Seed, r.Skew, got, want)
	}
	return want
}

// ColoursCorpus fails the test unless two public graphs are coloured with as many colours as they
// need, and refuted with one fewer.
func (r Run) ColoursCorpus(t *testing.T) {
	for name, needed := range map[string]int{"myciel3.col": 4, "queen5_5.col": 5} {
		for colours, want := range map[int]record.Status{needed: record.Solved, needed - 1: record.Unsatisfiable} {
			if got := r.Solve(t, graph(t, name, colours)).Status; got != want {
				t.Errorf("%s with %d colours is %s, not %s", name, colours, got, want)
			}
		}
	}
}

// StaysInterruptible fails the test unless an agent that holds a whole hard problem works on it in
// short steps, with no messages, until it has the verdict.
func (r Run) StaysInterruptible(t *testing.T) {
	var clique [][2]int
	for a := range 9 {
		for b := range a {
			clique = append(clique, [2]int{a, b})
		}
	}
	wide := Variables(2, problem.MaxDomainSize/4) // the one solution has the last value twice
	wide.Constraints = []problem.Constraint{{Scope: []int{0, 1}, Relation: problem.Apply(problem.OpEq, problem.Var(0), problem.Var(1))}}
	for v := range int64(problem.MaxDomainSize/4 - 1) {
		wide.Variables[0].Exclude = append(wide.Variables[0].Exclude, problem.Int(v+1))
	}
	for p, want := range map[*problem.Problem]record.Outcome{Share(Colouring(9, 8, clique), 1): record.Refutes, Share(wide, 1): 0} {
		runner, steps := r.NewRunner(t, p), 0
		for outcome := record.Resumes; outcome != want; steps++ {
			step, err := runner.Step(0, nil)
			if err != nil {
				t.Fatal(err)
			}
			if outcome = step.Outcome; len(step.Sent) > 0 || step.Checks > 2_000_000 || outcome != want && outcome != record.Resumes {
				t.Fatalf("step %d sent %d messages, made %d checks and ended in %v", steps, len(step.Sent), step.Checks, outcome)
			}
		}
		if want == record.Refutes && steps < 3 {
			t.Errorf("the refutation took %d steps, too few to show anything", steps)
		}
	}
}
