// Package parties negotiates between a few parties that each have a large problem of their own.
//
// Only the interface leaves a party: its subtotal in each shared sum, and the variables of its other
// shared constraints. These are its terms. A leader knows the shared constraints and nothing private but
// its own. It proposes bounds for the terms that would satisfy those constraints. Each party solves its
// whole problem as near to its bounds as it can, and offers the result. When offers alone do not
// converge, parties also explain what they cannot do as cuts, which makes the search complete
// (logic-based Benders decomposition).
//
// With costs, a party's totals are terms too. The leader keeps the best plan, gives out budgets that would
// make a better one, and learns from cuts where a party's costs are higher, until nothing better is left.
//
// docs/algorithms/parties.md gives the protocol, and why it is complete.
package parties

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

var errTurn = errors.New("its message is out of turn")

// An agent is one party, and may lead.
type agent struct {
	*party
	offers    int   // rounds without progress before it asks for general cuts, if it leads
	fault     error // why it cannot take part
	candidate nominate
	joined    map[problem.AgentID]*join // those who take this agent for the strongest
	missing   map[problem.AgentID]bool  // their neighbours who do not yet
	leader    *leader
	agreed    *agree
	shown     *disclosure // nil unless there are costs
}

// New returns an agent. A leader asks for general cuts after so many rounds without progress.
func New(setup agents.Setup, offers int) agents.Agent {
	a := &agent{offers: offers, joined: map[problem.AgentID]*join{}, missing: map[problem.AgentID]bool{}}
	a.party, a.fault = newParty(setup.Part, setup.Part.Agent, setup.Rand)
	if a.optimises() {
		a.shown = newDisclosure(setup.Part)
	}
	return a
}

// send gives a message its form with costs, if there are any.
func (a *agent) send(to problem.AgentID, body wire.Body, out *agents.Outbox) {
	if a.optimises() {
		switch m := body.(type) {
		case *join:
			a.shown.show(nil, m.costs...)
			body = (*enter)(m)
		case *propose:
			a.shown.show(m.implied, m.budgets...)
			body = (*tender)(m)
		case *offer:
			if a.shown.showOffer(m); a.kept != nil && !a.shown.allows(0) {
				m = &offer{exhausted: true}
			}
			body = (*quote)(m)
		case *agree:
			body = (*award)(m)
		}
	}
	out.Send(to, body)
}

// compare ranks candidates. The party with the most neighbours and terms leads, as it has the least to learn
// that the plan would not show it anyway.
func (m nominate) compare(other nominate) int {
	return cmp.Or(cmp.Compare(m.neighbours, other.neighbours), cmp.Compare(m.terms, other.terms), cmp.Compare(other.candidate, m.candidate))
}

func (a *agent) Start(out *agents.Outbox) {
	a.candidate = nominate{a.part.Agent, len(a.statement.neighbours), len(a.terms)}
	out.SendAll(a.part.Neighbours(), &a.candidate)
	if a.fault == nil {
		a.fault = a.onJoin(a.part.Agent, a.statement)
	}
	a.work(out)
}

func (a *agent) Step(in []agents.Message, out *agents.Outbox) error {
	before := a.candidate
	var told []problem.AgentID // who already know the best candidate
	for _, m := range in {
		var err error
		switch body := m.Body.(type) {
		case *nominate:
			told, err = a.onNominate(m.From, *body, told)
		case *join:
			err = a.onJoin(m.From, body)
		case *propose:
			err = a.onPropose(m.From, body)
		case *offer:
			err = a.onOffer(m.From, body)
		case *agree:
			err = a.onAgree(m.From, body)
		case *enter:
			err = a.onJoin(m.From, (*join)(body))
		case *tender:
			err = a.onPropose(m.From, (*propose)(body))
		case *quote:
			err = a.onOffer(m.From, (*offer)(body))
		case *award:
			err = a.onAward(m.From, (*agree)(body))
		case *note:
		default:
			err = errTurn
		}
		if errors.Is(err, errFunction) || errors.Is(err, errMagnitude) {
			out.GiveUp(err.Error())
			return nil
		} else if err != nil {
			return fmt.Errorf("agent %d broke the protocol: %w", m.From, err)
		}
	}
	if a.candidate != before {
		out.SendAll(slices.DeleteFunc(a.part.Neighbours(), func(id problem.AgentID) bool {
			return id == a.candidate.candidate || slices.Contains(told, id)
		}), &a.candidate)
		if slices.ContainsFunc(a.part.Costs, func(c problem.Cost) bool { return joint(a.part, c) }) {
			a.party, a.fault = newParty(a.part, a.candidate.candidate, a.random)
		}
		a.send(a.candidate.candidate, a.statement, out)
	}
	a.work(out)
	return nil
}

