// Package sim runs agents in the papers' cycle model, with no broker between them.
//
// In a cycle each agent reads all that has reached it, works for as long as it needs, and sends. The
// agents start in cycle 0, and a message arrives one cycle after it was sent, or up to Delay cycles
// after, but never before an earlier one between the same pair. A seed fixes the whole run.
package sim

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"time"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/bus"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// MaxDelay is the largest Delay.
const MaxDelay = 10_000

const (
	pageBytes     = 256 << 10
	writeGrace    = 600 * time.Millisecond
	progressEvery = 50 * time.Millisecond
)

// Config describes a simulation.
type Config struct {
	Seed      uint64
	Delay     int         // each message takes from 1 to Delay cycles; 0 means 1
	MaxCycles int         // 0 means no limit
	Journal   bus.Journal // nil records nothing
	Progress  func(record.Stats)
	// Standing, when set, is called whenever that of an optimisation changes, with the counts so far.
	Standing func(wire.Standing, record.Stats)
	// Gap has the agents finish once their cost is proved to be within it, and meets the objective's limit.
	Gap       float64
	Objective problem.Objective
}

// Run simulates a runner that has every agent of a run. It returns their values when it is solved.
// When ctx is done, or at MaxCycles, the run ends undecided, unless the agents have a plan: then they take
// a few more cycles to agree on it. With an error the verdict is undecided too.
func Run(ctx context.Context, runner *agents.Runner, config Config) (bus.Verdict, []problem.Literal, error) {
	config.Delay = max(config.Delay, 1)
	s := &simulation{
		Config: config, runner: runner, random: rand.New(rand.NewPCG(config.Seed, 0x5eed)), shown: time.Now(),
		inboxes: make([][]wire.Message, len(runner.Names())), showing: make(chan func()), interrupt: ctx,
		told: make([]bool, len(runner.Names())),
	}
	ctx, end := bus.Overtime(ctx, 0, s.planned.Load)
	defer end()
	if config.Delay > 1 {
		s.arrivals = map[[2]problem.AgentID]int{}
	}
	s.calendar = make([][]wire.Message, config.Delay+1)
	// An interrupt does not cut a write short at once, or the record would lack steps that were counted.
	var cancel context.CancelFunc
	s.writing, cancel = bus.Linger(ctx, writeGrace)
	defer cancel()
	err := s.watch(ctx)
	if err == nil {
		err = s.store()
	}
	if err != nil && s.writing.Err() != nil {
		return bus.Verdict{Status: record.Undecided, Reason: bus.Interruption(ctx), Stats: s.stats()}, nil, nil
	} else if err != nil {
		return bus.Verdict{Status: record.Undecided, Reason: err.Error(), Stats: s.stats()}, nil, err
	}
	s.verdict.Stats, s.verdict.Standing = s.stats(), runner.Standing()
	if s.Journal != nil {
		s.verdict.Heads = []wire.Head{s.Journal.Head()}
	}
	return s.verdict, s.values, nil
}

type simulation struct {
	Config
	runner *agents.Runner
	random *rand.Rand

	cycle    int
	calendar [][]wire.Message           // by cycle of arrival, modulo its length
	arrivals map[[2]problem.AgentID]int // of each pair's latest message
	inFlight int
	inboxes  [][]wire.Message

	page    record.Page
	writing context.Context
	shown   time.Time
	showing chan func() // to Run's goroutine, which calls it, and back
	verdict bus.Verdict
	values  []problem.Literal

	interrupt context.Context
	planned   atomic.Bool
	told      []bool // by agent: to finish
	finished  int    // agents that have been told, from the first on
}

// watch runs the simulation on a goroutine of its own, so that an interrupt need not wait for a long step.
func (s *simulation) watch(ctx context.Context) error {
	abandoned, stop := bus.Hurry(ctx, s.runner)
	defer stop()
	done := make(chan error, 1)
	go func() { done <- s.run(ctx) }()
	for {
		select {
		case show := <-s.showing:
			show()
			s.showing <- nil
			continue
		case err := <-done:
			if !errors.Is(err, agents.ErrAbandoned) {
				return err
			}
		case <-abandoned: // the goroutine is inside that step, and touches nothing after it
		}
		s.verdict.Status, s.verdict.Reason = record.Undecided, bus.Interruption(ctx)
		return nil
	}
}

