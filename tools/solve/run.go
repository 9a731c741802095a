package solve

import (
	"cmp"
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/bus"
	"github.com/parley-csp/parley/bus/sim"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/internal/embedded"
	"github.com/parley-csp/parley/tools/recorder"
)

// patience is how long the agents may be out of reach before the run fails. It is longer than the
// recorder's, whose error says more.
const patience = 20 * time.Second

// A run is one call of Run.
type run struct {
	Options
	objective problem.Objective
	id        string
	runner    *agents.Runner
	recorder  *recorder.Recorder // nil when nothing is recorded
}

func (r *run) header(p *problem.Problem, config agents.Config, began time.Time) *record.Header {
	return &record.Header{
		Run: r.id, Started: began.UnixNano(), Parley: record.Release(), Problem: p.Name, Agents: len(p.Agents),
		Algorithm: config.Algorithm.Name, Revision: config.Algorithm.Revision, Options: config.Settings, Seed: config.Seed,
		Bus: string(r.Bus), Delay: r.Delay, Kinds: config.Algorithm.Describe(),
	}
}

func (r *run) negotiate(ctx context.Context) (bus.Verdict, []problem.Literal, error) {
	var journal bus.Journal
	if r.recorder != nil {
		journal = r.recorder.Journal(0)
	}
	if r.Bus == Sim {
		return sim.Run(ctx, r.runner, sim.Config{Seed: r.Seed, Delay: r.Delay, MaxCycles: r.MaxCycles, Journal: journal, Progress: r.Progress, Standing: r.Standing, Gap: r.Gap, Objective: r.objective})
	}
	var planned atomic.Bool
	finish := ctx.Done()
	ctx, end := bus.Overtime(ctx, 0, planned.Load)
	defer end()
	conn, release, err := r.connect(ctx)
	if err != nil && ctx.Err() != nil {
		return bus.Verdict{Status: record.Undecided, Reason: neverBegan(ctx)}, nil, nil
	} else if err != nil {
		return bus.Verdict{Status: record.Undecided}, nil, err
	}
	defer release()

	// The host outlives an interrupt, so that it can store and report its last steps.
	hosting, dismiss := context.WithCancel(context.WithoutCancel(ctx))
	defer dismiss()
	host := bus.NewHost(conn, r.runner, bus.Hosting{Run: r.id, Journal: journal})
	done := make(chan error, 1)
	go func() { done <- host.Serve(hosting) }()
	abandoned, stop := bus.Hurry(ctx, r.runner)
	defer stop()
	names := r.runner.Names()
	coordination := bus.Coordination{Run: r.id, Agents: len(names), Hosts: names[:1], Patience: patience, Working: r.runner.Stepping, Finish: finish, Gap: r.Gap, Objective: r.objective}
	var counts record.Stats
	coordination.Progress = func(stats record.Stats, _ []string) {
		if counts = stats; r.Progress != nil {
			r.Progress(stats)
		}
	}
	coordination.Standing = func(standing wire.Standing) {
		if planned.Store(standing.HasPlan(len(names))); r.Standing != nil {
			r.Standing(standing, counts)
		}
	}
	verdict, err := bus.Coordinate(ctx, conn, coordination)
	dismiss()
	var failure error
	select {
	case failure = <-done:
	case <-abandoned:
		if len(verdict.Absent) > 0 { // the host is still inside that step
			return verdict, nil, err
		}
		failure = <-done
	}
	if err == nil && len(verdict.Absent) > 0 && ctx.Err() == nil && verdict.Status == record.Undecided {
		err = fmt.Errorf("the NATS server carried nothing for %v; check that it is running", patience)
	}
	return verdict, host.Values(), cmp.Or(failure, err)
}

func (r *run) connect(ctx context.Context) (conn *bus.Conn, release func(), err error) {
	if r.recorder != nil {
		return r.recorder.Conn(), func() {}, nil
	}
	if r.Store.URL != "" {
		if conn, err = bus.Connect(ctx, r.Store.URL, r.Store.Options...); err != nil {
			return nil, nil, err
		}
		return conn, conn.Close, nil
	}
	return embedded.Connect(ctx, "")
}
