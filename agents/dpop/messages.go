package dpop

import (
	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/order"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

func kinds() []agents.Kind {
	return append([]agents.Kind{
		{
			Name: "util", New: func() wire.Body { return &util{} },
			Reveals: "the least cost of the sender's subtree for each combination of its separator's values, and which are forbidden",
		},
		{Name: "value", Reveals: "the final values of the receiver's separator", New: func() wire.Body { return &value{} }},
		{Name: "label", Reveals: "which ancestors' variables matter to the sender's subtree", New: func() wire.Body { return &label{} }},
		{Name: "context", Reveals: "which values of the cut variables the next table is for", New: func() wire.Body { return &context{} }},
		{Name: "done", Reveals: "that the sender's subtree has its values", New: func() wire.Body { return &done{} }},
	}, order.PseudoTreeKinds()...)
}

// util has an axis for each variable of the separator, in the order of the label.
type util struct{ table wire.Table }

func (m *util) Fields(f *wire.Fields) { f.Table("table", &m.table) }

// value has each variable of the receiver's separator.
type value struct{ above, own []problem.Literal }

func (m *value) Fields(f *wire.Fields) {
	f.Values("above", wire.Relayed, &m.above)
	f.Values("own", wire.Own, &m.own)
}

// label returns the pseudo-tree's token with the sender's separator.
type label struct{ separator []variable }

func (m *label) Fields(f *wire.Fields) { wire.List(f, "separator", &m.separator) }

// A variable is as a label describes it. Its depth is its owner's.
type variable struct {
	id          problem.VarID
	size, depth int
	cut         bool // tables are made for one of its values at a time
}

func (m *variable) Fields(f *wire.Fields) {
	f.Var("variable", &m.id)
	f.Int("size", &m.size)
	f.Int("depth", &m.depth)
	f.Bool("cut", &m.cut)
}

// context asks a child with cut variables for a table. It has the table's axes, and no costs.
type context struct{ table wire.Table }

func (m *context) Fields(f *wire.Fields) { f.Table("table", &m.table) }

// done tells the root, in the end, that the plan is in place.
type done struct{}

func (*done) Fields(*wire.Fields) {}
