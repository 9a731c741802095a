package bus

import (
	"context"
	"fmt"
	"time"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
)

// overtime is how long agents have to agree on their best plan after an interrupt. They need a few messages.
const overtime = 15 * time.Second

// Overtime returns a context that is done when ctx is, with the same cause, unless the agents have a plan
// by then. In that case it leaves them time to agree on it: some seconds, or the patience if that is longer.
func Overtime(ctx context.Context, patience time.Duration, planned func() bool) (context.Context, context.CancelFunc) {
	later, cancel := context.WithCancelCause(context.WithoutCancel(ctx))
	end := func() { cancel(context.Cause(ctx)) }
	if ctx.Err() != nil {
		end()
	}
	stop := context.AfterFunc(ctx, func() {
		if planned() {
			time.AfterFunc(max(overtime, patience), end)
		} else {
			end()
		}
	})
	return later, func() {
		stop()
		cancel(nil)
	}
}

// Hold holds a solved run of so many agents to its objective: it needs a cost, and one below the limit.
func (v *Verdict) Hold(o problem.Objective, agents int) {
	switch s := v.Standing; {
	case v.Status != record.Solved || !o.Optimises():
	case !s.HasPlan(agents):
		v.Status, v.Reason = record.Undecided, "the agents stopped without knowing what their plan costs"
	case !o.Limited || s.Cost < o.Limit:
	case s.Refutes(o, agents):
		v.Status = record.Unsatisfiable
	default:
		v.Status, v.Reason = record.Undecided, fmt.Sprintf("the best plan found comes to %s, and the problem allows only better than %s", o.Show(s.Cost), o.Show(o.Limit))
	}
}
