package native

import (
	"slices"

	"github.com/parley-csp/parley/schemas/formats/internal/pyexpr"
	"github.com/parley-csp/parley/schemas/problem"
)

// setObjective states the sense and the scale even where the costs imply them, as a deployment's files each
// have only some of the costs.
func setObjective(root *item, o problem.Objective) {
	if o.Sense == problem.Satisfy {
		return
	}
	root.set("objective", text(map[problem.Sense]string{problem.Minimise: "min", problem.Maximise: "max"}[o.Sense]))
	root.set("decimals", number(o.Decimals))
	if o.Limited {
		root.set("better_than", shown(o, o.Limit))
	}
}

func shown(o problem.Objective, cost int64) item { return item{form: literalForm, text: o.Show(cost)} }

// costs returns the lists of each agent's own costs and of the shared ones. A file has no moves.
func (w *writer) costs() (private []item, shared item) {
	p := w.problem
	tables := newSharing[*problem.CostTable]("costs")
	for _, c := range p.Costs {
		if table, ok := c.Function.(*problem.CostTable); ok {
			tables.uses[table]++
		}
	}
	private, shared = slices.Repeat([]item{block(listForm)}, len(p.Agents)), block(listForm)
	for i := range p.Costs {
		switch c := &p.Costs[i]; {
		case c.Move:
		case c.Private:
			private[c.Owner].add(w.cost(c, &tables))
		default:
			shared.add(w.cost(c, &tables))
		}
	}
	for i, name := range tables.named.keys {
		w.tables.named.set(name, tables.named.items[i])
	}
	return private, shared
}

func (w *writer) cost(c *problem.Cost, tables *sharing[*problem.CostTable]) item {
	return w.scoped(c.Name, c.Scope, func(name func(position int) string) item {
		o, entry := w.problem.Objective, object()
		switch f := c.Function.(type) {
		case *problem.CostTable:
			entry.set("table", tables.refer(f, func() item { return costRowList(o, f, len(c.Scope)) }))
			if f.Default != 0 {
				entry.set("default", shown(o, f.Default))
			}
		case *problem.Expr:
			key, weight := "expression", int64(1)
			if f.Op == problem.OpMul && len(f.Args) == 2 && f.Args[0].Op == problem.OpConst {
				weight, f = f.Args[0].Value.Int(), f.Args[1]
			}
			if f.Op == problem.OpNot && f.Args[0].Op != problem.OpConst {
				key, f, o.Sense = "prefer", f.Args[0], problem.Minimise
			}
			entry.set(key, text(pyexpr.Print(f, key == "prefer", name)))
			if o.Show(weight) != "1" {
				entry.set("weight", shown(o, weight))
			}
		}
		return entry
	})
}

func costRowList(o problem.Objective, table *problem.CostTable, arity int) item {
	rows := list()
	for i, cost := range table.Costs {
		if cells := table.Cells[i*arity:][:arity]; !slices.ContainsFunc(cells, isOutOfRange) {
			row := valueList(cells)
			row.add(shown(o, cost))
			rows.add(row)
		}
	}
	return rows
}
