package order

import (
	"errors"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// TreeKinds returns the messages of a [Tree], for an algorithm to list among its own.
func TreeKinds() []agents.Kind {
	return []agents.Kind{
		Kinds()[0],
		{Name: "join", Reveals: "how many agents first heard of a candidate through the sender", New: func() wire.Body { return &join{} }},
	}
}

// join is an echo that counts the agents of the sender's subtree.
type join struct{ ticket, agents int }

func (m *join) Fields(f *wire.Fields) {
	f.Int("ticket", &m.ticket)
	f.Int("agents", &m.agents)
}

// A Tree is one agent's side of electing a root, and of the spanning tree that the election leaves.
// An agent calls Flush in every step, its first included.
//
// Only the root finds out that the election is over, and it starts whatever comes next. The others learn
// that from the first message of another kind, so every message must pass through [Tree.Handle].
type Tree struct {
	election election
	size     int
	grown    bool
}

// NewTree returns the tree of an agent.
func NewTree(setup agents.Setup) *Tree {
	return &Tree{election: newElection(setup, setup.Part.Neighbours()), size: 1}
}

// Handle takes in any message, and reports whether it was one of the tree's own. An error means that
// its sender broke the protocol.
func (t *Tree) Handle(m agents.Message) (taken bool, err error) {
	e := &t.election
	from, adjacent := slices.BinarySearch(e.ids, m.From)
	if !adjacent && len(e.ids) > 0 {
		return true, errors.New("it is not a neighbour")
	}
	switch body := m.Body.(type) {
	case *elect:
		if !adjacent {
			return true, errors.New("it named a candidate, but is not a neighbour")
		}
		if err = e.onElect(from, *body, t.grown); len(e.children) == 0 {
			t.size = 1
		}
		return true, err
	case *join:
		if !adjacent || body.agents < 1 || body.agents > MaxRank {
			return true, errors.New("it joined with an impossible subtree")
		}
		if body.ticket == e.best.ticket {
			t.size += body.agents
		}
		return true, e.onEcho(from, body.ticket)
	}
	if t.grown = e.echoed; !t.grown {
		return true, errors.New("it began before the election was over")
	}
	return false, nil
}

// Flush sends what the messages so far call for.
func (t *Tree) Flush(out *agents.Outbox) {
	switch e := &t.election; {
	case !e.campaign(out):
	case t.Root():
		t.grown = true
	default:
		out.Send(t.Parent(), &join{e.best.ticket, t.size})
	}
}

// Grown reports whether the agent knows that the election is over. What the other methods say is final then.
func (t *Tree) Grown() bool { return t.grown }

// Root reports whether the agent was elected.
func (t *Tree) Root() bool { return t.election.parent == nobody }

// Parent returns the parent of an agent that is not the root.
func (t *Tree) Parent() problem.AgentID { return t.election.ids[t.election.parent] }

// Children returns the agent's children.
func (t *Tree) Children() []problem.AgentID { return t.election.children }

// Size returns the number of agents in the agent's subtree, which at the root is its whole group.
func (t *Tree) Size() int { return t.size }
