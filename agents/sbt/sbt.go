// Package sbt is synchronous backtracking (Yokoo, Durfee, Ishida and Kuwabara, "The Distributed
// Constraint Satisfaction Problem: Formalization and Algorithms", 1998) with backjumping. One partial
// solution passes along the agents of each component. docs/algorithms/sbt.md lists the messages.
package sbt

import (
	"errors"
	"fmt"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/agentview"
	"github.com/parley-csp/parley/agents/internal/order"
	"github.com/parley-csp/parley/schemas/problem"
)

// SBT is synchronous backtracking with backjumping.
var SBT = &agents.Algorithm{
	Name: "sbt", Summary: "synchronous backtracking with backjumping: one agent works at a time",
	Revision: 1, Options: []agents.Option{order.Option}, Kinds: kinds(),
	New: func(setup agents.Setup) agents.Agent {
		return &agent{part: setup.Part, fileOrder: order.ByFile(setup.Settings), line: order.NewLine(setup)}
	},
}

type agent struct {
	part      *problem.Part
	fileOrder bool
	line      *order.Line

	view    *agentview.View   // nil until the agent first has the partial solution
	partial []problem.Literal // the earlier agents' values
	shared  []agentview.Slot  // own variables that are in a constraint with another agent's
	active  bool              // it has the partial solution now
	slots   []agentview.Slot
	values  []problem.Literal
}

func (a *agent) Start(out *agents.Outbox) { a.act(out) }

func (a *agent) Step(in []agents.Message, out *agents.Outbox) error {
	for _, m := range in {
		var err error
		switch body := m.Body.(type) {
		case *extend:
			err = a.onExtend(body)
		case *back:
			err = a.onBack(body)
		default:
			err = a.line.Handle(m, out)
		}
		if err != nil {
			return fmt.Errorf("agent %d broke the protocol: %w", m.From, err)
		}
	}
	a.act(out)
	return nil
}

func (a *agent) onExtend(m *extend) error {
	partial := slices.Concat(m.earlier, m.own)
	switch {
	case a.active || a.line.First():
		return errors.New("it sent a second partial solution")
	case a.view == nil:
		if err := a.begin(partial); err != nil {
			return err
		}
	case !slices.EqualFunc(partial, a.partial, func(l, m problem.Literal) bool { return l.Var == m.Var }):
		return errors.New("its partial solution is not on the same variables as before")
	}
	a.partial, a.active = partial, true
	for _, l := range partial {
		if s, known := a.view.Find(l.Var); known {
			a.view.Update(s, l.Value)
		}
	}
	return nil
}

// begin readies the search, reading the order from the first partial solution. An agent's rank is
// the index of its first literal there.
func (a *agent) begin(partial []problem.Literal) error {
	positions := map[problem.AgentID]order.Position{}
	for i, l := range partial {
		_, seen := positions[l.Var.Agent]
		if l.Var.Agent == a.part.Agent || seen && (l.Var.Agent != partial[i-1].Var.Agent || l.Var.Index <= partial[i-1].Var.Index) {
			return errors.New("its partial solution is out of order, or has a variable of this agent")
		}
		if !seen {
			positions[l.Var.Agent] = order.At(i, l.Var.Agent)
		}
	}
	ranking := &order.Ranking{Self: order.At(len(partial), a.part.Agent), File: a.fileOrder, Of: func(id problem.AgentID) order.Position {
		if position, earlier := positions[id]; earlier {
			return position
		}
		return order.Below
	}}
	a.view = agentview.New(a.part, ranking, agentview.Config{})
	for c, constraint := range a.part.Constraints {
		for _, x := range constraint.Scope {
			if x < a.part.Own() && a.part.Shared[c] != problem.Local {
				a.shared = append(a.shared, agentview.Slot(x))
			}
		}
	}
	slices.Sort(a.shared)
	a.shared = slices.Clone(slices.Compact(a.shared))
	return nil
}

func (a *agent) onBack(m *back) error {
	if a.view == nil || a.active {
		return errors.New("it sent back a partial solution that it did not have")
	}
	rest, first := m.nogood, 0
	a.slots = a.slots[:0]
	for i, l := range a.partial {
		if l.Var.Agent != a.partial[first].Var.Agent {
			first = i
		}
		if len(rest) > 0 && rest[0] == l {
			s, known := a.view.Find(l.Var)
			if !known {
				s = a.view.Add(l.Var, order.At(first, l.Var.Agent))
				a.view.Update(s, l.Value)
			}
			a.slots, rest = append(a.slots, s), rest[1:]
		}
	}
	earlier := len(a.slots)
	for _, s := range a.shared {
		if len(rest) > 0 && rest[0] == a.view.Literal(s) {
			a.slots, rest = append(a.slots, s), rest[1:]
		}
	}
	if len(rest) > 0 || len(a.slots) == earlier {
		return errors.New("its nogood is not part of the partial solution, or does not end with this agent")
	}
	slices.SortFunc(a.slots[earlier:], a.view.Compare)
	last := len(a.slots) - 1
	a.view.Learn(a.slots[:last], a.slots[last], a.view.Value(a.slots[last]))
	a.active = true
	return nil
}

// act extends the partial solution and passes it on, or jumps back to the last agent to blame.
func (a *agent) act(out *agents.Outbox) {
	if a.line.Flush(out); a.line.First() && a.view == nil {
		_ = a.begin(nil) // an empty partial solution cannot be at fault
		a.active = true
	}
	// The partial solution may arrive before the root's word on who follows.
	if !a.active || !a.line.Settled() {
		return
	}
	outcome, nogood := a.view.Check()
	a.view.EndStep(out)
	switch a.active = outcome == agentview.Paused; {
	case outcome == agentview.Paused:
		out.Resume()
	case outcome == agentview.Consistent:
		out.SendAll(a.line.Next(), &extend{earlier: a.partial, own: a.literals(a.shared)})
	case len(nogood) == 0:
		out.Unsatisfiable()
	default:
		m := &back{a.literals(nogood)}
		out.Send(m.nogood[len(nogood)-1].Var.Agent, m)
	}
}

func (a *agent) literals(slots []agentview.Slot) []problem.Literal {
	a.values = a.values[:0]
	for _, s := range slots {
		a.values = append(a.values, a.view.Literal(s))
	}
	return a.values
}

func (a *agent) State() agents.State {
	if a.view == nil {
		return agents.State{}
	}
	return a.view.State()
}
