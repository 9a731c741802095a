package bus

import (
	"context"
	"errors"
	"time"

	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// ErrFenced is what a [Journal] returns when another process has taken over its host's chain.
var ErrFenced = errors.New("another process has taken over this part of the recording")

// A Journal stores one host's pages of steps.
type Journal interface {
	// Append returns once the page is stored, exactly once and after all earlier ones.
	Append(ctx context.Context, page []byte) error
	// Head returns the end of the chain of stored pages.
	Head() wire.Head
}

// A Verdict is how a run ended.
type Verdict struct {
	Status record.Status
	Reason string // when undecided
	Stats  record.Stats
	// Standing is the last that the agents reported, if they optimise.
	Standing wire.Standing
	// Heads has the end of the chain of each host that reported its last step, and Absent the names of the others.
	Heads  []wire.Head
	Absent []string
}

// Interruption says in words why ctx is done, as the reason for an undecided run.
func Interruption(ctx context.Context) string {
	switch cause := context.Cause(ctx); {
	case errors.Is(cause, context.Canceled):
		return "interrupted"
	case errors.Is(cause, context.DeadlineExceeded):
		return "the time limit was reached"
	default:
		return cause.Error()
	}
}

// GaveUp returns the reason for a run that an agent's step ended undecided.
func GaveUp(names []string, step *record.Step) string {
	return "agent " + names[step.Agent] + " gave up: " + step.Reason
}

// Quiet returns the verdict on a run that has no message in flight and no work left.
func Quiet(confirmations ...wire.Confirmation) (record.Status, string) {
	if objection := wire.Objection(confirmations...); objection != "" {
		return record.Undecided, "the agents stopped without a solution: " + objection
	}
	return record.Solved, ""
}

// Linger returns a context that is done a while after ctx is, and no sooner than that while from now.
// It lets an interrupted run finish its last writes.
func Linger(ctx context.Context, grace time.Duration) (context.Context, context.CancelFunc) {
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return later, func() {
		stop()
		cancel()
	}
}
