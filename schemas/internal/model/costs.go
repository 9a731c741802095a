package model

import (
	"github.com/parley-csp/parley/schemas/problem"
)

// The first element of a function says which kind it is.
const (
	tagCostExpr = iota
	tagCostTable
)

func (w *writer) costs(o problem.Objective, costs []problem.Cost) {
	w.Array(6)
	w.Int(int64(o.Sense))
	w.Int(int64(o.Decimals))
	if o.Limited {
		w.Int(o.Limit)
	} else {
		w.Nil()
	}
	w.Bool(o.Fair)
	w.Bool(o.Keep)
	w.Array(len(costs))
	known, numbers := map[problem.Function]int{}, map[content]int{}
	for _, c := range costs {
		w.Array(6)
		w.String(c.Name)
		w.ints(c.Scope)
		once(w, c.Function, 0, known, numbers, func() { w.function(c.Function) })
		if c.Private {
			w.Int(int64(c.Owner))
		} else {
			w.Int(shared)
		}
		w.Int(int64(c.Line))
		w.Bool(c.Move)
	}
}

func (w *writer) function(function problem.Function) {
	switch f := function.(type) {
	case *problem.Expr:
		w.tagged(tagCostExpr, 1)
		w.expr(f)
	case *problem.CostTable:
		w.tagged(tagCostTable, 3)
		w.values(f.Cells)
		w.Array(len(f.Costs))
		for _, cost := range f.Costs {
			w.Int(cost)
		}
		w.Int(f.Default)
	}
}

func (r *reader) cost() int64 { return r.Int(-problem.MaxCost, problem.MaxCost) }

func (r *reader) costs() (problem.Objective, []problem.Cost) {
	r.Tuple(6)
	o := problem.Objective{Sense: problem.Sense(r.Int(0, int64(problem.Maximise))), Decimals: r.number()}
	if o.Limited = !r.Nil(); o.Limited {
		o.Limit = r.cost()
	}
	if o.Fair, o.Keep = r.Bool(), r.Bool(); !o.Optimises() {
		r.Failf("an objective that asks for nothing")
	}
	var functions []problem.Function
	function := func() (f problem.Function) {
		switch {
		case !r.AtArray():
			return again(r, functions)
		case r.tag(1, 3) == tagCostExpr:
			f = r.expr()
		default:
			f = &problem.CostTable{Cells: list(r, r.value), Costs: list(r, r.cost), Default: r.cost()}
		}
		functions = append(functions, f)
		return f
	}
	return o, list(r, func() problem.Cost {
		r.Tuple(6)
		c := problem.Cost{Name: r.Text(), Scope: list(r, r.number), Function: function()}
		if owner := r.Int(shared, problem.MaxVariables); owner != shared {
			c.Private, c.Owner = true, problem.AgentID(owner)
		}
		c.Line, c.Move = r.number(), r.Bool()
		return c
	})
}
