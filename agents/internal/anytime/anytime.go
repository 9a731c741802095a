// Package anytime runs a search in synchronous rounds and keeps its best plan, as in Zivan, "Anytime Local
// Search for Distributed Constraint Optimization" (AAAI 2008).
//
// In each round an agent tells its neighbours its values, records their cost in its [Totals], and lets a
// [Search] move. docs/algorithms/local.md lists the messages.
package anytime

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/factor"
	"github.com/parley-csp/parley/agents/internal/order"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// Rounds is the option that ends a search that nothing else does.
var Rounds = agents.Option{
	Name: "rounds", Default: "1000", Min: 1, Max: 1_000_000_000,
	Help: "how many rounds to search before ending on the best",
}

// Kinds returns an algorithm's messages: those of every search, with its own after the first.
func Kinds(own ...agents.Kind) []agents.Kind {
	first := agents.Kind{Name: "value", Reveals: "values that the sender holds", New: func() wire.Body { return &value{} }}
	return slices.Concat([]agents.Kind{first}, own, TotalsKinds(), order.TreeKinds())
}

// A value opens a round. It has the values that have changed, and in the first round all of them.
type value struct{ values []problem.Literal }

func (m *value) Fields(f *wire.Fields) { f.Values("values", wire.Own, &m.values) }

// A Search is what one algorithm does in a round.
type Search interface {
	// Handle takes a message of one of the algorithm's own kinds, from a peer given by its index.
	Handle(peer int, body wire.Body) error
	// Move changes the agent's own Values into those of the next round. If it is not done, because it
	// waits for messages or is [factor.Graph.Tired], it is called again.
	Move(out *agents.Outbox) (done bool)
}

// A Board is what a search works on.
type Board struct {
	*factor.Graph
	Rand   *rand.Rand
	Values []int32 // of the part's variables in this round
	// Peers are the neighbours, in rising order. An agent with none is its own peer: it keeps time by
	// writing to itself, so that a limit on cycles can stop it.
	Peers []problem.AgentID
	// Shared has, for each peer, the own variables that are in a function with one of the peer's.
	Shared [][]int
}

// Find returns the index of a variable that a peer names as its own.
func (b *Board) Find(peer int, id problem.VarID) (int, error) {
	x, known := b.Part.Find(id)
	if !known || x < b.Part.Own() || id.Agent != b.Peers[peer] {
		return 0, errors.New("it named a variable that it does not share with this agent")
	}
	return x, nil
}

type agent struct {
	*Board
	search Search
	tree   *order.Tree
	totals *Totals

	round, rounds int
	moving        bool
	told          []int32 // the own values of the last round
	heard         Inbox[*value]
}

// New returns an agent that starts from random values. The settings must have [Rounds].
func New(setup agents.Setup, search func(*Board) Search) agents.Optimiser {
	part := setup.Part
	b := &Board{Graph: factor.New(part), Rand: setup.Rand, Values: slices.Repeat([]int32{problem.Unassigned}, len(part.Variables)), Peers: part.Neighbours()}
	a := &agent{Board: b, tree: order.NewTree(setup), told: slices.Clone(b.Values[:part.Own()])}
	a.rounds, _ = setup.Settings.Int(Rounds.Name)
	if len(b.Peers) == 0 {
		if b.Peers = []problem.AgentID{part.Agent}; !slices.ContainsFunc(b.On, func(on []int) bool { return len(on) > 0 }) {
			a.rounds = 1 // no value is better than another
		}
	}
	b.Shared = make([][]int, len(b.Peers))
	for x, allowed := range part.Allowed {
		b.Values[x] = allowed[b.Rand.IntN(len(allowed))]
		for _, f := range b.On[x] {
			for _, y := range b.Scope(f) {
				if y < part.Own() {
					continue
				}
				if peer, _ := slices.BinarySearch(b.Peers, b.Owner(y)); len(b.Shared[peer]) == 0 || b.Shared[peer][len(b.Shared[peer])-1] != x {
					b.Shared[peer] = append(b.Shared[peer], x)
				}
			}
		}
	}
	a.totals, a.heard, a.search = NewTotals(part, a.tree, a.rounds), NewInbox[*value](b), search(b)
	return a
}

func (a *agent) Start(out *agents.Outbox) { _ = a.Step(nil, out) } // only a message can be at fault

func (a *agent) Step(in []agents.Message, out *agents.Outbox) error {
	for _, m := range in {
		if err := a.handle(m, out); err != nil {
			return fmt.Errorf("agent %d broke the protocol: %w", m.From, err)
		}
	}
	if a.tree.Flush(out); !a.tree.Grown() || a.totals.Over() {
		return nil
	}
	defer a.EndStep(out)
	if a.round == 0 {
		a.sendValues(out)
	}
	if !a.moving && a.heard.Full() {
		if err := a.onValues(); err != nil {
			return err
		}
	}
	if a.totals.Flush(out); !a.moving || a.totals.Over() {
		return nil
	}
	if a.search.Move(out) {
		a.sendValues(out)
	}
	if a.moving && a.Tired() || !a.moving && a.heard.Full() {
		out.Resume()
	}
	return nil
}

func (a *agent) handle(m agents.Message, out *agents.Outbox) error {
	if a.totals.Over() {
		return nil
	}
	if taken, err := a.tree.Handle(m); taken {
		return err
	}
	if taken, err := a.totals.Handle(m, out); taken {
		return err
	}
	peer, known := slices.BinarySearch(a.Peers, m.From)
	if !known {
		return errors.New("it is not a neighbour")
	}
	if body, isValue := m.Body.(*value); isValue {
		return a.heard.Put(peer, body)
	}
	return a.search.Handle(peer, m.Body)
}

func (a *agent) sendValues(out *agents.Outbox) {
	var m value
	for peer, id := range a.Peers {
		m.values = m.values[:0]
		for _, x := range a.Shared[peer] {
			if a.Values[x] != a.told[x] {
				m.values = append(m.values, problem.Literal{Var: a.Part.Variables[x].ID, Value: a.Values[x]})
			}
		}
		out.Send(id, &m)
	}
	copy(a.told, a.Values)
	a.round, a.moving = a.round+1, false
}

func (a *agent) onValues() error {
	for peer, m := range a.heard.Take() {
		for _, l := range m.values {
			x, err := a.Find(peer, l.Var)
			if err != nil {
				return fmt.Errorf("agent %d broke the protocol: %w", a.Peers[peer], err)
			}
			a.Values[x] = l.Value
		}
	}
	if x := slices.Index(a.Values, problem.Unassigned); x >= 0 {
		return fmt.Errorf("agent %d broke the protocol: it left a variable without a value", a.Owner(x))
	}
	a.totals.Record(a.Values, a.Share(a.Values))
	a.moving = a.round < a.rounds
	return nil
}

func (a *agent) Finish(out *agents.Outbox) { a.totals.Finish(out) }

func (a *agent) State() agents.State {
	if a.totals.Over() && a.totals.Plan() != nil {
		return a.Graph.State(a.totals.Plan())
	}
	return a.Graph.State(a.Values)
}
