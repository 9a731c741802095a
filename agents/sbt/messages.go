package sbt

import (
	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/order"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

func kinds() []agents.Kind {
	list := []agents.Kind{
		{Name: "extend", Reveals: "the values of all earlier agents' shared variables", New: func() wire.Body { return &extend{} }},
		{Name: "back", Reveals: "values of earlier agents that no solution has together", New: func() wire.Body { return &back{} }},
	}
	return append(list, order.LineKinds()...)
}

// extend passes on the partial solution. Its literals go by the order of their agents, and then by index.
type extend struct{ earlier, own []problem.Literal }

func (m *extend) Fields(f *wire.Fields) {
	f.Values("earlier", wire.Relayed, &m.earlier)
	f.Values("own", wire.Own, &m.own)
}

// back jumps to the last agent of a nogood, whose literals are in the order of the partial solution.
type back struct{ nogood []problem.Literal }

func (m *back) Fields(f *wire.Fields) { f.Values("nogood", wire.Nogood, &m.nogood) }
