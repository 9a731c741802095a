package crowd

import (
	"reflect"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/order"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// electionKinds are those of [order.Tree], under names that no other way of negotiating has.
var electionKinds = func() []agents.Kind {
	kinds := order.TreeKinds()
	kinds[0].Name, kinds[1].Name = "stand", "back"
	return kinds
}()

var electionTypes = [...]reflect.Type{reflect.TypeOf(electionKinds[0].New()), reflect.TypeOf(electionKinds[1].New())}

func ofElection(body wire.Body) bool { return slices.Contains(electionTypes[:], reflect.TypeOf(body)) }

// A tree is an agent's place in the spanning tree, whose root leads. Sums go up it, so that only an agent's parent
// is told figures that are close to its own.
type tree struct {
	*agent
	election *order.Tree
	head     problem.AgentID // the leader, once the tree is settled
	parent   problem.AgentID // the agent itself at the root
	children []problem.AgentID
	settled  bool

	// Every agent adds the same number of figures in a turn, so they are matched by their order alone.
	figures [][]int64 // those not yet added up: the children's, then the agent's own
}

// campaign answers the election's messages of this step.
func (t *tree) campaign() {
	if t.settled {
		return
	}
	if t.election.Flush(t.out); t.election.Grown() && t.election.Root() {
		t.leader = newLeader(t.agent, t.election.Size())
		t.settle(t.part.Agent, &elected{t.part.Agent})
	}
}

func (t *tree) onElected(from problem.AgentID, m *elected) error {
	if _, err := t.election.Handle(agents.Message{From: from, Body: m}); err != nil || t.settled || t.election.Root() || from != t.election.Parent() {
		return errSender
	}
	t.settle(from, m)
	return nil
}

func (t *tree) settle(parent problem.AgentID, m *elected) {
	t.head, t.parent, t.children, t.settled = m.leader, parent, t.election.Children(), true
	t.figures = make([][]int64, len(t.children)+1)
	t.out.SendAll(t.children, m)
	t.send(t.head, t.model.shape())
}

func (t *tree) leads(id problem.AgentID) bool { return t.settled && id == t.head }

// add gives the agent's own share of the next sums.
func (t *tree) add(figures ...int64) {
	own := &t.figures[len(t.children)]
	*own = append(*own, figures...)
	t.passUp()
}

func (t *tree) onTotals(from problem.AgentID, m *totals) error {
	child := slices.Index(t.children, from)
	switch {
	case t.settled && from == t.part.Agent && t.leader != nil:
		return t.leader.onSums(m.sums)
	case !t.settled || child < 0:
		return errSender
	}
	t.figures[child] = append(t.figures[child], m.sums...)
	t.passUp()
	return nil
}

func (t *tree) passUp() {
	ready := len(slices.MinFunc(t.figures, func(a, b []int64) int { return len(a) - len(b) }))
	if ready == 0 {
		return
	}
	sums := make([]int64, ready)
	for i, figures := range t.figures {
		for k := range sums {
			if sums[k] = plus(sums[k], figures[k]); sums[k] != infinite {
				sums[k] = within(sums[k], wire.MaxCost) // only a sum of gaps can be so large
			}
		}
		t.figures[i] = figures[ready:]
	}
	t.send(t.parent, &totals{sums})
}
