// Package solve is the way into Parley from Go: [Run] does what `parley solve` does.
package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/bus"
	"github.com/parley-csp/parley/bus/sim"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/recorder"
)

// A Bus is what carries the agents' messages.
type Bus string

// The buses.
const (
	NATS Bus = "nats" // a real server; the default
	Sim  Bus = "sim"  // the papers' cycle model, where a seed fixes the whole run
)

// ErrOptions marks a fault in [Options].
var ErrOptions = errors.New("bad options")

// Options says how to solve. The zero Options uses the default algorithm on an embedded NATS server,
// and records the run in the default store.
type Options struct {
	Algorithm string
	Settings  map[string]string // the algorithm's own options
	Seed      uint64

	Bus       Bus
	Delay     int // for Sim: each message takes from 1 to Delay cycles
	MaxCycles int // for Sim: 0 means no limit

	// Store is where the run is recorded. If it has a URL, that server carries the messages too.
	Store    recorder.Store
	NoRecord bool

	// Progress, when set, is called with the counts so far many times a second, from Run's goroutine.
	Progress func(record.Stats)

	// Gap ends an optimisation once the cost is proved to be within this share of the best, such as 0.02.
	Gap float64
	// Standing, when set, is called likewise whenever the cost or the bound changes.
	Standing func(wire.Standing, record.Stats)
}

// closeGrace is how long an interrupted run may take to close its recording.
const closeGrace = 350 * time.Millisecond

// Run gives each agent of p its part, and lets them negotiate until there is a verdict. When ctx is
// done first the result is undecided, which is no error, or has the best plan so far if p optimises. The recording is then closed too, unless the
// broker is too slow for that, and it is readable either way. An interrupt does not wait for a long step, so
// a goroutine may go on reading p for a while after Run has returned.
//
// The error is a [*problem.Error] when p is not valid, wraps [ErrOptions] when the options are not,
// and otherwise is a failure of the broker, the disk or an algorithm.
func Run(ctx context.Context, p *problem.Problem, options Options) (record.Result, error) {
	began := time.Now()
	config, err := options.config()
	if err != nil {
		return record.Result{}, fmt.Errorf("%w: %w", ErrOptions, err)
	}
	if err := p.Validate(); err != nil {
		return record.Result{}, err
	}
	if err := registry.Fits(config.Algorithm, p); err != nil {
		return record.Result{}, fmt.Errorf("%w: %w", ErrOptions, err)
	}
	config.Algorithm.Settle(config.Settings, p)
	directory := p.Directory()
	config.Names = directory.Agents
	r := &run{Options: options, objective: p.Objective, id: recorder.NewRunID()}
	result := record.Result{Status: record.Undecided, Algorithm: config.Algorithm.Name, Run: r.id, Seed: options.Seed, Agents: len(p.Agents)}

	parts, inTime := split(ctx, p)
	if !inTime {
		result.Reason = neverBegan(ctx)
		return result, nil
	}
	r.runner = agents.NewRunner(config, parts)

	if !options.NoRecord {
		// Opening is short, and finishing it leaves a recording however early the interrupt comes.
		opening, cancel := bus.Linger(ctx, closeGrace)
		r.recorder, err = options.Store.Begin(opening, r.header(p, config, began), p)
		cancel()
		if err != nil && ctx.Err() != nil {
			result.Reason = neverBegan(ctx)
			return result, nil
		} else if err != nil {
			return record.Result{}, err
		}
		defer r.recorder.Release()
		result.Recorded = true
	}

	verdict, values, err := r.negotiate(ctx)
	verdict.Hold(p.Objective, len(p.Agents))
	result.Status, result.Reason, result.Stats = verdict.Status, verdict.Reason, verdict.Stats
	result.PerAgent = r.runner.PerAgent()
	if result.Status == record.Solved {
		// The agents have checked their own constraints. With the whole problem at hand, check again.
		values = append([]problem.Literal{}, values...)
		result.Assignment = directory.Assignment(values)
		if faults := p.Check(result.Assignment); len(faults) > 0 {
			err = fmt.Errorf("%s came to values that are no solution: %s", result.Algorithm, faults[0])
		} else if cost, said := p.Score(result.Assignment).Cost, verdict.Standing; cost != said.Cost || said.HasBound(result.Agents) && said.Bound > cost {
			o := p.Objective
			err = fmt.Errorf("%s reports the cost %s and the bound %s for a plan that comes to %s", result.Algorithm, o.Show(said.Cost), o.Show(said.Bound), o.Show(cost))
		}
		if err != nil {
			result.Status, result.Reason, result.Assignment = record.Undecided, err.Error(), nil
		}
	}
	result.Appraise(p.Objective, verdict.Standing)
	result.NoteMoves(p)
	if result.Status != record.Solved {
		values = nil
	}
	result.Stats.Seconds = time.Since(began).Round(time.Microsecond).Seconds()
	if r.recorder != nil && len(verdict.Heads) > 0 {
		closing, cancel := bus.Linger(ctx, closeGrace)
		defer cancel()
		// An interrupt does not wait long for a slow broker. The recording then stays incomplete, and readable.
		if failure := r.recorder.Close(closing, &record.Closing{Result: result, Heads: verdict.Heads}, values); closing.Err() == nil {
			err = cmp.Or(err, failure)
		}
	}
	return result, err
}

// split does not wait long after an interrupt, as trying a million values on each of many unary
// constraints takes seconds.
func split(ctx context.Context, p *problem.Problem) (parts []*problem.Part, inTime bool) {
	waiting, cancel := bus.Linger(ctx, closeGrace)
	defer cancel()
	done := make(chan []*problem.Part, 1)
	go func() { done <- p.Split() }()
	select {
	case parts = <-done:
		return parts, true
	case <-waiting.Done():
		return nil, false
	}
}

// neverBegan is the reason for a run that failed to start because ctx is done.
func neverBegan(ctx context.Context) string { return bus.Interruption(ctx) + " before the run began" }

func (o *Options) config() (agents.Config, error) {
	o.Bus = cmp.Or(o.Bus, NATS)
	switch {
	case o.Bus != NATS && o.Bus != Sim:
		return agents.Config{}, fmt.Errorf("there is no bus %q; use %s or %s", o.Bus, NATS, Sim)
	case o.Bus == NATS && (o.Delay != 0 || o.MaxCycles != 0):
		return agents.Config{}, errors.New("a delay and a limit on cycles are for the simulator; add --bus sim")
	case o.Delay < 0 || o.Delay > sim.MaxDelay:
		return agents.Config{}, fmt.Errorf("the delay must be from 1 to %d cycles", sim.MaxDelay)
	case !(o.Gap >= 0):
		return agents.Config{}, errors.New("the gap cannot be negative")
	case o.MaxCycles < 0:
		return agents.Config{}, errors.New("the limit on cycles cannot be negative")
	case o.Bus == Sim:
		o.Delay = max(o.Delay, 1)
	}
	algorithm, err := registry.Find(cmp.Or(o.Algorithm, registry.Default))
	if err != nil {
		return agents.Config{}, err
	}
	settings, err := algorithm.Settings(o.Settings)
	return agents.Config{Algorithm: algorithm, Settings: settings, Seed: o.Seed}, err
}
