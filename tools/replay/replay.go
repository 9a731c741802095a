// Package replay feeds fresh agents the batches that a recording shows them consuming, and compares
// every byte that they send with the record. Agents are deterministic, so an honest recording made by
// the same revision of an algorithm replays identically, however asynchronous the run was.
package replay

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/recorder"
)

// ErrNotPossible means that this build, or the parts at hand, cannot replay a recording.
// It says nothing against the recording.
var ErrNotPossible = errors.New("cannot replay")

// Options narrows a replay.
type Options struct {
	// Agents are replayed from their own parts and the messages sent to them, and nothing else.
	// With none, every agent whose part is at hand is.
	Agents []string
	// Until, when above 0, stops after the step that sent the message with this seq, and reports the agents' states.
	Until int64
}

// A Report says what a replay reproduced.
type Report struct {
	// Result is the recorded result. When only some agents were replayed its assignment has only their variables.
	Result record.Result
	Agents int   // that were replayed
	Steps  int64 // that were replayed
	// States is set when Until was.
	States []State
}

var errUntil = errors.New("reached the message asked for")

// Run replays a recording. The error is a [*DivergenceError] when the agents do not do what the
// recording says, and a [*record.DamageError] when the recording contradicts itself.
func Run(ctx context.Context, r *recorder.Recording, options Options) (*Report, error) {
	config, err := configure(r)
	if err != nil {
		return nil, err
	}
	parts, err := choose(r, options.Agents)
	if err != nil {
		return nil, err
	}
	p := &player{recording: r, runner: agents.NewRunner(config, parts), until: options.Until}
	if p.whole = len(parts) == len(config.Names); p.whole && r.Header.Deployment == nil {
		p.clocks = map[int64]int64{}
	}
	report := &Report{Agents: len(parts)}
	ending, err := r.Scan(ctx, p.step)
	report.Steps = p.runner.Tally().Steps
	switch {
	case errors.Is(err, errUntil):
		report.States, err = p.states()
	case err != nil:
	case options.Until > 0:
		err = fmt.Errorf("%w until message %d: the run has only %d", ErrNotPossible, options.Until, ending.Messages)
	default:
		report.Result, err = p.conclude(ending)
	}
	if err != nil {
		return nil, err
	}
	return report, nil
}

func configure(r *recorder.Recording) (agents.Config, error) {
	h := r.Header
	algorithm, err := registry.FindRevision(h.Algorithm, h.Revision)
	if err != nil {
		return agents.Config{}, fmt.Errorf("%w: %w; use the program that made the recording, Parley %s, or any other command, as none needs the algorithm", ErrNotPossible, err, h.Parley)
	}
	settings, err := algorithm.Settings(h.Options)
	if err != nil {
		return agents.Config{}, fmt.Errorf("%w: %w; use the release that made the recording, %s", ErrNotPossible, err, h.Parley)
	}
	return agents.Config{Algorithm: algorithm, Settings: settings, Seed: h.Seed, Names: r.Directory.Agents, RequireConsent: h.Deployment != nil}, nil
}

func choose(r *recorder.Recording, names []string) ([]*problem.Part, error) {
	wanted := map[problem.AgentID]bool{}
	for _, name := range names {
		id, err := r.Agent(name)
		if err != nil {
			return nil, err
		}
		if r.Parts()[id] == nil {
			return nil, fmt.Errorf("%w %q without its part; name its folder with --part", ErrNotPossible, name)
		}
		wanted[id] = true
	}
	parts := slices.DeleteFunc(slices.Clone(r.Parts()), func(part *problem.Part) bool {
		return part == nil || len(names) > 0 && !wanted[part.Agent]
	})
	if len(parts) == 0 {
		return nil, fmt.Errorf("%w: the recording of a deployment holds no party's part; name a party's folder with --part", ErrNotPossible)
	}
	return parts, nil
}

