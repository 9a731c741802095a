package awc

import (
	"slices"

	"github.com/parley-csp/parley/agents"
)

// multi is an agent of multi-AWC.
type multi struct {
	*node
	oneByOne bool // it checks its view after each message, and not after each batch
	deadEnds int  // since it last communicated its changes
	reminded bool // a message to itself is on its way
	paused   bool // its last check stopped for a while, part of the way through
	culprits []int
}

func (a *multi) Start(out *agents.Outbox) { a.checkAgentView(out) }

func (a *multi) Step(in []agents.Message, out *agents.Outbox) error {
	a.work = 0
	a.reminded = a.reminded && !slices.ContainsFunc(in, func(m agents.Message) bool { return m.From == a.part.Agent })
	for {
		size := len(in)
		if a.oneByOne && a.work < stepWork { // a long step answers the rest together, so that it ends
			size = min(size, 1)
		}
		if err := a.receive(in[:size]); err != nil {
			return err
		}
		if in = in[size:]; !a.checkAgentView(out) || len(in) == 0 {
			return nil
		}
	}
}

// An outcome is how the repair of a variable ends.
type outcome uint8

const (
	moved outcome = iota
	waiting
	refuted
)

// checkAgentView mends the own variables, highest first, and then communicates the changes.
// It reports false when it has ended the run.
func (a *multi) checkAgentView(out *agents.Outbox) bool {
	defer a.account(out)
	last := moved
	a.paused = false
	a.refresh()
	for limit := a.work + stepWork; last == moved && a.suspects.Len() > 0; a.account(out) {
		if a.work > limit {
			a.paused = true
			out.Resume()
			return true
		}
		// Without all its nogoods, local repair may never end. Others must hear from the agent
		// all the same, and cycles must pass.
		if !a.complete && a.deadEnds > 4*a.own {
			if !a.reminded {
				a.reminded = true
				out.Send(a.part.Agent, new(ok))
			}
			break
		}
		if x := a.suspects.take(); a.troubled(x) {
			last = a.repair(x, out)
			a.refresh()
		}
	}
	if last == refuted {
		out.Unsatisfiable()
		return false
	}
	// The paper's agent says nothing while it waits, but then two can wait for each other's news.
	a.communicate(out)
	a.deadEnds = 0
	return true
}

// repair gives x a value that suits all higher variables or, at a dead end, a priority above them.
func (a *multi) repair(x int, out *agents.Outbox) outcome {
	a.examine(x)
	if v, found := a.best(x); found {
		a.assign(x, v)
		return moved
	}
	a.deadEnds++
	a.culprits = a.culprits[:0]
	for _, v := range a.part.Allowed[x] {
		if blamed := a.blame(x, v); len(blamed) > 0 {
			a.culprits = append(a.culprits, blamed...)
			a.reasons[v] = reason{} // it lapses once x outranks them
		}
	}
	if len(a.culprits) == 0 {
		return refuted
	}
	if !a.learn(x, distinct(a.culprits), out) {
		a.suspects.add(x)
		return waiting
	}
	a.rank(x, a.highest+1)
	v, _ := a.best(x)
	a.assign(x, v)
	a.suspects.add(x)
	return moved
}