func (s *simulation) run(ctx context.Context) error {
	due := slices.Clone(s.runner.Hosted())
	for {
		for _, id := range due {
			if err := s.activate(ctx, id); err != nil || s.verdict.Status != "" {
				return err
			}
		}
		for s.finishing(s.cycle) && s.finished < len(s.told) {
			if s.finished++; s.told[s.finished-1] {
				continue
			}
			if err := s.activate(ctx, problem.AgentID(s.finished-1)); err != nil || s.verdict.Status != "" {
				return err
			}
		}
		if s.inFlight == 0 {
			values, confirmation := s.runner.Confirm()
			if s.verdict.Status, s.verdict.Reason = bus.Quiet(confirmation); s.verdict.Status == record.Solved {
				s.values = values
			}
			return nil
		}
		if s.MaxCycles > 0 && s.cycle >= s.MaxCycles && s.finished == 0 {
			s.verdict.Status, s.verdict.Reason = record.Undecided, fmt.Sprintf("the limit of %d cycles was reached", s.MaxCycles)
			return nil
		}
		s.cycle++
		due = s.deliver(due[:0])
	}
}

// finishing reports whether the agents are to agree on their best plan, once a cycle is over.
func (s *simulation) finishing(over int) bool {
	return s.planned.Load() && (s.finished > 0 || s.interrupt.Err() != nil || s.MaxCycles > 0 && over >= s.MaxCycles ||
		s.runner.Standing().Suffices(s.Objective, s.Gap, len(s.inboxes)))
}

func (s *simulation) show(call func()) {
	s.showing <- call
	<-s.showing
}

// deliver moves this cycle's messages to their inboxes, and appends their receivers to due.
func (s *simulation) deliver(due []problem.AgentID) []problem.AgentID {
	arriving := &s.calendar[s.cycle%len(s.calendar)]
	for _, m := range *arriving {
		if len(s.inboxes[m.To]) == 0 {
			due = append(due, m.To)
		}
		s.inboxes[m.To] = append(s.inboxes[m.To], m)
	}
	s.inFlight -= len(*arriving)
	clear(*arriving)
	*arriving = (*arriving)[:0]
	slices.Sort(due)
	return due
}

// activate steps an agent until it has no work left in this cycle, or the run has a verdict.
func (s *simulation) activate(ctx context.Context, id problem.AgentID) error {
	for outcome := record.Resumes; outcome == record.Resumes; {
		if ctx.Err() != nil {
			s.verdict.Status, s.verdict.Reason = record.Undecided, bus.Interruption(ctx)
			return nil //nolint:nilerr // an interrupt is a verdict
		}
		batch := s.inboxes[id]
		var step *record.Step
		var err error
		// An agent that works alone for long is told in the midst of that.
		if len(batch) == 0 && !s.told[id] && (s.finished > 0 || s.finishing(-1)) {
			s.told[id] = true
			step, err = s.runner.Finish(id)
		} else {
			step, err = s.runner.Step(id, batch)
		}
		if err != nil {
			return err
		}
		if step.Standing != (wire.Standing{}) {
			if s.planned.Store(s.runner.Standing().HasPlan(len(s.inboxes))); s.Standing != nil {
				s.show(func() { s.Standing(s.runner.Standing(), s.stats()) })
			}
		}
		if s.Journal != nil {
			step.Cycle, step.Heard = s.cycle, record.Checksum(0, batch)
			if s.page.Add(step); len(s.page.Bytes()) >= pageBytes {
				if err := s.store(); err != nil {
					return err
				}
			}
		}
		clear(batch)
		s.inboxes[id] = batch[:0]
		for _, m := range step.Sent {
			s.post(m)
		}
		switch outcome = step.Outcome; outcome {
		case record.Refutes:
			s.verdict.Status = record.Unsatisfiable
		case record.GivesUp:
			s.verdict.Status, s.verdict.Reason = record.Undecided, bus.GaveUp(s.runner.Names(), step)
		case record.Waits, record.Resumes:
		}
		if s.Progress != nil && time.Since(s.shown) >= progressEvery {
			s.shown = time.Now()
			s.show(func() { s.Progress(s.stats()) })
		}
	}
	return nil
}

func (s *simulation) post(m wire.Message) {
	arrival := s.cycle + 1
	if s.arrivals != nil {
		pair := [2]problem.AgentID{m.From, m.To}
		arrival = max(arrival+s.random.IntN(s.Delay), s.arrivals[pair])
		s.arrivals[pair] = arrival
	}
	arriving := &s.calendar[arrival%len(s.calendar)]
	*arriving = append(*arriving, m)
	s.inFlight++
}

func (s *simulation) store() error {
	if len(s.page.Bytes()) == 0 {
		return nil
	}
	if err := s.Journal.Append(s.writing, s.page.Bytes()); err != nil {
		return fmt.Errorf("recording the run: %w", err)
	}
	s.page.Reset()
	return nil
}

func (s *simulation) stats() record.Stats {
	stats := record.Measure(s.runner.Tally(), len(s.inboxes))
	stats.Cycles = s.cycle
	return stats
}