type player struct {
	recording *recorder.Recording
	runner    *agents.Runner
	whole     bool // every agent is replayed
	until     int64
	clocks    map[int64]int64 // of the messages in flight, by seq; recordings leave them out
	refuted   bool
	resuming  map[problem.AgentID]bool
}

func (p *player) step(e *recorder.Event) error {
	if p.runner.Hosts(e.Agent) {
		if err := p.repeat(e); err != nil {
			return err
		}
	}
	if p.until > 0 && e.Seq+int64(len(e.Sent)) > p.until {
		return errUntil
	}
	return nil
}

func (p *player) repeat(e *recorder.Event) error {
	for i := 0; i < len(e.In) && p.clocks != nil; i++ {
		e.In[i].Clock = p.clocks[e.InSeqs[i]]
		delete(p.clocks, e.InSeqs[i])
	}
	step, err := p.runner.Repeat(e.Step, e.In)
	if err != nil || !step.Matches(e.Step) {
		return p.diverged(e, step, err)
	}
	for i := 0; i < len(step.Sent) && p.clocks != nil; i++ {
		p.clocks[e.Seq+int64(i)] = step.Sent[i].Clock
	}
	p.refuted = p.refuted || step.Outcome == record.Refutes
	if step.Outcome == record.Resumes && p.resuming == nil {
		p.resuming = map[problem.AgentID]bool{}
	}
	if delete(p.resuming, e.Agent); step.Outcome == record.Resumes {
		p.resuming[e.Agent] = true
	}
	return nil
}

func score(r record.Result) string {
	return fmt.Sprintf("cost %s, bound %s, optimal %t", r.Cost, r.Bound, r.Optimal != nil && *r.Optimal)
}

// conclude checks the recorded result against the one that the replayed agents come to.
func (p *player) conclude(ending *recorder.Ending) (record.Result, error) {
	result := ending.Result(p.recording)
	result.PerAgent = p.runner.PerAgent()
	differs := func(recorded, replayed string) (record.Result, error) {
		return record.Result{}, &DivergenceError{Recorded: []string{recorded}, Replayed: []string{replayed}}
	}
	if p.whole {
		stats := record.Measure(p.runner.Tally(), result.Agents)
		stats.Cycles, stats.Control, stats.Seconds = result.Stats.Cycles, result.Stats.Control, result.Stats.Seconds
		if result.ChecksWithheld {
			stats.Checks, stats.NCCC = 0, 0
		}
		if ending.Closing != nil && len(ending.Closing.Absent) == 0 && stats != result.Stats {
			return differs(fmt.Sprintf("%+v", result.Stats), fmt.Sprintf("%+v", stats))
		}
		result.Stats = stats
	}
	o, standing := p.recording.Problem.Objective, p.runner.Standing()
	if p.whole && o.Optimises() && result.Status != record.Undecided {
		again := result
		if again.Appraise(o, standing); score(again) != score(result) {
			return differs(score(result), score(again))
		}
	}
	switch result.Status {
	case record.Unsatisfiable:
		if p.whole && !p.refuted && !standing.Refutes(o, result.Agents) {
			return differs("unsatisfiable", "no agent finds that there is no solution")
		}
	case record.Solved:
		values, confirmation := p.runner.Confirm()
		assignment := p.recording.Directory.Assignment(values)
		switch objection := wire.Objection(confirmation); {
		case p.refuted:
			return differs("solved", "an agent finds that there is no solution")
		case ending.Unconsumed > 0 || len(p.resuming) > 0:
			return differs("solved", "messages or work are still outstanding")
		case objection != "":
			return differs("solved", objection)
		}
		for _, name := range slices.Sorted(maps.Keys(assignment)) {
			if recorded, given := result.Assignment[name]; given && recorded != assignment[name] || !given && ending.Solution != nil {
				return differs(name+" = "+recorded.Quoted(), name+" = "+assignment[name].Quoted())
			}
		}
		result.Assignment = assignment
		result.NoteMoves(p.recording.Problem)
	case record.Undecided:
	}
	return result, nil
}
