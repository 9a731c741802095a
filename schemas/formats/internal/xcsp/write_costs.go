package xcsp

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/problem"
)

// forbidden is the cost of a tuple that breaks a constraint.
func (w *writer) forbidden() string {
	if w.Objective.Sense == problem.Maximise {
		return "-infinity"
	}
	return "infinity"
}

// maximalCost returns the attribute for a limit on the total. It also forbids any single cost that reaches it.
func (w *writer) maximalCost() string {
	o := w.Objective
	if !o.Limited {
		return ""
	}
	if o.Sense == problem.Maximise || w.negative {
		fail(0, "remove better_than, or "+otherFormat, "XCSP can limit a total only when it is minimised and no cost is negative")
	}
	return fmt.Sprintf(" maximalCost=%q", o.Show(o.Limit))
}

// cost writes each addend of a cost apart, as a soft relation or else a function.
func (w *writer) cost(whole problem.Cost) {
	for _, c := range whole.Addends() {
		at := problem.Constraint{Name: whole.Name, Scope: c.Scope, Private: c.Private, Owner: c.Owner, Line: whole.Line}
		if len(w.Variables) == 0 {
			fail(at.Line, otherFormat, "XCSP cannot state a cost in a problem with no variables")
		}
		at.Scope = w.anchored(at)
		domains := mapped(at.Scope, func(_ int, x int) *problem.Domain { return w.Variables[x].Domain })
		pricer := problem.NewPricer(domains, []problem.Cost{{Scope: mapped(domains, func(i int, _ *problem.Domain) int { return i }), Function: c.Function}})
		lo, _ := pricer.Bounds(0, slices.Repeat([]int32{problem.Unassigned}, len(domains)))
		w.negative = w.negative || lo < 0
		switch f := c.Function.(type) {
		case *problem.CostTable:
			w.apply(at, w.softRelation(f, domains), "")
		case *problem.Expr:
			if narrow(domains) {
				w.apply(at, w.softRelation(priceList(pricer, domains), domains), "")
			} else {
				w.apply(at, w.function(at, f, domains), w.names(at.Scope))
			}
		}
	}
}

// priceList lists the combinations that cost anything.
func priceList(pricer *problem.Pricer, domains []*problem.Domain) *problem.CostTable {
	table := &problem.CostTable{}
	eachTuple(domains, func(values []int32, row []problem.Value) {
		if cost := pricer.Price(0, values); cost != 0 {
			table.Cells, table.Costs = append(table.Cells, row...), append(table.Costs, cost)
		}
	})
	return table
}

func (w *writer) softRelation(table *problem.CostTable, domains []*problem.Domain) string {
	var rows []string
	var last int64
	for i, cost := range table.Costs {
		row, declared := w.row(table.Cells[i*len(domains):], domains)
		if !declared {
			continue
		}
		if len(rows) == 0 || cost != last { // a cost lasts until the next one
			row = w.Objective.Show(cost) + ": " + row
		}
		rows, last = append(rows, row), cost
	}
	return w.relations.share(fmt.Sprintf(" arity=\"%d\" nbTuples=\"%d\" semantics=\"soft\" defaultCost=%s>%s</relation>",
		len(domains), len(rows), strconv.Quote(w.Objective.Show(table.Default)), strings.Join(rows, "|")))
}

func (w *writer) function(at problem.Constraint, e *problem.Expr, domains []*problem.Domain) string {
	if w.Objective.Decimals > 0 {
		fail(at.Line, "use whole costs, or "+otherFormat, "XCSP's functions have no decimals, and this cost on %d variables has too many combinations to list", len(domains))
	}
	if w.Objective.Sense == problem.Maximise {
		e = problem.Apply(problem.OpNeg, e)
	}
	t := &translator{numbering: &w.numbering, constraint: at, domains: domains}
	return w.functions.share(` return="int">` + definition(domains, t.spell(t.expr(e).value)) + "</function>")
}
