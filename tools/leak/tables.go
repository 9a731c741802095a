package leak

import (
	"slices"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// This file has the rules for what a table of costs forbids and permits.

// A table is what the infinite and the finite costs of one table claim.
type table struct {
	nogoods [][]problem.Literal
	// With a finite cost go these values of the sender's variables, and of others'.
	own    []problem.Literal
	others map[problem.VarID][]int32
}

func (a *analysis) readTable(d *wire.Datum) error {
	if !claims.Declares(a.Directory, &d.Table) {
		return errUndeclared
	}
	m, t := &a.message, table{others: map[problem.VarID][]int32{}}
	for nogood := range claims.Nogoods(a.Directory, &d.Table) {
		t.nogoods = append(t.nogoods, slices.Clone(nogood))
		m.combinations = append(m.combinations, a.combinations.number(m.from, true, nogood))
	}
	for i, values := range claims.Feasible(&d.Table) {
		x := d.Table.Axes[i].Var
		if x.Agent != m.from {
			t.others[x] = values
			continue
		}
		for _, v := range values {
			t.own = append(t.own, problem.Literal{Var: x, Value: v})
		}
	}
	m.tables = append(m.tables, t)
	return nil
}

// hearTables settles the values that a message's tables show their sender to have or to lack.
func (o *observer) hearTables(m *message, sender *dossier) {
	for _, t := range m.tables {
		if sender.settledBits == o.sizes[m.from] {
			return
		}
		o.readValues(o.permitted(m.from, t), wire.Possible, m.source)
		for _, nogood := range t.nogoods {
			o.trace(nogood, sender, m.source)
		}
	}
}

// permitted returns the sender's values that go with a finite cost: those in the table, and those that a
// known equality ties to one in it.
func (o *observer) permitted(sender problem.AgentID, t table) []problem.Literal {
	if len(t.others) == 0 {
		return t.own
	}
	part, values := o.Public[sender], slices.Clip(t.own)
	for c, constraint := range part.Constraints {
		if !o.knowsConstraint(part.Shared[c]) || !equates(constraint) {
			continue
		}
		x, y := part.Variables[slices.Min(constraint.Scope)], part.Variables[slices.Max(constraint.Scope)]
		for _, v := range t.others[y.ID] {
			if same, declared := x.Domain.Index(y.Domain.At(v)); declared {
				values = append(values, problem.Literal{Var: x.ID, Value: same})
			}
		}
	}
	return values
}

// equates reports whether a constraint says just that two variables are equal.
func equates(c problem.Constraint) bool {
	e, isExpr := c.Relation.(*problem.Expr)
	return isExpr && len(c.Scope) == 2 && e.Op == problem.OpEq && len(e.Args) == 2 &&
		e.Args[0].Op == problem.OpVar && e.Args[1].Op == problem.OpVar && e.Args[0].Position != e.Args[1].Position
}
