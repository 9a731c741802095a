package deploy

import (
	"log/slog"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/monitor"
)

// A scoreboard shows an optimisation's standing in the coordinator's metrics and log.
type scoreboard struct {
	monitor   *monitor.Monitor
	log       *slog.Logger
	objective problem.Objective
	parties   int

	planned     atomic.Bool
	now, logged wire.Standing
	loggedAt    time.Time
}

func (b *scoreboard) set(s wire.Standing) {
	b.now = s
	b.planned.Store(s.HasPlan(b.parties))
	b.gauge(monitor.Cost, s.HasPlan(b.parties), s.Cost)
	b.gauge(monitor.Bound, s.HasBound(b.parties), s.Bound)
	b.tell()
}

func (b *scoreboard) gauge(metric monitor.Metric, known bool, total int64) {
	if value, err := strconv.ParseFloat(b.objective.Show(total), 64); err == nil && known && b.objective.Sense != problem.Satisfy {
		b.monitor.SetFloat(metric, value)
	}
}

// tell logs the standing if it is news, at most once a second.
func (b *scoreboard) tell() {
	if b.now == b.logged || !b.now.HasPlan(b.parties) || time.Since(b.loggedAt) < time.Second {
		return
	}
	b.logged, b.loggedAt = b.now, time.Now()
	best := record.Result{Status: record.Solved, Agents: b.parties}
	best.Appraise(b.objective, b.now)
	b.log.Info("the parties have a plan", amounts(best)...)
}

// amounts returns what is known of a result's cost and bound, as attributes for a log.
func amounts(result record.Result) (attributes []any) {
	if result.Cost != "" && result.Cost != record.Unknown {
		attributes = append(attributes, "cost", result.Cost)
	}
	if result.Bound != "" && result.Bound != record.Unknown {
		attributes = append(attributes, "bound", result.Bound)
	}
	if result.Optimal != nil {
		attributes = append(attributes, "optimal", *result.Optimal)
	}
	return attributes
}
