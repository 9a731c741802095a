package anytime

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

// TotalsKinds returns the messages of [Totals], for an algorithm to list among its own.
func TotalsKinds() []agents.Kind {
	return []agents.Kind{
		{Name: "total", Reveals: "what a round's values cost the sender's subtree, or that they break a constraint there", New: func() wire.Body { return &total{} }},
		{Name: "best", Reveals: "which round has had the best plan", New: func() wire.Body { return &best{} }},
	}
}

// total goes up the tree once a round.
type total struct{ cost int64 }

func (m *total) Fields(f *wire.Fields) { f.Cost("cost", wire.Total, &m.cost) }

// best goes down the tree. Rounds count from 1, so a round of 0 says that none has had a plan.
type best struct {
	round, judged int
	last          bool
}

func (m *best) Fields(f *wire.Fields) {
	f.Int("round", &m.round)
	f.Int("judged", &m.judged)
	f.Bool("last", &m.last)
}

// reminder is after how many rounds the root repeats an unchanged verdict, so that the others can forget them.
const reminder = 32

// Totals finds the best round of a search. Each round's costs add up along a tree, and the root says
// which round was best. Until then an agent keeps the values that it had.
type Totals struct {
	part   *problem.Part
	tree   *order.Tree
	rounds int

	shares []int64                     // the agent's own, for the rounds that it has not added up
	below  map[problem.AgentID][]int64 // the same from each child
	added  int                         // rounds

	verdict best
	kept    [][]int32 // the values of each round after those judged
	plan    []int32   // those of the best round
	cost    int64     // of the plan, at the root
}

// NewTotals returns the totals of a search that has at most so many rounds. Its methods may be called
// once the tree is grown.
func NewTotals(part *problem.Part, tree *order.Tree, rounds int) *Totals {
	return &Totals{part: part, tree: tree, rounds: rounds, below: map[problem.AgentID][]int64{}, cost: wire.Infinite}
}

// Record takes the next round's values, which it copies, and the agent's share of their cost.
func (t *Totals) Record(values []int32, share int64) {
	t.kept, t.shares = append(t.kept, slices.Clone(values)), append(t.shares, share)
}

// Handle takes in any message, and reports whether it was one of its own. An error means that its
// sender broke the protocol.
func (t *Totals) Handle(m agents.Message, out *agents.Outbox) (taken bool, err error) {
	switch body := m.Body.(type) {
	case *total:
		if !slices.Contains(t.tree.Children(), m.From) {
			return true, errors.New("it sent a total, but is not a child")
		}
		t.below[m.From] = append(t.below[m.From], body.cost)
	case *best:
		unjudged := body.round > t.verdict.judged && body.round <= body.judged
		if t.tree.Root() || m.From != t.tree.Parent() || body.judged < t.verdict.judged || body.judged > t.added || !unjudged && body.round != t.verdict.round {
			return true, errors.New("it judged rounds that it cannot have added up")
		}
		t.announce(*body, out)
	default:
		return false, nil
	}
	return true, nil
}

// Flush adds up each round for which all the figures are here.
func (t *Totals) Flush(out *agents.Outbox) {
	behind := func(child problem.AgentID) bool { return len(t.below[child]) == 0 }
	for !t.Over() && len(t.shares) > 0 && !slices.ContainsFunc(t.tree.Children(), behind) {
		sum := t.shares[0]
		for _, child := range t.tree.Children() {
			sum, t.below[child] = factor.Add(sum, t.below[child][0]), t.below[child][1:]
		}
		t.shares = t.shares[1:]
		if t.added++; t.tree.Root() {
			t.judge(sum, out)
		} else {
			out.Send(t.tree.Parent(), &total{sum})
		}
	}
}

func (t *Totals) judge(cost int64, out *agents.Outbox) {
	verdict := best{round: t.verdict.round, judged: t.added, last: t.added == t.rounds}
	if cost < t.cost {
		if t.cost, verdict.round = cost, t.added; t.part.Objective.Optimises() {
			out.Planned(t.tree.Size(), cost)
		} else {
			verdict.last = true
		}
	}
	switch {
	case verdict.last && verdict.round == 0:
		out.GiveUp(fmt.Sprintf("none of %d rounds met every constraint; raise the option rounds, or use a complete algorithm", t.rounds))
		t.verdict = verdict
	case verdict.last || verdict.round == t.added || t.added-t.verdict.judged >= reminder:
		t.announce(verdict, out)
	}
}

func (t *Totals) announce(verdict best, out *agents.Outbox) {
	if verdict.round != t.verdict.round {
		t.plan = t.kept[verdict.round-t.verdict.judged-1]
	}
	t.kept, t.verdict = t.kept[verdict.judged-t.verdict.judged:], verdict
	out.SendAll(t.tree.Children(), &verdict)
}

// Finish makes the root end the search on the best round so far. Elsewhere it does nothing.
func (t *Totals) Finish(out *agents.Outbox) {
	if t.tree.Root() && t.plan != nil && !t.Over() {
		t.announce(best{round: t.verdict.round, judged: t.added, last: true}, out)
	}
}

// Over reports whether the search has ended. The agent must then ignore every message that is still to come.
func (t *Totals) Over() bool { return t.verdict.last }

// Plan returns the values of the best round that the agent has heard of, or nil.
func (t *Totals) Plan() []int32 { return t.plan }
