package deploy

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/audit"
	"github.com/parley-csp/parley/tools/recorder"
)

// mostRecall bounds the wait for a party's own steps, so that a broker that has gone does not keep the verdict from it.
const mostRecall = 10 * time.Second

// explain finds what the party could relax after a run with no solution. It reads its own steps, and writes nothing.
func (p *party) explain(ctx context.Context, closing *record.Closing) record.Explanation {
	p.Monitor.Log.Info("there is no solution; finding which of this party's items were used", "run", p.seat.Invitation.Run)
	view := audit.View{File: p.own, Part: p.seat.part, Names: p.seat.Invitation.Names}
	if ran, err := p.seat.ran(); err == nil { // the file may have changed since
		view.File = ran
	}
	if config, err := p.seat.config(); err == nil {
		view.Kinds = config.Algorithm.Describe()
	}
	view.Steps = func(visit func(*record.Step) error) error {
		i := slices.IndexFunc(closing.Heads, func(head wire.Head) bool { return head.Host == p.seat.part.Agent })
		if i < 0 {
			return errors.New("the run was closed without them")
		}
		ctx, cancel := context.WithTimeout(ctx, mostRecall)
		defer cancel()
		return recorder.Recall(ctx, p.conn, &p.seat.Invitation, closing.Heads[i], visit)
	}
	return view.Explain(ctx, audit.Options{})
}
