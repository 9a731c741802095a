// Package agents is the interface between Parley and its algorithms.
//
// An [Agent] is a deterministic state machine. It is built from its own part of the problem and a
// seeded source of randomness, and all else reaches it as messages. It does no I/O, reads no clock,
// starts no goroutine and does not depend on the order of a map, so the same code runs on NATS, in
// the simulator and in replay. A [Runner] steps agents on behalf of all three.
//
// An algorithm never announces success. A run is solved when no message is in flight, no agent has
// work left, and the agents' own checks of their constraints pass (see [State]).
package agents

import (
	"math/rand/v2"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// An Algorithm declares everything that tools need to know about one way of solving.
type Algorithm struct {
	Name    string
	Summary string // one line
	// Revision rises whenever the same inputs would give different messages, so that replay can tell
	// a changed algorithm from a changed recording.
	Revision int
	// Earlier holds every revision that a release had before this one, so that its recordings still
	// replay. Each is a whole algorithm of the same name, with the options and kinds that it had.
	Earlier []*Algorithm
	Options []Option
	// Kinds are numbered on the wire by their position here.
	Kinds []Kind
	// Incomplete says why, with these settings, a run may never reach a verdict. It returns "" when
	// every run does. It may be nil for an algorithm that is always complete.
	Incomplete func(Settings) string
	// Choose, unless it is nil, settles options by what is public about a problem. It is called before a
	// run, which records the settings that it leaves. It must not read exclusions or private constraints.
	Choose func(*problem.Problem, Settings)
	// Wide says that the algorithm takes wide parts, whose values are too many to list (see
	// [problem.Part.Wide]). Without it, an agent is never built from one.
	Wide bool
	// Confined has the settings with which messages name only the variables of shared constraints, so
	// that a part may have hidden ones. It is nil for an algorithm that has no such settings.
	Confined Settings
	// Optimises says that the algorithm takes a problem with costs, for which its agents are [Optimiser]s.
	// Ranks says that it also heeds a [problem.Objective] that is ranked.
	Optimises, Ranks bool
	// New builds an agent. The part may have no variables, but none of its variables lacks allowed values.
	New func(Setup) Agent
}

// A Kind declares one kind of message.
type Kind struct {
	Name    string
	Reveals string           // what the receiver learns, in words
	New     func() wire.Body // returns a pointer to an empty body, of a type that no other kind uses
	Session wire.Session     // for a kind that opens, answers or ends a mediation session
}

// Describe returns the algorithm's kinds as a recording stores them.
func (a *Algorithm) Describe() []wire.Kind {
	kinds := make([]wire.Kind, len(a.Kinds))
	for i, kind := range a.Kinds {
		kinds[i] = wire.Kind{Name: kind.Name, Reveals: kind.Reveals, Fields: wire.Describe(kind.New()), Session: kind.Session}
	}
	return kinds
}

// Setup is all that an agent is built from.
type Setup struct {
	Part     *problem.Part // must not be modified
	Settings Settings
	Rand     *rand.Rand // seeded from the run's seed and the agent's number
}

// A Message is a decoded message. The receiver owns its body.
type Message struct {
	From problem.AgentID
	Body wire.Body
}

// An Agent is one party's side of an algorithm.
//
// A step should return within some tens of milliseconds, so that a run can be interrupted. An agent
// with more to do counts its work, calls [Outbox.Resume] and carries on in the next step.
type Agent interface {
	// Start is the first step, before any message.
	Start(out *Outbox)
	// Step handles a batch of messages, which are in order for each sender. The batch is empty only
	// after Resume, and its slice is reused. An error means that a peer broke the protocol.
	Step(in []Message, out *Outbox) error
	// State reports what the agent believes, without changing anything.
	State() State
}

// An Optimiser is an agent that looks for the best plan. In each connected group one agent reports the
// standing, with [Outbox.Planned] and [Outbox.Bounded]. A run is still solved only when it has gone quiet,
// and every agent's State must then be the plan that was last reported.
type Optimiser interface {
	Agent
	// Finish is a step, after Start and at most once, that asks the agents to agree on their best plan and go
	// quiet within a few messages. It comes only when every group has reported a plan, and need not reach all
	// agents at one time. The agent may have gone quiet already, or have asked to resume.
	Finish(out *Outbox)
}

// State is what an agent believes at some moment.
//
// When a run goes quiet, each agent's constraints are checked on its Values and its View. Every own
// variable must then have a value, what View says of the part's other variables must be right, and
// for each constraint some agent's Values and View must cover its whole scope.
type State struct {
	Values []problem.Literal // of its own variables
	View   []problem.Literal // of others' variables
	// Rests may stand in for the View of a shared sum: each has the role [wire.Rest], and one value.
	Rests []wire.Bound

	// The rest is only for people who inspect a replay.
	Nogoods    [][]problem.Literal
	Priorities []Priority
}

// A Priority is the rank that an algorithm gives to one of the agent's variables.
type Priority struct {
	Var   problem.VarID
	Value int
}
