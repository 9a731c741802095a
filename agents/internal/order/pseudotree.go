package order

import (
	"errors"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// PseudoTreeKinds returns the messages of a [PseudoTree], for an algorithm to list among its own.
func PseudoTreeKinds() []agents.Kind {
	return append(TreeKinds(),
		agents.Kind{Name: "child", Reveals: "that the receiver is the sender's child, and how deep", New: func() wire.Body { return &child{} }},
		agents.Kind{Name: "placed", Reveals: "the sender's depth", New: func() wire.Body { return &placed{} }},
		agents.Kind{Name: "bid", Reveals: "how many neighbours the sender has, and how many are placed", New: func() wire.Body { return &bid{} }},
	)
}

// child passes the token down.
type child struct{ depth int }

func (m *child) Fields(f *wire.Fields) { f.Int("depth", &m.depth) }

// placed tells a neighbour that the sender is in the tree, and asks for its bid.
type placed struct{ depth int }

func (m *placed) Fields(f *wire.Fields) { f.Int("depth", &m.depth) }

// A PseudoTree is one agent's side of building a depth-first tree of its component, in which of any two
// neighbours one is an ancestor of the other. A token walks from the elected root, each time to the
// neighbour that has most neighbours in the tree already.
//
// An agent calls Flush in every step, its first included. The token goes back up with a message of the
// algorithm's own, which an agent sends once it is [PseudoTree.Complete].
type PseudoTree struct {
	tree   *Tree
	ids    []problem.AgentID // of the neighbours, rising
	depths []int             // by neighbour
	bids   []bid
	asked  []bool

	depth, parent int
	ties, awaited int
	lent          int // the neighbour who has the token
}

// NewPseudoTree returns the pseudo-tree of an agent.
func NewPseudoTree(setup agents.Setup) *PseudoTree {
	tree := NewTree(setup)
	ids := tree.election.ids
	return &PseudoTree{
		tree: tree, ids: ids, depths: slices.Repeat([]int{unranked}, len(ids)), bids: make([]bid, len(ids)), asked: make([]bool, len(ids)),
		depth: unranked, parent: nobody, lent: nobody,
	}
}

// Handle takes in any message, and reports whether it was one of the tree's own. An error means that
// its sender broke the protocol.
func (t *PseudoTree) Handle(m agents.Message, out *agents.Outbox) (taken bool, err error) {
	if taken, err := t.tree.Handle(m); taken {
		return true, err
	}
	from, adjacent := slices.BinarySearch(t.ids, m.From)
	if !adjacent {
		return true, errors.New("it is not a neighbour")
	}
	switch body := m.Body.(type) {
	case *child:
		if t.depth != unranked || t.tree.Root() || t.depths[from] == unranked || body.depth != t.depths[from]+1 {
			return true, errors.New("it passed a token that cannot exist")
		}
		t.parent = from
		t.place(body.depth, out)
	case *placed:
		if t.depths[from] != unranked || body.depth <= t.depth || body.depth > MaxRank {
			return true, errors.New("it announced a second depth, or an impossible one")
		}
		t.depths[from] = body.depth
		t.ties++
		out.Send(m.From, &bid{t.ties, len(t.ids)}) // an ancestor answers too, so that it knows before the token returns
	case *bid:
		if !t.asked[from] {
			return true, errors.New("it made a bid that was not due")
		}
		t.bids[from], t.asked[from] = *body, false
		t.awaited--
	default:
		return false, nil
	}
	return true, nil
}

func (t *PseudoTree) place(depth int, out *agents.Outbox) {
	t.depth = depth
	for i, id := range t.ids {
		if i != t.parent {
			out.Send(id, &placed{depth})
			t.asked[i] = true
			t.awaited++
		}
	}
}

// Flush sends what the messages so far call for.
func (t *PseudoTree) Flush(out *agents.Outbox) {
	if t.tree.Flush(out); t.tree.Grown() && t.tree.Root() && t.depth == unranked {
		t.place(0, out)
	}
	if !t.holding() {
		return
	}
	for i, depth := range t.depths {
		if depth == unranked && (t.lent == nobody || t.bids[i].compare(t.bids[t.lent]) > 0) {
			t.lent = i
		}
	}
	if t.lent != nobody {
		t.depths[t.lent] = t.depth + 1
		out.Send(t.ids[t.lent], &child{t.depth + 1})
	}
}

func (t *PseudoTree) holding() bool { return t.depth != unranked && t.awaited == 0 && t.lent == nobody }

// Return takes the token back from a child.
func (t *PseudoTree) Return(from problem.AgentID) error {
	if t.lent == nobody || t.ids[t.lent] != from {
		return errors.New("it returned a token that it did not have")
	}
	t.lent = nobody
	return nil
}

// Complete reports, after a Flush, whether the agent's whole subtree is built.
func (t *PseudoTree) Complete() bool { return t.holding() }

// Parent returns the agent's parent, or false if it has none.
func (t *PseudoTree) Parent() (problem.AgentID, bool) {
	if t.parent == nobody {
		return 0, false
	}
	return t.ids[t.parent], true
}

// Depth returns the depth of a neighbour or, for any other name, of the agent itself. The root's is 0.
func (t *PseudoTree) Depth(id problem.AgentID) int {
	if i, adjacent := slices.BinarySearch(t.ids, id); adjacent {
		return t.depths[i]
	}
	return t.depth
}

// Size returns, at the root, the number of agents in the tree.
func (t *PseudoTree) Size() int { return t.tree.Size() }
