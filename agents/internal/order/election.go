package order

import (
	"errors"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/problem"
)

// An election is the echo algorithm with extinction. Every agent spreads the best candidate that it
// has heard of, and echoes once each neighbour has answered for that one. Only the best of a component
// ever has all its echoes. As the tickets are random, an agent changes its mind about log n times.
type election struct {
	ids      []problem.AgentID // of the neighbours, rising
	answered []bool            // by neighbour, for the best candidate so far

	best           elect
	parent         int               // the neighbour who told of best, or nobody when that is this agent
	waiting        int               // neighbours yet to answer
	children       []problem.AgentID // those who answered with an echo
	spread, echoed bool
}

func newElection(setup agents.Setup, ids []problem.AgentID) election {
	const tickets = 1 << 53 // so many that no two agents draw the same, yet exact in JSON
	best := elect{len(ids), int(setup.Rand.Int64N(tickets))}
	return election{ids: ids, answered: make([]bool, len(ids)), best: best, parent: nobody, waiting: len(ids)}
}

func (e *election) onElect(from int, candidate elect, over bool) error {
	switch candidate.compare(e.best) {
	case -1:
		return nil
	case +1:
		if over {
			return errors.New("it named a candidate after the election")
		}
		clear(e.answered)
		*e = election{ids: e.ids, answered: e.answered, best: candidate, parent: from, waiting: len(e.ids)}
	}
	return e.answer(from)
}

func (e *election) onEcho(from, ticket int) error {
	if ticket != e.best.ticket {
		return nil
	}
	e.children = append(e.children, e.ids[from])
	return e.answer(from)
}

func (e *election) answer(from int) error {
	if e.answered[from] {
		return errors.New("it answered twice for one candidate")
	}
	e.answered[from] = true
	e.waiting--
	return nil
}

// campaign spreads a new candidate, and reports whether the last answer for it has just come.
func (e *election) campaign(out *agents.Outbox) bool {
	if !e.spread {
		e.spread = true
		if e.parent == nobody {
			out.SendAll(e.ids, &e.best)
		} else {
			out.SendAll(slices.Concat(e.ids[:e.parent], e.ids[e.parent+1:]), &e.best)
		}
	}
	if e.waiting > 0 || e.echoed {
		return false
	}
	e.echoed = true
	return true
}

func (p *Protocol) campaign(out *agents.Outbox) {
	switch e := &p.election; {
	case !e.campaign(out):
	case e.parent != nobody:
		out.Send(p.ids[e.parent], &echo{e.best.ticket})
	case p.rank == unranked:
		p.joinHead(0, out)
	}
}

// Tree returns the agent's place in a spanning tree of its component: its parent, which for the root
// is itself, and its number of children. It is final once [Protocol.Ranking] is settled.
func (p *Protocol) Tree() (parent problem.AgentID, children int) {
	if p.election.parent == nobody {
		return p.self, len(p.election.children)
	}
	return p.ids[p.election.parent], len(p.election.children)
}