// Finish has the leader conclude on the best plan, without waiting for the offers that it has asked for.
// Any other party drops its search, which might outlast the time that the run has left.
func (a *agent) Finish(out *agents.Outbox) {
	if l := a.leader; l != nil && l.best != nil && a.agreed == nil {
		l.finish(out)
	} else if a.finishing = l == nil; a.finishing && a.answer != nil {
		a.answer, a.pricing = &offer{exhausted: true}, nil
	}
	a.work(out)
}

// onNominate passes the strongest candidate on. Only the strongest of all is joined by everyone.
func (a *agent) onNominate(from problem.AgentID, m nominate, told []problem.AgentID) ([]problem.AgentID, error) {
	switch order := m.compare(a.candidate); {
	case order < 0:
		return told, nil
	case order == 0:
		return append(told, from), nil
	case a.leader != nil || a.asked || m.candidate == a.part.Agent:
		return nil, errTurn
	}
	a.candidate, a.joined = m, nil
	return append(told[:0], from), nil
}

func (a *agent) onJoin(from problem.AgentID, m *join) (err error) {
	switch {
	case a.joined == nil:
		return nil
	case a.joined[from] != nil || a.leader != nil:
		return errTurn
	}
	a.joined[from] = m
	delete(a.missing, from)
	for _, id := range m.neighbours {
		if a.joined[id] == nil {
			a.missing[id] = true
		}
	}
	if len(a.missing) == 0 {
		a.leader, err = newLeader(a)
	}
	return err
}

func (a *agent) onPropose(from problem.AgentID, m *propose) error {
	if from != a.candidate.candidate || from == a.part.Agent || a.answer != nil || a.agreed != nil || a.fault != nil {
		return errTurn
	}
	return a.consider(m)
}

func (a *agent) onOffer(from problem.AgentID, m *offer) error {
	if a.leader == nil || from == a.part.Agent {
		return errTurn
	}
	if a.agreed != nil && a.optimises() {
		return nil // it crossed the award
	}
	return a.leader.onOffer(from, m)
}

func (a *agent) onAgree(from problem.AgentID, m *agree) error {
	if from != a.candidate.candidate || from == a.part.Agent || a.answer != nil || a.agreed != nil {
		return errTurn
	}
	a.agreed = m
	return nil
}

func (a *agent) onAward(from problem.AgentID, m *agree) error {
	if from != a.candidate.candidate || from == a.part.Agent || a.agreed != nil {
		return errTurn
	}
	a.accept(m)
	return nil
}

// accept goes back to the party's side of the best plan.
func (a *agent) accept(m *agree) {
	if a.agreed, a.answer = m, nil; a.optimises() && !m.keep {
		a.solution = a.kept
	}
}

// work searches, as a party or as the leader, for as long as one step should take.
func (a *agent) work(out *agents.Outbox) {
	for effort := int64(strong.Slice); effort > 0; {
		err := a.fault
		switch l := a.leader; {
		case err != nil:
		case a.answer != nil:
			if m := a.reply(&effort, out); m != nil && l != nil {
				err = l.onOwnOffer(m, out)
			} else if m != nil {
				a.send(a.candidate.candidate, m, out)
			}
		case l != nil && l.busy():
			err = l.advance(&effort, out)
		default:
			return
		}
		if err != nil {
			out.GiveUp(err.Error())
			return
		}
	}
	out.Resume() // which a verdict overrides
}

// search runs a solver on what is left of a step's effort, and reports whether it has a solution.
// It leaves no effort unless it has.
func search(solver *strong.Solver, effort *int64, out *agents.Outbox) bool {
	const overhead = 1000 // so that searches with nothing to do still end a step
	before := solver.Effort()
	status, err := solver.Run(*effort)
	out.Checked(solver.TakeChecks())
	*effort -= solver.Effort() - before + overhead
	switch {
	case err != nil:
		out.GiveUp(err.Error())
	case status == strong.Unsatisfiable:
		out.Unsatisfiable()
	case status == strong.Solved:
		return true
	}
	*effort = 0
	return false
}

func (a *agent) State() agents.State {
	var state agents.State
	for x, v := range a.solution {
		state.Values = append(state.Values, problem.Literal{Var: a.part.Variables[x].ID, Value: v})
	}
	if a.agreed != nil {
		state.View, state.Rests = slices.Clone(a.agreed.values), slices.Clone(a.agreed.rests)
	}
	return state
}

func point(t wire.Term, n int64) wire.Bound { return wire.Bound{Term: t, Lo: n, Hi: n} }
