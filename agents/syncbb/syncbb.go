// Package syncbb is synchronous branch and bound (Hirayama and Yokoo, "Distributed Partial Constraint
// Satisfaction Problem", 1997). One path of values passes along the agents of each component. An agent
// extends it while its cost stays below the bound, which is that of the best plan so far, and otherwise
// sends it back. docs/algorithms/syncbb.md lists the messages.
package syncbb

import (
	"errors"
	"fmt"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/factor"
	"github.com/parley-csp/parley/agents/internal/order"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// Algorithm is SyncBB.
var Algorithm = &agents.Algorithm{
	Name: "syncbb", Summary: "synchronous branch and bound: one agent works at a time",
	Revision: 1, Optimises: true, Options: []agents.Option{order.Option}, Kinds: kinds(),
	New: func(setup agents.Setup) agents.Agent {
		return &agent{Graph: factor.New(setup.Part), line: order.NewLine(setup), bound: wire.Infinite}
	},
}

type agent struct {
	*factor.Graph
	line     *order.Line
	previous []problem.AgentID // none for the first

	search  *search // nil until the agent first has the path
	before  forward // what came with the path
	path    []problem.Literal
	holding bool // it has the path now
	lent    bool // a later agent has
	stopped bool

	bound int64
	best  []int32 // the part's values in the plan that set the bound
}

func (a *agent) Start(out *agents.Outbox) { a.act(out) }

func (a *agent) Step(in []agents.Message, out *agents.Outbox) error {
	for _, m := range in {
		if err := a.handle(m, out); err != nil {
			return fmt.Errorf("agent %d broke the protocol: %w", m.From, err)
		}
	}
	a.act(out)
	return nil
}

var errTurn = errors.New("its message is out of turn")

func (a *agent) handle(m agents.Message, out *agents.Outbox) error {
	fromNext := a.search != nil && a.line.Settled() && slices.Contains(a.line.Next(), m.From)
	switch body := m.Body.(type) {
	case *forward:
		return a.onForward(m.From, body)
	case *back:
		if fromNext && a.lent {
			a.tighten(body.bound)
			a.holding, a.lent = true, false
			return nil
		}
	case *nogood:
		if fromNext && a.lent {
			a.search.jump(body.path)
			a.holding, a.lent = true, false
			return nil
		}
	case *optimal:
		if a.best != nil && slices.Contains(a.previous, m.From) {
			a.onOptimal(out)
			return nil
		}
	case *stop:
		if fromNext {
			a.tighten(body.bound)
			a.onStop(out)
			return nil
		}
	default:
		return a.line.Handle(m, out)
	}
	return errTurn
}

func (a *agent) onForward(from problem.AgentID, m *forward) error {
	path := slices.Concat(m.earlier, m.own)
	switch {
	case a.stopped:
		return nil
	case a.holding || a.lent || a.line.First():
		return errTurn
	case m.bound != a.bound || m.cost < 0 || m.cost >= m.bound || m.floor == wire.Infinite || m.agents < 1 || m.agents > order.MaxRank:
		return errors.New("its path has an impossible cost or length")
	case slices.ContainsFunc(path, func(l problem.Literal) bool { return l.Var.Agent == a.Part.Agent }):
		return errors.New("its path has a variable of this agent")
	case a.search != nil && !slices.EqualFunc(path, a.path, func(l, m problem.Literal) bool { return l.Var == m.Var }):
		return errors.New("its path is not on the same variables as before")
	}
	a.previous = []problem.AgentID{from}
	a.take(*m, path)
	return nil
}

func (a *agent) take(before forward, path []problem.Literal) {
	if a.search == nil {
		a.search = newSearch(a.Graph, path)
	}
	a.before, a.path, a.holding = before, path, true
	a.search.start(path, before.cost)
}

// tighten takes a bound from a later agent. A lower one comes from a plan that extends the path as this
// agent last sent it, so nobody need be told to remember a plan.
func (a *agent) tighten(bound int64) {
	if bound < a.bound {
		a.bound, a.best = bound, append([]int32{}, a.search.extension...)
	}
}

// act extends the path and passes it on, or sends it back.
func (a *agent) act(out *agents.Outbox) {
	defer a.EndStep(out)
	if a.line.Flush(out); a.line.First() && a.search == nil {
		a.take(forward{}, nil)
	}
	// The path may arrive before the root's word on who follows.
	for a.holding && !a.stopped && a.line.Settled() {
		last := len(a.line.Next()) == 0
		switch cost, outcome := a.search.next(a.bound, last); {
		case outcome == paused:
			out.Resume()
			return
		case outcome == exhausted:
			a.holding = false
			a.sendBack(out)
		case last:
			if a.tighten(cost); a.Part.Objective.Optimises() {
				out.Planned(a.before.agents+1, a.total())
			}
		default:
			a.holding, a.lent = false, true
			out.SendAll(a.line.Next(), &forward{
				earlier: a.path, own: a.Literals(a.search.told, a.search.extension),
				cost: cost, floor: factor.Add(a.before.floor, a.search.floor), bound: a.bound, agents: a.before.agents + 1,
			})
		}
	}
}

// total returns, at the last agent, what the best plan costs.
func (a *agent) total() int64 { return a.before.floor + a.search.floor + a.bound }

func (a *agent) sendBack(out *agents.Outbox) {
	switch first := a.line.First(); {
	case first && a.bound == wire.Infinite:
		out.Unsatisfiable()
	case first:
		a.onOptimal(out)
	case a.bound == wire.Infinite:
		out.SendAll(a.previous, &nogood{a.search.nogood(a.path)})
	default:
		out.SendAll(a.previous, &back{a.bound})
	}
}

func (a *agent) onOptimal(out *agents.Outbox) {
	switch {
	case !a.Part.Objective.Optimises():
	case len(a.line.Next()) == 0:
		out.Bounded(a.before.agents+1, a.total())
	default:
		out.SendAll(a.line.Next(), &optimal{})
	}
}

// Finish is heeded by the last agent, which alone knows the best plan's cost at all times.
func (a *agent) Finish(out *agents.Outbox) {
	if a.best != nil && len(a.line.Next()) == 0 {
		a.onStop(out)
	}
}

func (a *agent) onStop(out *agents.Outbox) {
	a.stopped = true
	out.SendAll(a.previous, &stop{a.bound})
}

func (a *agent) State() agents.State {
	if a.best == nil && a.search != nil {
		return a.Graph.State(a.search.values)
	}
	return a.Graph.State(a.best)
}
