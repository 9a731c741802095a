// Package leak measures what a run gave away: who learned what about whom, beyond what they knew at
// the start. docs/privacy.md has the model, the rules and their limits.
//
// A party's private state is one bit for each declared value of each of its variables: whether the
// party allows it. [Analyse] deduces bits and other facts from the declared fields of messages, which
// gives a lower bound for any algorithm, and can replay each party under other states for the
// ceiling. [Compare] does so for several algorithms on one problem.
package leak

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/recorder"
)

// A Run is the input of an analysis. It keeps what is public apart from what is private, so that it
// can describe a deployment, of which nobody holds every part.
type Run struct {
	Header    *record.Header
	Directory *problem.Directory
	// Public has a part for every agent. Only its variables and what is shared are read, and an
	// observer is credited only with those that it knew. Deduction needs nothing more.
	Public []*problem.Part
	// Private has each agent's real part, or nil where that is not held. The worst case needs it, and so does
	// the amount that an observer is left with when it takes its own costs from the total.
	Private []*problem.Part
	// Problem may be nil. Only the names and lines of its shared constraints are read, to name subtotals.
	Problem *problem.Problem
	// Values are final values that the recording lacks, such as those of the analyst's own party.
	Values []problem.Literal
	// Scan is called once, and does what [recorder.Recording.Scan] does.
	Scan func(context.Context, func(*recorder.Event) error) (*recorder.Ending, error)
}

// Of returns the run in a recording, with the private parts that are at hand.
func Of(r *recorder.Recording) *Run {
	run := &Run{Header: r.Header, Directory: r.Directory, Public: r.Parts(), Private: r.Parts(), Problem: r.Problem, Values: r.Answers(), Scan: r.Scan}
	if r.Header.Deployment != nil {
		run.Directory, run.Public = r.Recorded().Directory(), r.Recorded().Split() // no observer knows of hidden variables
	}
	return run
}

// Options chooses the observers. With the zero Options each agent is one, on its own.
type Options struct {
	// Coalition makes these agents, who pool all that they know, the only observer. A coalition of one
	// gives that agent's view. The report then rests on nothing but the directory, the verdict, and
	// what its members knew and were sent.
	Coalition []problem.AgentID
	// Broker makes the broker's operator the only observer.
	Broker bool
	// WorstCase adds each party's ceiling, which rests on the whole run and holds its steps in memory.
	WorstCase bool
}

// ErrOptions marks a fault in the options of [Analyse] or [Compare].
var ErrOptions = errors.New("bad options")

// Analyse reads a run once and reports what its observers learned.
func Analyse(ctx context.Context, run *Run, options Options) (*Report, error) {
	a, err := newAnalysis(run, options)
	if err != nil {
		return nil, err
	}
	ending, err := run.Scan(ctx, a.step)
	if err != nil {
		return nil, err
	}
	report := a.report(ending)
	if options.WorstCase {
		err = a.addCeilings(ctx, report)
	}
	return report, err
}

// An analysis is the state of one pass over a run.
type analysis struct {
	*Run
	options Options
	reader  *wire.Reader

	sizes   []int // by agent: the bits of its private state
	whole   int   // their sum
	parties int   // agents that have any

	observers []*observer // those that the report is about
	seats     []*observer // by agent: the observer that it is part of, or nil
	broker    *observer   // nil when nothing needs it

	wide   bool // there are too many values to list
	terms  *claims.Terms
	labels []string // of the shared constraints

	combinations combinations
	statements   statements
	figures      ledger
	standings    [][]wire.Standing // by agent
	message      message
	seen         int64 // messages that reached an observer
	bits         int   // of all the observers together
	growth       []Point
	transcripts  [][]exchange // by agent, for the worst case

	planned   bool                    // the run ended in a plan, or may have
	hindsight map[problem.VarID]int32 // the solution, where the report may rest on it
}

func newAnalysis(run *Run, options Options) (*analysis, error) {
	n := len(run.Directory.Agents)
	switch {
	case options.Broker && len(options.Coalition) > 0:
		return nil, fmt.Errorf("%w: the broker's operator sees all that a coalition does; choose one of them", ErrOptions)
	case slices.ContainsFunc(options.Coalition, func(id problem.AgentID) bool { return id < 0 || int(id) >= n }):
		return nil, fmt.Errorf("%w: the coalition has an agent that is not in the run", ErrOptions)
	case len(run.Public) != n || slices.Contains(run.Public, nil):
		return nil, fmt.Errorf("%w: the run needs a public part for each of its %d agents", ErrOptions, n)
	}
	a := &analysis{
		Run: run, options: options, reader: wire.NewReader(run.Header.Kinds, n),
		sizes: make([]int, n), seats: make([]*observer, n),
		wide: slices.ContainsFunc(run.Public, (*problem.Part).Wide), terms: claims.NewTerms(run.Public...), labels: claims.Labels(run.Problem),
	}
	for id, variables := range run.Directory.Variables {
		for _, x := range variables {
			a.sizes[id] += x.Domain.Len()
		}
		a.whole, a.parties = a.whole+a.sizes[id], a.parties+min(1, a.sizes[id])
	}
	if len(options.Coalition) == 0 || options.WorstCase {
		a.broker = newObserver(a, nil)
	}
	switch {
	case options.Broker:
		a.observers = []*observer{a.broker}
	case len(options.Coalition) > 0:
		a.observers = []*observer{newObserver(a, slices.Compact(slices.Sorted(slices.Values(options.Coalition))))}
	default:
		for id := range problem.AgentID(n) {
			a.observers = append(a.observers, newObserver(a, []problem.AgentID{id}))
		}
	}
	for _, o := range a.observers {
		o.counted = true
		for _, id := range o.members {
			a.seats[id] = o
		}
	}
	if options.WorstCase {
		a.transcripts = make([][]exchange, n)
	}
	return a, nil
}

// step shows each message to those who see it. A message counts once it is sent, even if the run
// ends before its receiver takes another step.
func (a *analysis) step(e *recorder.Event) error {
	if a.transcripts != nil && a.private(e.Agent) != nil {
		a.transcripts[e.Agent] = append(a.transcripts[e.Agent], exchange{slices.Clone(e.In), slices.Clone(e.Sent), e.Outcome, e.Finishes, e.Standing})
	}
	a.hearStanding(e)
	m := &a.message
	for i, sent := range e.Sent {
		m.source = source{seq: e.Seq + int64(i), from: sent.From}
		repeated := i > 0 && bytes.Equal(sent.Data, e.Sent[i-1].Data)
		if !repeated {
			if err := a.decode(sent); err != nil {
				return &record.DamageError{Entry: e.Entry, Err: fmt.Errorf("message %d: %w", m.seq, err)}
			}
		}
		before := a.bits
		sender, receiver := a.seats[sent.From], a.seats[sent.To]
		if receiver != nil {
			receiver.hear(m)
		}
		if sender != nil && sender != receiver {
			sender.delivered(m, sent.To)
		}
		if a.broker != nil {
			if !repeated {
				a.broker.hear(m)
			}
			a.broker.delivered(m, sent.To)
		}
		if receiver != nil || a.options.Broker {
			a.seen++
		}
		if a.bits > before {
			a.growth = append(a.growth, Point{Seq: m.seq, Bits: a.bits})
		}
	}
	return nil
}

func (a *analysis) private(id problem.AgentID) *problem.Part {
	if int(id) < len(a.Private) {
		return a.Private[id]
	}
	return nil
}
