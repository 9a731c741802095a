package syncbb

import (
	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/order"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

func kinds() []agents.Kind {
	return append([]agents.Kind{
		{Name: "forward", Reveals: "the values of earlier agents' shared variables, what they cost, and the best plan's cost", New: func() wire.Body { return &forward{} }},
		{Name: "back", Reveals: "that no plan with those values beats the best, and its cost", New: func() wire.Body { return &back{} }},
		{Name: "nogood", Reveals: "values of earlier agents that no solution has together", New: func() wire.Body { return &nogood{} }},
		{Name: "optimal", Reveals: "that the search is over", New: func() wire.Body { return &optimal{} }},
		{Name: "stop", Reveals: "the cost of the plan to end on", New: func() wire.Body { return &stop{} }},
	}, order.LineKinds()...)
}

// forward passes on the path. Its cost and the bound count each function from its floor, and the floors
// of the path's functions are summed apart.
type forward struct {
	earlier, own       []problem.Literal
	cost, floor, bound int64
	agents             int // on the path
}

func (m *forward) Fields(f *wire.Fields) {
	f.Values("earlier", wire.Relayed, &m.earlier)
	f.Values("own", wire.Own, &m.own)
	f.Cost("cost", wire.Total, &m.cost)
	f.Cost("floor", wire.Total, &m.floor)
	f.Cost("bound", wire.Total, &m.bound)
	f.Int("agents", &m.agents)
}

// back returns the path once some plan is known.
type back struct{ bound int64 }

func (m *back) Fields(f *wire.Fields) { f.Cost("bound", wire.Total, &m.bound) }

// nogood returns it before that, when only constraints can have ruled it out. It has the values to blame.
type nogood struct{ path []problem.Literal }

func (m *nogood) Fields(f *wire.Fields) { f.Values("path", wire.Nogood, &m.path) }

// optimal goes from the first agent to the last.
type optimal struct{}

func (*optimal) Fields(*wire.Fields) {}

// stop goes from the last agent to the first.
type stop struct{ bound int64 }

func (m *stop) Fields(f *wire.Fields) { f.Cost("bound", wire.Total, &m.bound) }
